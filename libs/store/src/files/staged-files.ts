import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import { CubewrightError } from '#types';
import type { StagedFile } from '../entities/service.entities.js';
import { withoutNul } from '../sql.js';
import { inPieces, type Pieces } from './in-pieces.js';

export interface NewFile {
  /** Generated if left out. */
  id?: string;
  name: string;
  owner: string;
  instance?: string | null;
}

const CHUNK_BYTES = 1 << 20;
const FILE_COLUMNS = 'id, name, owner, instance, bytes, created_at AS "createdAt"';

/** Files on their way in or out. They are kept in chunks, so no connection is held while a client is slow. */
export class StagedFiles {
  constructor(private readonly pool: pg.Pool) {}

  /** Stores a file, in place of any with its ID. If `content` fails or passes `maxBytes`, nothing is kept. */
  async write(file: NewFile, content: Pieces, maxBytes = Infinity): Promise<StagedFile> {
    const { id = randomUUID(), name, owner, instance = null } = file;
    await this.delete(id);
    await this.pool.query('INSERT INTO cubewright.staged_file (id, name, owner, instance) VALUES ($1, $2, $3, $4)', [
      id,
      withoutNul(name),
      owner,
      instance,
    ]);
    try {
      let [bytes, position] = [0, 0];
      for await (const chunk of inPieces(content, CHUNK_BYTES)) {
        if ((bytes += chunk.length) > maxBytes) throw tooLarge(name, maxBytes);
        await this.pool.query('INSERT INTO cubewright.file_chunk VALUES ($1, $2, $3)', [id, position++, chunk]);
      }
      const sql = `UPDATE cubewright.staged_file SET bytes = $2 WHERE id = $1 RETURNING ${FILE_COLUMNS}`;
      return (await this.pool.query<StagedFile>(sql, [id, bytes])).rows[0];
    } catch (error) {
      // What cannot be removed now is never found, and is pruned later.
      await this.delete(id).catch(() => undefined);
      throw error;
    }
  }

  /** `null` also while it is being written. */
  async find(id: string): Promise<StagedFile | null> {
    const sql = `SELECT ${FILE_COLUMNS} FROM cubewright.staged_file WHERE id = $1 AND bytes IS NOT NULL`;
    return (await this.pool.query<StagedFile>(sql, [withoutNul(id)])).rows[0] ?? null;
  }

  /** The file, if it is there and, when `owner` is given, is that user's. */
  async get(id: string, owner?: string): Promise<StagedFile> {
    const file = await this.find(id);
    if (!file || (owner !== undefined && file.owner !== owner)) throw noSuchFile(id);
    return file;
  }

  async *read(id: string): AsyncGenerator<Buffer> {
    const { bytes } = await this.get(id);
    for (let position = 0; position * CHUNK_BYTES < (bytes ?? 0); position++) {
      const { rows } = await this.pool.query<{ bytes: Buffer }>(
        'SELECT bytes FROM cubewright.file_chunk WHERE file = $1 AND position = $2',
        [id, position],
      );
      if (rows.length === 0) throw noSuchFile(id);
      yield rows[0].bytes;
    }
  }

  async readWhole(id: string): Promise<Buffer> {
    const whole = Buffer.allocUnsafeSlow((await this.get(id)).bytes ?? 0);
    let filled = 0;
    for await (const chunk of this.read(id)) filled += chunk.copy(whole, filled);
    return whole.subarray(0, filled);
  }

  async delete(id: string): Promise<void> {
    await this.pool.query('DELETE FROM cubewright.staged_file WHERE id = $1', [id]);
  }

  async prune(hours: number): Promise<void> {
    await this.pool.query(`DELETE FROM cubewright.staged_file WHERE created_at < now() - $1 * interval '1 hour'`, [
      hours,
    ]);
  }
}

function noSuchFile(id: string): CubewrightError {
  return new CubewrightError('NOT_FOUND', `There is no file ${id.slice(0, 40)}; it may have expired`);
}

function tooLarge(name: string, maxBytes: number): CubewrightError {
  return new CubewrightError('LIMIT_EXCEEDED', `${name} is larger than the limit dataFileBytes (${maxBytes})`);
}
