import { CubewrightError, type Diagnostic, type Locate, type ModelDefinition } from '#types';
import { buildDefinition } from './build-definition.js';
import { checkSchema } from './check-schema.js';
import { createLocate } from './create-locate.js';
import { parseYaml, type ParsedYaml } from './parse-yaml.js';
import { pastedTextFaults } from './pasted-text.js';
import { YamlLimitError } from './read-yaml-documents.js';
import { ruleTraps } from './rule-traps.js';
import { Settings } from './settings.js';
import { SourceText } from './source-text.js';
import { isNull, setting, textOf, type ModelFault, type YamlValue } from './yaml-value.js';

export const MODEL_FILE = 'model.yaml';

/** For lines that look right on the page that they were copied from. */
const PASTING_CURES: readonly (readonly [RegExp, string])[] = [
  [/^ *\u00a0|:\u00a0/, 'replace the no-break spaces with ordinary ones'],
  [/^```/, 'remove the lines that begin with ```'],
  [/^ *\w+：/, 'replace the full-width colon with a colon and a space'],
];

export interface ParsedModel {
  definition: ModelDefinition;
  locate: Locate;
  /** Errors that are confined to a part. The definition holds defaults in place of the faulty settings. */
  diagnostics: Diagnostic[];
}

/** Reads the text of a model.yaml. A fault that leaves the model as a whole in doubt is `MODEL_INVALID`. */
export function parseModel(text: string): ParsedModel {
  const source = new SourceText(MODEL_FILE, text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'));
  const yaml = parseWithinLimits(source);
  const locate = createLocate(source, yaml.root);
  const describe = (faults: ModelFault[]): Diagnostic[] =>
    faults.map((fault) => diagnostic(source, locate, fault)).sort((a, b) => a.line - b.line || a.column - b.column);

  const traps = ruleTraps(source.text, yaml);
  if (yaml.syntaxFaults.length > 0) {
    // From the line of a trap onwards, the parser's complaints are mostly about the wreck of that rule.
    const firstTrap = traps.reduce(
      (first, { offset = 0 }) => Math.min(first, source.text.lastIndexOf('\n', offset) + 1),
      Infinity,
    );
    const others = yaml.syntaxFaults.filter(({ offset = 0 }) => offset < firstTrap);
    throw CubewrightError.of('MODEL_INVALID', describe([...others, ...traps]));
  }
  const formatFault = checkFormat(yaml.root);
  if (formatFault) throw CubewrightError.of('MODEL_INVALID', describe([formatFault]));

  const misread = [...traps, ...pastedTextFaults(yaml.root)];
  const schemaFaults = apartFrom(misread, [...yaml.repeatedKeys, ...checkSchema(yaml.root)]);
  const buildFaults: ModelFault[] = [];
  const definition = buildDefinition(new Settings(yaml.root, [], buildFaults));
  const diagnostics = describe([...misread, ...schemaFaults, ...apartFrom(schemaFaults, buildFaults)]);
  if (diagnostics.some(({ part }) => part === null)) throw CubewrightError.of('MODEL_INVALID', diagnostics);
  return { definition, locate, diagnostics };
}

function parseWithinLimits(source: SourceText): ParsedYaml {
  try {
    return parseYaml(source.file, source.text);
  } catch (error) {
    if (!(error instanceof YamlLimitError)) throw error;
    const { message, offset, suggestion } = error;
    const fault = diagnostic(source, () => source.place(offset), { path: [], message, suggestion });
    throw new CubewrightError('LIMIT_EXCEEDED', CubewrightError.of('MODEL_INVALID', [fault]).message, [fault]);
  }
}

/** A later format may have any keys, so nothing else is checked. */
function checkFormat(root: YamlValue): ModelFault | undefined {
  if (isNull(root)) {
    return { offset: 0, path: [], message: 'The model is empty', suggestion: 'begin with format: 1 and a name' };
  }
  const format = setting(root, 'format');
  const typed = textOf(format);
  if (!format || typed === undefined || Number(typed) === 1) return undefined;
  const message = `Unknown format ${typed}: this version of Cubewright reads format 1`;
  return { offset: format.start, path: ['format'], message, suggestion: 'write format: 1, or upgrade Cubewright' };
}

/** Drops the faults of parts that already have one, which is their likely cause. */
function apartFrom(causes: ModelFault[], faults: ModelFault[]): ModelFault[] {
  const owner = ({ path }: ModelFault): string => path.slice(0, 2).join('.');
  const faulty = new Set(causes.map(owner));
  return faults.filter((fault) => !faulty.has(owner(fault)));
}

function diagnostic(source: SourceText, locate: Locate, { offset, path, message, suggestion }: ModelFault): Diagnostic {
  const part = typeof path[1] === 'string' && path[0] !== 'circular' ? path[1].toUpperCase() : null;
  const place = offset === undefined ? locate(path) : source.place(offset);
  const cure = PASTING_CURES.find(([line]) => line.test(place.excerpt ?? ''))?.[1] ?? suggestion;
  return { ...place, message, part, severity: 'error', ...(cure && { suggestion: cure }) };
}
