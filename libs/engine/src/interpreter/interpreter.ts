import {
  BAD_NUMBER,
  BAD_REFERENCE,
  BAD_VALUE,
  BLANK,
  type BoundCube,
  type BoundModel,
  type BoundRule,
  DateValue,
  type Expression,
  type Hierarchy,
  inGroup,
  inPeriod,
  isError,
  Member,
  membersUnder,
  NOT_AVAILABLE,
  OVER_LIMIT,
  type Scan,
  type Statement,
  toBinding,
  toTruth,
  toWhole,
  type Value,
} from '#metadata';
import { OPERATIONS_PER_PASS, PassLimit } from '../model/pass-limit.js';
import { addressIn, allDetails, type Context, lastDetail, UNBOUND } from './context.js';

/** The operations before a call may be a long loop, which has its own count. */
const MOST_PASSES_PER_CALL = 1000;

/** What a rule can see beyond itself. An address may hold `UNBOUND`. */
export interface World {
  readonly model: BoundModel;
  readonly hierarchies: readonly Hierarchy[];
  read(cube: BoundCube, address: Int32Array): Value;
  isInput(cube: BoundCube, address: Int32Array): Value;
  random(): number;
}

/** The variables and by-name arguments of one call. */
interface Frame {
  variables: Value[];
  args: readonly Expression[];
  caller: Frame | null;
  depth: number;
}

/** Thrown by RETURN and BREAK; with no frame, by whatever ends the whole cell. */
class Exit {
  constructor(
    readonly frame: Frame | null,
    readonly label: number,
    readonly value: Value,
  ) {}
}

/** One evaluation of one rule, by walking its tree. This defines what rules mean; compiled code must agree with it. */
export class Interpreter {
  /** Whether the rule ended at INPUT, which makes its cell editable. */
  reachedInput: boolean = false;
  private passes: number = 0;
  private calls: number = 0;
  /** Since the last call. */
  private operations: number = 0;

  /** `self` gives the value that the home cell holds at present. */
  constructor(
    private readonly world: World,
    private readonly home: Context,
    private readonly self: () => Value = () => BAD_VALUE,
    private readonly user: string = '',
    private passLimit?: PassLimit,
  ) {}

  run(rule: BoundRule): Value {
    try {
      return this.evaluate(rule.body, this.home, newFrame(rule, [], null, 0));
    } catch (thrown) {
      if (thrown instanceof Exit) return thrown.value;
      throw thrown;
    }
  }

  private evaluate(node: Expression, context: Context, frame: Frame): Value {
    const { hierarchies, model } = this.world;
    this.operations++;
    switch (node.kind) {
      case 'constant':
        return node.value;
      case 'read':
        return this.world.read(model.cubes[node.cube], addressIn(context, model.cubes[node.cube]));
      case 'apply':
        return node.operation.apply(...this.each(node.args, context, frame));
      case 'applyToDimension':
        return node.operation.apply(hierarchies[node.dimension], ...this.each(node.args, context, frame));
      case 'if': {
        const truth = this.truth(node.condition, context, frame);
        return isError(truth) ? truth : this.evaluate(truth ? node.then : node.otherwise, context, frame);
      }
      case 'and':
      case 'or': {
        const left = this.truth(node.left, context, frame);
        return left === (node.kind === 'and' ? 1 : 0) ? this.truth(node.right, context, frame) : left;
      }
      case 'currentMember':
        return this.current(context, node.dimension);
      case 'memberReference':
        return hierarchies[node.dimension].referenced(node.member) ?? BAD_REFERENCE;
      case 'isCurrent':
        return Number(hierarchies[node.dimension].referenced(node.member) === this.current(context, node.dimension));
      case 'calculationDate':
        return context.dateDimension < 0 ? NOT_AVAILABLE : startDate(this.current(context, context.dateDimension));
      case 'inGroup': {
        const value = this.evaluate(node.association, context, frame);
        const outer = context.outer ?? context;
        if (node.dimension !== null)
          return inGroup(value, outer.members[node.dimension] === UNBOUND ? null : this.current(outer, node.dimension));
        return outer.dateDimension < 0 ? BAD_VALUE : inPeriod(value, this.current(outer, outer.dateDimension));
      }
      case 'at': {
        const member = toBinding(hierarchies[node.dimension], this.evaluate(node.member, context, frame));
        return member instanceof Member
          ? this.evaluate(node.body, this.bind(context, node.dimension, member.index), frame)
          : member;
      }
      case 'shift': {
        const count = toWhole(this.evaluate(node.count, context, frame));
        if (isError(count)) return count;
        const from = context.members[node.dimension];
        const to = from + node.direction * count;
        const inRange = [from, to].every((index) => index >= 0 && index < hierarchies[node.dimension].detailCount);
        return inRange
          ? this.evaluate(node.body, this.bind(context, node.dimension, to), frame)
          : this.evaluate(node.otherwise, context, frame);
      }
      case 'atLastDetail': {
        const last = lastDetail(hierarchies[node.dimension], context.members[node.dimension]);
        return last < 0 ? 0 : this.evaluate(node.body, this.bind(context, node.dimension, last), frame);
      }
      case 'unbind':
        return this.evaluate(node.body, this.bind(context, node.dimension, UNBOUND), frame);
      case 'atHome':
        return this.evaluate(node.body, this.home, frame);
      case 'scan':
        return this.scan(node, context, frame);
      case 'input':
        this.reachedInput = true;
        throw new Exit(null, -1, this.self());
      case 'self':
        return this.self();
      case 'isInput':
        return this.world.isInput(model.cubes[node.cube], addressIn(context, model.cubes[node.cube]));
      case 'random':
        return this.world.random();
      case 'user':
        return this.user;
      default:
        return this.execute(node, context, frame);
    }
  }

  private execute(node: Statement, context: Context, frame: Frame): Value {
    switch (node.kind) {
      case 'sequence':
        return this.each(node.statements, context, frame).at(-1) ?? BLANK;
      case 'variable':
        return frame.variables[node.slot];
      case 'assign':
        return (frame.variables[node.slot] = this.evaluate(node.value, context, frame));
      case 'exit':
        throw new Exit(frame, node.label, this.evaluate(node.value, context, frame));
      case 'block':
        for (const slot of node.slots) frame.variables[slot] = 0;
        return leavable(frame, node.label, () => this.evaluate(node.body, context, frame));
      case 'for': {
        const [start, finish] = this.each([node.start, node.finish], context, frame).map(toWhole);
        if (isError(start) || isError(finish)) return isError(start) ? start : finish;
        return leavable(frame, node.label, () => {
          for (let pass = 0; pass <= Math.abs(finish - start); pass++) {
            this.countPass();
            frame.variables[node.slot] = start + (start <= finish ? pass : -pass) + 0;
            this.evaluate(node.body, context, frame);
          }
          return 0;
        });
      }
      case 'while':
        return leavable(frame, node.label, () => {
          for (;;) {
            const truth = this.truth(node.condition, context, frame);
            if (truth !== 1) return truth;
            this.countPass();
            this.evaluate(node.body, context, frame);
          }
        });
      case 'forMembers':
      case 'forChildren': {
        const members =
          node.kind === 'forMembers' ? this.directed(node, context, frame) : this.children(node, context, frame);
        if (typeof members === 'number') return members;
        return leavable(frame, node.label, () => {
          for (const index of members) this.evaluate(node.body, this.visit(context, node.dimension, index), frame);
          return 0;
        });
      }
      case 'lookup': {
        const members = this.directed(node, context, frame);
        if (typeof members === 'number') return members;
        for (const index of members) {
          const inner = this.visit(context, node.dimension, index);
          const truth = this.truth(node.condition, inner, frame);
          if (truth !== 0) return truth === 1 ? this.evaluate(node.data, inner, frame) : truth;
        }
        return 0;
      }
      case 'call': {
        const depth = frame.depth + node.depth;
        if (depth > this.world.model.limits.callDepth) throw new Exit(null, -1, OVER_LIMIT);
        this.countCall();
        return this.evaluate(node.callee.body, context, newFrame(node.callee, node.args, frame, depth));
      }
      case 'argument':
        this.countCall();
        return this.evaluate(frame.args[node.index], context, frame.caller ?? frame);
      case 'overLimit':
        throw new Exit(null, -1, OVER_LIMIT);
    }
  }

  private scan(node: Scan, context: Context, frame: Frame): Value {
    const hierarchy = this.world.hierarchies[node.dimension];
    const current = context.members[node.dimension];
    const count = node.count ? toWhole(this.evaluate(node.count, context, frame)) : hierarchy.detailCount + 1;
    if (isError(count)) return count;
    if (count < 1) return BAD_NUMBER;
    const reduction = node.reducer.start(...this.each(node.parameters, context, frame));
    if (typeof reduction === 'number') return reduction;
    let members = allDetails(hierarchy);
    if (node.range === 'upTo') {
      const last = lastDetail(hierarchy, current);
      if (last < 0) return 0;
      members = members.subarray(Math.max(0, last + 1 - count), last + 1);
    } else if (node.range === 'before' && current !== UNBOUND) {
      members =
        current < hierarchy.detailCount
          ? members.subarray(0, current)
          : hierarchy.detailsUnder(hierarchy.members[current]);
    }
    for (const index of members) {
      const inner = this.visit(context, node.dimension, index);
      const truth = node.condition ? this.truth(node.condition, inner, frame) : 1;
      const error = truth === 1 ? reduction.add(...this.each(node.data, inner, frame)) : truth;
      if (error !== 0) return error;
    }
    return reduction.finish();
  }

  private directed(
    node: { dimension: number; reverse: Expression },
    context: Context,
    frame: Frame,
  ): Int32Array | number {
    const reverse = this.truth(node.reverse, context, frame);
    const details = allDetails(this.world.hierarchies[node.dimension]);
    return isError(reverse) ? reverse : reverse ? details.toReversed() : details;
  }

  private children(node: Statement & { kind: 'forChildren' }, context: Context, frame: Frame): number[] | number {
    const [scope, parent] = this.each([node.scope, node.parent], context, frame);
    const members = membersUnder(this.world.hierarchies[node.dimension], scope, parent);
    return typeof members === 'number' ? members : members.map(({ index }) => index);
  }

  private each(nodes: readonly Expression[], context: Context, frame: Frame): Value[] {
    const values: Value[] = [];
    for (const node of nodes) values.push(this.evaluate(node, context, frame));
    return values;
  }

  private truth(node: Expression, context: Context, frame: Frame): number {
    return toTruth(this.evaluate(node, context, frame));
  }

  private current(context: Context, dimension: number): Member {
    const hierarchy = this.world.hierarchies[dimension];
    return context.members[dimension] === UNBOUND ? hierarchy.root : hierarchy.members[context.members[dimension]];
  }

  private bind(context: Context, dimension: number, index: number, outer: Context | null = context.outer): Context {
    const hierarchy = this.world.hierarchies[dimension];
    const members = context.members.slice();
    members[dimension] = hierarchy.rootIsImplied && index === hierarchy.root.index ? UNBOUND : index;
    return { members, dateDimension: hierarchy.isDate ? dimension : context.dateDimension, outer };
  }

  /** Binds a member for a scan or a member loop. */
  private visit(context: Context, dimension: number, index: number): Context {
    return this.bind(context, dimension, index, context);
  }

  private countPass(): void {
    this.check(++this.passes);
  }

  /** Calls and arguments that fork at every level never get deep, but never end either. */
  private countCall(): void {
    this.check((this.calls += Math.min(Math.ceil(this.operations / OPERATIONS_PER_PASS), MOST_PASSES_PER_CALL)));
    this.operations = 0;
  }

  private check(passes: number): void {
    const limit = (this.passLimit ??= new PassLimit(this.world.model.limits.loopPasses));
    if (passes > limit.sure && limit.stops(passes)) throw new Exit(null, -1, OVER_LIMIT);
  }
}

export const startDate = (member: Value): Value =>
  member instanceof Member && member.period ? new DateValue(member.period.first) : NOT_AVAILABLE;

function newFrame(rule: BoundRule, args: readonly Expression[], caller: Frame | null, depth: number): Frame {
  return { variables: new Array<Value>(rule.slotCount).fill(0), args, caller, depth };
}

function leavable(frame: Frame, label: number, body: () => Value): Value {
  try {
    return body();
  } catch (thrown) {
    if (thrown instanceof Exit && thrown.frame === frame && thrown.label === label) return thrown.value;
    throw thrown;
  }
}
