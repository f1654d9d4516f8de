import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import type { DataSource } from 'typeorm';
import { StoredOperation } from '../entities/registry.entities.js';
import { withoutNul } from '../sql.js';

export type NewOperation = Pick<StoredOperation, 'kind' | 'instance' | 'user'> & { id?: string };
export type OperationChange = Partial<
  Pick<StoredOperation, 'status' | 'progress' | 'stage' | 'result' | 'failure' | 'messages'>
>;

const OPERATION_COLUMNS = `id, kind, instance, user_name AS "user", status, progress, stage, result, failure, messages,
  created_at AS "createdAt", ended_at AS "endedAt"`;

const json = (value: unknown): string | null => (value === undefined ? null : JSON.stringify(value));

/** Work that callers can follow. An operation that has ended never changes. */
export class Operations {
  constructor(
    private readonly source: DataSource,
    private readonly pool: pg.Pool,
  ) {}

  /** If the ID is taken, that operation is returned as it stands. */
  async create({ id = randomUUID(), kind, instance, user }: NewOperation): Promise<StoredOperation> {
    const { rows } = await this.pool.query<StoredOperation>(
      `INSERT INTO cubewright.operation (id, kind, instance, user_name) VALUES ($1, $2, $3, $4)
       ON CONFLICT (id) DO UPDATE SET id = excluded.id RETURNING ${OPERATION_COLUMNS}`,
      [id, kind, instance, user],
    );
    return rows[0];
  }

  /** `null` if it had already ended. */
  async update(id: string, change: OperationChange): Promise<StoredOperation | null> {
    const { status, progress, stage, result, failure, messages } = change;
    const { rows } = await this.pool.query<StoredOperation>(
      `UPDATE cubewright.operation SET status = coalesce($2, status),
         progress = CASE WHEN $2 = 'SUCCEEDED' THEN 1 ELSE coalesce($3, progress) END, stage = coalesce($4, stage),
         result = coalesce($5, result), failure = coalesce($6, failure), messages = coalesce($7, messages),
         ended_at = CASE WHEN $2 IN ('SUCCEEDED', 'FAILED', 'CANCELLED') THEN now() END
       WHERE id = $1 AND ended_at IS NULL RETURNING ${OPERATION_COLUMNS}`,
      [id, status, progress, stage, json(result), json(failure), json(messages)],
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
      `DELETE FROM cubewright.operation WHERE coalesce(ended_at, created_at) < now() - $1 * interval '1 hour'`,
      [hours],
    );
  }
}
