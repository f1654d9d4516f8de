import { type BoundModel, toCellValue } from '#metadata';
import {
  type Caller,
  type CubeDigest,
  CubewrightError,
  DEFAULT_HOSTED_LIMITS,
  type DownloadRequest,
  type EnteredCell,
  type EntryValue,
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
import type { Engine, MemberEntry, NamedEntry } from '../instance/engine.js';
import { Instance } from '../instance/instance.js';
import { type LoadOptions, readInstance } from '../instance/load-instance.js';
import type { MessageList } from '../instance/message-list.js';
import { invalid, Names, part } from '../instance/names.js';
import type { Dimension } from '../members/dimension.js';
import { stateMember } from '../state/member-history.js';
import { modeOf } from '../state/record-modes.js';
import { checkUpload } from './check-upload.js';
import type { SavedState } from '../state/saved-state.js';
import { describeDifferences, digestCubes } from './cube-digests.js';
import { checkEntry, uploadedEntries, type UploadFields, uploadFields } from './entries.js';
import { memberKey } from './member-key.js';
import { NetChanges } from './net-changes.js';
import { listMembers, outlineCollections, readableAddress } from './reads.js';
import { checkLimit, newMemberName, requireList } from './request-checks.js';
import { isGuarded } from './restriction.js';
import { RecordKeeper } from './saving/record-keeper.js';
import { collectionsOf, forbidden, Scope } from './scope.js';
import { type Download, downloadRows, readData } from './views/data-rows.js';
import { readGrid } from './views/grid.js';
import { type HistoryFilter, PastCells } from './what-if/past-cells.js';
import { Reach } from './what-if/reach.js';
import { SideEffects } from './what-if/side-effects.js';
import { undo, type UndoRequest } from './what-if/undo.js';
import { unsavedEntries } from './what-if/unsaved-entries.js';
import {
  type CaseRunner,
  explainWithin,
  goalSeekWithin,
  prepareSweep,
  readCrossings,
  spreadWithin,
} from './what-if/within-reach.js';

export interface HostOptions extends LoadOptions {
  limits?: Partial<HostedLimits>;
}

type Handlers = { [Name in HostedOperation]: (caller: Caller, request: HostedRequest<Name>) => HostedReply<Name> };

/** Loads an instance for many callers. Records that are only written are not read. */
export function hostInstance(
  model: BoundModel,
  records: ReadonlyMap<string, RecordTable>,
  options: HostOptions = {},
): HostedInstance {
  return new HostedInstance(model, records, options);
}

/**
 * An instance as a server holds it. Every write is calculated at once, so that a read changes nothing, and an entry that
 * the model cannot take is known before it is committed.
 */
export class HostedInstance {
  /** A write failed half-way. The memory is then no longer what is committed, and the instance must be loaded again. */
  spoiled: boolean = false;
  private readonly limits: HostedLimits;
  private readonly engine: Engine;
  private readonly plan: Instance;
  private readonly messages: MessageList;
  private readonly saved: SavedState;
  private readonly keeper: RecordKeeper;
  private readonly netChanges: NetChanges;
  private readonly hidesMembers: boolean;
  private entered: EnteredCell[] = [];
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
    this.plan = new Instance(engine, messages);
    this.saved = saved;
    this.keeper = new RecordKeeper(engine, saved, feeds);
    saved.restoreCells(engine.settled());
    this.netChanges = new NetChanges(engine, saved.ids);
    this.hidesMembers = model.dimensions.some(({ index }) => isGuarded(model, index));
  }

  run<Name extends HostedOperation>(name: Name, caller: Caller, request: HostedRequest<Name>): HostedReply<Name> {
    if (!Object.hasOwn(this.handlers, name)) throw invalid(`An instance has no operation ${JSON.stringify(name)}.`);
    return this.serve(caller, () => this.handlers[name](caller, request));
  }

  uploadFields(caller: Caller, collection: string): UploadFields {
    return this.serve(caller, () => uploadFields(new Scope(this.engine, caller, collection)));
  }

  /** Enters the rows of a file as one `setData`, and returns how many cells they had. */
  upload(caller: Caller, request: { collection: string; createMembers?: boolean | null }, table: RecordTable): number {
    return this.serve(caller, () => {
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
      this.enter(caller, entries);
      return entries.length;
    });
  }

  checkUpload(caller: Caller, collection: string, table: RecordTable): UploadCheck {
    return this.serve(caller, () => checkUpload(this.uploadScope(caller, collection, table), table));
  }

  /** Its rows must be read before the instance next changes. */
  download(caller: Caller, request: DownloadRequest): Download {
    return this.serve(caller, () =>
      downloadRows(new Scope(this.engine, caller, request.collection), request, this.limits),
    );
  }

  historyFilter(caller: Caller, request: Pick<HistoryRequest, 'cube' | 'at'>): HistoryFilter {
    return this.serve(caller, () => this.pastCells(caller).filter(request));
  }

  /** Takes back the cells of one change of the history, and returns what had to stay. */
  undo(caller: Caller, request: UndoRequest): string[] {
    return this.serve(caller, () => {
      requireWriter(caller);
      const { entered } = this;
      try {
        return undo(this.engine, this.pastCells(caller), request, {
          enter: (entries) => this.enter(caller, entries),
          remove: (dimension, name) => this.editMember(dimension, name, null),
        });
      } catch (error) {
        // An undo takes several steps, and must not stop between them.
        if (this.entered !== entered) this.spoiled = true;
        throw error;
      }
    });
  }

  /** Gives back to their records the cells whose entries none of them holds, and returns how many they were. */
  discardUnsaved(caller: Caller, cubes: readonly string[] | null, tables: ReadonlyMap<string, RecordTable>): number {
    return this.serve(caller, () => {
      const { engine, keeper } = this;
      const found = unsavedEntries(engine, this.saved, this.writersReach(caller), cubes, keeper.loaded(tables));
      const effects = new SideEffects(
        engine,
        [],
        found.map(({ entry }) => entry.cube),
      );
      this.change(() =>
        found.map(({ entry }) => {
          engine.put(entry);
          engine.entered.delete(entry.cube, entry.members);
          keeper.withdrawn(entry);
          return entry;
        }),
      );
      this.remember(
        effects,
        found.map(({ change }) => change),
      );
      return found.length;
    });
  }

  prepareSweep(caller: Caller, request: SweepRequest): CaseRunner {
    return this.serve(caller, () => prepareSweep(this.engine, this.writersReach(caller), request));
  }

  /** Takes in the present rows of readable records that have changed outside, and saves what is calculated. */
  recalculate(tables: ReadonlyMap<string, RecordTable> = new Map()): void {
    this.requireSound();
    const refresh = tables.size > 0 ? this.keeper.prepareRefresh(tables) : undefined;
    this.change(() => {
      refresh?.();
      this.keeper.save(this.limits.fileCells);
    });
    this.netChanges.recalculated();
  }

  /** What has to be committed since the last call. */
  takeChanges(): InstanceChanges {
    this.requireSound();
    const changes = { ...this.keeper.take(), entered: this.entered };
    this.entered = [];
    return changes;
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

  private readonly handlers: Handlers = {
    collections: (caller) => outlineCollections(this.engine, caller),
    members: (caller, request) => listMembers(new Scope(this.engine, caller, request.collection), request, this.limits),
    grid: (caller, request) => readGrid(new Scope(this.engine, caller, request.collection), request, this.limits),
    getData: (caller, request) =>
      readData(new Scope(this.engine, caller, request.collection), request, this.limits, this.netChanges),
    cells: (caller, { collection, cells }) => {
      const scope = new Scope(this.engine, caller, collection);
      return this.limited(cells).map(({ cube: name, at }) => {
        const cube = scope.names.cube(name);
        return scope.cell(cube, readableAddress(scope, cube, at));
      });
    },
    cellProperties: (caller, { collection, cube: name, at }) => {
      const scope = new Scope(this.engine, caller, collection);
      const cube = scope.names.cube(name);
      scope.names.complete(cube, at ?? {});
      const address = readableAddress(scope, cube, at);
      return { ...this.plan.propertiesAt(cube, address), editable: scope.cell(cube, address).editable };
    },
    // No cube is ever out of date here, which leaves only the name to check.
    calculateCube: (caller, { cube }) => {
      const usable = caller.administrator
        ? this.model.cubes
        : collectionsOf(this.engine, caller).flatMap(({ cubes }) => cubes.map((index) => this.model.cubes[index]));
      part(new Map(usable.map((other) => [other.name, other])), 'cube', cube);
      return null;
    },
    evaluate: (caller, { rule, at }) => {
      requireAdministrator(caller, 'evaluate a rule');
      const value = this.plan.evaluate(rule, at ?? {});
      return value !== null && typeof value === 'object' ? { value: null, error: value.code } : { value, error: null };
    },
    explain: (caller, request) => explainWithin(this.engine, new Reach(this.engine, caller), request),
    goalSeek: (caller, request) => goalSeekWithin(this.engine, this.writersReach(caller), request),
    crossings: (caller, request) =>
      readCrossings(new Scope(this.engine, caller, request.collection), request, this.limits),
    spread: (caller, request) => {
      requireWriter(caller);
      this.enter(caller, spreadWithin(new Scope(this.engine, caller, request.collection), request, this.limits));
      return null;
    },
    profile: (caller) => (requireAdministrator(caller, 'see the profile'), this.plan.profile()),
    setData: (caller, { collection, cells, createMembers }) => {
      const scope = new Scope(this.engine, caller, collection);
      this.enter(
        caller,
        this.limited(cells).map((entry) => checkEntry(scope, entry, Boolean(createMembers))),
      );
      return null;
    },
    addMember: (caller, { dimension, name }) => {
      this.plan.addMember(this.editableDimension(caller, dimension).name, newMemberName(name));
      return this.change(() => undefined);
    },
    renameMember: (caller, { dimension, name, newName }) =>
      this.editMember(this.editableDimension(caller, dimension), name, newMemberName(newName)),
    removeMember: (caller, { dimension, name }) => {
      const target = this.editableDimension(caller, dimension);
      if (this.hidesMembers)
        requireAdministrator(
          caller,
          'remove a member from a model that hides members: cells of theirs would go with it',
        );
      return this.editMember(target, name, null);
    },
  };

  private serve<Reply>(caller: Caller, work: () => Reply): Reply {
    this.requireSound();
    try {
      return work();
    } catch (error) {
      const countsCells =
        error instanceof CubewrightError &&
        error.code === 'LIMIT_EXCEEDED' &&
        error.message.includes('limit storedCells');
      if (!countsCells || caller.administrator || !this.hidesMembers) throw error;
      throw new CubewrightError(
        'LIMIT_EXCEEDED',
        'This needs more cells than the limit storedCells allows. Ask an administrator.',
      );
    }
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

  private limited<Cell>(given: readonly Cell[]): readonly Cell[] {
    const cells = requireList(given, 'cells');
    checkLimit(this.limits, 'requestCells', cells.length, 'The request has # cells', 'Send them in several requests');
    return cells;
  }

  /** Runs the part of a write that cannot be taken back, and calculates. */
  private change(apply: () => readonly MemberEntry[] | void): null {
    this.spoiled = true;
    this.netChanges.collect(apply() ?? []);
    this.spoiled = false;
    return null;
  }

  private enter(caller: Caller, entries: readonly NamedEntry[]): void {
    const { engine } = this;
    requireWriter(caller);
    engine.judge(entries);
    const graph = engine.current();
    const { setting } = graph;
    const effects = new SideEffects(engine, entries);
    const cells: EnteredCell[] = [];
    this.change(() => {
      const before = entries.map(({ cube, names }) => {
        const address = Int32Array.from(
          names,
          (name, axis) => setting.dimensions[cube.dimensions[axis]].find(name)?.index ?? -1,
        );
        return address.includes(-1) ? null : toCellValue(setting.decode(cube, graph.cell(cube, address)));
      });
      const admitted = entries.map((entry) => engine.admit(entry));
      for (const entry of admitted) engine.put(entry);
      this.keeper.entered(admitted);
      admitted.forEach(({ cube, members, value }, i) => {
        const at = cube.dimensions.map((index, axis) => [
          setting.dimensions[index].name,
          memberKey(setting.dimensions[index], members[axis]),
        ]);
        const after =
          value === null ? null : (toCellValue(setting.decode(cube, setting.codec.encode(value))) as EntryValue);
        cells.push({ cube: cube.name, at: Object.fromEntries(at), before: before[i], after });
      });
      return admitted;
    });
    this.remember(effects, cells);
  }

  private remember(effects: SideEffects, cells: readonly EnteredCell[]): void {
    this.entered = this.entered.concat(effects.describe(cells, this.saved.history.edits.length));
  }

  private pastCells(caller: Caller): PastCells {
    return new PastCells(this.engine, this.saved.history, new Reach(this.engine, caller));
  }

  /** Trying values tells as much as entering them, so it takes the same right. */
  private writersReach(caller: Caller): Reach {
    requireWriter(caller);
    return new Reach(this.engine, caller);
  }

  private editableDimension(caller: Caller, name: string): Dimension {
    const { setting } = this.engine;
    requireWriter(caller);
    if (caller.administrator) return new Names(setting).dimension(name);
    const usable = collectionsOf(this.engine, caller).flatMap(({ dimensions }) =>
      dimensions.map((index) => setting.dimensions[index]),
    );
    const dimension = part(new Map(usable.map((other) => [other.name, other])), 'dimension', name);
    if (isGuarded(this.model, dimension.index)) requireAdministrator(caller, `change the members of ${dimension.name}`);
    return dimension;
  }

  private editMember(dimension: Dimension, name: string, newName: string | null): null {
    const member = new Names(this.engine.setting).member(dimension, name);
    const [before, oldName] = [stateMember(member), member.name];
    if (newName === null) this.plan.removeMember(dimension.name, name);
    else this.plan.renameMember(dimension.name, name, newName);
    if (newName !== null && member.name === oldName) return null;
    return this.change(() =>
      this.keeper.edited(dimension, {
        dimension: dimension.name,
        member: before,
        newName: newName === null ? null : member.name,
      }),
    );
  }
}

function requireAdministrator({ administrator }: Caller, what: string): void {
  if (!administrator) throw forbidden(`Only an administrator may ${what}.`);
}

function requireWriter({ readOnly }: Caller): void {
  if (readOnly) throw forbidden('You may read this instance, but not change it.');
}
