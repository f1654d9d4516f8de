import type pg from 'pg';
import {
  CubewrightError,
  type InstanceAttachment,
  type InstanceChanges,
  type InstanceState,
  type RecordLayout,
  type RecordTable,
} from '#types';
import type { StoredInstance } from '../entities/instance.entities.js';
import { StagedFiles } from '../files/staged-files.js';
import { noSuchInstance } from '../instances/instance-id.js';
import { Outbox } from '../outside/outbox.js';
import { Sources } from '../outside/sources.js';
import { runSteps, type Step } from '../records/change-steps.js';
import { writeImage } from '../records/record-images.js';
import { sessionName, type Fence } from '../registry/sessions.js';
import { singleConnection } from '../pools.js';
import { inTransaction, isRejection, literal, ONE_MOMENT, refusedChange, sqlState } from '../sql.js';
import { History } from './history.js';
import type { InstanceRecords } from './instance-records.js';
import { appendHistory, appendState, findRepeat, pruneHistory, type Author } from './journal.js';
import { readContent, type StoredContent } from './read-content.js';

/** What a load pins. */
export interface PinnedDefinition {
  type: string;
  version: number;
  text: string;
  attachments: InstanceAttachment[];
}

const ONE_TRIP_CHARACTERS = 1 << 20;
/** The journal is compacted once it has this many deltas, or once they outweigh its snapshot by this many characters. */
const [MOST_DELTAS, MOST_EXCESS] = [2000, 8 << 20];

/**
 * The database as one loaded instance uses it. Calls must not overlap, and every write is made under the lease.
 * A `CubewrightError` means that nothing was written. After any other error from a write, the outcome is unknown.
 */
export class InstanceSession {
  readonly files: StagedFiles;
  readonly history: History;
  /** Of the last commit. */
  revision = 0;
  private records!: InstanceRecords;
  private journalSizes: number[] = [];
  private readonly outbox: Outbox;

  private constructor(
    private readonly pool: pg.Pool,
    private readonly lease: Fence,
    private readonly sources: Sources,
    private readonly instance: Pick<StoredInstance, 'id' | 'type' | 'privateRecords'>,
    readonly definition: PinnedDefinition,
  ) {
    this.files = new StagedFiles(pool);
    this.history = new History(pool, instance.id, definition);
    this.outbox = new Outbox(pool, lease, sources);
  }

  static async open(url: string, lease: Fence): Promise<InstanceSession> {
    const pool = singleConnection(url, sessionName(lease));
    try {
      const { rows } = await pool.query<StoredInstance & { version: number; text: string }>(
        `SELECT i.id, i.type, i.private_records AS "privateRecords", i.attachments, d.version, d.text
         FROM cubewright.instance i JOIN cubewright.definition_version d USING (type)
         WHERE i.id = $1 ORDER BY d.version DESC LIMIT 1`,
        [lease.instance],
      );
      if (rows.length === 0) throw noSuchInstance(lease.instance);
      const [{ type, version, text }] = rows;
      const attachments = Object.entries(rows[0].attachments).map(([dimension, tree]) => ({ dimension, tree }));
      return new InstanceSession(pool, lease, await Sources.read(pool), rows[0], { type, version, text, attachments });
    } catch (error) {
      await pool.end();
      throw error;
    }
  }

  /** Reads the records and the journal as they are at one moment. */
  async load(
    layouts: readonly RecordLayout[],
    onRecord?: (record: string, done: number) => void,
  ): Promise<StoredContent> {
    const { instance, sources, definition, lease } = this;
    await this.outbox.deliver();
    const request = { instance, version: definition.version, layouts, sources, session: sessionName(lease), onRecord };
    const { records, journalSizes, revision, ...content } = await readContent(this.pool, request);
    [this.records, this.journalSizes, this.revision] = [records, journalSizes, revision];
    return content;
  }

  /** The rows of every record as the instance knows them. */
  async readTables(): Promise<Map<string, RecordTable>> {
    await this.outbox.deliver();
    return inTransaction(this.pool, (client) => this.records.readOwn(client), ONE_MOMENT);
  }

  /** Gives `takeIn` the readable records that others have changed. If it throws, they are given again the next time. */
  async refresh(takeIn: (tables: Map<string, RecordTable>) => void): Promise<void> {
    // Rows that lack our own writes would undo them.
    await this.outbox.deliver();
    const changed = await inTransaction(this.pool, (client) => this.records.readChanged(client), ONE_MOMENT);
    takeIn(new Map([...changed].map(([record, { table }]) => [record, table])));
    for (const [record, rows] of changed) this.records.held.set(record, rows);
  }

  findRepeat(author: Author): Promise<{ reply: unknown } | null> {
    return findRepeat(this.pool, this.instance.id, author);
  }

  /** All or nothing. What a load itself finds to keep has no author, and no place in the history. */
  async commit(
    { state, records, entered }: InstanceChanges,
    author: Author | null,
    reply: unknown = null,
  ): Promise<void> {
    if (!author && !state && records.length === 0) return;
    const { id } = this.instance;
    const revision = this.revision + 1;
    const json = state && JSON.stringify(state);
    const { steps, writes } = this.records.plan(records);
    const all = [
      ...steps,
      ...(json ? [appendState(id, revision, json, this.definition.version)] : []),
      ...(author ? appendHistory(id, revision, author, reply, entered, this.definition.version) : []),
      ...(revision % 1000 === 0 ? [pruneHistory(id, revision)] : []),
    ];
    await this.outbox.commit(revision, writes, (statements) => this.write([...all, ...statements]));
    this.revision = revision;
    if (json) this.journalSizes.push(json.length);
  }

  /** Some writes have not reached the user's own tables yet. */
  get hasWaitingWrites(): boolean {
    return this.outbox.waiting;
  }

  /** Does what can wait until a caller has the reply. `snapshot` gives the state as of the last commit. */
  async tidy(snapshot: () => InstanceState): Promise<void> {
    const { id } = this.instance;
    const [first = 0, ...deltas] = this.journalSizes;
    if (deltas.length >= MOST_DELTAS || deltas.reduce((sum, size) => sum + size, 0) > first + MOST_EXCESS) {
      const json = JSON.stringify(snapshot());
      await this.write([
        `DELETE FROM cubewright.journal WHERE instance = ${literal(id)}`,
        appendState(id, this.revision, json, this.definition.version),
      ]);
      this.journalSizes = [json.length];
    }
    for (const { set, image } of this.records.newImages.splice(0))
      await this.write([(client) => writeImage(client, set, image)]);
  }

  deliverWaitingWrites(): Promise<void> {
    return this.outbox.deliver();
  }

  async close(): Promise<void> {
    await Promise.all([this.pool.end(), this.sources.close()]);
  }

  /** Statements that are sent together are one transaction, so a small commit is one round trip. */
  private async write(steps: readonly Step[]): Promise<void> {
    const all = [`SELECT cubewright.hold_lease(${literal(this.lease.instance)}, ${this.lease.fence})`, ...steps];
    const size = all.reduce((sum, step) => sum + (typeof step === 'string' ? step.length : Infinity), 0);
    try {
      if (size <= ONE_TRIP_CHARACTERS) await this.pool.query(all.join(';\n'));
      else await inTransaction(this.pool, (client) => runSteps(client, all));
    } catch (error) {
      if (!isRejection(error)) throw error;
      throw sqlState(error) === '55P03'
        ? new CubewrightError('IN_USE', 'Nothing was saved, as another transaction holds a record locked; try again')
        : refusedChange(error);
    }
  }
}
