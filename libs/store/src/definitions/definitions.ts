import type pg from 'pg';
import type { DataSource } from 'typeorm';
import { CubewrightError, nearestName, type RecordLayout, type RecordTable, type Rename } from '#types';
import { StoredDefinition, StoredType } from '../entities/definition.entities.js';
import { columnsOfTable, dropTable } from '../records/table-definition.js';
import { readShapes, shapeOf, tableOf, typeSpace } from '../records/table-shape.js';
import { inTransaction, isRejection, ONE_MOMENT, refusedChange, withoutNul } from '../sql.js';
import { countHoldings, type DataPlace, type Holding } from './count-holdings.js';
import { reviseType, type Revision } from './revise-type.js';
import type { CollectionEntry, NewVersion } from './save-version.js';
import { typeTables } from './type-tables.js';
import { importType, pushType, type PushedType, type PushOptions, type PushResult } from './push-type.js';

/** Analytic types, and every version of their definitions. */
export class Definitions {
  constructor(
    private readonly source: DataSource,
    private readonly pool: pg.Pool,
  ) {}

  types(): Promise<StoredType[]> {
    return this.source.manager.find(StoredType, { order: { name: 'ASC' } });
  }

  /** The newest version by default. */
  async get(typeName: string, version?: number): Promise<StoredDefinition> {
    const type = withoutNul(typeName).toUpperCase();
    const found = await this.source.manager.findOne(StoredDefinition, {
      where: version === undefined ? { type } : { type, version },
      order: { version: 'DESC' },
    });
    if (found) return found;
    const names = (await this.types()).map(({ name }) => name);
    if (names.includes(type)) throw new CubewrightError('NOT_FOUND', `The type ${type} has no version ${version}`);
    const nearest = nearestName(type, names);
    const cure = nearest ? `did you mean ${nearest}?` : 'store one with cubewright push';
    throw new CubewrightError('NOT_FOUND', `There is no analytic type ${type}; ${cure}`);
  }

  /** Those of the newest version. */
  async collections(type: string): Promise<CollectionEntry[]> {
    const sql = 'SELECT collections FROM cubewright.definition_version WHERE type = $1 ORDER BY version DESC LIMIT 1';
    return (await this.pool.query<{ collections: CollectionEntry[] }>(sql, [type])).rows[0]?.collections ?? [];
  }

  /** Newest first. */
  async versions(typeName: string): Promise<Omit<StoredDefinition, 'text'>[]> {
    const { type } = await this.get(typeName);
    return this.source.manager.find(StoredDefinition, {
      select: { type: true, version: true, author: true, savedAt: true, renames: true },
      where: { type },
      order: { version: 'DESC' },
    });
  }

  /** Saves a version and its rows, all or nothing. */
  push(pushed: PushedType, options: PushOptions): Promise<PushResult> {
    return this.change((client) => pushType(client, pushed, options));
  }

  /** Saves the first version of a type, valid or not, without rows. False if there is such a type already. */
  create(first: NewVersion): Promise<boolean> {
    return this.change(async (client) => {
      const sql = 'INSERT INTO cubewright.analytic_type VALUES ($1, 0) ON CONFLICT DO NOTHING';
      if ((await client.query(sql, [first.type])).rowCount === 0) return false;
      const pushed = { ...first, records: [], states: [], attachments: [] };
      await pushType(client, pushed, { instance: null, overwrite: false });
      return true;
    });
  }

  /** Makes an instance with a private copy of the rows, and the type if there is none; all or nothing. */
  importInstance(pushed: PushedType, id: string): Promise<void> {
    return this.change((client) => importType(client, pushed, id));
  }

  /** The rows of a type that belong to no instance: shared ones, and the starting rows of scenario-managed records. */
  tables(type: string): Promise<Map<string, RecordTable>> {
    return inTransaction(this.pool, (client) => typeTables(client, type), ONE_MOMENT);
  }

  /** The fields that a layout needs, and that the type's table for its record has no column for. */
  async missingFields(type: string, layout: RecordLayout): Promise<string[]> {
    const shape = shapeOf(layout, typeSpace(type));
    const stored = (await columnsOfTable(this.pool, tableOf(shape))).map(({ name }) => name);
    return shape.columns.filter(({ name, optional }) => !optional && !stored.includes(name)).map(({ field }) => field);
  }

  /** Saves a version that comes without files, and fits the tables to it; all or nothing. */
  revise(revision: Revision): Promise<PushResult> {
    return this.change((client) => reviseType(client, revision));
  }

  /** The renames that lead from one version to another, earlier or later. */
  async renames(type: string, from: number, to: number): Promise<Rename[]> {
    if (from > to) return (await this.renames(type, to, from)).reverse().map((r) => ({ ...r, from: r.to, to: r.from }));
    const { rows } = await this.pool.query<{ renames: Rename[] }>(
      'SELECT renames FROM cubewright.definition_version WHERE type = $1 AND version > $2 AND version <= $3 ORDER BY version',
      [type, from, to],
    );
    return rows.flatMap(({ renames }) => renames);
  }

  /** How many values the instances of a type hold in some cubes and fields, named as in the newest version. */
  holdings(type: string, places: readonly DataPlace[]): Promise<Holding[][]> {
    return inTransaction(this.pool, (client) => countHoldings(client, type, places), ONE_MOMENT);
  }

  /** Removes a type with its versions and tables. One that has instances is `IN_USE`. */
  async delete(typeName: string): Promise<void> {
    const { type } = await this.get(typeName);
    await this.change(async (client) => {
      await client.query('SELECT FROM cubewright.analytic_type WHERE name = $1 FOR UPDATE', [type]);
      const { rows } = await client.query<{ id: string }>(
        'SELECT id FROM cubewright.instance WHERE type = $1 LIMIT 1',
        [type],
      );
      if (rows.length > 0)
        throw new CubewrightError('IN_USE', `The type ${type} has instances, such as ${rows[0].id}; delete them first`);
      for (const shape of await readShapes(client, typeSpace(type))) await dropTable(client, shape);
      await client.query('DELETE FROM cubewright.analytic_type WHERE name = $1', [type]);
    });
  }

  private async change<T>(work: (client: pg.PoolClient) => Promise<T>): Promise<T> {
    try {
      return await inTransaction(this.pool, work);
    } catch (error) {
      throw isRejection(error) ? refusedChange(error) : error;
    }
  }
}
