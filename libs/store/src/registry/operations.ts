import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import type { DataSource } from 'typeorm';
import { StoredOperation } from '../entities/registry.entities.js';
import { withoutNul } from '../sql.js';

export type NewOperation = Pick<StoredOperation, 'kind' | 'instance' | 'user'> & {
  id?: string;
  job?: unknown;
  worker?: string;
};
export type OperationChange = Partial<
  Pick<StoredOperation, 'status' | 'progress' | 'stage' | 'result' | 'failure' | 'messages'>
>;

export const OPERATION_COLUMNS = `id, kind, instance, user_name AS "user", status, progress, stage, result, failure, messages,
  created_at AS "createdAt", ended_at AS "endedAt", parent, job, worker, delivery, attempts, cancelling`;

const json = (value: unknown): string | null => (value === undefined ? null : JSON.stringify(value));

/** Work that callers can follow. An operation that has ended never changes. */
export class Operations {
  constructor(
    private readonly source: DataSource,
    private readonly pool: pg.Pool,
  ) {}

  /** If the ID is taken, that operation is returned as it stands. */
  async create({ id = randomUUID(), kind, instance, user, job, worker }: NewOperation): Promise<StoredOperation> {
    const { rows } = await this.pool.query<StoredOperation>(
      `INSERT INTO cubewright.operation (id, kind, instance, user_name, job, worker) VALUES ($1, $2, $3, $4, $5, $6)
       ON CONFLICT (id) DO UPDATE SET id = excluded.id RETURNING ${OPERATION_COLUMNS}`,
      [id, kind, instance, user, json(job), worker],
    );
    return rows[0];
  }

  /** Records one that has already succeeded, or adds its messages to what its commit has recorded. */
  async record(operation: StoredOperation): Promise<void> {
    const { id, kind, instance, user, result, messages, createdAt, endedAt } = operation;
    await this.pool.query(
      `INSERT INTO cubewright.operation
          (id, kind, instance, user_name, result, messages, created_at, ended_at, status, progress, attempts)
        VALUES ($1, $2, $3, $4, $5, $6, $7, $8, 'SUCCEEDED', 1, 1)
       ON CONFLICT (id) DO UPDATE SET messages = excluded.messages`,
      [id, kind, instance, user, json(result), json(messages), createdAt, endedAt],
    );
  }

  /** `null` if it had already ended, or has passed from this delivery to a later one. */
  async update(id: string, change: OperationChange, delivery?: number): Promise<StoredOperation | null> {
    const { status, progress, stage, result, failure, messages } = change;
    const { rows } = await this.pool.query<StoredOperation>(
      `UPDATE cubewright.operation SET status = coalesce($2, status),
         progress = CASE WHEN $2 = 'SUCCEEDED' THEN 1 ELSE coalesce($3, progress) END, stage = coalesce($4, stage),
         result = coalesce($5, result), failure = coalesce($6, failure), messages = coalesce($7, messages),
         ended_at = CASE WHEN $2 IN ('SUCCEEDED', 'FAILED', 'CANCELLED') THEN now() END
       WHERE id = $1 AND ended_at IS NULL AND delivery = coalesce($8, delivery) RETURNING ${OPERATION_COLUMNS}`,
      [id, status, progress, stage, json(result), json(failure), json(messages), delivery],
    );
    return rows[0] ?? null;
  }

  find(id: string): Promise<StoredOperation | null> {
    return this.source.manager.findOneBy(StoredOperation, { id: withoutNul(id) });
  }

  /** Newest first. */
  list({ instance, limit = 100 }: { instance?: string; limit?: number } = {}): Promise<StoredOperation[]> {
    const where = instance === undefined ? {} : { instance };
    return this.source.manager.find(StoredOperation, { where, order: { createdAt: 'DESC' }, take: limit });
  }

  async prune(hours: number): Promise<void> {
    await this.pool.query(
      `DELETE FROM cubewright.operation WHERE parent IS NULL AND ended_at < now() - $1 * interval '1 hour'`,
      [hours],
    );
  }
}
