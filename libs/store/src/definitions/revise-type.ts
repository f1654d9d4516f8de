import type { Message, RecordTable } from '#types';
import type { Queryable } from '../sql.js';
import { adaptRecord } from './adapt-record.js';
import { pushRecord, type PushedRecord } from './push-record.js';
import type { PushResult } from './push-type.js';
import { saveVersion, type NewVersion } from './save-version.js';
import { typeSpaces } from './type-spaces.js';
import { typeTables } from './type-tables.js';

export interface Revision extends NewVersion {
  /** Those in use; none if the model is invalid. Only a record whose rows stand in model.yaml has a table. */
  records: readonly PushedRecord[];
  /** Instances forget their own trees for any others. */
  dimensions: readonly string[];
  /** Is given the type's rows as they would be, and may refuse the revision by throwing. */
  check?(tables: Map<string, RecordTable>): void;
}

/** Runs in the caller's transaction. */
export async function reviseType(client: Queryable, revision: Revision): Promise<PushResult> {
  const { type, records, dimensions } = revision;
  const version = await saveVersion(client, revision);
  const messages: Message[] = [];
  const push = { instance: null, overwrite: false, warn: (message: Message): void => void messages.push(message) };
  for (const space of await typeSpaces(client, type)) {
    for (const { layout: shared, table } of records) {
      const own = { ...shared, scenarioManaged: false, source: undefined, table: undefined, query: undefined };
      const layout = space.isPrivate ? own : shared;
      // A capture keeps the rows that it came with.
      const isCaptured = space.isPrivate && space.stored.some(({ record }) => record === layout.record);
      if (table && !isCaptured) await pushRecord(client, { layout, table }, { ...space, ...push });
      else await adaptRecord(client, layout, space);
    }
  }
  await client.query(
    `UPDATE cubewright.instance SET attachments = attachments - ARRAY(
       SELECT name FROM jsonb_object_keys(attachments) name WHERE name <> ALL($2))
     WHERE type = $1 AND attachments <> '{}'`,
    [type, dimensions],
  );
  revision.check?.(await typeTables(client, type));
  return { type, version, messages };
}
