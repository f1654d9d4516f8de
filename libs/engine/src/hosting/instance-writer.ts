import { toCellValue } from '#metadata';
import type { Caller, EnteredCell, EntryValue, InstanceChanges, RecordTable } from '#types';
import type { Engine, MemberEntry, NamedEntry } from '../instance/engine.js';
import type { Instance } from '../instance/instance.js';
import { Names } from '../instance/names.js';
import type { Dimension } from '../members/dimension.js';
import { stateMember } from '../state/member-history.js';
import type { SavedState } from '../state/saved-state.js';
import { memberKey } from './member-key.js';
import type { NetChanges } from './net-changes.js';
import { requireWriter } from './rights.js';
import type { RecordKeeper } from './saving/record-keeper.js';
import type { PastCells } from './what-if/past-cells.js';
import type { Reach } from './what-if/reach.js';
import { SideEffects } from './what-if/side-effects.js';
import { undo, type UndoRequest } from './what-if/undo.js';
import { unsavedEntries } from './what-if/unsaved-entries.js';

/**
 * Makes the changes of a hosted instance, and gathers what has to be committed. Each is calculated at once, so that a
 * read changes nothing, and an entry that the model cannot take is known before it is committed.
 */
export class InstanceWriter {
  /** A write failed half-way. */
  spoiled: boolean = false;
  private entered: EnteredCell[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly plan: Instance,
    private readonly saved: SavedState,
    private readonly keeper: RecordKeeper,
    private readonly netChanges: NetChanges,
  ) {}

  enter(caller: Caller, entries: readonly NamedEntry[]): void {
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

  addMember(dimension: Dimension, name: string): null {
    this.plan.addMember(dimension.name, name);
    return this.change(() => undefined);
  }

  /** A `newName` of `null` removes the member. */
  editMember(dimension: Dimension, name: string, newName: string | null): null {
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

  undo(caller: Caller, past: PastCells, request: UndoRequest): string[] {
    requireWriter(caller);
    const { entered } = this;
    try {
      return undo(this.engine, past, request, {
        enter: (entries) => this.enter(caller, entries),
        remove: (dimension, name) => this.editMember(dimension, name, null),
      });
    } catch (error) {
      // An undo takes several steps, and must not stop between them.
      if (this.entered !== entered) this.spoiled = true;
      throw error;
    }
  }

  discardUnsaved(reach: Reach, cubes: readonly string[] | null, tables: ReadonlyMap<string, RecordTable>): number {
    const { engine, keeper } = this;
    const found = unsavedEntries(engine, this.saved, reach, cubes, keeper.loaded(tables));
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
  }

  recalculate(tables: ReadonlyMap<string, RecordTable>, mostCells: number): void {
    const refresh = tables.size > 0 ? this.keeper.prepareRefresh(tables) : undefined;
    this.change(() => {
      refresh?.();
      this.keeper.save(mostCells);
    });
    this.netChanges.recalculated();
  }

  takeChanges(): InstanceChanges {
    const changes = { ...this.keeper.take(), entered: this.entered };
    this.entered = [];
    return changes;
  }

  /** Runs the part of a write that cannot be taken back, and calculates. */
  private change(apply: () => readonly MemberEntry[] | void): null {
    this.spoiled = true;
    this.netChanges.collect(apply() ?? []);
    this.spoiled = false;
    return null;
  }

  private remember(effects: SideEffects, cells: readonly EnteredCell[]): void {
    this.entered = this.entered.concat(effects.describe(cells, this.saved.history.edits.length));
  }
}
