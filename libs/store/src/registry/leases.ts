import type pg from 'pg';
import type { DataSource } from 'typeorm';
import { CubewrightError } from '#types';
import { StoredLease } from '../entities/registry.entities.js';
import { noSuchInstance, notLoaded } from '../instances/instance-id.js';
import { inTransaction } from '../sql.js';
import { endSessions, type Fence } from './sessions.js';

export interface Claim {
  instance: string;
  user: string;
  idleMinutes: number;
  /** `load` turns automatic reloading on, and `reload` is refused as `NOT_LOADED` unless it is on. */
  purpose?: 'load' | 'reload' | 'batch';
  /** A worker that has been silent for longer is passed over, and after half of it is the last resort. */
  silentSeconds: number;
  /** Taken if it has room. Otherwise, the one that holds the fewest instances is. */
  worker?: string;
}

export type LeaseActivity = Partial<Pick<StoredLease, 'state' | 'operation' | 'memoryBytes' | 'activeAt'>>;

const LEASE_COLUMNS = `instance, worker, slot, fence::float8, state, loaded_by AS "loadedBy", loaded_at AS "loadedAt",
  active_at AS "activeAt", idle_minutes AS "idleMinutes", operation, memory_bytes AS "memoryBytes"`;

/** With a time limit, as a caller that freezes under the lock must not stop all placement. */
const LOCK_PLACEMENT = `SET LOCAL idle_in_transaction_session_timeout = '5s';
  SELECT pg_advisory_xact_lock(hashtext('cubewright placement'))`;
const SET_LOAD_SETTINGS = 'UPDATE cubewright.instance SET load_settings = $2 WHERE id = $1';

/** Which slot holds which instance. IDs are in their stored form. */
export class Leases {
  constructor(
    private readonly source: DataSource,
    private readonly pool: pg.Pool,
  ) {}

  /** Takes a free slot. Refuses with `NOT_FOUND`, `ALREADY_LOADED` or `NO_SERVER_AVAILABLE`. */
  claim({ instance, user, idleMinutes, silentSeconds, worker, purpose }: Claim): Promise<StoredLease> {
    return inTransaction(this.pool, async (client) => {
      const known = await client.query('SELECT FROM cubewright.instance WHERE id = $1 FOR KEY SHARE', [instance]);
      if (known.rowCount === 0) throw noSuchInstance(instance);
      await client.query(LOCK_PLACEMENT);
      const { rows: loadable } = await client.query(
        'SELECT FROM cubewright.instance WHERE id = $1 AND load_settings IS NOT NULL',
        [instance],
      );
      const held = await client.query('SELECT FROM cubewright.lease WHERE instance = $1', [instance]);
      if (held.rowCount !== 0) throw new CubewrightError('ALREADY_LOADED', `Instance ${instance} is already loaded`);
      if (purpose === 'reload' && loadable.length === 0) throw notLoaded(instance);
      if (purpose === 'load') await client.query(SET_LOAD_SETTINGS, [instance, { user, idleMinutes }]);
      const { rows } = await client.query<StoredLease>(
        `INSERT INTO cubewright.lease (instance, loaded_by, idle_minutes, worker, slot)
         SELECT $1, $2, $3, w.id, free FROM cubewright.worker w, generate_series(0, w.slots - 1) free
         WHERE NOT w.draining AND w.heartbeat_at >= now() - make_interval(secs => $4)
           AND NOT EXISTS (SELECT FROM cubewright.lease WHERE worker = w.id AND slot = free)
         ORDER BY w.heartbeat_at < now() - make_interval(secs => $4 / 2), w.id IS DISTINCT FROM $5,
           (SELECT count(*) FROM cubewright.lease WHERE worker = w.id), w.heartbeat_at DESC, free
         LIMIT 1 FOR KEY SHARE OF w
         RETURNING ${LEASE_COLUMNS}`,
        [instance, user, idleMinutes, silentSeconds, worker ?? null],
      );
      if (rows.length > 0) return rows[0];
      throw new CubewrightError(
        'NO_SERVER_AVAILABLE',
        `No worker has a free slot for ${instance}; unload another instance, or start a worker`,
      );
    });
  }

  /** Turns automatic reloading off. No reload that began earlier claims a slot after this has returned. */
  async stopReloading(instance: string): Promise<void> {
    await this.pool.query(SET_LOAD_SETTINGS, [instance, null]);
    await inTransaction(this.pool, (client) => client.query(LOCK_PLACEMENT));
  }

  async find(instance: string): Promise<StoredLease | null> {
    const sql = `SELECT ${LEASE_COLUMNS} FROM cubewright.lease WHERE instance = $1`;
    return (await this.pool.query<StoredLease>(sql, [instance])).rows[0] ?? null;
  }

  list(): Promise<StoredLease[]> {
    return this.source.manager.find(StoredLease, { order: { worker: 'ASC', slot: 'ASC' } });
  }

  /** False if the lease has ended. */
  async update({ instance, fence }: Fence, activity: LeaseActivity): Promise<boolean> {
    return (await this.source.manager.update(StoredLease, { instance, fence }, activity)).affected === 1;
  }

  /** Rolls back what is open under the lease, and ends it. False if it had already ended. */
  async release(lease: Fence): Promise<boolean> {
    await endSessions(this.pool, [lease]);
    const { instance, fence } = lease;
    return (await this.source.manager.delete(StoredLease, { instance, fence })).affected === 1;
  }
}
