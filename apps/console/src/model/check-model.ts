import { bindModel, PART_KINDS, type BoundModel } from '#metadata';
import { CubewrightError, type Diagnostic, type ModelDefinition } from '#types';
import { KIND_ORDER, type PartRef } from './parts.js';

export interface ModelProblem extends Pick<Diagnostic, 'message' | 'severity' | 'suggestion'> {
  /** Without one, it concerns the model itself. */
  part?: PartRef;
  /** Into the part's rule, if that is where it lies. */
  offset?: number;
}

export interface CheckedModel {
  model: ModelDefinition;
  /** Only a valid model has it. */
  bound?: BoundModel;
  problems: ModelProblem[];
}

/** The server may have raised these, and checks its own when it saves. */
const LIMITS = { ruleLength: Infinity, ruleNesting: Infinity };

/** Validates with the same code as the server. */
export function checkModel(model: ModelDefinition): CheckedModel {
  try {
    const bound = bindModel(model, {
      limits: LIMITS,
      locate: (path, column = 0) => ({ file: JSON.stringify(path), line: 1, column }),
    });
    return { model, bound, problems: bound.warnings.map(problemOf) };
  } catch (error) {
    if (!(error instanceof CubewrightError)) throw error;
    return { model, problems: error.diagnostics.map(problemOf) };
  }
}

function problemOf({ file, column, message, severity, suggestion }: Diagnostic): ModelProblem {
  const [section, name, setting] = JSON.parse(file) as (string | undefined)[];
  const kind = KIND_ORDER.find((other) => PART_KINDS[other].section === section);
  const part = kind && name !== undefined ? { kind, name } : undefined;
  return { message, severity, suggestion, part, offset: setting === 'rule' ? column : undefined };
}
