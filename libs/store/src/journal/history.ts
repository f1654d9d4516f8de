import type pg from 'pg';
import type { EnteredCell, HistoryRequest } from '#types';
import { withoutNul } from '../sql.js';

/** A commit that entered cells. They are stored in parts, and this has the first that may be of interest. */
export interface Commit {
  revision: number;
  time: Date;
  user: string;
  kind: string;
  operation: string | null;
  reply: string | null;
  part: number;
  cells: EnteredCell[];
}

type Part = Pick<Commit, 'part' | 'cells'>;

const PAGE = 25;

/** A part is read only if its JSON has all of the marks, which are `$2`. */
const MARKED = 'NOT EXISTS (SELECT FROM unnest($2::text[]) mark WHERE strpos(c.cells, mark) = 0)';

/** Reads who entered what in one instance. */
export class History {
  constructor(
    private readonly pool: pg.Pool,
    private readonly instance: string,
  ) {}

  /** Newest first. */
  async *commits(
    { user, since, until, before }: Pick<HistoryRequest, 'user' | 'since' | 'until' | 'before'>,
    marks: readonly string[],
  ): AsyncGenerator<Commit> {
    for (let below = before ?? Number.MAX_SAFE_INTEGER; ;) {
      const { rows } = await this.pool.query<Commit>(
        `SELECT h.revision::float8, h.time, h.user_name AS "user", h.kind, h.operation, h.reply, c.part, c.cells::json
         FROM cubewright.history h CROSS JOIN LATERAL (
           SELECT part, cells FROM cubewright.history_cells c
           WHERE (c.instance, c.revision) = (h.instance, h.revision) AND ${MARKED} ORDER BY part LIMIT 1) c
         WHERE h.instance = $1 AND h.revision < $3 AND h.user_name = coalesce($4, h.user_name)
           AND h.time >= coalesce($5::timestamptz, '-infinity') AND h.time < coalesce($6::timestamptz, 'infinity')
         ORDER BY h.revision DESC LIMIT ${PAGE}`,
        [this.instance, marks, below, typeof user === 'string' ? withoutNul(user) : null, since, until],
      );
      yield* rows;
      if (rows.length < PAGE) return;
      below = rows[PAGE - 1].revision;
    }
  }

  /** The parts of a commit that come after number `part`, one at a time. */
  async *parts(revision: number, part = -1, marks: readonly string[] = []): AsyncGenerator<EnteredCell[]> {
    for (;;) {
      const { rows } = await this.pool.query<Part>(
        `SELECT part, cells::json FROM cubewright.history_cells c
         WHERE instance = $1 AND revision = $3 AND part > $4 AND ${MARKED} ORDER BY part LIMIT 1`,
        [this.instance, marks, revision, part],
      );
      if (rows.length === 0) return;
      yield rows[0].cells;
      part = rows[0].part;
    }
  }
}
