import { isAlias, isMap, isScalar, type ParsedNode, type Scalar, type YAMLError } from 'yaml';
import { MAX_DEPTH, readYamlDocuments, tooDeep, YamlLimitError } from './read-yaml-documents.js';
import type { ModelFault, YamlEntry, YamlScalar, YamlValue } from './yaml-value.js';

/** What aliases may add to a file, in characters, with each value counting as at least `VALUE_WEIGHT`. */
const MAX_ALIASED_WEIGHT = 10_000_000;
const VALUE_WEIGHT = 20;
const MOST_SYNTAX_FAULTS = 50;

export interface ParsedYaml {
  root: YamlValue;
  /** After one of these, `root` is only a guess at what was meant. */
  syntaxFaults: ModelFault[];
  repeatedKeys: ModelFault[];
  /** The anchors that an alias refers to. */
  usedAnchors: ReadonlySet<string>;
}

type Path = ModelFault['path'];

/** Throws `YamlLimitError`. */
export function parseYaml(file: string, text: string): ParsedYaml {
  const [document, second] = readYamlDocuments(file, text);
  const syntaxFaults = document.errors.slice(0, MOST_SYNTAX_FAULTS).map(syntaxFault);
  if (second) {
    const message = 'Invalid YAML: a model is one document';
    syntaxFaults.push({ offset: second.range[0], path: [], message, suggestion: 'remove the --- line' });
  }
  const repeatedKeys: ModelFault[] = [];
  const usedAnchors = new Set<string>();
  const anchors = new Map<string, { value: YamlValue; weight: number; height: number }>();
  let weight = 0;
  let aliasedWeight = 0;
  /** The greatest depth so far within the value that is being converted. */
  let deepest = 0;

  function refuse(offset: number, path: Path, message: string, suggestion?: string): YamlScalar {
    syntaxFaults.push({ offset, path, message, suggestion });
    return nothingAt(offset);
  }

  function resolve(name: string, offset: number, path: Path): YamlValue {
    const anchor = anchors.get(name);
    if (!anchor) return refuse(offset, path, `No anchor &${name} is complete before the alias *${name}`);
    usedAnchors.add(name);
    deepest = Math.max(deepest, path.length + anchor.height);
    if (deepest > MAX_DEPTH) throw tooDeep(offset);
    weight += anchor.weight;
    aliasedWeight += anchor.weight;
    if (aliasedWeight <= MAX_ALIASED_WEIGHT) return anchor.value;
    const message = `Aliases multiply this file by more than the limit of ${MAX_ALIASED_WEIGHT} characters`;
    throw new YamlLimitError(message, offset, 'move long lists to a data file');
  }

  function convert(node: ParsedNode | null, offset: number, path: Path): YamlValue {
    if (!node) return nothingAt(offset);
    const [start] = node.range;
    if (path.length > MAX_DEPTH) throw tooDeep(start);
    if (isAlias(node)) return resolve(node.source, start, path);

    const [weightBefore, deepestBefore] = [weight, deepest];
    deepest = path.length;
    let value: YamlValue;
    if (isScalar(node)) value = scalar(node);
    else if (isMap(node))
      value = { kind: 'map', start, flow: node.flow === true, entries: entries(node.items, start, path) };
    else value = { kind: 'list', start, items: node.items.map((item, i) => convert(item, start, [...path, i])) };
    weight += VALUE_WEIGHT + (value.kind === 'scalar' ? value.text.length : 0);
    if (node.anchor) anchors.set(node.anchor, { value, weight: weight - weightBefore, height: deepest - path.length });
    deepest = Math.max(deepest, deepestBefore);
    return value;
  }

  function entries(
    pairs: { key: ParsedNode; value: ParsedNode | null }[],
    start: number,
    path: Path,
  ): Map<string, YamlEntry> {
    const found = new Map<string, YamlEntry>();
    for (const pair of pairs) {
      const key = convert(pair.key, start, [...path, '']);
      if (key.kind !== 'scalar') {
        refuse(key.start, path, 'A key must be a name', 'put text that begins with { or [ in quotes');
        continue;
      }
      const keyPath = [...path, key.text];
      const value = convert(pair.value, key.end, keyPath);
      if (!found.has(key.text)) found.set(key.text, { key, value });
      else
        repeatedKeys.push({
          offset: key.start,
          path: keyPath,
          message: `Duplicate key ${key.text}`,
          suggestion: 'remove or rename one of the two',
        });
    }
    return found;
  }

  return { root: convert(document.contents, 0, []), syntaxFaults, repeatedKeys, usedAnchors };
}

function scalar({ range, source, type, value }: Scalar.Parsed): YamlScalar {
  const isJson = value === null || typeof value === 'boolean' || Number.isFinite(value);
  const typed = isJson ? (value as YamlScalar['typed']) : source;
  return { kind: 'scalar', start: range[0], end: range[1], style: type ?? 'PLAIN', text: source, typed };
}

function nothingAt(offset: number): YamlScalar {
  return { kind: 'scalar', start: offset, end: offset, style: 'PLAIN', text: '', typed: null };
}

function syntaxFault({ code, message, pos }: YAMLError): ModelFault {
  const fault = { offset: pos[0], path: [], message: `Invalid YAML: ${message}` };
  switch (code) {
    case 'TAB_AS_INDENT':
      return { ...fault, suggestion: 'indent with spaces' };
    case 'BLOCK_AS_IMPLICIT_KEY':
      return { ...fault, suggestion: 'check the indentation, and put text that contains ": " in quotes' };
    case 'BAD_DQ_ESCAPE':
      return { ...fault, suggestion: 'put text that contains a backslash in single quotes' };
    default:
      return fault;
  }
}
