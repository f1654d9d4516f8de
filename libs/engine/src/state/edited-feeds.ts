import type { RecordTable, TextColumn } from '#types';
import type { Feed } from '../instance/load-records.js';
import type { Setting } from '../model/setting.js';
import type { MemberHistory } from './member-history.js';
import { isWritten } from './record-modes.js';

/**
 * A feed with its names as the renames have left them, and without the cells of removed members. The records that the
 * instance writes have been edited along with it, and pass as they are.
 */
export function editedFeeds(setting: Setting, history: MemberHistory, feed: Feed): Feed[] {
  const { model, dimensions } = setting;
  const { mapping, table, ofTotals } = feed;
  if (history.edits.length === 0 || isWritten(model, mapping.record)) return [feed];
  const columns = new Map<string, TextColumn>();
  const removed = new Map<number, { codes: Int32Array; isGone: boolean[] }>();
  const respell = (index: number, field: string, mayBeNode: boolean): (string | null)[] => {
    const dimension = dimensions[index];
    const { codes, texts } = table.texts(field);
    const names = texts.map((text) => {
      const name = dimension.canonicalName(text);
      const detail = history.follow(dimension.name, name) as string | null;
      if (detail !== name || !mayBeNode) return detail;
      return (history.follow(dimension.name, { node: text }) as { node: string }).node;
    });
    columns.set(field, { codes, texts: names.map((name) => name ?? '') });
    return names;
  };
  for (const [dimension, field] of mapping.dimensions) {
    const isGone = respell(dimension, field, ofTotals).map((name) => name === null);
    if (!isGone.includes(true)) continue;
    const { codes, texts } = table.texts(field);
    removed.set(dimension, { codes, isGone });
    for (const name of texts.filter((_, code) => isGone[code])) warnIfBack(setting, dimension, name, mapping.record);
  }
  for (const [cube, field] of mapping.cubes) {
    const { memberOf } = model.cubes[cube];
    if (memberOf === null) continue;
    respell(memberOf, field, true);
    const empty = table.texts(field).texts.indexOf('');
    if (empty >= 0) (columns.get(field) as TextColumn).texts[empty] = '';
  }
  const respelled = tableOf(table, (field) => columns.get(field) ?? table.texts(field));
  if (removed.size === 0) return [{ ...feed, table: respelled }];

  // A row of a removed member may still be the only one that has a cell of a cube with fewer dimensions.
  const over = (kept: readonly number[], cubes: [number, string][]): Feed => {
    const tests = kept.flatMap((dimension) => removed.get(dimension) ?? []);
    const rows = new Int32Array(table.rowCount)
      .map((_, row) => row)
      .filter((row) => !tests.some(({ codes, isGone }) => isGone[codes[row]]));
    const fields = [...mapping.dimensions].filter(([dimension]) => kept.includes(dimension));
    return {
      ...feed,
      mapping: { ...mapping, dimensions: new Map(fields), cubes: new Map(cubes) },
      table: someRows(respelled, rows),
    };
  };
  const isWhole = ([cube]: [number, string]): boolean =>
    ofTotals || model.cubes[cube].dimensions.length === mapping.dimensions.size;
  const narrower = [...mapping.cubes].filter((pair) => !isWhole(pair));
  return [
    over([...mapping.dimensions.keys()], [...mapping.cubes].filter(isWhole)),
    ...narrower.map((pair) => over(model.cubes[pair[0]].dimensions, [pair])),
  ].filter(({ table: { rowCount } }) => rowCount > 0);
}

/** A member that has come back looks as if it had its rows. */
function warnIfBack(setting: Setting, index: number, name: string, record: string): void {
  const dimension = setting.dimensions[index];
  if (!dimension.detail(dimension.canonicalName(name))) return;
  const text = `The rows of record ${record} for ${JSON.stringify(name)} are left out: that member was once removed from ${dimension.name}. A new instance reads them.`;
  setting.report({ code: 'STATE_LEFT_OUT', severity: 'warning', text });
}

function tableOf(table: RecordTable, texts: RecordTable['texts']): RecordTable {
  return {
    rowCount: table.rowCount,
    has: (field) => table.has(field),
    texts,
    numbers: (field) => table.numbers(field),
    dates: (field) => table.dates(field),
    place: (row, field) => table.place(row, field),
  };
}

function someRows(table: RecordTable, rows: Int32Array): RecordTable {
  const pick = (values: Float64Array): Float64Array => Float64Array.from(rows, (row) => values[row]);
  return {
    rowCount: rows.length,
    has: (field) => table.has(field),
    texts(field) {
      const all = table.texts(field);
      const places = new Int32Array(all.texts.length).fill(-1);
      const texts: string[] = [];
      const codes = rows.map((row) => {
        const code = all.codes[row];
        return places[code] >= 0 ? places[code] : (places[code] = texts.push(all.texts[code]) - 1);
      });
      return { codes, texts };
    },
    numbers: (field) => pick(table.numbers(field)),
    dates: (field) => pick(table.dates(field)),
    place: (row, field) => table.place(rows[row], field),
  };
}
