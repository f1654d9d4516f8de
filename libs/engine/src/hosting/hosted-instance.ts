import type { BoundModel } from '#metadata';
import {
  type Caller,
  type CubeDigest,
  CubewrightError,
  DEFAULT_HOSTED_LIMITS,
  type DownloadRequest,
  type HistoryRequest,
  type HostedLimits,
  type HostedMessage,
  type HostedOperation,
  type HostedReply,
  type HostedRequest,
  type InstanceChanges,
  type InstanceState,
  type RecordTable,
  type SweepRequest,
  type UploadCheck,
} from '#types';
import type { Engine } from '../instance/engine.js';
import { Instance } from '../instance/instance.js';
import { type LoadOptions, readInstance } from '../instance/load-instance.js';
import type { MessageList } from '../instance/message-list.js';
import { invalid } from '../instance/names.js';
import { modeOf } from '../state/record-modes.js';
import type { SavedState } from '../state/saved-state.js';
import { checkUpload } from './check-upload.js';
import { describeDifferences, digestCubes } from './cube-digests.js';
import { checkEntry, uploadedEntries, type UploadFields, uploadFields } from './entries.js';
import { type Handlers, handlersOf } from './handlers.js';
import { InstanceWriter } from './instance-writer.js';
import { NetChanges } from './net-changes.js';
import { checkLimit } from './request-checks.js';
import { hidesMembers } from './restriction.js';
import { RecordKeeper } from './saving/record-keeper.js';
import { Scope } from './scope.js';
import { type Download, downloadRows } from './views/data-rows.js';
import { type HistoryFilter, PastCells } from './what-if/past-cells.js';
import { Reach, writersReach } from './what-if/reach.js';
import type { UndoRequest } from './what-if/undo.js';
import { type CaseRunner, prepareSweep } from './what-if/within-reach.js';

export interface HostOptions extends LoadOptions {
  limits?: Partial<HostedLimits>;
}

/** Loads an instance for many callers. Records that are only written are not read. */
export function hostInstance(
  model: BoundModel,
  records: ReadonlyMap<string, RecordTable>,
  options: HostOptions = {},
): HostedInstance {
  return new HostedInstance(model, records, options);
}

/** An instance as a server holds it. */
export class HostedInstance {
  private readonly limits: HostedLimits;
  private readonly engine: Engine;
  private readonly messages: MessageList;
  private readonly saved: SavedState;
  private readonly keeper: RecordKeeper;
  private readonly writer: InstanceWriter;
  private readonly handlers: Handlers;
  private readonly hidesMembers: boolean;
  private messagesTaken: number = 0;

  constructor(
    readonly model: BoundModel,
    records: ReadonlyMap<string, RecordTable>,
    options: HostOptions,
  ) {
    const { engine, messages, saved, feeds } = readInstance(
      model,
      records,
      options,
      (record) => modeOf(model, record) !== 'writable',
    );
    [this.engine, this.messages, this.limits] = [engine, messages, { ...DEFAULT_HOSTED_LIMITS, ...options.limits }];
    const plan = new Instance(engine, messages);
    this.saved = saved;
    this.keeper = new RecordKeeper(engine, saved, feeds);
    saved.restoreCells(engine.settled());
    const netChanges = new NetChanges(engine, saved.ids);
    this.writer = new InstanceWriter(engine, plan, saved, this.keeper, netChanges);
    this.handlers = handlersOf(engine, plan, this.writer, netChanges, this.limits);
    this.hidesMembers = hidesMembers(model);
  }

  /** A write failed half-way. The memory is then no longer what is committed, and the instance must be loaded again. */
  get spoiled(): boolean {
    return this.writer.spoiled;
  }

  run<Name extends HostedOperation>(name: Name, caller: Caller, request: HostedRequest<Name>): HostedReply<Name> {
    if (!Object.hasOwn(this.handlers, name)) throw invalid(`An instance has no operation ${JSON.stringify(name)}.`);
    return this.serve(() => this.handlers[name](caller, request));
  }

  uploadFields(caller: Caller, collection: string): UploadFields {
    return this.serve(() => uploadFields(new Scope(this.engine, caller, collection)));
  }

  /** Enters the rows of a file as one `setData`, and returns how many cells they had. */
  upload(caller: Caller, request: { collection: string; createMembers?: boolean | null }, table: RecordTable): number {
    return this.serve(() => {
      const scope = this.uploadScope(caller, request.collection, table);
      const entries = Array.from(uploadedEntries(scope, table), ({ entry, row }) => {
        try {
          return checkEntry(scope, entry, Boolean(request.createMembers));
        } catch (error) {
          if (!(error instanceof CubewrightError)) throw error;
          const { file, line } = table.place(row, entry.cube);
          throw new CubewrightError(error.code, `${file}:${line} ${error.message}`);
        }
      });
      this.writer.enter(caller, entries);
      return entries.length;
    });
  }

  checkUpload(caller: Caller, collection: string, table: RecordTable): UploadCheck {
    return this.serve(() => checkUpload(this.uploadScope(caller, collection, table), table));
  }

  /** Its rows must be read before the instance next changes. */
  download(caller: Caller, request: DownloadRequest): Download {
    return this.serve(() => downloadRows(new Scope(this.engine, caller, request.collection), request, this.limits));
  }

  historyFilter(caller: Caller, request: Pick<HistoryRequest, 'cube' | 'at'>): HistoryFilter {
    return this.serve(() => this.pastCells(caller).filter(request));
  }

  /** Takes back the cells of one change of the history, and returns what had to stay. */
  undo(caller: Caller, request: UndoRequest): string[] {
    return this.serve(() => this.writer.undo(caller, this.pastCells(caller), request));
  }

  /** Gives back to their records the cells whose entries none of them holds, and returns how many they were. */
  discardUnsaved(caller: Caller, cubes: readonly string[] | null, tables: ReadonlyMap<string, RecordTable>): number {
    return this.serve(() => this.writer.discardUnsaved(writersReach(this.engine, caller), cubes, tables));
  }

  prepareSweep(caller: Caller, request: SweepRequest): CaseRunner {
    return this.serve(() => prepareSweep(this.engine, writersReach(this.engine, caller), request));
  }

  /** Takes in the present rows of readable records that have changed outside, and saves what is calculated. */
  recalculate(tables: ReadonlyMap<string, RecordTable> = new Map()): void {
    this.requireSound();
    this.writer.recalculate(tables, this.limits.fileCells);
  }

  /** What has to be committed since the last call. */
  takeChanges(): InstanceChanges {
    this.requireSound();
    return this.writer.takeChanges();
  }

  /** The whole state, for the records as all changes so far leave them. */
  snapshot(): InstanceState {
    this.requireSound();
    return this.keeper.journal.snapshot();
  }

  /** The messages that have not been taken yet. */
  takeMessages(): HostedMessage[] {
    const fresh = this.messages.since(this.messagesTaken);
    this.messagesTaken += fresh.length;
    return fresh.map((message) => ({ ...message, administratorsOnly: this.hidesMembers }));
  }

  digests(): CubeDigest[] {
    return digestCubes(this.engine.current(), this.limits.fileCells);
  }

  /** How the cells differ from those of the instance that gave the digests. */
  differences(digests: readonly CubeDigest[]): string[] {
    return describeDifferences(this.engine.current(), digests, this.limits.fileCells);
  }

  private serve<Reply>(work: () => Reply): Reply {
    this.requireSound();
    return work();
  }

  private uploadScope(caller: Caller, collection: string, table: RecordTable): Scope {
    const scope = new Scope(this.engine, caller, collection);
    const columns = uploadFields(scope).fields.filter(({ name, isKey }) => !isKey && table.has(name));
    checkLimit(this.limits, 'fileCells', table.rowCount * columns.length, 'The file has # cells', 'Split it');
    return scope;
  }

  private requireSound(): void {
    if (this.spoiled) throw new Error('The instance has to be loaded again, since a write failed half-way.');
  }

  private pastCells(caller: Caller): PastCells {
    return new PastCells(this.engine, this.saved.history, new Reach(this.engine, caller));
  }
}
