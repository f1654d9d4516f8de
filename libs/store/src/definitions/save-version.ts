import { CubewrightError, type CollectionDefinition, type Rename } from '#types';
import type { Queryable } from '../sql.js';
import { carryRename } from './carry-rename.js';

export type CollectionEntry = Pick<CollectionDefinition, 'name' | 'intermediate'>;

export interface NewVersion {
  type: string;
  text: string;
  /** Those of the text. They are kept beside it for the API, which cannot read a model. */
  collections: readonly CollectionEntry[];
  user: string;
  /** Since the newest version. */
  renames?: readonly Rename[];
  /** The newest version as the author knows it; 0 for none. */
  expectedVersion?: number;
}

export async function newestVersion(
  client: Queryable,
  type: string,
): Promise<{ version: number; text: string } | undefined> {
  const sql = 'SELECT version, text FROM cubewright.definition_version WHERE type = $1 ORDER BY version DESC LIMIT 1';
  return (await client.query<{ version: number; text: string }>(sql, [type])).rows[0];
}

export function checkVersion(type: string, newest: number, expected: number = newest): void {
  if (expected === newest) return;
  if (expected === 0)
    throw new CubewrightError('ALREADY_EXISTS', `There is already a type ${type}; choose another name`);
  if (newest === 0)
    throw new CubewrightError('NOT_FOUND', `There is no analytic type ${type}; expect version 0 to create it`);
  const message = `${type} is at version ${newest}, not ${expected}; read it again, and then repeat the change`;
  throw new CubewrightError('STALE_VERSION', message);
}

/** Locks the type until the caller's transaction ends. A text that has not changed makes no new version. */
export async function saveVersion(client: Queryable, saved: NewVersion): Promise<number> {
  const { type, text, collections, user, renames = [], expectedVersion } = saved;
  await client.query(
    'INSERT INTO cubewright.analytic_type AS t VALUES ($1, 0) ON CONFLICT (name) DO UPDATE SET version = t.version',
    [type],
  );
  const newest = await newestVersion(client, type);
  checkVersion(type, newest?.version ?? 0, expectedVersion);
  if (newest?.text === text) return newest.version;
  const version = (newest?.version ?? 0) + 1;
  await client.query('INSERT INTO cubewright.definition_version VALUES ($1, $2, $3, $4, DEFAULT, $5, $6)', [
    ...[type, version, text, user],
    JSON.stringify(renames),
    JSON.stringify(collections.map(({ name, intermediate }) => ({ name, intermediate }))),
  ]);
  await client.query('UPDATE cubewright.analytic_type SET version = $2 WHERE name = $1', [type, version]);
  for (const rename of renames) await carryRename(client, type, rename);
  return version;
}
