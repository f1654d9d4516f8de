import type { BoundCube, BoundModel, BoundRule, Hierarchy, Member } from '#metadata';
import type { Balance } from '#types';
import { allDetails, UNBOUND } from '../interpreter/context.js';

/** The members that a sum takes along one axis. */
export interface Addends {
  axis: number;
  members: Int32Array;
  /** `null` if all are added. */
  signs: Int8Array | null;
}

/** How a cell gets its value. `axis` is that of the winning dimension. */
export type Method =
  | { kind: 'detail' }
  /** Aggregates are off: the cell holds what was loaded or entered. */
  | { kind: 'held' }
  /** A cube of another format than number, read with a dimension that has no total. */
  | { kind: 'noTotal' }
  | { kind: 'empty'; axis: number }
  | { kind: 'override'; axis: number; rule: BoundRule | null; name: string; reason: 'cube' | 'member' | 'dimension' }
  | { kind: 'rule'; axis: number; rule: BoundRule }
  | { kind: 'balance'; axis: number; balance: Balance }
  /**
   * Adds the cells at every combination of the addends. Sums of sums are flattened down to details, so that they round
   * only once. Above a member override the addends are the direct children, and `ofDetails` is false.
   */
  | { kind: 'sum'; axis: number; addends: Addends[]; ofDetails: boolean };

const METHODS_KEPT = 100_000;
const DETAIL: Method = { kind: 'detail' };

/** Decides how each aggregate cell is computed. It holds for one arrangement of the members. */
export class Aggregation {
  private readonly methods: Map<string, Method> = new Map();
  private readonly leaves: Map<Member, Omit<Addends, 'axis'>> = new Map();
  /** By dimension: the members that have an override, or one below them. */
  private readonly overridden: Set<Member>[];

  constructor(
    private readonly model: BoundModel,
    private readonly hierarchies: readonly Hierarchy[],
  ) {
    this.overridden = hierarchies.map(({ members, detailCount }) => {
      const found = new Set<Member>();
      for (const member of members.slice(detailCount)) {
        if (member.override === null) continue;
        for (let above: Member | null = member; above && !found.has(above); above = above.parent) found.add(above);
      }
      return found;
    });
  }

  /** Where the cube is read along an unbound dimension: at the root, or still `UNBOUND` for a sum of the details. */
  totalIndex(cube: BoundCube, dimension: number): number {
    const { root, rootIsImplied } = this.hierarchies[dimension];
    return rootIsImplied || cube.aggregate === 'none' ? UNBOUND : root.index;
  }

  /** Puts `totalIndex` in the place of each unbound member or implied root. */
  settle(cube: BoundCube, address: Int32Array): void {
    for (let axis = 0; axis < address.length; axis++) {
      const { root, rootIsImplied } = this.hierarchies[cube.dimensions[axis]];
      if (address[axis] === UNBOUND || (rootIsImplied && address[axis] === root.index)) {
        address[axis] = this.totalIndex(cube, cube.dimensions[axis]);
      }
    }
  }

  isDetail(cube: BoundCube, address: Int32Array): boolean {
    for (let axis = 0; axis < address.length; axis++) {
      if (address[axis] === UNBOUND || address[axis] >= this.hierarchies[cube.dimensions[axis]].detailCount)
        return false;
    }
    return true;
  }

  hasMemberOverrides(dimension: number): boolean {
    return this.overridden[dimension].size > 0;
  }

  /** The address must be settled. */
  methodAt(cube: BoundCube, address: Int32Array): Method {
    if (this.isDetail(cube, address)) return DETAIL;
    // The details in the address play no part.
    let key = `${cube.index}`;
    for (let axis = 0; axis < address.length; axis++) {
      key +=
        address[axis] === UNBOUND || address[axis] >= this.hierarchies[cube.dimensions[axis]].detailCount
          ? `,${address[axis]}`
          : ',';
    }
    let method = this.methods.get(key);
    if (!method) {
      if (this.methods.size >= METHODS_KEPT) this.methods.clear();
      this.methods.set(key, (method = this.decide(cube, address)));
    }
    return method;
  }

  private decide(cube: BoundCube, address: Int32Array): Method {
    const hierarchyOf = (axis: number): Hierarchy => this.hierarchies[cube.dimensions[axis]];
    const axes = cube.dimensions.map((_, axis) => axis);
    const unbound = axes.filter((axis) => address[axis] === UNBOUND);
    const aggregates = axes.filter((axis) => address[axis] >= hierarchyOf(axis).detailCount);
    const addends: Addends[] = unbound.map((axis) => ({ axis, members: allDetails(hierarchyOf(axis)), signs: null }));
    if (unbound.length > 0 && cube.format !== 'number') return { kind: 'noTotal' };
    if (unbound.length === 0 && cube.aggregate === 'none') return { kind: 'held' };
    for (const axis of aggregates) {
      const member = hierarchyOf(axis).members[address[axis]];
      if (this.addsDetails(cube, cube.dimensions[axis], member)) addends.push({ axis, ...this.leavesOf(member) });
      else if (addends.length === 0) return this.ownMethod(cube, axis, member);
      else break;
    }
    return { kind: 'sum', axis: addends[0].axis, addends, ofDetails: true };
  }

  /** Whether default aggregation holds all the way down from `member`. */
  private addsDetails(cube: BoundCube, dimension: number, member: Member): boolean {
    return (
      cube.format === 'number' &&
      cube.aggregate === 'sum' &&
      !cube.overrides.has(dimension) &&
      !cube.balances.has(dimension) &&
      this.model.dimensions[dimension].definition.override === undefined &&
      !this.overridden[dimension].has(member)
    );
  }

  private ownMethod(cube: BoundCube, axis: number, member: Member): Method {
    const dimension = cube.dimensions[axis];
    const override = (name: string, reason: 'cube' | 'member' | 'dimension'): Method => {
      return { kind: 'override', axis, rule: this.model.bindOverride(name, cube), name, reason };
    };
    const ofCube = cube.overrides.get(dimension);
    const ofDimension = this.model.dimensions[dimension].definition.override;
    if (ofCube !== undefined) return override(ofCube, 'cube');
    if (member.override !== null) {
      if (this.model.bindOverride(member.override, cube)) return override(member.override, 'member');
    } else if (ofDimension !== undefined) return override(ofDimension, 'dimension');
    const balance = cube.balances.get(dimension);
    if (balance) return { kind: 'balance', axis, balance };
    if (cube.aggregate === 'rule' && cube.rule) return { kind: 'rule', axis, rule: cube.rule };
    if (cube.format !== 'number') return { kind: 'empty', axis };
    const children = member.children.filter(({ sign }) => sign !== 0);
    return {
      kind: 'sum',
      axis,
      addends: [{ axis, ...signed(children.map((child) => [child.index, child.sign])) }],
      ofDetails: false,
    };
  }

  /** The details that a chain of plain sums reaches. One below another detail is not among them. */
  private leavesOf(member: Member): Omit<Addends, 'axis'> {
    let leaves = this.leaves.get(member);
    if (leaves) return leaves;
    const found: [number, number][] = [];
    const pending: [Member, number][] = [[member, 1]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      for (const child of next[0].children) {
        if (child.sign === 0) continue;
        if (child.aggregate) pending.push([child, next[1] * child.sign]);
        else found.push([child.index, next[1] * child.sign]);
      }
    }
    this.leaves.set(member, (leaves = signed(found)));
    return leaves;
  }
}

function signed(members: readonly [index: number, sign: number][]): Omit<Addends, 'axis'> {
  const signs = members.some(([, sign]) => sign < 0) ? Int8Array.from(members, ([, sign]) => sign) : null;
  return { members: Int32Array.from(members, ([index]) => index), signs };
}
