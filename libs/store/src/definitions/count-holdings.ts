import type { InstanceState } from '#types';
import { readJournal } from '../journal/journal.js';
import { relationOf, tableOf } from '../records/table-shape.js';
import { identifier, type Queryable } from '../sql.js';
import { typeSpaces, type TypeSpace } from './type-spaces.js';

/** A field of a record, or else the entries of a cube that no record holds. */
export interface DataPlace {
  cube: string;
  source: { record: string; field: string } | null;
  /** Only the entries that are totals in one of these dimensions. */
  totalsIn?: readonly string[];
}

export interface Holding {
  /** `null` for rows that the instances share. */
  instance: string | null;
  count: number;
  /** It is more than what a push has stored. */
  edited: boolean;
}

/** For each place, who has values there. */
export async function countHoldings(
  client: Queryable,
  type: string,
  places: readonly DataPlace[],
): Promise<Holding[][]> {
  const holdings = places.map((): Holding[] => []);
  for (const space of await typeSpaces(client, type)) {
    for (const [index, { source }] of places.entries())
      if (source) holdings[index].push(...(await countInField(client, space, source)));
    for (const instance of places.some(({ source }) => !source) ? space.instances : []) {
      const states = (await readJournal(client, instance)).map((json) => JSON.parse(json) as InstanceState);
      places.forEach((place, index) => {
        const count = place.source ? 0 : countEntries(states, place);
        if (count > 0) holdings[index].push({ instance, count, edited: true });
      });
    }
  }
  return holdings;
}

async function countInField(
  client: Queryable,
  { stored, isPrivate, instances }: TypeSpace,
  { record, field }: NonNullable<DataPlace['source']>,
): Promise<Holding[]> {
  const shape = stored.find((other) => other.record === record && other.source === undefined);
  const column = shape?.columns.find((other) => other.field === field);
  if (!shape || !column) return [];
  const { rows } = await client.query<Holding>(
    `SELECT nullif(owner, '') AS instance, count, coalesce(version <> pushed_version, true) AS edited
     FROM (SELECT ${shape.scenarioManaged ? 'probinst' : `''::text`} AS owner, count(*)::float8 FROM ${tableOf(shape)}
       WHERE ${identifier(column.name)}::text <> '' GROUP BY 1) counted
     LEFT JOIN (SELECT * FROM cubewright.record_set WHERE relation = $1) sets USING (owner) ORDER BY owner`,
    [relationOf(shape)],
  );
  return isPrivate ? rows.map(({ count }) => ({ instance: instances[0], count, edited: true })) : rows;
}

function countEntries(states: readonly InstanceState[], { cube: name, totalsIn }: DataPlace): number {
  const filled = new Set<string>();
  for (const { cube, axes, values } of states.flatMap(({ entries = [] }) => entries)) {
    if (cube !== name) continue;
    const totalled = totalsIn && axes.filter(({ dimension }) => totalsIn.includes(dimension));
    values.forEach((value, row) => {
      if (totalled?.every(({ members, codes }) => typeof members[codes[row]] === 'string')) return;
      const address = JSON.stringify(axes.map(({ members, codes }) => members[codes[row]]));
      if (value === false || value === null) filled.delete(address);
      else filled.add(address);
    });
  }
  return filled.size;
}
