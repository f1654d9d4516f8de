import { namesInRule } from '#parser';
import { fieldKey, nameAfter, type CubeDefinition, type ModelDefinition, type Rename } from '#types';
import { fieldOf } from './collection-parts.js';

/** A place that a cube took its values from, and no longer does. Names are those of the earlier definition. */
export interface DisplacedData {
  cube: string;
  /** `null` stands for the entries that no record holds. */
  source: { record: string; field: string } | null;
  /** Only the entries that are totals in one of these dimensions. */
  totalsIn?: string[];
  /** A clause, such as `the cube is removed`. */
  reason: string;
}

type Source = NonNullable<DisplacedData['source']>;

const TOTALS_CALCULATED = 'its totals are now calculated';

/** Where a change of definition would strand data, if there is any there. Neither model need be valid. */
export function displacedData(
  before: ModelDefinition,
  after: ModelDefinition,
  renames: readonly Rename[],
): DisplacedData[] {
  const cubes = new Map<string | null, CubeDefinition>(after.cubes.map((cube) => [cube.name, cube]));
  const dimensionNow = (name: string): string | null => nameAfter(renames, 'dimension', name);

  const misfit = (old: CubeDefinition, now: CubeDefinition | undefined): string | undefined => {
    if (!now) return 'the cube is removed';
    const detached = old.dimensions.find((name) => !now.dimensions.includes(dimensionNow(name) ?? ''));
    if (detached) return `the dimension ${detached} is detached`;
    const attached = now.dimensions.find((name) => !old.dimensions.map(dimensionNow).includes(name));
    if (attached) return `the dimension ${attached} is attached`;
    if (old.format !== now.format) return `its format changes from ${old.format} to ${now.format}`;
    if (old.format === 'member' && dimensionNow(old.memberOf ?? '') !== now.memberOf)
      return `it no longer holds members of ${old.memberOf}`;
    if (takesEntries(before, old) && !takesEntries(after, now)) return 'a rule now calculates it';
    if (!takesEntries(before, old) && !keepsTotals(after, now)) return TOTALS_CALCULATED;
    return undefined;
  };

  return before.cubes
    .filter((cube) => takesEntries(before, cube) || keepsTotals(before, cube))
    .flatMap((old): DisplacedData[] => {
      const now = cubes.get(nameAfter(renames, 'cube', old.name));
      const reason = misfit(old, now);
      const sources = sourcesOf(before, old);
      if (!now || reason)
        return [null, ...sources].map((source) => ({ cube: old.name, source, reason: reason as string }));
      const kept = sourcesOf(after, now);
      const unread = sources
        .filter(({ record, field }) =>
          kept.every((source) => source.field !== field || source.record !== nameAfter(renames, 'record', record)),
        )
        .map((source) => ({ cube: old.name, source, reason: 'the cube is no longer loaded from that field' }));
      const stillKept = totalsKept(after, now);
      const totalsIn = totalsKept(before, old).filter((name) => !stillKept.includes(dimensionNow(name) ?? ''));
      if (totalsIn.length === 0) return unread;
      return [{ cube: old.name, source: null, totalsIn, reason: TOTALS_CALCULATED }, ...unread];
    });
}

function keepsTotals(definition: ModelDefinition, cube: CubeDefinition): boolean {
  return totalsKept(definition, cube).length > 0;
}

/** The dimensions in which its totals are not calculated, or an override may leave them as they were entered. */
function totalsKept(definition: ModelDefinition, cube: CubeDefinition): readonly string[] {
  const { aggregate, format, virtual } = cube;
  if (virtual) return [];
  if (aggregate === 'none' || (aggregate === undefined && format !== 'number')) return cube.dimensions;
  return definition.dimensions
    .filter(({ name }) => cube.dimensions.includes(name))
    .filter(({ name, override, tree }) => {
      // Which functions an override record names is known only once it is loaded.
      const mayApply = (other: string): boolean =>
        cube.overrides[name] ? other === cube.overrides[name] : other === override || tree?.overrides !== undefined;
      return definition.functions.some((one) => mayApply(one.name) && keepsValue(definition, one.rule));
    })
    .map(({ name }) => name);
}

function takesEntries(definition: ModelDefinition, { rule }: CubeDefinition): boolean {
  return rule === undefined || rule.trim() === '' || keepsValue(definition, rule);
}

/** Whether a rule reaches INPUT or SELF. */
function keepsValue({ functions }: ModelDefinition, rule: string): boolean {
  const rules = new Set([rule]);
  for (const { name, called } of namesIn(rules)) {
    if (called && (name === 'INPUT' || name === 'SELF')) return true;
    rules.add(functions.find((other) => other.name === name)?.rule ?? '');
  }
  return false;
}

function* namesIn(rules: Set<string>): Generator<ReturnType<typeof namesInRule>[number]> {
  for (const rule of rules) yield* namesInRule(rule);
}

function sourcesOf(definition: ModelDefinition, cube: CubeDefinition): Source[] {
  const isRead = (record: string): boolean =>
    definition.records.some(({ name, mode }) => name === record && mode !== 'writable');
  return definition.collections
    .filter(({ cubes }) => cubes.includes(cube.name))
    .flatMap(({ record, fields, aggregateRecord, aggregateFields }) => [
      { record: takesEntries(definition, cube) ? record : undefined, field: fieldOf(fields, cube.name) },
      {
        record: keepsTotals(definition, cube) ? aggregateRecord : undefined,
        field: fieldOf(aggregateFields, cube.name),
      },
    ])
    .flatMap(({ record, field }) =>
      record && field !== null && isRead(record) ? { record, field: fieldKey(field) } : [],
    );
}
