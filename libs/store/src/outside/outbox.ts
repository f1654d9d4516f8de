import { literal, type Queryable } from '../sql.js';
import type { Fence } from '../registry/sessions.js';
import { ForeignError, SourceUnreachable, type Sources } from './sources.js';
import { writeOutside, type OutsideWrite } from './write-outside.js';

/**
 * Writes to the user's own tables, which no transaction of the store can cover. They are made first and left open, so
 * that a table which refuses them refuses the whole change. The store then commits, with a copy of them in the outbox;
 * then they are committed, and the copy is dropped. Whatever is left in the outbox is made again, in order.
 */
export class Outbox {
  /** False only when the outbox is known to be empty. */
  private mayHoldWrites = true;

  constructor(
    private readonly store: Queryable,
    private readonly lease: Fence,
    private readonly sources: Sources,
  ) {}

  get waiting(): boolean {
    return this.mayHoldWrites;
  }

  /** `commit` is given the statements that fill the outbox. If this throws anything but its error, it was not called. */
  async commit(
    revision: number,
    writes: readonly OutsideWrite[],
    commit: (statements: string[]) => Promise<void>,
  ): Promise<void> {
    if (writes.length === 0) return commit([]);
    const names = [...new Set(writes.map(({ shape }) => shape.source?.toUpperCase() ?? ''))].sort();
    const writesTo = (name: string): OutsideWrite[] =>
      writes.filter(({ shape }) => shape.source?.toUpperCase() === name);
    const row = (name: string): string =>
      [literal(this.lease.instance), revision, literal(name), literal(JSON.stringify(writesTo(name)))].join();
    let committed = false;
    const commitStore = async (): Promise<void> => {
      await commit(names.map((name) => `INSERT INTO cubewright.outbox VALUES (${row(name)})`));
      committed = true;
    };
    const writeThenCommit = ([name, ...rest]: string[]): Promise<void> =>
      name === undefined ? commitStore() : this.write(name, writesTo(name), () => writeThenCommit(rest));

    try {
      await this.deliver();
      this.mayHoldWrites = true;
      await writeThenCommit(names);
      await this.store.query('DELETE FROM cubewright.outbox WHERE instance = $1 AND revision = $2', [
        this.lease.instance,
        revision,
      ]);
      this.mayHoldWrites = false;
    } catch (error) {
      if (committed) return;
      if (!(error instanceof SourceUnreachable)) throw error;
      await commitStore();
    }
  }

  /** Makes the writes that are waiting. */
  async deliver(): Promise<void> {
    const { instance, fence } = this.lease;
    while (this.mayHoldWrites) {
      const { rows } = await this.store.query<{ revision: string; source: string; writes: string }>(
        'SELECT revision, source, writes FROM cubewright.outbox WHERE instance = $1 ORDER BY revision, source LIMIT 1',
        [instance],
      );
      if (rows.length === 0) return void (this.mayHoldWrites = false);
      const [{ revision, source, writes }] = rows;
      // The lease is checked while the writes hold their locks, so they cannot land on top of a later holder's.
      await this.write(source, JSON.parse(writes) as OutsideWrite[], () =>
        this.store.query('SELECT cubewright.hold_lease($1, $2)', [instance, fence]),
      );
      await this.store.query('DELETE FROM cubewright.outbox WHERE (instance, revision, source) = ($1, $2, $3)', [
        instance,
        revision,
        source,
      ]);
    }
  }

  private async write(
    source: string,
    writes: readonly OutsideWrite[],
    beforeCommit: () => Promise<unknown>,
  ): Promise<void> {
    const records = [...new Set(writes.map(({ shape }) => shape.record))].join(', ');
    try {
      await this.sources.use(source, `save ${records}`, async (client) => {
        await client.query('SET CONSTRAINTS ALL IMMEDIATE');
        for (const write of writes) await writeOutside(client, this.lease.instance, write);
        await beforeCommit().catch((cause: unknown) => Promise.reject(new ForeignError('', { cause })));
      });
    } catch (error) {
      throw error instanceof ForeignError ? error.cause : error;
    }
  }
}
