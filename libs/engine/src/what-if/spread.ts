import { ExactSum, isError } from '#metadata';
import { CubewrightError, type Address } from '#types';
import { detailRefusal } from '../instance/editability.js';
import type { Engine, NamedEntry } from '../instance/engine.js';
import { invalid } from '../instance/names.js';
import { UNBOUND } from '../interpreter/context.js';
import type { Setting } from '../model/setting.js';
import { apportion, Obstacle, sumOf } from './apportion.js';
import { type Cell, entryAt, requireNumber, requireNumberCube } from './requests.js';
import { SummedDetails } from './summed-details.js';
import { Trials } from './trials.js';

/** For each cell that may change, this many may be looked at and left as they are. */
const LOOKS_PER_CELL = 50;

export interface SpreadSettings {
  held: readonly Int32Array[];
  decimals?: number | null;
  mostCells: number;
  /** The setting that `mostCells` comes from, if any. */
  limitName?: string;
  /** Details that it rules out stay as they are. */
  mayWrite?: (address: Int32Array) => boolean;
}

interface Part {
  address: Int32Array;
  sign: number;
  weight: number;
}

export function heldAddresses(
  hold: readonly Address[] | null | undefined,
  resolve: (at: Address) => Int32Array,
): Int32Array[] {
  if (hold === undefined || hold === null) return [];
  if (!Array.isArray(hold) || hold.some((at) => at === null || at === undefined))
    throw invalid('hold must be a list of addresses, such as [{ MONTHS: "Jan" }].');
  return (hold as Address[]).map(resolve);
}

/** The entries that bring a total to a value. Nothing is changed here, and every one of them will be taken. */
export function spread(engine: Engine, total: Cell, wanted: unknown, settings: SpreadSettings): NamedEntry[] {
  const { cube, address } = total;
  const value = requireNumber(wanted, 'The value to spread');
  const decimals = settings.decimals ?? undefined;
  if (decimals !== undefined && !(Number.isInteger(decimals) && Math.abs(decimals) <= 15))
    throw invalid('decimals must be a whole number from -15 to 15.');
  requireNumberCube(cube, 'A spread');
  const { setting } = engine.current();
  setting.aggregation.settle(cube, address);
  try {
    const { parts, fixed } = partsOf(engine, total, settings);
    const weights = parts.map(({ weight }) => weight);
    const values = apportion(value, fixed, weights, decimals).map((share, i) => share * parts[i].sign + 0);
    const cells = parts.map((part) => ({ cube, address: part.address }));
    if (cube.rule) {
      // The cells that are calculated were taken to stay, but they may follow the ones that change.
      const [result] = new Trials(engine, cells, [total]).run(values);
      if (!(Math.abs(result - value) <= 1e-12 * (Math.abs(fixed) + sumOf(values.map(Math.abs)))))
        throw new Obstacle('calculated cells under it follow the entered ones. Use goal seek on one of those');
    }
    return cells.map((cell, i) => entryAt(setting, cell, values[i]));
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    throw new CubewrightError(error.code, `Cannot spread over ${setting.nameCell(cube, address)}: ${error.message}.`);
  }
}

/** The cells to change, each with what it adds to the total now (or 1, if all are empty), and the sum of the others. */
function partsOf(engine: Engine, total: Cell, settings: SpreadSettings): { parts: Part[]; fixed: number } {
  const { held, mostCells, limitName, mayWrite = () => true } = settings;
  const { cube } = total;
  const graph = engine.current();
  const details = new SummedDetails(graph, total);
  const refusal = detailRefusal(graph.setting, cube);
  if (refusal) throw new Obstacle(`no cell under it is editable, as ${refusal}`);
  const isHeld = holdTest(graph.setting, total, held);
  const parts: Part[] = [];
  const fixed = new ExactSum();

  for (const which of ['filled', 'valid'] as const) {
    let looks = 0;
    for (const { address, sign } of details.cells(which)) {
      const weight = which === 'valid' ? 1 : graph.cell(cube, address);
      if (isError(weight)) throw new Obstacle('a cell under it holds an error');
      const mayChange =
        weight !== 0 &&
        !isHeld(address) &&
        mayWrite(address) &&
        (refusal === null || engine.refusalAt(cube, address) === null);
      if (mayChange) parts.push({ address, sign, weight: which === 'valid' ? 1 : sign * weight });
      else if (which === 'filled') fixed.add(sign * weight);
      if (parts.length > mostCells || ++looks > LOOKS_PER_CELL * Math.max(mostCells, 100_000)) {
        const limit = mostCells.toLocaleString('en-US');
        const reason = `there are too many cells under it, as a spread changes at most ${limit}`;
        const named = limitName ? `, the limit ${limitName}` : '';
        throw new Obstacle(`${reason}${named}. Choose a lower total`, 'LIMIT_EXCEEDED');
      }
    }
    if (parts.length > 0) return { parts, fixed: fixed.total };
  }
  const none = cube.explicitSets.length > 0 ? ', or is outside its explicit set' : '';
  throw new Obstacle(`every cell under it is held or is not editable${none}`);
}

/** Holds are grouped by the axes on which they name a detail, so that thousands of single cells cost one look-up. */
function holdTest({ dimensions }: Setting, { cube }: Cell, held: readonly Int32Array[]): (at: Int32Array) => boolean {
  const along = cube.dimensions.map((dimension) => dimensions[dimension]);
  const groups = new Map<string, { axes: number[]; holds: Map<string, Int32Array[]> }>();
  for (const hold of held) {
    const axes = [...hold.keys()].filter((axis) => hold[axis] !== UNBOUND && hold[axis] < along[axis].detailCount);
    const group = groups.get(axes.join()) ?? { axes, holds: new Map<string, Int32Array[]>() };
    const key = axes.map((axis) => hold[axis]).join();
    groups.set(axes.join(), group);
    if (!group.holds.get(key)?.push(hold)) group.holds.set(key, [hold]);
  }
  const covers = (hold: Int32Array, at: Int32Array): boolean =>
    along.every(
      (dimension, axis) =>
        hold[axis] === UNBOUND || dimension.contains(dimension.members[hold[axis]], dimension.members[at[axis]]),
    );
  const all = [...groups.values()];
  return (at) =>
    all.some(({ axes, holds }) => holds.get(axes.map((axis) => at[axis]).join())?.some((hold) => covers(hold, at)));
}
