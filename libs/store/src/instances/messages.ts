import type pg from 'pg';
import type { Message } from '#types';
import type { InstanceMessage } from '../entities/instance.entities.js';
import { withoutNul } from '../sql.js';

const KEPT = 1000;

/** `jsonb` refuses half of a surrogate pair too. */
const storable = (text: string): string => Buffer.from(withoutNul(text)).toString();

/** Each instance's list of its newest messages. */
export class Messages {
  constructor(private readonly pool: pg.Pool) {}

  async add(instance: string, operationId: string | null, messages: readonly Message[]): Promise<void> {
    if (messages.length === 0) return;
    const newest = messages.slice(-KEPT);
    await this.pool.query(
      `INSERT INTO cubewright.instance_message (instance, operation_id, code, severity, text, params)
       SELECT id, $2, m.* FROM cubewright.instance, unnest($3::text[], $4::text[], $5::text[], $6::jsonb[]) m
       WHERE id = $1`,
      [
        instance,
        operationId,
        newest.map(({ code }) => code),
        newest.map(({ severity }) => severity),
        newest.map(({ text }) => withoutNul(text)),
        newest.map(({ params = [] }) => JSON.stringify(params.map(storable))),
      ],
    );
    await this.pool.query(
      `DELETE FROM cubewright.instance_message WHERE instance = $1 AND id <= (
         SELECT id FROM cubewright.instance_message WHERE instance = $1 ORDER BY id DESC OFFSET ${KEPT} LIMIT 1)`,
      [instance],
    );
  }

  /** Oldest first. Each message is given once. */
  async take(instance: string): Promise<InstanceMessage[]> {
    const { rows } = await this.pool.query<InstanceMessage>(
      `WITH taken AS (DELETE FROM cubewright.instance_message WHERE instance = $1 RETURNING *)
       SELECT code, severity, text, params, operation_id AS "operationId", time FROM taken ORDER BY id`,
      [instance],
    );
    return rows;
  }
}
