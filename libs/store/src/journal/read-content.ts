import type pg from 'pg';
import type { InstanceState, RecordLayout, RecordTable } from '#types';
import type { StoredInstance } from '../entities/instance.entities.js';
import type { Sources } from '../outside/sources.js';
import { readShapes, spaceOf } from '../records/table-shape.js';
import { inTransaction, ONE_MOMENT } from '../sql.js';
import { InstanceRecords } from './instance-records.js';
import { lastRevision, readJournal } from './journal.js';

export interface StoredContent {
  /** Without the records that are only written. */
  tables: Map<string, RecordTable>;
  states: InstanceState[];
}

interface ContentRequest {
  instance: Pick<StoredInstance, 'id' | 'type' | 'privateRecords'>;
  /** Of the definition that `layouts` come from. */
  version: number;
  layouts: readonly RecordLayout[];
  sources: Sources;
  /** The origin of the reader's own changes, in the records' log. */
  session: string;
  onRecord?(record: string, done: number): void;
}

interface Reading extends StoredContent {
  records: InstanceRecords;
  journalSizes: number[];
  revision: number;
}

/** An instance's records and journal as they are at one moment. It writes nothing, so it needs no lease. */
export function readContent(pool: pg.Pool, request: ContentRequest): Promise<Reading> {
  const { instance, version, layouts, sources, session, onRecord } = request;
  const { id, privateRecords } = instance;
  const read = async (client: pg.PoolClient): Promise<Reading> => {
    const stored = await readShapes(client, spaceOf(instance));
    const records = new InstanceRecords(id, session, layouts, stored, privateRecords ? null : sources);
    const tables = new Map<string, RecordTable>();
    for (const [done, { record, mode }] of layouts.entries()) {
      onRecord?.(record, done / layouts.length);
      if (mode !== 'writable') tables.set(record, await records.load(client, record));
    }
    const journal = await readJournal(client, id, version);
    return {
      tables,
      states: journal.map((json) => JSON.parse(json) as InstanceState),
      records,
      journalSizes: journal.map(({ length }) => length),
      revision: await lastRevision(client, id),
    };
  };
  return inTransaction(pool, read, ONE_MOMENT);
}
