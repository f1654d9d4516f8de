/**
 * FOR and WHILE count their passes toward the cell's limit, so each has to run just as it is written. Where the bounds
 * show that no cell can reach the limit, nothing need be counted, and they can be planned as FORMEMBERS is. This gives a
 * rule that form: every loop is a FOR with an index of its own, which nothing else assigns or sees.
 */
import {
  apply,
  assign,
  type BoundRule,
  branch,
  constant,
  type Expression,
  mapChildren,
  nodesOf,
  OPERATORS,
  type Statement,
  variable,
} from '#metadata';
import type { Dimension } from '../members/dimension.js';
import { IS_ERROR, IS_TRUE, WHOLE, WHOLE_WITHIN } from '../terms/operations.js';
import { type Counter, counterOfWhile } from './counter-of-while.js';
import { type BoundedFor, type Effects, effectsOf, slotsIn } from './effects.js';

/** The counters of WHILEs that hold a known whole number. */
type Known = ReadonlyMap<number, number>;

const plus = (node: Expression, amount: number): Expression =>
  amount === 0 ? node : apply(OPERATORS['+'], node, constant(amount));
const sequence = (statements: Expression[]): Expression =>
  statements.length === 1 ? statements[0] : { kind: 'sequence', statements };

/** The rule's body with every FOR and WHILE bounded, or `null` if one cannot be. */
export function withBoundedLoops(
  rule: BoundRule,
  temporaries: ReadonlySet<number>,
  dimensions: readonly Dimension[],
): Expression | null {
  const counters = new Set<number>();
  for (const node of nodesOf(rule.body, false)) {
    const counter = node.kind === 'while' && counterOfWhile(node, temporaries);
    if (counter) counters.add(counter.slot);
  }
  const rewritten = (isRead: (slot: number) => boolean): Expression =>
    new LoopRewriter(rule.slotCount, temporaries, dimensions, counters, isRead).rewrite(rule.body, new Map());
  const draft = rewritten(() => true);
  const nodes = [...nodesOf(draft, false)];
  if (nodes.some(({ kind }) => kind === 'while' || kind === 'call')) return null;
  const read = new Set(nodes.flatMap((node) => (node.kind === 'variable' ? node.slot : [])));
  return rewritten((slot) => read.has(slot));
}

class LoopRewriter {
  /** A loop keeps the variable that it was written with up to date only if that `isRead` in the result. */
  constructor(
    private slotCount: number,
    private readonly temporaries: ReadonlySet<number>,
    private readonly dimensions: readonly Dimension[],
    private readonly counters: ReadonlySet<number>,
    private readonly isRead: (slot: number) => boolean,
  ) {}

  rewrite(node: Expression, known: Known): Expression {
    if (node.kind === 'sequence') {
      let now = known;
      return mapChildren(node, (statement) => {
        const result = this.rewrite(statement, now);
        now = this.after(statement, now);
        return result;
      });
    }
    const within =
      node.kind === 'block'
        ? new Map([...known, ...node.slots.filter((slot) => this.counters.has(slot)).map((slot) => [slot, 0] as const)])
        : this.without(node.kind === 'if' ? node.condition : node, known);
    const result = mapChildren(node, (child) => this.rewrite(child, within));
    if (result.kind === 'for') return this.fromFor(result);
    const counter = result.kind === 'while' && counterOfWhile(result, this.temporaries);
    const start = counter ? known.get(counter.slot) : undefined;
    return counter && start !== undefined ? this.fromWhile(result.label, counter, start) : result;
  }

  private fromFor(loop: Statement & { kind: 'for' }): Expression {
    const slot = this.slotCount++;
    const index = variable(slot);
    const bounded = (body: Expression): BoundedFor => ({ ...loop, bounded: true, slot, body });
    const eachPass = (body: Expression): BoundedFor => bounded(sequence([...this.keeping(loop.slot, index), body]));
    if (slotsIn(this.effectsOf(loop.body).writes).includes(loop.slot)) return eachPass(loop.body);
    const body = replaced(loop.body, loop.slot, index);
    const [start, finish] = [loop.start, loop.finish].map((bound) => apply(WHOLE, bound));
    const steps = apply(OPERATORS['-'], finish, start);
    const { uses, writes } = this.effectsOf(steps);
    if (!this.isSearch(loop.slot, body) || writes.size > 0 || slotsIn(uses).includes(loop.slot)) return eachPass(body);
    return sequence([
      branch(apply(IS_ERROR, steps), constant(0), assign(loop.slot, finish)),
      bounded(this.keepingAtExits(body, loop.slot, index)),
    ]);
  }

  private fromWhile(label: number, counter: Counter, value: number): Expression {
    const { step, relation, bound, further, before, after, stepsFirst } = counter;
    const slot = this.slotCount++;
    const index = variable(slot);
    const start = constant(value + (stepsFirst ? step : 0));
    const [rounding, beyond] = WHOLE_WITHIN[relation];
    const finish = plus(apply(rounding, bound), beyond);
    const at = (current: Expression, statements: Expression[]): Expression =>
      replaced(sequence([...statements, constant(0)]), counter.slot, current);
    const [early, late] = [at(index, before), at(plus(index, step), after)];
    const isSearch = this.isSearch(counter.slot, sequence([early, late]));
    const noting = (node: Expression, current: Expression): Expression =>
      isSearch ? this.keepingAtExits(node, counter.slot, current) : node;
    const stepping = isSearch ? [] : this.keeping(counter.slot, plus(index, step));
    const steps = sequence([noting(early, index), ...stepping, noting(late, plus(index, step))]);
    const test = further && replaced(further, counter.slot, index);
    // A condition that is an error ends the loop with that error.
    const ending = test && noting({ kind: 'exit', label, value: branch(test, constant(0), constant(0)) }, index);
    const body = test && ending ? branch(apply(IS_TRUE, test), steps, ending) : steps;
    const loop: BoundedFor = { kind: 'for', bounded: true, label, slot, start, finish, body };
    const entered = sequence([...(isSearch ? this.keeping(counter.slot, plus(finish, step)) : []), loop]);
    return sequence([
      ...(stepsFirst ? this.keeping(counter.slot, start) : []),
      branch(apply(OPERATORS[relation], start, bound), entered, constant(0)),
    ]);
  }

  private keeping(slot: number, value: Expression): Expression[] {
    return this.isRead(slot) ? [assign(slot, value)] : [];
  }

  /** A loop that changes no other variable sets its own only as it ends, so that its idle passes can be left out. */
  private isSearch(slot: number, body: Expression): boolean {
    return this.isRead(slot) && slotsIn(this.effectsOf(body).writes).length === 0;
  }

  private keepingAtExits(body: Expression, slot: number, value: Expression): Expression {
    const { writes } = this.effectsOf(body);
    const visit = (node: Expression): Expression =>
      node.kind === 'exit' && writes.has(`label ${node.label}`)
        ? sequence([assign(slot, value), mapChildren(node, visit)])
        : mapChildren(node, visit);
    return visit(body);
  }

  private effectsOf(node: Expression): Effects {
    return effectsOf(node, this.temporaries);
  }

  private after(statement: Expression, known: Known): Known {
    const left = this.without(statement, known);
    if (statement.kind !== 'assign' || !this.counters.has(statement.slot)) return left;
    const { slot, value: node } = statement;
    const isCount = node.kind === 'applyToDimension' && node.args.length === 0;
    const value = isCount
      ? node.operation.apply(this.dimensions[node.dimension])
      : node.kind === 'constant' && node.value;
    // A blank is not kept for 0, as a loop's index is never blank.
    const isWhole = typeof value === 'number' && Object.is(value, value | 0);
    return isWhole ? left.set(slot, value) : left;
  }

  private without(node: Expression, known: Known): Map<number, number> {
    const { writes } = this.effectsOf(node);
    return new Map([...known].filter(([slot]) => !writes.has(`slot ${slot}`)));
  }
}

function replaced(node: Expression, slot: number, by: Expression): Expression {
  return node.kind === 'variable' && node.slot === slot ? by : mapChildren(node, (child) => replaced(child, slot, by));
}
