import { bindModel, type BoundModel, fieldNeeds } from '#metadata';
import {
  type Address,
  type Caller,
  type CollectionDefinition,
  type HostedOperation,
  type HostedRequest,
  type InstanceChanges,
  type InstanceState,
  parseDay,
  type RecordChange,
  type RecordDefinition,
  type RecordTable,
} from '#types';
import { bindSketch, type Sketch } from '../../testing/sketch.js';
import { type HostedInstance, hostInstance, type HostOptions } from '../hosted-instance.js';

export const ADMIN: Caller = { user: 'admin', administrator: true };

type Row = Record<string, string | number | null>;

/** A sketch has a collection and a record for each cube with data. These add to them, or change them. */
export interface HostSketch extends Sketch {
  collections?: Record<string, Partial<CollectionDefinition>>;
  modes?: Record<string, RecordDefinition['mode']>;
}

/** An instance with a stand-in for its database, which commits after every call as a server does. */
export class Host {
  readonly model: BoundModel;
  readonly rows = new Map<string, Row[]>();
  journal: InstanceState[] = [];
  instance: HostedInstance;
  last: InstanceChanges;
  private loads = 0;

  constructor(
    sketch: HostSketch,
    private readonly options: HostOptions = {},
  ) {
    const { model, records } = bindSketch(sketch);
    const definition = structuredClone(model.definition);
    for (const [name, settings] of Object.entries(sketch.collections ?? {})) {
      const known = definition.collections.find((other) => other.name === name);
      if (known) Object.assign(known, settings);
      else
        definition.collections.push({
          ...definition.collections[0],
          record: undefined,
          filters: {},
          sort: {},
          name,
          ...settings,
        });
    }
    for (const [name, mode] of Object.entries(sketch.modes ?? {})) {
      const known = definition.records.find((other) => other.name === name);
      if (known) known.mode = mode;
      else definition.records.push({ name, mode, scenarioManaged: false, types: [], derive: [], csv: {} });
    }
    this.model = bindModel(definition, { limits: sketch.limits });
    for (const [record, { fields }] of fieldNeeds(this.model)) {
      const table = records.get(record);
      const rows = Array.from({ length: table?.rowCount ?? 0 }, (): Row => ({}));
      for (const { field } of fields) {
        if (!table?.has(field)) continue;
        const { codes, texts } = table.texts(field);
        rows.forEach((row, i) => (row[field] = texts[codes[i]]));
      }
      this.rows.set(record, rows);
    }
    this.instance = this.load();
    this.last = this.commit();
  }

  /** Another instance from what is committed. Each has other random numbers. */
  load(state: readonly InstanceState[] = this.journal, model = this.model): HostedInstance {
    const tables = new Map([...this.rows.keys()].map((record) => [record, this.table(record)]));
    return hostInstance(model, tables, {
      ...this.options,
      seed: ++this.loads,
      state: JSON.parse(JSON.stringify(state)),
    });
  }

  reload(model = this.model) {
    this.instance = this.load(this.journal, model);
    this.commit();
  }

  run<Name extends HostedOperation>(name: Name, request: HostedRequest<Name>, caller = ADMIN) {
    const reply = this.instance.run(name, caller, request);
    this.commit();
    return reply;
  }

  set(cube: string, at: Address, value: number | string | null) {
    this.run('setData', { cells: [{ cube, at, value }], createMembers: true });
  }

  get(cube: string, at: Address = {}) {
    const [{ value, error }] = this.run('cells', { cells: [{ cube, at }] });
    return error ?? value;
  }

  /** `changed` are the records whose rows have been changed from outside. */
  recalculate(...changed: string[]) {
    this.instance.recalculate(new Map(changed.map((record) => [record, this.table(record)])));
    return this.commit();
  }

  commit(): InstanceChanges {
    const changes = this.instance.takeChanges();
    if (changes.state) this.journal.push(changes.state);
    for (const change of changes.records)
      this.rows.set(change.record, changed(this.rows.get(change.record) ?? [], change));
    return (this.last = changes);
  }

  table(record: string): RecordTable {
    return tableOfRows(this.rows.get(record) ?? []);
  }
}

export function tableOfRows(rows: readonly Row[]): RecordTable {
  const column = (field: string) => rows.map((row) => String(row[field] ?? ''));
  return {
    rowCount: rows.length,
    has: (field) => rows.length === 0 || rows.some((row) => field in row),
    texts(field) {
      const codes = new Map<string, number>();
      return {
        codes: Int32Array.from(column(field), (text) => codes.get(text) ?? codes.set(text, codes.size).size - 1),
        texts: [...codes.keys()],
      };
    },
    numbers: (field) => Float64Array.from(column(field), (text) => (text === '' ? NaN : Number(text))),
    dates: (field) => Float64Array.from(column(field), (text) => parseDay(text) ?? NaN),
    place: (row) => ({ file: 'rows', line: row + 2, column: 1 }),
  };
}

function changed(rows: Row[], change: RecordChange): Row[] {
  if (change.kind === 'clear') return [];
  if (change.kind === 'replace')
    return rows.map((row) => (row[change.field] === change.from ? { ...row, [change.field]: change.to } : row));
  let result = [...rows];
  for (let i = 0; i < change.rowCount; i++) {
    const matches = (row: Row) => change.keys.every(({ field, values }) => row[field] === values[i]);
    if (change.kind === 'delete') {
      result = result.filter((row) => !matches(row));
      continue;
    }
    const written = Object.fromEntries(
      [...change.keys, ...change.fields].map(({ field, values }) => [field, values[i]]),
    );
    if (change.kind === 'upsert' && !result.some(matches)) result.push({});
    result = result.map((row) => (matches(row) || Object.keys(row).length === 0 ? { ...row, ...written } : row));
  }
  return result;
}
