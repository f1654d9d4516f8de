import type { z } from 'zod';
import { CHOICES, nearestName } from '#types';
import { quoted } from '../values/record-report.js';
import { modelSchema } from './model-schema.js';
import { textOf, type ModelFault, type YamlValue } from './yaml-value.js';

type Issue = z.core.$ZodIssue;
type Path = ModelFault['path'];

/** zod passes over a key named `__proto__`, so it sees that key under this name. */
const PROTO_STAND_IN = '__proto__\0';

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a map',
  record: 'a map',
};

/** Every way in which the YAML departs from the schema. */
export function checkSchema(root: YamlValue): ModelFault[] {
  const issues = modelSchema.safeParse(plain(root), { jitless: true }).error?.issues ?? [];
  return issues.flatMap((issue) => explain(root, issue, []));
}

function plain(value: YamlValue): unknown {
  if (value.kind === 'scalar') return value.typed;
  if (value.kind === 'list') return value.items.map(plain);
  const object: Record<string, unknown> = Object.create(null);
  for (const [key, entry] of value.entries) object[key === '__proto__' ? PROTO_STAND_IN : key] = plain(entry.value);
  return object;
}

function realKey(key: PropertyKey): string | number {
  return typeof key === 'number' ? key : key === PROTO_STAND_IN ? '__proto__' : String(key);
}

function explain(root: YamlValue, issue: Issue, base: Path): ModelFault[] {
  const path = [...base, ...issue.path.map(realKey)];
  const value = valueAt(root, path);
  if (!value) {
    const offset = valueAt(root, path.slice(0, -1))?.start ?? 0;
    return [{ offset, path, message: `The key ${path.at(-1)} is missing${within(path.slice(0, -1))}` }];
  }
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => unknownKey(value, path, String(realKey(key)), issue.message.split(', ')));
  }
  if (issue.code === 'invalid_union') {
    const meant = issue.errors.filter((branch) => !branch.some(isWrongKind)).sort((a, b) => a.length - b.length)[0];
    if (meant) return meant.flatMap((inner) => explain(root, inner, path));
  }
  const name = path.length === 0 ? 'A model' : path.join('.');
  const found = describe(value);
  const message = `${name} must be ${alternatives(expectations(issue))}, but is ${found}`;
  return [{ offset: value.start, path, message, suggestion: cure(issue, value) ?? mapMeant(path, value) }];
}

function describe(value: YamlValue): string {
  if (value.kind !== 'scalar') return `a ${value.kind}`;
  return value.style === 'PLAIN' ? value.text || 'empty' : `the text ${quoted(value.text)}`;
}

function unknownKey(map: YamlValue, path: Path, key: string, known: string[]): ModelFault {
  const offset = (map.kind === 'map' ? map.entries.get(key)?.key.start : undefined) ?? map.start;
  const nearest = nearestName(key, known);
  const fault = { offset, path: [...path, key] };
  const message = `Unknown key ${key}${within(path)}`;
  if (nearest)
    return { ...fault, message: `${message}; the nearest is ${nearest}`, suggestion: `did you mean ${nearest}?` };
  if (/^\d+%?$/.test(key))
    return { ...fault, message, suggestion: 'a comma ends a value between { and }: write a number like 1234.5' };
  const lacksSpace = known.some((name) => key.startsWith(`${name}:`));
  return { ...fault, message, suggestion: lacksSpace ? 'put a space after the colon' : `use ${alternatives(known)}` };
}

/** The value is not even of the kind that this branch of a union describes. */
function isWrongKind(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === 'invalid_union') return issue.errors.every((branch) => branch.some(isWrongKind));
  return issue.code === 'invalid_type' || issue.code === 'invalid_value';
}

function expectations(issue: Issue): string[] {
  switch (issue.code) {
    case 'invalid_type':
      return [TYPE_NAMES[issue.expected] ?? issue.expected];
    case 'invalid_value':
      return issue.values.map((value) => (/\w/.test(String(value)) ? String(value) : `"${String(value)}"`));
    case 'too_small':
      return [`at least ${issue.minimum}`];
    case 'too_big':
      return [`at most ${issue.maximum}`];
    case 'invalid_union': {
      const all = issue.errors.flat().flatMap(expectations);
      // Any scalar counts as text, so the other kinds of scalar need no mention.
      return all[0] === 'text' && all[3] === 'null' ? ['text', ...all.slice(4)] : all;
    }
    default:
      return ['something else'];
  }
}

function cure(issue: Issue, value: YamlValue): string | undefined {
  const expected = expectations(issue);
  const typed = textOf(value);
  if (typed === undefined) {
    return expected[0] === 'text' ? 'put text that begins with { or [, or contains ": ", in quotes' : undefined;
  }
  const nearest = nearestName(
    typed,
    expected.filter((choice) => !choice.includes(' ')),
  );
  if (nearest === typed) return 'remove the quotes';
  if (nearest) return `did you mean ${nearest}?`;
  return expected.includes('a list') && typed !== '' ? `write [${typed}]` : undefined;
}

/** The map that a lone word in its place most likely stands for. */
function mapMeant(path: Path, value: YamlValue): string | undefined {
  const typed = textOf(value) ?? '';
  if (path.join() === 'circular') return 'write circular: { iterate: true }';
  const isBalance = path.length === 3 && path[2] === 'aggregate' && CHOICES.balance.some((name) => name === typed);
  return isBalance ? `name the dimension, as in aggregate: { MONTHS: ${typed} }` : undefined;
}

function alternatives(choices: string[]): string {
  const distinct = [...new Set(choices)];
  return distinct.length === 1 ? distinct[0] : `${distinct.slice(0, -1).join(', ')} or ${distinct.at(-1)}`;
}

function within(path: Path): string {
  return path.length === 0 ? '' : ` in ${path.join('.')}`;
}

function valueAt(root: YamlValue, path: Path): YamlValue | undefined {
  return path.reduce<YamlValue | undefined>((value, step) => {
    if (value?.kind === 'list') return value.items[Number(step)];
    return value?.kind === 'map' ? value.entries.get(String(step))?.value : undefined;
  }, root);
}
