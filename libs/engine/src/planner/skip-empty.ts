/**
 * A loop along a sparse axis need not visit every member. Those at which no operand is stored are all alike, so the first
 * of a run of them can often stand for the run. The loop then costs what its line's filled cells cost.
 */
import { FIRST_ERROR, type Reducer } from '#metadata';
import { gapTerm } from '../blocks/gaps.js';
import { isBalance } from '../interpreter/balances.js';
import { IS_FALSE, IS_SAME, IS_TRUE } from '../terms/operations.js';
import {
  axisOf,
  cellsOver,
  constantOf,
  type Form,
  isNumeric,
  isRepeatable,
  isZero,
  isZeroOrBlank,
  type Term,
  unite,
  walk,
} from '../terms/term.js';
import type { Terms } from '../terms/terms.js';
import { cannotFail } from './conditions.js';
import type { Facts } from './facts.js';
import { strideToGroup } from './group-stride.js';
import { spaceOf } from './layout.js';
import { type Split, Sparsity } from './sparsity.js';
import { constrained, estimateRows, type Support, union } from './support.js';

/** Outside `support`, wherever `when` is 1, one member can stand for a run. */
interface Skipping {
  support: Support;
  when: Term;
}

/** Gives a stride to each loop that gains by one. No term may be moved or split after this. */
export function skipEmpty(facts: Facts, term: Term): Term {
  const { terms } = facts.graph;
  const done = new Map<Term, Term>();
  const visit = (part: Term): Term => {
    let result = done.get(part);
    if (!result) {
      const stride = strideFor(facts, part) ?? strideToGroup(facts, part);
      const args = part.args.map(visit);
      result = stride
        ? terms.make({ ...part.form, strides: true } as Form, [...args, stride], part.type)
        : terms.rebuild(part, args);
      done.set(part, result);
    }
    return result;
  };
  return visit(term);
}

function strideFor(facts: Facts, loop: Term): Term | null {
  const { graph } = facts;
  const { terms, tuning } = graph;
  const { form, args } = loop;
  if (form.kind !== 'scan' && form.kind !== 'lookup' && form.kind !== 'forMembers' && form.kind !== 'forChildren')
    return null;
  const { variable } = form;
  const direction = form.kind === 'lookup' || form.kind === 'forMembers' ? constantOf(args[0]) : 0;
  if (typeof direction !== 'number' || direction >= FIRST_ERROR || axisOf(variable).size < tuning.indexCost)
    return null;
  if ((form.kind === 'forMembers' && args.length > 2) || !runsAlongTable(facts, loop, variable)) return null;

  const sparsity = new Sparsity(facts, [variable], { narrowOperands: false, exceptions: true });
  const split = (part: Term): Split => {
    const { support, rest } = sparsity.split(part);
    return { support, rest: rest.free.includes(variable) ? facts.settle(rest) : rest };
  };
  const skipping =
    form.kind === 'scan'
      ? inScan(facts, form, args.slice(2), split)
      : form.kind === 'lookup'
        ? inLookup(terms, variable, args[1], split)
        : inBody(terms, variable, split(args[args.length - 1]));
  if (!skipping || skipping.when === terms.zero) return null;

  const variables = unite(loop.free, [variable]);
  const isSparse = skipping.support.every((conjunction) => {
    const head = constrained([conjunction], variables);
    const rows = estimateRows([conjunction], head);
    const isThin = head.length > 0 && rows * tuning.indexCost <= 8 * cellsOver(head);
    return isThin && rows <= graph.model.limits.storedCells / 32;
  });
  if (!isSparse) return null;
  const spaces = skipping.support.map((conjunction) => spaceOf(facts, { support: [conjunction] }, variables));
  return terms.if(skipping.when, gapTerm(graph, spaces, variables, variable, direction !== 0), terms.one);
}

function runsAlongTable(facts: Facts, loop: Term, variable: Term): boolean {
  let found = false;
  walk([loop], ({ form, args }) => {
    if (form.kind === 'read')
      found ||= facts.use(form.block).space.tableAxes.some((axis) => args[axis].free.includes(variable));
  });
  return found;
}

/** The first of a run either ends the search or shows that none of them will. */
function inLookup(terms: Terms, variable: Term, condition: Term, split: (part: Term) => Split): Skipping | null {
  const { support, rest } = split(condition);
  return isRepeatable(condition) && !rest.free.includes(variable) ? { support, when: terms.one } : null;
}

function inScan(
  facts: Facts,
  { variable, reducer, parameterCount }: Form & { kind: 'scan' },
  [given, ...others]: readonly Term[],
  split: (part: Term) => Split,
): Skipping | null {
  const { terms } = facts.graph;
  const data = others.slice(parameterCount);
  if (![given, ...data].every(isRepeatable)) return null;
  const [condition, ...parts] = [given, ...data].map(split);
  const rests = parts.map(({ rest }) => rest);
  const isAlike = ({ free }: Term): boolean => !free.includes(variable);
  const addsNothing =
    reducer.name === 'sum'
      ? isZeroOrBlank(rests[0])
      : reducer.skipsBlanks && rests.every((rest) => rest === terms.blank);
  const oneWillDo =
    reducer.name === 'average'
      ? isNumeric(data[0]) && isZero(rests[0])
      : takesOneForMany(reducer) && rests.every(isAlike);
  if (isAlike(condition.rest) ? addsNothing || oneWillDo : addsNothing && cannotFail(facts, condition.rest))
    return { support: union(condition.support, ...parts.map(({ support }) => support)), when: terms.one };
  return isAlike(condition.rest) ? { support: condition.support, when: terms.apply(IS_FALSE, condition.rest) } : null;
}

const takesOneForMany = (reducer: Reducer): boolean =>
  isBalance(reducer) ? reducer.name !== 'average balance' : ['count', 'max', 'min'].includes(reducer.name);

/** Members can be skipped while the body would leave all as it is. */
function inBody(terms: Terms, variable: Term, { support, rest }: Split): Skipping {
  const isSteady = (term: Term): boolean => !term.free.includes(variable) && !hasEffect(term);
  const idle = (part: Term): Term => {
    const { form, args } = part;
    if (!hasEffect(part)) return terms.one;
    if (form.kind === 'sequence')
      return args.map(idle).reduceRight((others, first) => terms.if(first, others, terms.zero));
    if (form.kind === 'assign' && isSteady(args[0]))
      return terms.apply(IS_SAME, terms.make({ kind: 'slot', slot: form.slot }, [], 'any'), args[0]);
    if (form.kind !== 'if' || hasEffect(args[0])) return terms.zero;
    const [then, otherwise] = args.slice(1).map(idle);
    if (!isSteady(args[0])) return terms.if(then, otherwise, terms.zero);
    return terms.if(
      terms.apply(IS_TRUE, args[0]),
      then,
      terms.if(terms.apply(IS_FALSE, args[0]), otherwise, terms.one),
    );
  };
  return { support, when: idle(rest) };
}

function hasEffect(term: Term): boolean {
  let found = term.volatile;
  walk([term], ({ form }) => {
    if (form.kind === 'assign') found ||= term.open.includes(`slot ${form.slot}`);
    if (form.kind === 'exit') found ||= term.open.includes(`label ${form.label}`);
  });
  return found;
}
