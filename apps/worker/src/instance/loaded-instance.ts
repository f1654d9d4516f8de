import { attachTrees, hostInstance, type HostedInstance } from '#engine';
import { bindModelText } from '#folder';
import { fieldNeeds, recordLayouts } from '#metadata';
import type { Author, InstanceSession } from '#store';
import {
  CubewrightError,
  DEFAULT_LIMITS,
  type HostedMessage,
  type InstanceChanges,
  type ModelDefinition,
} from '#types';
import type { ThreadSettings } from './protocol.js';

/** The database broke off, or the lease has ended. The change may or may not be committed. */
export class CommitInDoubt extends Error {}

/** An instance in memory, with the session through which its changes are committed. */
export class LoadedInstance {
  /** Memory holds what is not committed. */
  private ahead = false;
  private readonly notices: HostedMessage[] = [];

  private constructor(
    readonly id: string,
    readonly session: InstanceSession,
    /** With the instance's own trees. */
    readonly definition: ModelDefinition,
    readonly hosted: HostedInstance,
    readonly rowsRead: number,
  ) {}

  static async load(
    session: InstanceSession,
    { instance: id, limits, hostedLimits }: ThreadSettings,
    progress?: (stage: string, progress: number) => void,
  ): Promise<LoadedInstance> {
    const { text, attachments } = session.definition;
    const model = attachTrees(bindModelText(text, { ...DEFAULT_LIMITS, ...limits }), attachments);
    const needs = fieldNeeds(model);
    const layouts = recordLayouts(model).filter(({ record }) => needs.has(record));
    const { tables, states } = await session.load(layouts, (record, done) => progress?.(`reading ${record}`, done / 2));
    progress?.('calculating', 0.5);
    const hosted = hostInstance(model, tables, { state: states, limits: hostedLimits });
    const rows = [...tables.values()].reduce((sum, { rowCount }) => sum + rowCount, 0);
    const instance = new LoadedInstance(id, session, model.definition, hosted, rows);
    await instance.commit(null, null);
    return instance;
  }

  get trusted(): boolean {
    return !this.ahead && !this.hosted.spoiled;
  }

  /** From now until a commit succeeds, memory may not be served. */
  distrust(): void {
    this.ahead = true;
  }

  /** Commits all that has changed in memory. */
  async commit(author: Author | null, reply: unknown): Promise<InstanceChanges> {
    this.distrust();
    const changes = this.hosted.takeChanges();
    try {
      await this.session.commit(changes, author, reply);
    } catch (error) {
      throw error instanceof CubewrightError ? error : new CommitInDoubt((error as Error).message);
    }
    this.ahead = false;
    if (this.session.hasWaitingWrites)
      this.warn('WRITES_WAITING', 'The change is saved, and will reach your own tables once their database answers');
    return changes;
  }

  /** The text must be fit for any caller. */
  warn(code: string, text: string, params: readonly string[] = []): void {
    this.notices.push({ code, severity: 'warning', text, params, administratorsOnly: false });
  }

  takeMessages(): HostedMessage[] {
    return [...this.hosted.takeMessages(), ...this.notices.splice(0)];
  }

  tidy(): Promise<void> {
    return this.session.tidy(() => this.hosted.snapshot());
  }
}
