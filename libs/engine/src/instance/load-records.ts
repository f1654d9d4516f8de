import {
  type BoundCollection,
  type BoundCube,
  type BoundModel,
  isBlank,
  type Member,
  type RecordMapping,
} from '#metadata';
import { CubewrightError, type Diagnostic, type RecordTable, type TextColumn } from '#types';
import type { Dimension } from '../members/dimension.js';
import type { Setting } from '../model/setting.js';
import { type InputLayout, layOutInput } from '../storage/input-layout.js';
import { Store } from '../storage/store.js';
import type { NewMember } from './engine.js';
import { fillCells } from './fill-cells.js';

/** One record's rows, as one collection maps them. */
export interface Feed {
  collection: BoundCollection;
  mapping: RecordMapping;
  table: RecordTable;
  /** It is the collection's aggregate record. */
  ofTotals: boolean;
}

/** The feeds that have rows: those of main records and then the others, each in synchronization order. */
export function feedsOf(model: BoundModel, records: ReadonlyMap<string, RecordTable>): Feed[] {
  return [false, true].flatMap((ofTotals) =>
    model.definition.records.flatMap(({ name }) =>
      model.collections.flatMap((collection) => {
        const [mapping, table] = [ofTotals ? collection.aggregates : collection.main, records.get(name)];
        return mapping?.record === name && table && table.rowCount > 0 ? { collection, mapping, table, ofTotals } : [];
      }),
    ),
  );
}

/** Puts the cells and tuples of the feeds in a new store. The details that they name must be there, and arranged. */
export function loadRecords(setting: Setting, feeds: readonly Feed[], store: Store = new Store(setting)): Store {
  const { model } = setting;
  const [main, aggregates] = [feeds.filter(({ ofTotals }) => !ofTotals), feeds.filter(({ ofTotals }) => ofTotals)];
  const problems: Diagnostic[] = [];
  const loaded = new Set<number>();
  for (const feed of main) loadDetails(setting, store, feed, loaded, problems);
  loaded.clear();
  for (const feed of aggregates) loadTotals(setting, store, feed, loaded, problems);
  if (problems.length > 0) throw CubewrightError.of('DATA_INVALID', problems);
  for (const cube of model.cubes) {
    const address = new Int32Array(0);
    if (cube.firstValue === null || !isBlank(store.held(cube, address))) continue;
    store.details(cube).enter(address, setting.codec.encode(cube.firstValue));
  }
  return store;
}

/** In order of first appearance: row by row, and in a row the dimensions before the member cubes. */
export function* detailsNamedIn(
  { model, dimensions }: Setting,
  { mapping, table, ofTotals }: Feed,
): Generator<NewMember> {
  const named = [...(ofTotals ? [] : mapping.dimensions)].map(([dimension, field]) => ({
    dimension,
    field,
    isKey: true,
  }));
  for (const [cube, field] of mapping.cubes) {
    const dimension = model.cubes[cube].memberOf;
    if (dimension !== null) named.push({ dimension, field, isKey: false });
  }
  for (const [index, fields] of groupBy(named, ({ dimension }) => dimension)) {
    const dimension = dimensions[index];
    const names = fields.flatMap(({ field, isKey }) => {
      const column = table.texts(field);
      const rows = fields.length > 1 ? firstRows(column) : null;
      return column.texts.flatMap((name, code) =>
        isKey || (name !== '' && !dimension.aggregateNamed(name)) ? { name, row: rows?.[code] ?? 0 } : [],
      );
    });
    for (const { name } of fields.length > 1 ? names.sort((a, b) => a.row - b.row) : names) yield [dimension, name];
  }
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => number): Map<number, T[]> {
  const groups = new Map<number, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

function firstRows({ codes, texts }: TextColumn): Int32Array {
  const rows = new Int32Array(texts.length);
  for (let row = codes.length - 1; row >= 0; row--) rows[codes[row]] = row;
  return rows;
}

/** For each row, the index of the member that a field names; -1 for none. */
export function indexesOf({ codes, texts }: TextColumn, find: (name: string) => Member | undefined): Int32Array {
  const byCode = Int32Array.from(texts, (name) => find(name)?.index ?? -1);
  return byCode.every((index, code) => index === code) ? codes : lookedUp(byCode, codes, new Int32Array(codes.length));
}

function lookedUp<T extends Int32Array | Float64Array>(table: T, codes: Int32Array, into: T): T {
  for (let row = 0; row < codes.length; row++) into[row] = table[codes[row]];
  return into;
}

/** A field as the doubles of a cube, with NaN where it is empty. */
export function valuesOf(
  { codec, dimensions }: Setting,
  cube: BoundCube,
  table: RecordTable,
  field: string,
): Float64Array {
  if (cube.format === 'number') return table.numbers(field);
  if (cube.format === 'date') return table.dates(field);
  const { codes, texts } = table.texts(field);
  const encode = (text: string): number =>
    codec.encode(cube.memberOf === null ? text : (dimensions[cube.memberOf].find(text) as Member));
  return lookedUp(
    Float64Array.from(texts, (text) => (text === '' ? NaN : encode(text))),
    codes,
    new Float64Array(codes.length),
  );
}

function loadDetails(
  setting: Setting,
  store: Store,
  { collection, mapping, table }: Feed,
  loaded: Set<number>,
  problems: Diagnostic[],
): void {
  const { model, dimensions, tuning } = setting;
  const count = table.rowCount;
  const columns = new Map(
    [...mapping.dimensions].map(([dimension, field]) => [
      dimension,
      indexesOf(table.texts(field), (name) => dimensions[dimension].detail(name)),
    ]),
  );
  const columnsOf = (wanted: readonly number[]): Int32Array[] =>
    wanted.map((dimension) => columns.get(dimension) as Int32Array);
  const setRows = model.explicitSets.map((set, index) =>
    set.every((dimension) => columns.has(dimension)) ? store.sets[index].addAll(columnsOf(set), count) : undefined,
  );
  const layouts = new Map<string, InputLayout>();
  for (const [index, field] of mapping.cubes) {
    const cube = model.cubes[index];
    // Two collections may map one field to one cube.
    if (!store.remembers(cube) || loaded.has(index)) continue;
    loaded.add(index);
    let layout = layouts.get(cube.dimensions.join());
    if (!layout) {
      const set = store.setOf(cube);
      layout = layOutInput(
        store.sizesOf(cube),
        columnsOf(cube.dimensions),
        count,
        set && { ...set, rows: setRows[cube.explicitSets[0]] },
        tuning,
      );
      layouts.set(cube.dimensions.join(), layout);
    }
    store.details(
      cube,
      fillCells(setting, { cube, collection, table, field }, layout, valuesOf(setting, cube, table, field), problems),
    );
  }
}

function loadTotals(
  setting: Setting,
  store: Store,
  { collection, mapping, table }: Feed,
  loaded: Set<number>,
  problems: Diagnostic[],
): void {
  const { model, dimensions, tuning } = setting;
  const find = (dimension: Dimension, name: string): Member | undefined =>
    dimension.aggregateNamed(name) ?? dimension.find(name);
  const columns = new Map(
    [...mapping.dimensions].map(([dimension, field]) => [
      dimension,
      indexesOf(table.texts(field), (name) => find(dimensions[dimension], name)),
    ]),
  );
  const isAggregate = (row: number, among: Iterable<number>): boolean =>
    [...among].some((dimension) => (columns.get(dimension) as Int32Array)[row] >= dimensions[dimension].detailCount);
  const rows = Array.from({ length: table.rowCount }, (_, row) => row).filter((row) => {
    const unknown = [...columns].find(([, column]) => column[row] < 0);
    if (!unknown && isAggregate(row, columns.keys())) return true;
    const { file, line, column } = table.place(
      row,
      mapping.dimensions.get((unknown ?? [...columns][0] ?? [-1])[0]) ?? '',
    );
    const reason = unknown ? `${dimensions[unknown[0]].name} has no such member` : 'it names no aggregate member';
    setting.report({
      code: 'AGGREGATE_ROW_SKIPPED',
      severity: 'warning',
      text: `The row at ${file}:${line} of record ${mapping.record} is skipped: ${reason}`,
      params: [file, `${line}`, `${column}`],
    });
    return false;
  });
  for (const [index, field] of mapping.cubes) {
    const cube = model.cubes[index];
    if (loaded.has(index)) continue;
    loaded.add(index);
    const own = rows.filter((row) => isAggregate(row, cube.dimensions));
    const sizes = cube.dimensions.map((dimension) => dimensions[dimension].members.length);
    const layout = layOutInput(
      sizes,
      cube.dimensions.map((dimension) => Int32Array.from(own, (row) => (columns.get(dimension) as Int32Array)[row])),
      own.length,
      null,
      tuning,
    );
    const values = valuesOf(setting, cube, table, field);
    store.totals(
      cube,
      fillCells(
        setting,
        { cube, collection, table, field, rows: own },
        layout,
        Float64Array.from(own, (row) => values[row]),
        problems,
      ),
    );
  }
}
