// How a release's fixtures are looked at: once to record what they hold, and by every later test to compare.
import { unzipSync } from 'fflate';
import type pg from 'pg';
import { request, type Answer } from './graphql-client.js';
import type { Stack } from './stack.js';
import { writeFolder } from './write-folder.js';

/** In GraphQL, by default as the administrator and at /graphql; or in SQL. */
export interface Question {
  about: string;
  query?: string;
  path?: string;
  user?: string;
  sql?: string;
}

interface Rows {
  rows(collection: string, options: { aggregates: boolean }): Iterable<object>;
}

export async function ask(
  stack: Stack,
  database: pg.Client,
  { query = '', path = '/graphql', user, sql }: Question,
  tokens: Record<string, string>,
): Promise<Answer> {
  if (sql) return (await database.query({ text: sql, rowMode: 'array' })).rows;
  return request(stack.url + path, query, {}, user ? tokens[user] : stack.token);
}

/** Each collection with its totals, as a header and rows. */
export function describePlan(plan: Rows, collections: readonly string[]): Record<string, unknown[][]> {
  const tableOf = (name: string): unknown[][] => {
    const rows = [...plan.rows(name, { aggregates: true })];
    return [Object.keys(rows[0] ?? {}), ...rows.map((row) => Object.values(row))];
  };
  return Object.fromEntries(collections.map((name) => [name, tableOf(name)]));
}

/** Unpacks an archive into a new folder under `parent`, and gives that. */
export function unzipInto(parent: string, archive: Uint8Array): string {
  return writeFolder(parent, unzipSync(archive));
}
