import type pg from 'pg';
import type { EntryValue, Evaluation } from '#types';

type Cases = readonly (readonly EntryValue[])[];

/** Some cases of a sweep, which a worker has claimed. */
export interface SweepPart {
  job: unknown;
  cases: Cases;
}

export interface SweepRow {
  inputs: readonly EntryValue[];
  outputs: Evaluation[];
}

export interface SweepProgress {
  cases: number;
  casesDone: number;
  /** The parts without a result. */
  open: number[];
  /** How often a part was with a worker that was lost: in all, and at most for one. */
  losses: number;
  mostLosses: number;
}

const PART = 'cubewright.sweep_part';

/** The cases and results of sweeps. A sweep is an operation, and these go when that does. Each step is safe to repeat. */
export class Sweeps {
  constructor(private readonly pool: pg.Pool) {}

  /** It is running from the start, as no one worker has it. */
  async create(id: string, instance: string, user: string, job: unknown, parts: readonly Cases[]): Promise<void> {
    await this.pool.query(
      `WITH sweep AS (
         INSERT INTO cubewright.operation (id, kind, instance, user_name, job, status)
         VALUES ($1, 'sweep', $2, $3, $4, 'RUNNING') RETURNING id)
       INSERT INTO ${PART} (sweep, part, cases) SELECT id, n - 1, cases FROM sweep, unnest($5::json[]) WITH ORDINALITY p(cases, n)`,
      [id, instance, user, JSON.stringify(job), parts.map((cases) => JSON.stringify(cases))],
    );
  }

  /** `null` if the sweep has ended, or the part is done or is another worker's. */
  async claim(sweep: string, part: number, worker: string): Promise<SweepPart | null> {
    const { rows } = await this.pool.query<SweepPart>(
      `UPDATE ${PART} p SET worker = $3 FROM cubewright.operation o
       WHERE (p.sweep, p.part) = ($1, $2) AND p.results IS NULL AND coalesce(p.worker, $3) = $3
         AND o.id = p.sweep AND o.ended_at IS NULL
       RETURNING o.job, p.cases`,
      [sweep, part, worker],
    );
    return rows[0] ?? null;
  }

  async finish(sweep: string, part: number, results: Evaluation[][]): Promise<void> {
    const sql = `UPDATE ${PART} SET results = $3 WHERE (sweep, part) = ($1, $2) AND results IS NULL`;
    await this.pool.query(sql, [sweep, part, JSON.stringify(results)]);
  }

  /** Takes back the parts of workers that are gone, and gives the sweeps that have not ended. */
  async reclaim(): Promise<string[]> {
    const { rows } = await this.pool.query<{ id: string }>(
      `WITH open AS (SELECT id FROM cubewright.operation WHERE kind = 'sweep' AND ended_at IS NULL),
       lost AS (
         UPDATE ${PART} SET worker = NULL, losses = losses + 1
         WHERE sweep IN (SELECT id FROM open) AND results IS NULL
           AND worker IS NOT NULL AND worker NOT IN (SELECT id FROM cubewright.worker))
       SELECT id FROM open`,
    );
    return rows.map(({ id }) => id);
  }

  async progress(sweep: string): Promise<SweepProgress> {
    const { rows } = await this.pool.query<SweepProgress>(
      `SELECT sum(json_array_length(cases))::int AS cases,
         coalesce(sum(json_array_length(cases)) FILTER (WHERE results IS NOT NULL), 0)::int AS "casesDone",
         coalesce(array_agg(part ORDER BY part) FILTER (WHERE results IS NULL), '{}') AS open,
         sum(losses)::int AS losses, max(losses) AS "mostLosses"
       FROM ${PART} WHERE sweep = $1`,
      [sweep],
    );
    return rows[0];
  }

  /** Of a sweep that has succeeded, in the order of its cases. */
  async rows(sweep: string): Promise<SweepRow[]> {
    const { rows } = await this.pool.query<{ cases: Cases; results: Evaluation[][] }>(
      `SELECT cases, results FROM ${PART} WHERE sweep = $1 ORDER BY part`,
      [sweep],
    );
    return rows.flatMap(({ cases, results }) => cases.map((inputs, i) => ({ inputs, outputs: results[i] })));
  }
}
