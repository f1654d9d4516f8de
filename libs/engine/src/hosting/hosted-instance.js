import { toCellValue } from '#metadata';
import { CubewrightError, DEFAULT_HOSTED_LIMITS } from '#types';
import { Instance } from '../instance/instance.js';
import { readInstance } from '../instance/load-instance.js';
import { invalid, Names, part } from '../instance/names.js';
import { stateMember } from '../state/member-history.js';
import { modeOf } from '../state/record-modes.js';
import { describeDifferences, digestCubes } from './cube-digests.js';
import { checkEntry, uploadedEntries, uploadFields } from './entries.js';
import { memberKey } from './member-key.js';
import { NetChanges } from './net-changes.js';
import { listMembers, outlineCollections, readableAddress } from './reads.js';
import { checkLimit, newMemberName, requireList } from './request-checks.js';
import { isGuarded } from './restriction.js';
import { RecordKeeper } from './saving/record-keeper.js';
import { collectionsOf, forbidden, Scope } from './scope.js';
import { downloadRows, readData } from './views/data-rows.js';
import { readGrid } from './views/grid.js';
/** Loads an instance for many callers. Records that are only written are not read. */
export function hostInstance(model, records, options = {}) {
  return new HostedInstance(model, records, options);
}
/**
 * An instance as a server holds it. Every write is calculated at once, so that a read changes nothing, and an entry that
 * the model cannot take is known before it is committed.
 */
export class HostedInstance {
  constructor(model, records, options) {
    this.model = model;
    /** A write failed half-way. The memory is then no longer what is committed, and the instance must be loaded again. */
    this.spoiled = false;
    this.entered = [];
    this.messagesTaken = 0;
    this.handlers = {
      collections: (caller) => outlineCollections(this.engine, caller),
      members: (caller, request) =>
        listMembers(new Scope(this.engine, caller, request.collection), request, this.limits),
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
        return value !== null && typeof value === 'object'
          ? { value: null, error: value.code }
          : { value, error: null };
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
    const { engine, messages, saved, feeds } = readInstance(
      model,
      records,
      options,
      (record) => modeOf(model, record) !== 'writable',
    );
    [this.engine, this.messages, this.limits] = [engine, messages, { ...DEFAULT_HOSTED_LIMITS, ...options.limits }];
    this.plan = new Instance(engine, messages);
    this.keeper = new RecordKeeper(engine, saved, feeds);
    saved.restoreCells(engine.settled());
    this.netChanges = new NetChanges(engine, saved.ids);
    this.hidesMembers = model.dimensions.some(({ index }) => isGuarded(model, index));
  }
  run(name, caller, request) {
    if (!Object.hasOwn(this.handlers, name)) throw invalid(`An instance has no operation ${JSON.stringify(name)}.`);
    return this.serve(caller, () => this.handlers[name](caller, request));
  }
  uploadFields(caller, collection) {
    return this.serve(caller, () => uploadFields(new Scope(this.engine, caller, collection)));
  }
  /** Enters the rows of a file as one `setData`, and returns how many cells they had. */
  upload(caller, request, table) {
    return this.serve(caller, () => {
      const scope = new Scope(this.engine, caller, request.collection);
      const columns = uploadFields(scope).fields.filter(({ name, isKey }) => !isKey && table.has(name));
      checkLimit(this.limits, 'fileCells', table.rowCount * columns.length, 'The file has # cells', 'Split it');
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
  /** Its rows must be read before the instance next changes. */
  download(caller, request) {
    return this.serve(caller, () =>
      downloadRows(new Scope(this.engine, caller, request.collection), request, this.limits),
    );
  }
  /** Takes in the present rows of readable records that have changed outside, and saves what is calculated. */
  recalculate(tables = new Map()) {
    this.requireSound();
    const refresh = tables.size > 0 ? this.keeper.prepareRefresh(tables) : undefined;
    this.change(() => {
      refresh?.();
      this.keeper.save(this.limits.fileCells);
    });
    this.netChanges.recalculated();
  }
  /** What has to be committed since the last call. */
  takeChanges() {
    this.requireSound();
    const changes = { ...this.keeper.take(), entered: this.entered };
    this.entered = [];
    return changes;
  }
  /** The whole state, for the records as all changes so far leave them. */
  snapshot() {
    this.requireSound();
    return this.keeper.journal.snapshot();
  }
  /** The messages that have not been taken yet. */
  takeMessages() {
    const fresh = this.messages.since(this.messagesTaken);
    this.messagesTaken += fresh.length;
    return fresh.map((message) => ({ ...message, administratorsOnly: this.hidesMembers }));
  }
  digests() {
    return digestCubes(this.engine.current(), this.limits.fileCells);
  }
  /** How the cells differ from those of the instance that gave the digests. */
  differences(digests) {
    return describeDifferences(this.engine.current(), digests, this.limits.fileCells);
  }
  serve(caller, work) {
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
  requireSound() {
    if (this.spoiled) throw new Error('The instance has to be loaded again, since a write failed half-way.');
  }
  limited(given) {
    const cells = requireList(given, 'cells');
    checkLimit(this.limits, 'requestCells', cells.length, 'The request has # cells', 'Send them in several requests');
    return cells;
  }
  /** Runs the part of a write that cannot be taken back, and calculates. */
  change(apply) {
    this.spoiled = true;
    this.netChanges.collect(apply() ?? []);
    this.spoiled = false;
    return null;
  }
  enter(caller, entries) {
    const { engine } = this;
    requireWriter(caller);
    engine.judge(entries);
    const graph = engine.current();
    const { setting } = graph;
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
        const after = value === null ? null : toCellValue(setting.decode(cube, setting.codec.encode(value)));
        this.entered.push({ cube: cube.name, at: Object.fromEntries(at), before: before[i], after });
      });
      return admitted;
    });
  }
  editableDimension(caller, name) {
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
  editMember(dimension, name, newName) {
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
function requireAdministrator({ administrator }, what) {
  if (!administrator) throw forbidden(`Only an administrator may ${what}.`);
}
function requireWriter({ readOnly }) {
  if (readOnly) throw forbidden('You may read this instance, but not change it.');
}
