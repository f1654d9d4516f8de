import type { Member } from '#metadata';
import type { Graph } from '../blocks/graph.js';
import { filledCells, validCells } from '../instance/row-candidates.js';
import { combinations, type Level, type Listed } from '../instance/row-order.js';
import type { Method } from '../model/aggregation.js';
import { product } from '../storage/space.js';
import { Obstacle } from './apportion.js';
import type { Cell } from './requests.js';

/** Up to this many combinations, looking at each is quicker than listing what the whole cube stores. */
const WALKED_UP_TO = 50_000;

interface Leaf extends Listed {
  sign: number;
}

/** The detail cells that a total adds up, with their signs. */
export class SummedDetails {
  private readonly levels: Level<Leaf>[];

  /** The address must be settled. Throws an `Obstacle` if the total is not a sum all the way down. */
  constructor(
    private readonly graph: Graph,
    private readonly total: Cell,
  ) {
    const { cube } = total;
    const { aggregation, dimensions } = graph.setting;
    const address = total.address.slice();
    const leaves = Array.from(address, (index): Leaf[] => [{ index, sign: 1, aggregate: false }]);
    while (!aggregation.isDetail(cube, address)) {
      const { addends } = this.sumAt(address);
      for (const { axis, members, signs } of addends) {
        const all = dimensions[cube.dimensions[axis]].members;
        leaves[axis] = Array.from(members).flatMap((index, i) =>
          this.leavesOf(address, axis, all[index], signs?.[i] ?? 1),
        );
        if (leaves[axis].length === 0) throw new Obstacle('there is no detail under it');
      }
      for (const { axis } of addends) address[axis] = leaves[axis].sort((a, b) => a.index - b.index)[0].index;
    }
    this.levels = leaves.map((members, axis) => ({ dimension: cube.dimensions[axis], members }));
  }

  /** In the order of the members: those that exist, or at least those of them that are neither blank nor 0. */
  *cells(which: 'valid' | 'filled'): Generator<{ address: Int32Array; sign: number }> {
    const { graph, levels } = this;
    const { cube } = this.total;
    const count = product(levels.map(({ members }) => members.length));
    const isFew = count <= WALKED_UP_TO;
    const groups = isFew ? [] : cube.explicitSets.map((set) => validCells(graph, set, false));
    if (!isFew && which === 'filled') groups.push(filledCells(graph, cube, false));
    // A single detail takes an entry even if it has no tuple yet.
    const isDetail = graph.setting.aggregation.isDetail(cube, this.total.address);
    for (const leaves of combinations(levels, groups)) {
      const address = Int32Array.from(leaves, ({ index }) => index);
      if (isDetail || !isFew || graph.isValid(cube, address))
        yield { address, sign: leaves.reduce((all, { sign }) => all * sign, 1) };
    }
  }

  private leavesOf(above: Int32Array, axis: number, member: Member, sign: number): Leaf[] {
    if (!member.aggregate) return [{ index: member.index, sign, aggregate: false }];
    this.sumAt(above.with(axis, member.index));
    return member.children.flatMap((child) =>
      child.sign === 0 ? [] : this.leavesOf(above, axis, child, sign * child.sign),
    );
  }

  private sumAt(address: Int32Array): Method & { kind: 'sum' } {
    const { cube } = this.total;
    const method = this.graph.setting.aggregation.methodAt(cube, address);
    if (method.kind === 'sum') return method;
    const along = 'axis' in method ? ` along ${this.graph.setting.dimensions[cube.dimensions[method.axis]].name}` : '';
    const how =
      method.kind === 'override'
        ? `the override ${method.name}`
        : `aggregate: ${method.kind === 'balance' ? method.balance : cube.aggregate}`;
    throw new Obstacle(`it is not a sum, because of ${how}${along}`);
  }
}
