import { namesInRule, type Span } from '#parser';
import {
  fieldKey,
  OVERRIDE_FIELD_NAMING,
  type CollectionDefinition,
  type ModelDefinition,
  type PartKind,
  type RecordDefinition,
} from '#types';
import { BUILT_INS_BY_NAME } from '../built-ins/table.js';
import { copyOf, findPart, NAMED_IN_RULES } from './part-kinds.js';

/** A setting, such as `rule` or `filters`, in which the part `name` refers to another. */
export interface PartUse {
  kind: PartKind;
  name: string;
  setting: string;
}

/** Every place that refers to a part, in the model's order. */
export function findUses(definition: ModelDefinition, kind: PartKind, typed: string): PartUse[] {
  const { name } = findPart(definition, kind, typed);
  return redirect(definition, kind, name, name).uses;
}

/** Whether `NAME(` means something of the language's own, whatever parts the model has. */
export function isReservedCall(name: string): boolean {
  return BUILT_INS_BY_NAME.has(name) || name === 'CASE' || name === 'ARGUMENTS';
}

/**
 * A copy of the definition in which all references to a part are to `to`, and where they were. With `null` they are
 * removed, but for those in rules, in rows and to a tree's record. Finding, renaming and deleting share this one list.
 */
export function redirect(
  original: ModelDefinition,
  kind: PartKind,
  from: string,
  to: string | null,
): { definition: ModelDefinition; uses: PartUse[] } {
  const definition = copyOf(original);
  const uses: PartUse[] = [];
  let found = false;

  const one = (of: PartKind, name: string | undefined): string | undefined => {
    if (of !== kind || name !== from) return name;
    found = true;
    return to ?? undefined;
  };
  const list = (of: PartKind, names: string[]): string[] => names.flatMap((name) => one(of, name) ?? []);
  const map = <T>(of: PartKind, all: Record<string, T>, inner = (value: T): T | undefined => value): typeof all =>
    Object.fromEntries(
      Object.entries(all)
        .map(([key, value]) => [one(of, key), inner(value)])
        .filter((entry) => !entry.includes(undefined)),
    );
  const rule = (text: string): string => {
    const spans = NAMED_IN_RULES.includes(kind) ? mentions(text, from) : [];
    found ||= spans.length > 0;
    if (to === null) return text;
    return spans.reduceRight((all, { start, end }) => all.slice(0, start) + to + all.slice(end), text);
  };
  type Rewrites<Part> = { [Key in keyof Part]?: (value: NonNullable<Part[Key]>, part: Part) => Part[Key] };
  const visit = <Part extends { name: string }>(holder: PartKind, parts: Part[], rewrites: Rewrites<Part>): void => {
    for (const part of parts) {
      for (const setting of Object.keys(rewrites) as (keyof Part & string)[]) {
        const value = part[setting];
        if (value === undefined || value === null) continue;
        found = false;
        const changed = rewrites[setting]?.(value, part) as typeof value;
        if (!found) continue;
        part[setting] = changed;
        uses.push({ kind: holder, name: part.name, setting });
      }
    }
  };
  const aFunction = (name: string): string | undefined => one('function', name);
  const aRecord = (name: string | undefined): string | undefined => one('record', name);
  const dimensions = (names: string[]): string[] => list('dimension', names);
  const cubes = (names: string[]): string[] => list('cube', names);
  const fields = (all: CollectionDefinition['fields']): typeof all => map('cube', map('dimension', all));

  visit('dimension', definition.dimensions, {
    override: aFunction,
    tree: (tree) => {
      const name = one('tree', tree.name);
      return name === undefined ? undefined : { ...tree, name, overrides: aRecord(tree.overrides) };
    },
    access: aFunction,
    label: (name) => one('cube', name),
  });
  visit('cube', definition.cubes, {
    dimensions,
    memberOf: (name) => one('dimension', name),
    rule,
    overrides: (all) => map('dimension', all, aFunction),
    aggregate: (aggregate) => {
      if (typeof aggregate === 'string') return aggregate;
      const balances = map('dimension', aggregate);
      return Object.keys(balances).length > 0 ? balances : undefined;
    },
  });
  visit('function', definition.functions, { rule });
  visit('explicitSet', definition.explicitSets, { dimensions });
  visit('collection', definition.collections, {
    cubes,
    dimensions,
    record: aRecord,
    fields,
    aggregateRecord: aRecord,
    aggregateFields: fields,
    persist: (all) => map('dimension', all),
    filters: (all) => map('dimension', all, aFunction),
    sort: (all) =>
      map('dimension', all, (sort) => {
        if (sort.by === 'name') return sort;
        const keys = sort.keys.flatMap((key) => cubes([key.cube]).map((cube) => ({ ...key, cube })));
        return keys.length > 0 ? { ...sort, keys } : undefined;
      }),
  });
  visit('organizer', definition.organizers, {
    cubes,
    dimensions,
    collections: (names) => list('collection', names),
    functions: (names) => list('function', names),
    organizers: (names) => list('organizer', names),
  });
  visit('record', overrideRecords(original, definition.records), {
    rows: ([header = [], ...rows]) => {
      const column = header.findIndex((field) => fieldKey(field) === OVERRIDE_FIELD_NAMING[kind]);
      for (const row of column < 0 ? [] : rows)
        if (fieldKey(row[column] ?? '') === from) row[column] = one(kind, from) ?? row[column];
      return [header, ...rows];
    },
  });
  visit('tree', definition.trees, {
    versions: (versions) =>
      versions.map(({ shape, ...version }) => ({
        ...version,
        shape: shape.form === 'nodes' ? shape : { ...shape, record: aRecord(shape.record) ?? shape.record },
      })),
  });
  return { definition: copyOf(definition), uses };
}

function overrideRecords({ dimensions }: ModelDefinition, records: RecordDefinition[]): RecordDefinition[] {
  return records.filter(({ name }) => dimensions.some(({ tree }) => tree?.overrides === name));
}

function mentions(rule: string, part: string): Span[] {
  return namesInRule(rule).filter(({ name, called }) => name === part && !(called && isReservedCall(name)));
}
