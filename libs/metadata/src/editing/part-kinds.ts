import { CubewrightError, isPartName, PART_NAME_CURE, type ModelDefinition, type PartKind } from '#types';
import { didYouMean } from '../validation/problems.js';

export const PART_KINDS = {
  dimension: { section: 'dimensions', noun: 'dimension' },
  cube: { section: 'cubes', noun: 'cube' },
  function: { section: 'functions', noun: 'user function' },
  explicitSet: { section: 'explicitSets', noun: 'explicit set' },
  collection: { section: 'collections', noun: 'collection' },
  organizer: { section: 'organizers', noun: 'organizer' },
  record: { section: 'records', noun: 'record' },
  tree: { section: 'trees', noun: 'tree' },
} as const satisfies Record<PartKind, object>;

export const ALL_KINDS = Object.keys(PART_KINDS) as PartKind[];
/** Rules name these bare, so they share one namespace. */
export const NAMED_IN_RULES: readonly PartKind[] = ['dimension', 'cube', 'function'];

export type PartOf<Kind extends PartKind> = ModelDefinition[(typeof PART_KINDS)[Kind]['section']][number];

export function partsOf<Kind extends PartKind>(definition: ModelDefinition, kind: Kind): PartOf<Kind>[] {
  if (!Object.hasOwn(PART_KINDS, kind))
    throw new CubewrightError('INVALID_ARGUMENT', `Unknown kind of part ${kind}; use ${ALL_KINDS.join(', ')}`);
  return definition[PART_KINDS[kind].section];
}

/** The name may be in any letter case. */
export function findPart<Kind extends PartKind>(definition: ModelDefinition, kind: Kind, typed: string): PartOf<Kind> {
  const parts = partsOf(definition, kind);
  const name = upperName(typed);
  const part = parts.find((other) => other.name === name);
  if (part) return part;
  const names = parts.map((other) => other.name);
  const cure = didYouMean(name, names);
  throw new CubewrightError('NOT_FOUND', `Unknown ${PART_KINDS[kind].noun} ${name}${cure ? `; ${cure}` : ''}`);
}

export function upperName(typed: string): string {
  if (typeof typed !== 'string') throw new CubewrightError('INVALID_ARGUMENT', `A name must be a string, not ${typed}`);
  return typed.toUpperCase();
}

export function validName(typed: string): string {
  const name = upperName(typed);
  if (isPartName(typed)) return name;
  throw new CubewrightError('INVALID_ARGUMENT', `Invalid name ${typed}; ${PART_NAME_CURE}`);
}

/** A deep copy without the keys that are undefined. */
export function copyOf<Data>(data: Data): Data {
  return data === undefined ? data : (JSON.parse(JSON.stringify(data)) as Data);
}

/** Whether two pieces of a definition say the same. The order of an object's keys does not count. */
export function sameData(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null || a === b) return a === b;
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].every((key) => sameData(Reflect.get(a, key), Reflect.get(b, key)));
}
