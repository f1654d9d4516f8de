import { sameData } from '#metadata';
import { CubewrightError, type Locate, type ModelDefinition, type Rename } from '#types';
import { parseModel } from '../model/parse-model.js';
import { patchYaml } from './patch-yaml.js';
import { printBlock } from './print-yaml.js';
import { writtenModel } from './written-model.js';

/** A model.yaml whose every setting has the right shape. The model need not be valid. */
export function readDefinition(text: string): { definition: ModelDefinition; locate: Locate } {
  const { definition, locate, diagnostics } = parseModel(text);
  if (diagnostics.length > 0) throw CubewrightError.of('MODEL_INVALID', diagnostics);
  return { definition, locate };
}

/** The text of a model.yaml. Given an earlier text, it changes only what it must of that. */
export function modelText(definition: ModelDefinition, earlier?: string, renames: readonly Rename[] = []): string {
  if (earlier === undefined) return newText(definition);
  const after = writtenModel(definition, renames);
  const before = writtenModel(readDefinition(earlier).definition);
  const mark = earlier.startsWith('\uFEFF') ? '\uFEFF' : '';
  const lineEnd = /\r\n?|\n/.exec(earlier)?.[0] ?? '\n';
  const source = earlier.slice(mark.length).replace(/\r\n?/g, '\n');
  for (const aliases of ['none', 'changed', 'all'] as const) {
    const text = patchYaml(source, before, after, aliases);
    if (text === source && !faultOf(text, definition)) return earlier;
    // A | block at the very end of a file needs its line feed.
    const right = [text, `${text}\n`].find((candidate) => !faultOf(candidate, definition));
    if (right !== undefined) return mark + right.replaceAll('\n', lineEnd);
  }
  // If the fault is the definition's, this says so.
  newText(definition);
  throw new CubewrightError(
    'INVALID_ARGUMENT',
    'This change cannot be fitted into the way model.yaml is written; make it in the text',
  );
}

function newText(definition: ModelDefinition): string {
  const lines = printBlock(writtenModel(definition), { flow: false, indent: '', step: '  ' });
  const text = `${lines.replace(/\n(?=\w+:\n)/g, '\n\n')}\n`;
  const fault = faultOf(text, definition);
  if (fault) throw new CubewrightError('INVALID_ARGUMENT', `The model cannot be written as model.yaml: ${fault}`);
  return text;
}

/** Nothing is saved that would not be read back as it was meant. */
function faultOf(text: string, definition: ModelDefinition): string | null {
  try {
    return sameData(readDefinition(text).definition, definition) ? null : 'it would be read back differently';
  } catch (error) {
    if (!(error instanceof CubewrightError)) throw error;
    return error.diagnostics[0]?.message ?? error.message;
  }
}
