import { privateSpace, readShapes, typeSpace, type TableShape } from '../records/table-shape.js';
import type { Queryable } from '../sql.js';

/** One set of a type's tables, and the instances that use it. */
export interface TypeSpace {
  space: string;
  /** It is an imported capture's own. */
  isPrivate: boolean;
  stored: TableShape[];
  instances: string[];
  loaded: string[];
}

/** The type's own comes first. */
export async function typeSpaces(client: Queryable, type: string): Promise<TypeSpace[]> {
  const { rows } = await client.query<{ id: string; isPrivate: boolean; loaded: boolean }>(
    `SELECT id, private_records AS "isPrivate", EXISTS (SELECT FROM cubewright.lease WHERE instance = id) AS loaded
     FROM cubewright.instance WHERE type = $1 ORDER BY id`,
    [type],
  );
  const describe = async (space: string, isPrivate: boolean, users: typeof rows): Promise<TypeSpace> => ({
    ...{ space, isPrivate, stored: await readShapes(client, space) },
    instances: users.map(({ id }) => id),
    loaded: users.filter(({ loaded }) => loaded).map(({ id }) => id),
  });
  const sharing = rows.filter(({ isPrivate }) => !isPrivate);
  const spaces = [await describe(typeSpace(type), false, sharing)];
  for (const row of rows) if (row.isPrivate) spaces.push(await describe(privateSpace(row.id), true, [row]));
  return spaces;
}
