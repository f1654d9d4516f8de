import type pg from 'pg';
import { nameAfter, type EnteredCell, type HistoryRequest, type Rename } from '#types';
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

type Part = Pick<Commit, 'part' | 'cells'> & { version: number };

/** A version of the definition that renamed parts. */
interface Renaming {
  version: number;
  renames: Rename[];
}

const PAGE = 25;

/** A part is read only if its JSON has all of the marks, which are `$2`, or is from before the last renaming. */
const marked = (renamings: readonly Renaming[]): string =>
  `(c.definition_version < ${renamings.at(-1)?.version ?? 0}
    OR NOT EXISTS (SELECT FROM unnest($2::text[]) mark WHERE strpos(c.cells, mark) = 0))`;

/** Reads who entered what in one instance, with cubes and dimensions named as in the definition that it has loaded. */
export class History {
  private known?: Renaming[];

  constructor(
    private readonly pool: pg.Pool,
    private readonly instance: string,
    private readonly definition: { type: string; version: number },
  ) {}

  /** Newest first. */
  async *commits(
    { user, since, until, before }: Pick<HistoryRequest, 'user' | 'since' | 'until' | 'before'>,
    marks: readonly string[],
  ): AsyncGenerator<Commit> {
    const renamings = await this.renamings();
    for (let below = before ?? Number.MAX_SAFE_INTEGER; ;) {
      const { rows } = await this.pool.query<Commit & Part>(
        `SELECT h.revision::float8, h.time, h.user_name AS "user", h.kind, h.operation, h.reply, c.part, c.cells::json,
           c.definition_version AS version
         FROM cubewright.history h CROSS JOIN LATERAL (
           SELECT * FROM cubewright.history_cells c
           WHERE (c.instance, c.revision) = (h.instance, h.revision) AND ${marked(renamings)} ORDER BY part LIMIT 1) c
         WHERE h.instance = $1 AND h.revision < $3 AND h.user_name = coalesce($4, h.user_name)
           AND h.time >= coalesce($5::timestamptz, '-infinity') AND h.time < coalesce($6::timestamptz, 'infinity')
         ORDER BY h.revision DESC LIMIT ${PAGE}`,
        [this.instance, marks, below, typeof user === 'string' ? withoutNul(user) : null, since, until],
      );
      for (const row of rows) yield { ...row, cells: renamed(row, renamings) };
      if (rows.length < PAGE) return;
      below = rows[PAGE - 1].revision;
    }
  }

  /** The parts of a commit that come after number `part`, one at a time. */
  async *parts(revision: number, part = -1, marks: readonly string[] = []): AsyncGenerator<EnteredCell[]> {
    const renamings = await this.renamings();
    for (;;) {
      const { rows } = await this.pool.query<Part>(
        `SELECT part, cells::json, definition_version AS version FROM cubewright.history_cells c
         WHERE instance = $1 AND revision = $3 AND part > $4 AND ${marked(renamings)} ORDER BY part LIMIT 1`,
        [this.instance, marks, revision, part],
      );
      if (rows.length === 0) return;
      yield renamed(rows[0], renamings);
      part = rows[0].part;
    }
  }

  private async renamings(): Promise<Renaming[]> {
    const sql = `SELECT version, renames FROM cubewright.definition_version
      WHERE type = $1 AND version <= $2 AND renames <> '[]' ORDER BY version`;
    return (this.known ??= (
      await this.pool.query<Renaming>(sql, [this.definition.type, this.definition.version])
    ).rows);
  }
}

/** A part that is gone, and whose name another has taken, gets a name that none can have. */
function renamed({ cells, version }: Part, renamings: readonly Renaming[]): EnteredCell[] {
  const renames = renamings.flatMap((renaming) => (renaming.version > version ? renaming.renames : []));
  if (renames.length === 0) return cells;
  const now = (kind: 'cube' | 'dimension', name: string): string =>
    nameAfter(renames, kind, name) ?? `${name} (deleted)`;
  return cells.map((cell) => ({
    ...cell,
    cube: now('cube', cell.cube),
    at: Object.fromEntries(Object.entries(cell.at).map(([dimension, member]) => [now('dimension', dimension), member])),
    newMembers: cell.newMembers?.map(([dimension, name]) => [now('dimension', dimension), name]),
  }));
}
