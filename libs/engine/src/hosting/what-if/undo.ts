import { isBlank, type Member } from '#metadata';
import { CubewrightError, type EnteredCell } from '#types';
import type { Engine, NamedEntry } from '../../instance/engine.js';
import { invalid, Names } from '../../instance/names.js';
import type { Dimension } from '../../members/dimension.js';
import { isWritten } from '../../state/record-modes.js';
import { ANY } from '../../storage/tuple-table.js';
import { cellKey, entryAt, membersAt } from '../../what-if/requests.js';
import { forbidden } from '../rights.js';
import type { PastCell, PastCells } from './past-cells.js';

export interface UndoRequest {
  revision: number;
  /** All that the history has of it. */
  cells: readonly EnteredCell[];
  force: boolean;
}

const TUPLES = 'The combinations that the change added to an explicit set stay, with empty inputs.';

/** The writes that an undo is made of. */
export interface UndoSteps {
  enter(entries: readonly NamedEntry[]): void;
  remove(dimension: Dimension, name: string): void;
}

/** The same for a revision that does not exist and for one of which the caller may see nothing. */
function noSuchChange(revision: number): CubewrightError {
  return new CubewrightError('NOT_FOUND', `The history has no change of cells with the revision ${revision}.`);
}

/** Gives the cells of one change the values that they had before it. Returns what could not be taken back. */
export function undo(
  engine: Engine,
  past: PastCells,
  { revision, cells, force }: UndoRequest,
  steps: UndoSteps,
): string[] {
  const [entered, displaced] = [false, true].map((wanted) =>
    cells.filter((cell) => Boolean(cell.displaced) === wanted).map((cell) => past.locate(cell)),
  );
  if (!entered.some((cell) => cell?.isVisible)) throw noSuchChange(revision);
  if (entered.some((cell) => cell && !cell.isVisible))
    throw forbidden(`Change ${revision} has cells that you may not write, and is undone whole or not at all.`);
  if (entered.includes(null) && !force)
    throw invalid(`Some cells of change ${revision} no longer exist. Use force to undo the rest.`);

  const names = new Names(engine.setting);
  const isEditable = ({ cube, address }: PastCell): boolean => engine.refusalAt(cube, address) === null;
  // Only a rule can have left an error in a cell, and none can be entered.
  const restoring = (cell: PastCell): NamedEntry =>
    entryAt(engine.setting, cell, names.entry(cell.cube, typeof cell.before === 'object' ? null : cell.before));
  const own = netChanges(entered);
  const now = own.filter(isEditable);
  const later = netChanges([...entered, ...displaced]).filter((cell) => !isEditable(cell));
  const overtaken = now.find((cell) => past.present(cell) !== cell.after);
  if (overtaken && !force) {
    const name = engine.setting.nameCell(overtaken.cube, overtaken.address);
    throw new CubewrightError('CONFIRMATION_NEEDED', `${name} has been changed since. Use force to undo all the same.`);
  }
  const overwrites = now.some((cell) => cell.cube.memberOf !== null && !past.mayKnowPresent(cell));
  if (overwrites) throw forbidden(`Change ${revision} has cells that you may not write now.`);

  const [first, second] = [now.length > 0 ? now : own, later].map((list) => list.map(restoring));
  steps.enter(first);
  const reopened = second.filter((_, i) => isEditable(later[i]));
  if (reopened.length > 0) steps.enter(reopened);
  return [...removeNewMembers(engine, past, cells, steps), ...(cells.some(({ newTuple }) => newTuple) ? [TUPLES] : [])];
}

/** Each cell once, from its first value to its last. */
function netChanges(cells: readonly (PastCell | null)[]): PastCell[] {
  const net = new Map<string, PastCell>();
  for (const cell of cells)
    if (cell) net.set(cellKey(cell), { ...(net.get(cellKey(cell)) ?? cell), after: cell.after });
  return [...net.values()];
}

function removeNewMembers(engine: Engine, past: PastCells, cells: readonly EnteredCell[], steps: UndoSteps): string[] {
  const made = new Map<Member, Dimension>();
  for (const { newMembers = [], memberEdits } of cells) {
    for (const [name, key] of newMembers) {
      const dimension = engine.setting.dimensions.find((other) => other.name === name);
      const member = dimension && past.member(dimension, key, memberEdits);
      if (member) made.set(member, dimension);
    }
  }
  const unused = [...made].filter(([member, dimension]) => !isInUse(engine, dimension, member));
  let kept = made.size - unused.length;
  for (const [member, dimension] of unused) {
    try {
      steps.remove(dimension, member.name);
    } catch (error) {
      // A rule or a tree names it.
      if (!(error instanceof CubewrightError && error.code === 'INVALID_ARGUMENT')) throw error;
      kept++;
    }
  }
  return kept === 0 ? [] : [`Of the members that the change made, ${kept} may be in use, and stay.`];
}

/** Whether removing a member could lose a value. Other instances may have rows for it in a record that all share. */
function isInUse(engine: Engine, { index: dimension }: Dimension, member: Member): boolean {
  const graph = engine.current();
  const { model, setting, store } = graph;
  const isShared = (record: string): boolean =>
    isWritten(model, record) && !model.definition.records.some((one) => one.name === record && one.scenarioManaged);
  if (model.collections.some(({ main }) => main?.dimensions.has(dimension) && isShared(main.record))) return true;
  return model.cubes.some((cube) => {
    if (!store.remembers(cube)) return false;
    const { space, cells } = graph.details(cube);
    if (cube.memberOf === dimension && cells.values.subarray(0, cells.size).includes(member.index + 1)) return true;
    const axis = cube.dimensions.indexOf(dimension);
    if (axis < 0) return false;
    let found = store.totals(cube).list().columns[axis].includes(member.index);
    const address = new Int32Array(cube.dimensions.length);
    space.forEachMatching(address.slice().fill(ANY).with(axis, member.index), (cell) => {
      if (found || cell >= cells.size || isBlank(cells.values[cell])) return;
      space.addressOf(cell, address);
      found = !cube.rule || engine.entered.has(cube, membersAt(setting, { cube, address }));
    });
    return found;
  });
}
