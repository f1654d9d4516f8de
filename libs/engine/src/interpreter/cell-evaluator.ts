import {
  BAD_VALUE,
  BLANK,
  type BoundCube,
  type BoundRule,
  CIRCULAR,
  type Hierarchy,
  isBlank,
  type BoundModel,
  OVER_LIMIT,
  toFormat,
  type Value,
} from '#metadata';
import type { Method } from '../model/aggregation.js';
import { PassLimit } from '../model/pass-limit.js';
import type { Setting } from '../model/setting.js';
import { BALANCES } from './balances.js';
import { CellSolver, isStackOverflow, type SolverTask, type SystemCell } from './cell-solver.js';
import { type Context, contextAt, firstDetail } from './context.js';
import { Interpreter, type World } from './interpreter.js';
import { Tally } from './tally.js';

/** Where an evaluator gets what it does not compute. Values are doubles, and addresses are settled. */
export interface CellSource {
  /** A cell's value if it need not be computed here, as for every detail of an input cube. */
  known(cube: BoundCube, address: Int32Array, isDetail: boolean): number | undefined;
  /** What the cell holds at present, for INPUT and SELF and for a cube with aggregates off. */
  held(cube: BoundCube, address: Int32Array): number;
  /** Whether the cube's explicit sets have a tuple at or beneath the address. */
  isValid(cube: BoundCube, address: Int32Array): boolean;
  /** A quicker way to a total than interpreting it, where there is one. */
  shortcut?(cube: BoundCube, address: Int32Array, method: Method): number | undefined;
}

/** The value of any cell, detail or aggregate, straight from the definitions: formulas, overrides and sums. */
export class CellEvaluator implements World, SolverTask {
  readonly model: BoundModel;
  readonly hierarchies: readonly Hierarchy[];
  readonly solver: CellSolver;
  private readonly passLimits: (PassLimit | undefined)[] = [];
  private readonly probing: Set<string> = new Set();

  constructor(
    private readonly setting: Setting,
    private readonly source: CellSource,
    readonly unsolved: (cells: readonly SystemCell[]) => void = (cells) => setting.reportCircular(cells),
    readonly random: () => number = setting.random,
  ) {
    this.model = setting.model;
    this.hierarchies = setting.dimensions;
    this.solver = new CellSolver(this, this.model.definition.circular, setting.tuning.solverDepth);
  }

  /** For callers outside any evaluation. The address may hold `UNBOUND`, and is settled in place. */
  cell(cube: BoundCube, address: Int32Array): number {
    return this.solver.apart(() => this.readCell(cube, address));
  }

  /** Computes a cell although the source may know it, and does not remember it. */
  compute(cube: BoundCube, address: Int32Array): number {
    return this.solver.apart(() => this.evaluate(cube, address));
  }

  /** A rule with no home cube. */
  run(rule: BoundRule, context: Context, user?: string): Value {
    try {
      return this.solver.apart(() => new Interpreter(this, context, undefined, user).run(rule));
    } catch (thrown) {
      if (isStackOverflow(thrown)) return OVER_LIMIT;
      throw thrown;
    }
  }

  /** Whether the cell's formula, or the override that computes it, ends at INPUT. */
  takesInput(cube: BoundCube, address: Int32Array, rule: BoundRule): boolean {
    return this.solver.apart(() => this.reachesInput(cube, address, rule));
  }

  forget(cube: number): void {
    this.solver.forget(cube);
    this.passLimits[cube] = undefined;
  }

  /** A read on behalf of the cell being evaluated. */
  readCell(cube: BoundCube, address: Int32Array): number {
    const { aggregation } = this.setting;
    let isDetail = aggregation.isDetail(cube, address);
    if (!isDetail) {
      aggregation.settle(cube, address);
      isDetail = aggregation.isDetail(cube, address);
    }
    return this.source.known(cube, address, isDetail) ?? this.solver.read(cube, address, isDetail);
  }

  read(cube: BoundCube, address: Int32Array): Value {
    return this.setting.decode(cube, this.readCell(cube, address));
  }

  isInput(cube: BoundCube, address: Int32Array): Value {
    const detail = address.map((index, axis) => firstDetail(this.hierarchies[cube.dimensions[axis]], index));
    if (detail.includes(-1)) return 0;
    if (!cube.rule) return 1;
    if (!this.setting.dependencies.formulas[cube.index].kinds.has('input') || !this.source.isValid(cube, detail))
      return 0;
    const key = `${cube.index}:${detail.join()}`;
    if (this.probing.has(key)) return CIRCULAR;
    this.probing.add(key);
    try {
      return Number(this.reachesInput(cube, detail, cube.rule));
    } finally {
      this.probing.delete(key);
    }
  }

  evaluate(cube: BoundCube, address: Int32Array): number {
    const method = this.setting.aggregation.methodAt(cube, address);
    const quick = this.source.shortcut?.(cube, address, method);
    if (quick !== undefined) return quick;
    switch (method.kind) {
      case 'noTotal':
        return BAD_VALUE;
      case 'empty':
        return BLANK;
      case 'held':
        return this.source.held(cube, address);
      case 'sum':
        return this.sum(cube, address, method);
      case 'balance':
        return this.balance(cube, address, method);
      default: {
        const rule = method.kind === 'detail' ? cube.rule : method.rule;
        if (!rule || !this.source.isValid(cube, address)) return BLANK;
        return this.stored(cube, this.interpreterAt(cube, address).run(rule));
      }
    }
  }

  private sum(cube: BoundCube, address: Int32Array, { addends }: Method & { kind: 'sum' }): number {
    const tally = new Tally();
    const at = address.slice();
    const add = (depth: number, sign: number): void => {
      if (depth === addends.length) return tally.include(this.readCell(cube, at), sign);
      const { axis, members, signs } = addends[depth];
      for (let i = 0; i < members.length; i++) {
        at[axis] = members[i];
        add(depth + 1, signs ? sign * signs[i] : sign);
      }
    };
    add(0, 1);
    return tally.value;
  }

  private balance(cube: BoundCube, address: Int32Array, { axis, balance }: Method & { kind: 'balance' }): number {
    const hierarchy = this.hierarchies[cube.dimensions[axis]];
    const reduction = BALANCES[balance].start();
    if (typeof reduction === 'number') return reduction;
    const at = address.slice();
    const details = hierarchy.detailsUnder(hierarchy.members[address[axis]]);
    for (let i = 0; i < details.length; i++) {
      at[axis] = details[balance === 'last' ? details.length - 1 - i : i];
      const value = this.read(cube, at);
      const error = reduction.add(value);
      if (error !== 0) return error;
      // The other details are not needed, so they may use this total without a cycle.
      if ((balance === 'first' || balance === 'last') && !isBlank(value)) break;
    }
    return this.stored(cube, reduction.finish());
  }

  private reachesInput(cube: BoundCube, address: Int32Array, rule: BoundRule): boolean {
    const interpreter = this.interpreterAt(cube, address);
    interpreter.run(rule);
    return interpreter.reachedInput;
  }

  private interpreterAt(cube: BoundCube, address: Int32Array): Interpreter {
    const home = contextAt(this.hierarchies, cube.dimensions, address);
    const self = (): Value => this.setting.decode(cube, this.source.held(cube, address));
    const passLimit = (this.passLimits[cube.index] ??= new PassLimit(
      this.model.limits.loopPasses,
      this.setting.cutShort,
    ));
    return new Interpreter(this, home, self, '', passLimit);
  }

  private stored(cube: BoundCube, value: Value): number {
    const memberOf = cube.memberOf === null ? null : this.hierarchies[cube.memberOf];
    return this.setting.codec.encode(toFormat(value, cube.format, memberOf));
  }
}
