import type pg from 'pg';
import { CubewrightError, type SharedView } from '#types';
import { inTransaction } from '../sql.js';

export interface StoredGrid {
  name: string;
  collection: string;
  title: string;
  summary: string;
  options: object;
  view: SharedView;
}

const MAX_BYTES = 256 * 1024;
const LAYOUTS_PER_USER = 500;

/** Each type's named grids, and each user's own layout of a grid. A layout is the client's, and is not read here. */
export class GridLayouts {
  constructor(private readonly pool: pg.Pool) {}

  async definitions(type: string): Promise<StoredGrid[]> {
    const sql = 'SELECT * FROM cubewright.grid_definition WHERE type = $1 ORDER BY name';
    return (await this.pool.query<StoredGrid>(sql, [type])).rows;
  }

  async define(type: string, { name, collection, title, summary, options, view }: StoredGrid): Promise<StoredGrid> {
    bounded({ summary, view });
    const { rows } = await this.pool.query<StoredGrid>(
      `INSERT INTO cubewright.grid_definition VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT (type, name)
       DO UPDATE SET collection = $3, title = $4, summary = $5, options = $6, view = $7 RETURNING *`,
      [type, gridName(name), collection, title, summary, JSON.stringify(options), JSON.stringify(view)],
    );
    return rows[0];
  }

  async deleteDefinition(type: string, name: string): Promise<void> {
    const sql = 'DELETE FROM cubewright.grid_definition WHERE type = $1 AND name = $2';
    if ((await this.pool.query(sql, [type, gridName(name)])).rowCount === 0)
      throw new CubewrightError('NOT_FOUND', `The type ${type} has no grid ${name}`);
  }

  async layout(user: string, type: string, grid: string): Promise<object | null> {
    const sql = 'SELECT layout FROM cubewright.saved_layout WHERE user_name = $1 AND type = $2 AND grid = $3';
    return (await this.pool.query<{ layout: object }>(sql, [user, type, gridName(grid)])).rows[0]?.layout ?? null;
  }

  /** `null` forgets it. */
  async saveLayout(user: string, type: string, grid: string, layout: object | null): Promise<void> {
    const key = [user, type, gridName(grid)];
    await inTransaction(this.pool, async (client) => {
      if (layout === null) {
        await client.query('DELETE FROM cubewright.saved_layout WHERE user_name = $1 AND type = $2 AND grid = $3', key);
        return;
      }
      await client.query(
        `INSERT INTO cubewright.saved_layout VALUES ($1, $2, $3, $4)
         ON CONFLICT (user_name, type, grid) DO UPDATE SET layout = $4`,
        [...key, bounded(layout)],
      );
      const { rowCount } = await client.query('SELECT FROM cubewright.saved_layout WHERE user_name = $1', [user]);
      if (rowCount! > LAYOUTS_PER_USER)
        throw new CubewrightError('LIMIT_EXCEEDED', `A user can save ${LAYOUTS_PER_USER} layouts; forget one first`);
    });
  }
}

function gridName(name: string): string {
  if (/^[\p{L}\p{N}#$@_]{1,100}$/u.test(name)) return name.toUpperCase();
  throw new CubewrightError('INVALID_ARGUMENT', "A grid's name has 1 to 100 letters, digits and the signs # $ @ _");
}

function bounded(content: object): string {
  const text = JSON.stringify(content);
  if (Buffer.byteLength(text) <= MAX_BYTES) return text;
  throw new CubewrightError('LIMIT_EXCEEDED', `A grid's definition or layout can take ${MAX_BYTES} bytes of JSON`);
}
