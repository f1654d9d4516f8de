import { bindModel, type BoundModel } from '#metadata';
import { CubewrightError, type Diagnostic, type Limits } from '#types';
import { parseModel } from './parse-model.js';

/** Parses and binds a model.yaml. The faults of both steps are reported together. */
export function bindModelText(text: string, limits: Limits): BoundModel {
  const { definition, locate, diagnostics } = parseModel(text);
  const bind = (): BoundModel => bindModel(definition, { locate, limits });
  if (diagnostics.length === 0) return bind();

  const faultyParts = new Set(diagnostics.map(({ part }) => part));
  const others = diagnosticsOf(bind).filter(({ part }) => !faultyParts.has(part));
  throw CubewrightError.of('MODEL_INVALID', [...diagnostics, ...others]);
}

function diagnosticsOf(bind: () => BoundModel): readonly Diagnostic[] {
  try {
    return bind().warnings;
  } catch (error) {
    if (error instanceof CubewrightError) return error.diagnostics;
    throw error;
  }
}
