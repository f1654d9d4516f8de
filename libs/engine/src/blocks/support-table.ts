import { type Atom, type Conjunction, conjunctionKey, type Support, type Unknown } from '../planner/support.js';
import { ANY, TupleTable } from '../storage/tuple-table.js';
import { axisOf, type Term } from '../terms/term.js';

/** An atom with its unknowns numbered, the table's own columns first. A negative slot is the coordinate `-1 - slot`. */
interface Step {
  table: TupleTable;
  slots: number[];
}

/**
 * The tuples of a support. Tables only grow, so it is kept up to date by joining the new rows of each atom with all
 * rows of the others.
 */
export class SupportTable extends TupleTable {
  /** The keys of the conjunctions that it holds. */
  readonly parts: ReadonlySet<string>;
  private readonly joins: { steps: Step[]; slotCount: number; seen: number[] | null }[];

  /** `checkSize` throws once there are too many rows. */
  constructor(
    support: Support,
    head: readonly Term[],
    private readonly checkSize: (rows: number) => void,
  ) {
    super(head.map((variable) => axisOf(variable).size));
    this.parts = new Set(support.map((conjunction) => conjunctionKey(conjunction, head)));
    this.joins = support.map((conjunction) => ({ ...numbered(conjunction, head), seen: null }));
  }

  override refresh(): void {
    for (const join of this.joins) {
      const { steps, slotCount, seen } = join;
      for (const { table } of steps) table.refresh();
      if (seen && steps.every(({ table }, i) => table.size === seen[i])) continue;
      if (!seen) this.join(steps, 0, 0, slotCount);
      else for (let i = 0; i < steps.length; i++) this.join(steps, i, seen[i], slotCount);
      join.seen = steps.map(({ table }) => table.size);
    }
  }

  private join(steps: readonly Step[], first: number, fromRow: number, slotCount: number): void {
    const order = joinOrder(steps, first);
    const values = new Int32Array(slotCount).fill(ANY);
    const bound = new Set<number>();
    const levels = order.map(({ table, slots }) => {
      const binds = slots.map((slot) => slot >= 0 && !bound.has(slot) && Boolean(bound.add(slot)));
      return { table, slots, binds, pattern: new Int32Array(slots.length) };
    });
    const open = this.extents.map((_, column) => column).filter((column) => !bound.has(column));
    const expand = (depth: number): void => {
      if (depth < open.length) {
        for (let index = 0; index < this.extents[open[depth]]; index++) {
          values[open[depth]] = index;
          expand(depth + 1);
        }
      } else if ((this.add(values) & 0xffff) === 0xffff) this.checkSize(this.size);
    };
    const takeRow = (depth: number, row: number): void => {
      const { table, slots, binds } = levels[depth];
      for (let column = 0; column < slots.length; column++) {
        const value = table.columns[column][row];
        if (binds[column]) values[slots[column]] = value;
        else if (value !== (slots[column] < 0 ? -1 - slots[column] : values[slots[column]])) return;
      }
      if (depth + 1 === levels.length) return expand(0);
      const next = levels[depth + 1];
      for (let column = 0; column < next.slots.length; column++) {
        const slot = next.slots[column];
        const isKnown = !next.binds[next.slots.indexOf(slot)];
        next.pattern[column] = slot < 0 ? -1 - slot : isKnown ? values[slot] : ANY;
      }
      next.table.someMatching(next.pattern, (match) => takeRow(depth + 1, match));
    };
    for (let row = fromRow; row < levels[0].table.size; row++) takeRow(0, row);
  }
}

function numbered(conjunction: Conjunction, head: readonly Term[]): { steps: Step[]; slotCount: number } {
  const unknowns: Unknown[] = [...head];
  const slotOf = (arg: Atom['args'][number]): number => {
    if (typeof arg === 'number') return -1 - arg;
    return unknowns.includes(arg) ? unknowns.indexOf(arg) : unknowns.push(arg) - 1;
  };
  const steps = conjunction.map(({ table, args }) => ({ table, slots: args.map(slotOf) }));
  return { steps, slotCount: unknowns.length };
}

/** After the first, always the atom that shares most unknowns with those before it. */
function joinOrder(steps: readonly Step[], first: number): Step[] {
  const order = [steps[first]];
  const shared = ({ slots }: Step): number =>
    slots.filter((slot) => order.some((earlier) => earlier.slots.includes(slot))).length;
  for (let rest = steps.toSpliced(first, 1); rest.length > 0; rest = rest.slice(1)) {
    order.push(rest.sort((a, b) => shared(b) - shared(a))[0]);
  }
  return order;
}
