/** A FORMEMBERS that picks its members by comparing them with the cell at hand need not take a pass for each cell. */
import { FIRST_ERROR, OPERATORS, REDUCERS } from '#metadata';
import { IS_SMALL_WHOLE } from '../terms/operations.js';
import { axisOf, constantOf, isNumeric, isPure, isRepeatable, operationOf, type Term } from '../terms/term.js';
import { cannotFail, oppositeOf } from './conditions.js';
import type { Facts } from './facts.js';
import { searchOf, throughIndex } from './index-scan.js';
import { lowerScan } from './lower-scan.js';

/** Counting by steps up to this size is exact. */
const LARGEST_STEP = 2 ** 20;

/** A loop whose body does `action` where `guard` holds, and else nothing. */
interface Guarded {
  variable: Term;
  backward: boolean;
  guard: Term;
  action: Term;
}

/** The ways to see a loop as guarded: first by all the conditions that are nested in its body, last by the outermost. */
export function guardings(facts: Facts, { form, args: [reverse, body] }: Term): Guarded[] {
  const { terms } = facts.graph;
  if (form.kind !== 'forMembers') return [];
  const direction = constantOf(reverse);
  if (typeof direction !== 'number' || direction >= FIRST_ERROR) return [];
  const within = (outer: Term, code: Term): Guarded[] => {
    const [first, second, third] = code.args;
    if (code.form.kind === 'sequence' && code.args.length === 2 && isRepeatable(second)) return within(outer, first);
    if (code.form.kind !== 'if') return [];
    if (!isPure(first)) {
      // The first operand of `.AND.` may be pure.
      const isAnd = first.form.kind === 'if' && first.args[2] === terms.zero && isRepeatable(third);
      return isAnd ? within(outer, terms.if(first.args[0], terms.if(first.args[1], second, third), third)) : [];
    }
    const [test, action] = isRepeatable(third)
      ? [first, second]
      : [isRepeatable(second) && oppositeOf(facts, first), third];
    if (!test) return [];
    const guard = terms.if(outer, test, terms.zero);
    return [...within(guard, action), { variable: form.variable, backward: direction !== 0, guard, action }];
  };
  return within(terms.one, body);
}

/** A loop that only counts becomes a DCOUNT. Any other goes from the first member that passes its guard to the last. */
export function lowerMemberLoop(facts: Facts, loop: Term): Term {
  for (const shape of guardings(facts, loop)) {
    const lowered = counted(facts, loop, shape) ?? narrowed(facts, loop, shape);
    if (lowered && lowered !== loop) return lowered;
  }
  return loop;
}

function counted(facts: Facts, loop: Term, { variable, guard, action }: Guarded): Term | null {
  const { terms } = facts.graph;
  const { form, args } = action;
  if (form.kind !== 'assign' || !['+', '-'].includes(operationOf(args[0]) ?? '')) return null;
  const [counter, step] = args[0].args;
  const by = constantOf(step);
  const isCounter = counter.form.kind === 'slot' && counter.form.slot === form.slot && isNumeric(counter);
  if (!isCounter || typeof by !== 'number' || !Number.isInteger(by) || Math.abs(by) > LARGEST_STEP) return null;
  if (!cannotFail(facts, guard)) return null;
  const scan = terms.make(
    { kind: 'scan', variable, reducer: REDUCERS.count, parameterCount: 0, under: false },
    [terms.zero, terms.constant(axisOf(variable).size), guard],
    'number',
  );
  const count = lowerScan(facts, scan);
  const all = terms.rebuild(action, [terms.rebuild(args[0], [counter, terms.apply(OPERATORS['*'], count, step)])]);
  const atOnce = terms.sequence([terms.if(count, all, terms.zero), terms.zero]);
  // A fraction would be rounded at each step.
  return terms.if(terms.apply(IS_SMALL_WHOLE, counter), atOnce, loop);
}

function narrowed(facts: Facts, loop: Term, { variable, backward, guard }: Guarded): Term | null {
  const { terms } = facts.graph;
  const search = searchOf(facts, variable, [guard], []);
  const position = terms.member(variable);
  const [opening, closing] = backward ? (['last', 'first'] as const) : (['first', 'last'] as const);
  const stepping = (next: Term): Term => {
    const between =
      (first: Term) =>
      (last: Term): Term => {
        const onward = terms.if(terms.apply(OPERATORS['='], position, last), terms.zero, next);
        return terms.make(loop.form, [...loop.args, first, onward], loop.type);
      };
    const from = (first: Term): Term => throughIndex(facts, loop, search, closing, between(first)) ?? loop;
    return throughIndex(facts, loop, search, opening, from) ?? loop;
  };
  if (search.equalities.length === 0)
    return stepping(terms.apply(OPERATORS[backward ? '-' : '+'], position, terms.one));
  // Between those two, it visits only the members with equal keys.
  const beyond = { test: terms.one, key: position, relation: backward ? '<' : '>', wanted: position } as const;
  const outside = terms.constant(backward ? axisOf(variable).size + 1 : 0);
  const visiting = (next: Term): Term =>
    search.bounds.length > 0
      ? stepping(next)
      : terms.make(loop.form, [...loop.args, terms.substitute(next, [position], [outside]), next], loop.type);
  return throughIndex(facts, loop, { ...search, bounds: [beyond] }, opening, visiting);
}
