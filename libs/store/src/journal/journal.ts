import { CubewrightError, renamedState, type EnteredCell, type InstanceState, type Rename } from '#types';
import { literal, type Queryable } from '../sql.js';

/**
 * Each commit of an instance has the next revision. The journal holds the states that a load replays, and is compacted
 * into one. The history says who made each commit, which cells they entered, and under which keys it may be sent again.
 */

/** Who makes a change, and how to know it if it comes again. */
export interface Author {
  user: string;
  /** The name of the operation, such as `setData`. */
  kind: string;
  operation?: string;
  requestKey?: string | null;
  /** Tells a repeat of the request from another with the same key. */
  requestDigest?: string;
  /** Set if the commit is to store the operation too. In milliseconds since 1970. */
  askedAt?: number;
}

const CELLS_PER_PART = 10_000;
const KEPT_DAYS = 400;
const KEPT_COMMITS = 200_000;

export async function lastRevision(client: Queryable, instance: string): Promise<number> {
  const { rows } = await client.query<{ revision: number }>(
    `SELECT greatest(0, (SELECT max(revision) FROM cubewright.journal WHERE instance = $1),
       (SELECT max(revision) FROM cubewright.history WHERE instance = $1))::float8 AS revision`,
    [instance],
  );
  return rows[0].revision;
}

/**
 * As JSON, oldest first, with parts named as in a version of the definition (default: the newest). Each state is stored
 * with the version that it was written under, since a loaded instance goes on with its own after another is saved.
 */
export async function readJournal(client: Queryable, instance: string, version?: number): Promise<string[]> {
  const { rows } = await client.query<{ state: string; renames: Rename[][] | null }>(
    `SELECT state, (
       SELECT jsonb_agg(d.renames ORDER BY d.version) FROM cubewright.definition_version d
       WHERE d.type = i.type AND d.version > j.definition_version AND d.version <= coalesce($2, d.version)
         AND d.renames <> '[]') AS renames
     FROM cubewright.journal j JOIN cubewright.instance i ON i.id = j.instance WHERE i.id = $1 ORDER BY revision`,
    [instance, version],
  );
  return rows.map(({ state, renames }) =>
    renames ? JSON.stringify(renames.flat().reduce(renamedState, JSON.parse(state) as InstanceState)) : state,
  );
}

/** `version` is that of the definition; default: the newest. */
export function appendState(instance: string, revision: number, json: string, version?: number): string {
  const newest = `(SELECT t.version FROM cubewright.analytic_type t JOIN cubewright.instance i ON i.type = t.name
    WHERE i.id = ${literal(instance)})`;
  return `INSERT INTO cubewright.journal VALUES (${literal(instance)}, ${revision}, ${literal(json)}, ${version ?? newest})`;
}

/** Puts states in place of the whole journal, at a new revision each. They name parts as the newest version does. */
export async function restartJournal(
  client: Queryable,
  instance: string,
  states: readonly InstanceState[],
  author: Author,
): Promise<void> {
  let revision = await lastRevision(client, instance);
  await client.query('DELETE FROM cubewright.journal WHERE instance = $1', [instance]);
  for (const state of states) await client.query(appendState(instance, ++revision, JSON.stringify(state)));
  await client.query(appendHistory(instance, revision + 1, author, null, []).join(';'));
}

export function appendHistory(
  instance: string,
  revision: number,
  { user, kind, operation, requestKey, requestDigest, askedAt }: Author,
  reply: unknown,
  cells: readonly EnteredCell[],
  version = 0,
): string[] {
  const commit = `${literal(instance)}, ${revision}`;
  const texts = [user, kind, operation, requestKey, requestDigest, JSON.stringify(reply)];
  const statements = [
    `INSERT INTO cubewright.history VALUES (${commit}, DEFAULT, ${texts.map((text) => literal(text ?? null)).join()})`,
  ];
  if (operation !== undefined && askedAt !== undefined) {
    const values = [operation, kind, instance, user, JSON.stringify(reply)].map(literal).join();
    // A caller that has stopped waiting may have stored it, as a job that will find this commit.
    statements.push(`INSERT INTO cubewright.operation (id, kind, instance, user_name, result, created_at, ended_at, status, progress, attempts)
      VALUES (${values}, to_timestamp(${askedAt / 1000}), now(), 'SUCCEEDED', 1, 1) ON CONFLICT DO NOTHING`);
  }
  for (let part = 0; part * CELLS_PER_PART < cells.length; part++) {
    const json = JSON.stringify(cells.slice(part * CELLS_PER_PART, (part + 1) * CELLS_PER_PART));
    statements.push(`INSERT INTO cubewright.history_cells VALUES (${commit}, ${part}, ${literal(json)}, ${version})`);
  }
  return statements;
}

/** The last day's commits always stay, since a client may still send them again. */
export function pruneHistory(instance: string, revision: number): string {
  return `DELETE FROM cubewright.history WHERE instance = ${literal(instance)} AND time < now() - interval '1 day'
    AND (revision <= ${revision - KEPT_COMMITS} OR time < now() - interval '${KEPT_DAYS} days')`;
}

/** The reply that this change got, if it has been committed before. */
export async function findRepeat(
  client: Queryable,
  instance: string,
  author: Author,
): Promise<{ reply: unknown } | null> {
  const { user, operation, requestKey, requestDigest } = author;
  if (typeof requestKey === 'string' && !/^[^\0\p{Surrogate}]{1,200}$/u.test(requestKey))
    throw new CubewrightError('INVALID_ARGUMENT', 'A request key is text of 1 to 200 characters');
  const { rows } = await client.query<{ digest: string | null; reply: string }>(
    `SELECT request_digest AS digest, reply FROM cubewright.history WHERE instance = $1 AND operation = $2
     UNION ALL SELECT request_digest, reply FROM cubewright.history WHERE (instance, user_name, request_key) = ($1, $3, $4)`,
    [instance, operation, user, requestKey],
  );
  if (rows.length === 0) return null;
  if (rows[0].digest === (requestDigest ?? null)) return { reply: JSON.parse(rows[0].reply) };
  const message = `The request key ${JSON.stringify(requestKey)} was used for a different request; give each its own key`;
  throw new CubewrightError('INVALID_ARGUMENT', message);
}
