import { CubewrightError, type RecordChange, type RecordLayout, type RecordTable } from '#types';
import { describeOutside, readOutside } from '../outside/outside-table.js';
import type { Sources } from '../outside/sources.js';
import { checkValues, type OutsideWrite } from '../outside/write-outside.js';
import type { Step } from '../records/change-steps.js';
import { catchUp, readRows, summarizeChanges } from '../records/read-rows.js';
import type { Image } from '../records/record-images.js';
import { asRecordTable } from '../records/record-tables.js';
import { columnOf, rowSetOf, shapeOf, type RowSet, type TableShape } from '../records/table-shape.js';
import { ownChangeSteps } from '../records/write-rows.js';
import { ONE_MOMENT, type Queryable } from '../sql.js';

/** A record's rows as they were last taken in. Those of a user's table have no version. */
export interface HeldRows {
  table: RecordTable;
  image?: Image;
}

/** The records that one load of an instance uses. Reads need a transaction that sees one moment. */
export class InstanceRecords {
  /** Images that the load found missing or stale. */
  readonly newImages: { set: RowSet; image: Image }[] = [];
  readonly held = new Map<string, HeldRows>();
  private readonly sets = new Map<string, RowSet>();
  private readonly written = new Set<string>();

  constructor(
    private readonly instance: string,
    /** The origin of this instance's own changes, in the log. */
    private readonly session: string,
    layouts: readonly RecordLayout[],
    stored: readonly TableShape[],
    /** `null` if the instance has a private copy of every record. */
    private readonly sources: Sources | null,
  ) {
    for (const layout of layouts) {
      const isOutside = sources !== null && layout.source !== undefined;
      this.sets.set(layout.record, rowSetOf(isOutside ? shapeOf(layout, '') : storedShape(layout, stored), instance));
    }
  }

  async load(client: Queryable, record: string): Promise<RecordTable> {
    const set = this.setOf(record);
    const { wantsImage, ...rows } = await this.read(client, set);
    if (wantsImage && rows.image) this.newImages.push({ set, image: rows.image });
    this.held.set(record, rows);
    return rows.table;
  }

  /** The readable records that others have changed. A user's table keeps no log, so it always counts as changed. */
  async readChanged(client: Queryable): Promise<Map<string, HeldRows>> {
    const changed = new Map<string, HeldRows>();
    for (const [record, { image }] of this.held) {
      const set = this.setOf(record);
      if (set.shape.mode === 'readOnce') continue;
      if (!image) {
        changed.set(record, await this.read(client, set));
        continue;
      }
      const { extent } = await summarizeChanges(client, set, { since: image.version, notBy: this.session });
      if (extent === 'none') continue;
      const current = await catchUp(client, set, image.rows, { since: image.version });
      changed.set(record, { image: current, table: asRecordTable(set.shape, current.rows) });
    }
    return changed;
  }

  /** Every record as it was last taken in, with the instance's own writes since. */
  async readOwn(client: Queryable): Promise<Map<string, RecordTable>> {
    const tables = new Map<string, RecordTable>();
    for (const [record, set] of this.sets) {
      const { table, image } = this.held.get(record) ?? {};
      if (table && !this.written.has(record)) tables.set(record, table);
      else if (!image) tables.set(record, (await this.read(client, set)).table);
      else {
        const { rows } = await catchUp(client, set, image.rows, { since: image.version, by: this.session });
        tables.set(record, asRecordTable(set.shape, rows));
      }
    }
    return tables;
  }

  /** Sorts changes into steps for the store's tables and writes to the user's. */
  plan(changes: readonly RecordChange[]): { steps: Step[]; writes: OutsideWrite[] } {
    const [steps, writes]: [Step[], OutsideWrite[]] = [[], []];
    for (const change of changes) {
      const set = this.setOf(change.record);
      this.written.add(change.record);
      if (set.shape.source === undefined) steps.push(...ownChangeSteps(set, change));
      else writes.push({ shape: set.shape, change });
    }
    writes.forEach(checkValues);
    return { steps, writes };
  }

  private async read(client: Queryable, set: RowSet): Promise<HeldRows & { wantsImage?: boolean }> {
    const { shape } = set;
    if (!this.sources || shape.source === undefined) {
      const { wantsImage, ...image } = await readRows(client, set);
      return { table: asRecordTable(shape, image.rows), image, wantsImage };
    }
    const read = async (outside: Queryable): Promise<HeldRows> => {
      const table = await describeOutside(outside, shape, this.instance);
      return { table: asRecordTable(table.shape, await readOutside(outside, table, this.instance)) };
    };
    return this.sources.use(shape.source, `give the rows of ${shape.record}`, read, ONE_MOMENT);
  }

  private setOf(record: string): RowSet {
    const set = this.sets.get(record);
    if (!set) throw new Error(`Record ${record} is not one of this load's`);
    return set;
  }
}

/** The table as it is stored, used as this load's definition says. */
function storedShape(layout: RecordLayout, stored: readonly TableShape[]): TableShape {
  const shape = stored.find(({ record, source }) => record === layout.record && source === undefined);
  if (!shape)
    throw new CubewrightError(
      'DATA_INVALID',
      `Record ${layout.record} has no stored rows; push the model's folder again`,
    );
  for (const { field, ways, optional } of layout.columns)
    if (!optional) ways.forEach((way) => columnOf(shape, field, way));
  return { ...shape, mode: layout.mode, keys: layout.keys };
}
