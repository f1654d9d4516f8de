import type pg from 'pg';
import type { DataSource } from 'typeorm';
import type { DiscardOptions, RecordLayout, TreeAttachment } from '#types';
import type { Definitions } from '../definitions/definitions.js';
import { StoredInstance } from '../entities/instance.entities.js';
import { readContent, type StoredContent } from '../journal/read-content.js';
import { Sources } from '../outside/sources.js';
import { inTransaction, withoutNul } from '../sql.js';
import { instanceId, newInstanceId, noSuchInstance } from './instance-id.js';
import { copyInstance } from './copy-instance.js';
import { createInstance, deleteInstance, discardStored } from './life-cycle.js';

export interface NewInstance {
  type: string;
  /** Generated if left out. */
  id?: string | null;
  description?: string | null;
  user: string;
  /** Deletes an unloaded instance that has the ID. */
  replace?: boolean;
}

/** Instances, loaded or not. IDs may be given in any letter case. Each change is one transaction. */
export class Instances {
  constructor(
    private readonly source: DataSource,
    private readonly pool: pg.Pool,
    private readonly definitions: Definitions,
  ) {}

  find(id: string): Promise<StoredInstance | null> {
    return this.source.manager.findOneBy(StoredInstance, { id: withoutNul(id).toUpperCase() });
  }

  /** Refuses with `NOT_FOUND`. */
  async get(id: string): Promise<StoredInstance> {
    const instance = await this.find(id);
    if (!instance) throw noSuchInstance(id);
    return instance;
  }

  list({ type }: { type?: string | null } = {}): Promise<StoredInstance[]> {
    const where = type ? { type: withoutNul(type).toUpperCase() } : {};
    return this.source.manager.find(StoredInstance, { where, order: { id: 'ASC' } });
  }

  /** What a load on this version of the definition would read. The instance may be loaded meanwhile. */
  async content(instance: StoredInstance, version: number, layouts: readonly RecordLayout[]): Promise<StoredContent> {
    const sources = await Sources.read(this.pool);
    try {
      const { tables, states } = await readContent(this.pool, { instance, version, layouts, sources, session: '' });
      return { tables, states };
    } finally {
      await sources.close();
    }
  }

  /** It gets the starting rows of the scenario-managed records. A taken ID is `ALREADY_EXISTS`. */
  async create(instance: NewInstance): Promise<StoredInstance> {
    const id = instance.id ? instanceId(instance.id) : newInstanceId();
    const { type } = await this.definitions.get(instance.type);
    await inTransaction(this.pool, (client) => createInstance(client, { ...instance, type, id }));
    return this.get(id);
  }

  /** Copies all that is committed, at one moment. The copy is not loaded. */
  async copy(id: string, newId: string, options: Pick<NewInstance, 'user' | 'replace'>): Promise<StoredInstance> {
    const [from, to] = [(await this.get(id)).id, instanceId(newId)];
    await inTransaction(
      this.pool,
      (client) => copyInstance(client, from, to, options),
      'ISOLATION LEVEL REPEATABLE READ',
    );
    return this.get(to);
  }

  /** Removes it with its own rows. A loaded instance is `IN_USE`. */
  async delete(id: string): Promise<void> {
    const instance = await this.get(id);
    await inTransaction(this.pool, (client) => deleteInstance(client, instance.id));
  }

  /** Drops all that no record holds, without loading. A loaded instance is `IN_USE`. */
  async discardEntries(id: string, user: string, options: DiscardOptions = {}): Promise<void> {
    const instance = await this.get(id);
    await inTransaction(this.pool, (client) => discardStored(client, instance.id, user, options));
  }

  /** For the next load; `null` detaches the tree. The caller has checked the names against the definition. */
  async attachTree(id: string, dimension: string, attachment: TreeAttachment | null): Promise<void> {
    const { rowCount } = await this.pool.query(
      'UPDATE cubewright.instance SET attachments = attachments || $2 WHERE id = upper($1)',
      [id, JSON.stringify({ [dimension]: attachment })],
    );
    if (rowCount === 0) throw noSuchInstance(id);
  }
}
