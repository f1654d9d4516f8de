import type pg from 'pg';
import type { DataSource } from 'typeorm';
import { StoredWorker } from '../entities/registry.entities.js';
import { endSessions, type Fence } from './sessions.js';

/** A lease that ended with its worker. */
export interface LostLease extends Fence {
  worker: string;
}

const SILENT = 'heartbeat_at < now() - make_interval(secs => $1)';

/** The registry of workers. All times are the database's, so the machines' clocks need not agree. */
export class Workers {
  constructor(
    private readonly source: DataSource,
    private readonly pool: pg.Pool,
  ) {}

  async register({ id, host, pid, slots }: Pick<StoredWorker, 'id' | 'host' | 'pid' | 'slots'>): Promise<void> {
    await this.pool.query(
      `INSERT INTO cubewright.worker (id, host, pid, slots) VALUES ($1, $2, $3, $4)
       ON CONFLICT (id) DO UPDATE SET heartbeat_at = now()`,
      [id, host, pid, slots],
    );
  }

  /** The leases that the worker still holds; `null` if it was given up for lost, and must register again. */
  async heartbeat(id: string): Promise<Fence[] | null> {
    const { rows } = await this.pool.query<{ leases: Fence[] }>(
      `UPDATE cubewright.worker SET heartbeat_at = now() WHERE id = $1 RETURNING (
         SELECT coalesce(json_agg(json_build_object('instance', instance, 'fence', fence)), '[]')
         FROM cubewright.lease WHERE worker = $1) AS leases`,
      [id],
    );
    return rows[0]?.leases ?? null;
  }

  async drain(id: string): Promise<void> {
    await this.source.manager.update(StoredWorker, { id }, { draining: true });
  }

  /** With the seconds since each one's last heartbeat. */
  async list(): Promise<(StoredWorker & { silentSeconds: number })[]> {
    const { rows } = await this.pool.query<StoredWorker & { silentSeconds: number }>(
      `SELECT id, host, pid, slots, draining, started_at AS "startedAt", heartbeat_at AS "heartbeatAt",
         extract(epoch FROM now() - heartbeat_at)::float8 AS "silentSeconds"
       FROM cubewright.worker ORDER BY started_at, id`,
    );
    return rows;
  }

  /** Removes a worker with its leases. */
  remove(id: string): Promise<LostLease[]> {
    return this.removeWhere('id = $1', id);
  }

  /** Removes the silent workers with their leases. Of several callers at once, one is told of each lease. */
  removeSilent(seconds: number): Promise<LostLease[]> {
    return this.removeWhere(SILENT, seconds);
  }

  private async removeWhere(condition: string, value: string | number): Promise<LostLease[]> {
    const leasesOf = 'SELECT instance, worker, fence::float8 FROM cubewright.lease WHERE worker IN';
    const held = await this.pool.query<LostLease>(`${leasesOf} (SELECT id FROM cubewright.worker WHERE ${condition})`, [
      value,
    ]);
    await endSessions(this.pool, held.rows);
    const { rows } = await this.pool.query<LostLease>(
      `WITH gone AS (DELETE FROM cubewright.worker WHERE ${condition} RETURNING id) ${leasesOf} (SELECT id FROM gone)`,
      [value],
    );
    await endSessions(this.pool, rows);
    return rows;
  }
}
