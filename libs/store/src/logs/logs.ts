import type pg from 'pg';
import type { DataSource } from 'typeorm';
import { CubewrightError } from '#types';
import { StoredLogEntry } from '../entities/service.entities.js';
import { noSuchInstance } from '../instances/instance-id.js';
import { sqlState, withoutNul } from '../sql.js';

export type LogEntry = Omit<StoredLogEntry, 'id'>;

export interface LogQuery {
  instance?: string | null;
  worker?: string | null;
  operation?: string | null;
  code?: string | null;
  /** Entries of this level and lower. */
  level?: number | null;
  since?: Date | null;
  /** The ID of an entry, to get the page of older ones. */
  before?: string | null;
  limit?: number | null;
}

export interface LogFences {
  overall: number;
  instances: Map<string, number>;
}

const DEFAULT_FENCE = 3;

/** The log, and the fences that say how much is written to it. */
export class Logs {
  constructor(
    private readonly source: DataSource,
    private readonly pool: pg.Pool,
  ) {}

  async write(entries: readonly LogEntry[]): Promise<void> {
    if (entries.length === 0) return;
    const fields = ['time', 'level', 'worker', 'instance', 'operation', 'code', 'text'] as const;
    await this.pool.query(
      `INSERT INTO cubewright.log_entry (${fields.join()})
       SELECT * FROM unnest($1::timestamptz[], $2::int[], $3::text[], $4::text[], $5::text[], $6::text[], $7::text[])`,
      fields.map((field) =>
        entries.map(({ [field]: value }) => (typeof value === 'string' ? withoutNul(value) : value)),
      ),
    );
  }

  /** Newest first; 100 entries by default. */
  query(filter: LogQuery = {}): Promise<StoredLogEntry[]> {
    const query = this.source.manager.createQueryBuilder(StoredLogEntry, 'entry');
    for (const field of ['instance', 'worker', 'operation', 'code'] as const) {
      const value = filter[field];
      if (value) query.andWhere(`entry.${field} = :${field}`, { [field]: withoutNul(value) });
    }
    const { level, since, before, limit } = filter;
    if (level) query.andWhere('entry.level <= :level', { level });
    if (since) query.andWhere('entry.time >= :since', { since });
    if (before && !/^\d{1,18}$/.test(before))
      throw new CubewrightError('INVALID_ARGUMENT', 'before must be the ID of a log entry');
    if (before) query.andWhere('entry.id < :before', { before });
    return query
      .orderBy('entry.id', 'DESC')
      .limit(Math.max(limit ?? 100, 1))
      .getMany();
  }

  /** Keeps the newest entries. */
  async prune(kept: number): Promise<void> {
    await this.pool.query(
      'DELETE FROM cubewright.log_entry WHERE id <= (SELECT max(id) FROM cubewright.log_entry) - $1',
      [kept],
    );
  }

  async fences(): Promise<LogFences> {
    const { rows } = await this.pool.query<{ instance: string | null; level: number }>(
      'SELECT instance, level FROM cubewright.log_fence',
    );
    return {
      overall: rows.find(({ instance }) => instance === null)?.level ?? DEFAULT_FENCE,
      instances: new Map(rows.flatMap(({ instance, level }) => (instance === null ? [] : [[instance, level]]))),
    };
  }

  /** Sets the overall fence or an instance's; `null` clears it. Returns the fence now in force. */
  async setFence(level: number | null, instance: string | null = null): Promise<number> {
    if (level !== null && ![1, 2, 3, 4, 5].includes(level))
      throw new CubewrightError('INVALID_ARGUMENT', `A log fence is from 1 to 5, not ${level}`);
    try {
      await (level === null
        ? this.pool.query('DELETE FROM cubewright.log_fence WHERE instance IS NOT DISTINCT FROM $1', [instance])
        : this.pool.query(
            `INSERT INTO cubewright.log_fence VALUES ($1, $2)
             ON CONFLICT (coalesce(instance, '')) DO UPDATE SET level = $2`,
            [instance, level],
          ));
    } catch (error) {
      throw instance !== null && sqlState(error) === '23503' ? noSuchInstance(instance) : error;
    }
    return level ?? (await this.fences()).overall;
  }
}
