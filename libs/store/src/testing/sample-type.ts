import type {
  ColumnLayout,
  EntryValue,
  FieldType,
  InstanceChanges,
  RecordChange,
  RecordLayout,
  RecordTable,
} from '#types';
import { InstanceSession } from '../journal/instance-session.js';
import type { Store } from '../open-store.js';
import { asRecordTable } from '../records/record-tables.js';
import { shapeOf } from '../records/table-shape.js';
import type { Fence } from '../registry/sessions.js';

export type Rows = [string, number | null][];

export const column = (field: string, type: FieldType, way = type): ColumnLayout => ({
  field,
  type,
  ways: [way],
  optional: false,
});

/** The record UNITS, with the key ITEM and the number QTY. */
export function units(settings: Partial<RecordLayout> = {}): RecordLayout {
  const columns = [column('ITEM', 'text'), column('QTY', 'number')];
  return { record: 'UNITS', mode: 'readWrite', scenarioManaged: true, columns, keys: ['ITEM'], ...settings };
}

/** Each row has a value for each of the layout's columns. */
export function tableOf(layout: RecordLayout, rows: EntryValue[][]): RecordTable {
  const shape = shapeOf(layout, '');
  const values = shape.columns.map(({ name, type }, i) => {
    if (type !== 'text') return [name, Float64Array.from(rows, (row) => (row[i] as number) ?? NaN)] as const;
    const codes = new Map<EntryValue, number>();
    for (const row of rows) codes.set(row[i], codes.get(row[i]) ?? codes.size);
    return [
      name,
      { texts: [...codes.keys()] as string[], codes: Int32Array.from(rows, (row) => codes.get(row[i])!) },
    ] as const;
  });
  return asRecordTable(shape, { ids: new Float64Array(rows.length), values: new Map<string, never>(values as never) });
}

export function rowsOf(table: RecordTable | undefined, field = 'QTY'): Rows {
  const { codes, texts } = table!.texts('ITEM');
  return [...table!.numbers(field)].map((value, row) => [texts[codes[row]], Number.isNaN(value) ? null : value]);
}

export function upsert(rows: Rows): RecordChange {
  return {
    ...{ kind: 'upsert', record: 'UNITS', rowCount: rows.length },
    keys: [{ field: 'item', type: 'text', values: rows.map(([item]) => item) }],
    fields: [{ field: 'qty', type: 'number', values: rows.map(([, value]) => value) }],
  };
}

export const changing = (...records: RecordChange[]): InstanceChanges => ({ state: null, records, entered: [] });
export const AUTHOR = { user: 'ann', kind: 'setData' };

let count = 0;

/** A type of its own, with one record and an instance of the same name. */
export class SampleType {
  readonly name = `T${++count}`;
  readonly table = `records_t${count}.units`;
  private readonly sessions: InstanceSession[] = [];

  constructor(
    private readonly store: Store,
    private readonly url: string,
    public layout = units(),
  ) {}

  push(rows: EntryValue[][] | null, { overwrite = false, text = 'text', table = this.layout } = {}) {
    const records = [{ layout: this.layout, table: rows ? tableOf(table, rows) : undefined }];
    const pushed = { type: this.name, text, collections: [], user: 'ann', records, states: [], attachments: [] };
    return this.store.definitions.push(pushed, { instance: this.name, overwrite });
  }

  /** Takes the lease from whoever has it. */
  async load(instance = this.name) {
    await this.unload(instance);
    await this.store.workers.register({ id: 'w', host: 'here', pid: 1, slots: 100 });
    const claim = { instance, user: 'ann', idleMinutes: 0, silentSeconds: 3600, purpose: 'load' as const };
    const lease: Fence = await this.store.leases.claim(claim);
    const session = await InstanceSession.open(this.url, lease);
    this.sessions.push(session);
    const content = await session.load([this.layout]);
    return { session, lease, ...content, table: content.tables.get('UNITS')! };
  }

  async rows(instance = this.name, field = 'QTY'): Promise<Rows> {
    return rowsOf((await this.load(instance)).table, field);
  }

  async unload(instance = this.name): Promise<void> {
    const lease = await this.store.leases.find(instance);
    if (lease) await this.store.leases.release(lease);
  }

  async close(): Promise<void> {
    await Promise.all(this.sessions.map((session) => session.close()));
  }
}

/** What a refresh brings; `null` if nothing has changed. */
export async function refreshed(session: InstanceSession): Promise<Rows | null> {
  let rows: Rows | null = null;
  await session.refresh((tables) => (rows = tables.has('UNITS') ? rowsOf(tables.get('UNITS')) : null));
  return rows;
}
