import type pg from 'pg';
import type { Failure, StoredOperation } from '../entities/registry.entities.js';
import { OPERATION_COLUMNS } from './operations.js';

/** What a queue holds of an operation. */
export type Delivery = Pick<StoredOperation, 'id' | 'delivery'>;

const OPERATION = 'cubewright.operation';
const RETURNED = `RETURNING ${OPERATION_COLUMNS}`;

/** Operations on their way through the queues. Each step is one statement, and is safe to repeat. */
export class Jobs {
  constructor(private readonly pool: pg.Pool) {}

  /** Makes a batch job with a run for each instance, and gives the runs: none if the ID is taken. */
  createBatch(
    id: string,
    user: string,
    job: unknown,
    runJob: unknown,
    instances: string[],
  ): Promise<StoredOperation[]> {
    return this.rows(
      `WITH batch AS (
         INSERT INTO ${OPERATION} (id, kind, user_name, job) VALUES ($1, 'batch', $2, $3) ON CONFLICT DO NOTHING RETURNING id)
       INSERT INTO ${OPERATION} (id, kind, instance, user_name, parent, job)
       SELECT batch.id || '-' || name, 'batchRun', name, $2, batch.id, $4 FROM batch, unnest($5::text[]) name ${RETURNED}`,
      [id, user, JSON.stringify(job), JSON.stringify(runJob), instances],
    );
  }

  runs(batch: string): Promise<StoredOperation[]> {
    return this.select('parent = $1 ORDER BY instance', [batch]);
  }

  /** The newest hundred. */
  batches(user?: string): Promise<StoredOperation[]> {
    return this.select(`kind = 'batch' AND user_name = coalesce($1, user_name) ORDER BY created_at DESC LIMIT 100`, [
      user,
    ]);
  }

  sweeps(user?: string): Promise<StoredOperation[]> {
    const condition = `kind = 'sweep' AND user_name = coalesce($1, user_name)`;
    return this.select(`${condition} ORDER BY created_at DESC LIMIT 100`, [user]);
  }

  /** Those that have not ended, oldest first. */
  open(instance?: string): Promise<StoredOperation[]> {
    const condition = 'ended_at IS NULL AND ($1::text IS NULL OR instance = $1)';
    return this.select(`${condition} ORDER BY created_at`, [instance]);
  }

  /** Names the worker whose queue it goes to, unless it has one. Gives that worker, if it is still to be started. */
  async assign({ id, delivery }: Delivery, worker: string): Promise<string | null> {
    const change = `worker = coalesce(worker, $3) WHERE id = $1 AND delivery = $2 AND status = 'QUEUED'`;
    return (await this.update(change, [id, delivery, worker]))[0]?.worker ?? null;
  }

  /** `null` if it is not this worker's to run. */
  async begin({ id, delivery }: Delivery, worker: string): Promise<StoredOperation | null> {
    const [operation] = await this.update(
      `attempts = attempts + (status = 'QUEUED')::int, status = 'RUNNING', worker = $3
       WHERE id = $1 AND delivery = $2 AND (status = 'QUEUED' OR status = 'RUNNING' AND worker = $3)`,
      [id, delivery, worker],
    );
    return operation ?? null;
  }

  /** Hands it back for another attempt. */
  async putBack({ id, delivery }: Delivery, stage: string): Promise<void> {
    const change = `status = 'QUEUED', worker = NULL, stage = $3 WHERE id = $1 AND delivery = $2 AND ended_at IS NULL`;
    await this.update(change, [id, delivery, stage]);
  }

  /** Takes back what was with workers that are gone. */
  reclaim(): Promise<StoredOperation[]> {
    return this.update(
      `status = 'QUEUED', worker = NULL, delivery = delivery + 1
       WHERE ended_at IS NULL AND worker IS NOT NULL AND worker NOT IN (SELECT id FROM cubewright.worker)`,
      [],
    );
  }

  /** Ends it and its runs if they are queued. Running batch runs are marked. */
  cancel(id: string): Promise<StoredOperation[]> {
    return this.update(
      `cancelling = true, status = CASE WHEN status = 'QUEUED' AND kind <> 'batch' THEN 'CANCELLED' ELSE status END,
         ended_at = CASE WHEN status = 'QUEUED' AND kind <> 'batch' THEN now() END
       WHERE $1 IN (id, parent) AND ended_at IS NULL AND (status = 'QUEUED' OR kind IN ('batch', 'batchRun'))`,
      [id],
    );
  }

  failOpen(instance: string, failure: Failure): Promise<StoredOperation[]> {
    return this.update(
      `status = 'FAILED', failure = $2, ended_at = now()
       WHERE instance = $1 AND ended_at IS NULL`,
      [instance, JSON.stringify(failure)],
    );
  }

  private select(condition: string, values: unknown[]): Promise<StoredOperation[]> {
    return this.rows(`SELECT ${OPERATION_COLUMNS} FROM ${OPERATION} WHERE ${condition}`, values);
  }

  private update(change: string, values: unknown[]): Promise<StoredOperation[]> {
    return this.rows(`UPDATE ${OPERATION} SET ${change} ${RETURNED}`, values);
  }

  private async rows(sql: string, values: unknown[]): Promise<StoredOperation[]> {
    return (await this.pool.query<StoredOperation>(sql, values)).rows;
  }
}
