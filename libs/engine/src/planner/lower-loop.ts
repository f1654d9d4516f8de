/** A FORMEMBERS that picks its members by comparing them with the cell at hand need not take a pass for each cell. */
import { FIRST_ERROR, OPERATORS, REDUCERS } from '#metadata';
import { Calculation } from '../blocks/calculation.js';
import { IS_SMALL_WHOLE } from '../terms/operations.js';
import { axisOf, constantOf, isNumeric, isPure, isRepeatable, operationOf, type Term, unite } from '../terms/term.js';
import { COMPARISONS, OPPOSITE } from '../terms/terms.js';
import { cannotFail, conjunctsOf, lastAllowed } from './conditions.js';
import type { Facts } from './facts.js';
import { searchOf, throughIndex } from './index-scan.js';
import { chooseLayout } from './layout.js';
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

function guarded({ form, args: [reverse, body] }: Term): Guarded | null {
  if (form.kind !== 'forMembers') return null;
  const direction = constantOf(reverse);
  if (typeof direction !== 'number' || direction >= FIRST_ERROR) return null;
  const [guard, action, otherwise] = body.args;
  return body.form.kind === 'if' && isPure(guard) && isRepeatable(otherwise)
    ? { variable: form.variable, backward: direction !== 0, guard, action }
    : null;
}

/** A loop that only counts becomes a DCOUNT. Any other goes from the first member that passes its guard to the last. */
export function lowerMemberLoop(facts: Facts, loop: Term): Term {
  const shape = guarded(loop);
  return (shape && (counted(facts, loop, shape) ?? narrowed(facts, loop, shape))) ?? loop;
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

/**
 * What a loop leaves in its variables, if it runs up to the cell's own member. That is what it left for the member
 * before, and one pass more: a sweep. `after` gives the variables after some code, from their values before it.
 */
export function sweepLoop(
  facts: Facts,
  loop: Term,
  starts: readonly Term[],
  after: (before: readonly Term[], code: Term) => Term[],
): Term[] | null {
  const { graph } = facts;
  const { terms } = graph;
  const shape = guarded(loop) ?? guarded(withoutBreak(facts, loop));
  if (!shape || shape.backward || !facts.observes || starts.length === 0) return null;
  const { variable, guard, action } = shape;
  const conjuncts = conjunctsOf(facts, guard);
  const lasts = conjuncts.map((test) => lastAllowed(facts, variable, test));
  const at = lasts.findIndex((last) => last !== null);
  if (at < 0 || axisOf(variable).size < graph.tuning.indexCost) return null;
  const last = lasts[at] as Term;
  const pass = conjuncts.toSpliced(at, 1).reduceRight((inner, test) => terms.if(test, inner, terms.zero), action);
  const first = after(starts, pass);
  const variables = unite([variable], ...first.map(({ free }) => free));
  if (!first.every((term) => isPure(term) && isNumeric(term)) || last.free.some((free) => variables.includes(free)))
    return null;

  const previous = terms.shifted(variable, terms.constant(-1));
  const carried = (output: number): Term => terms.make({ kind: 'recur', output, lag: -1 }, [previous], 'number');
  const steps = after(
    starts.map((start, i) => terms.if(terms.valid(previous), carried(i), start)),
    pass,
  );
  const { cost } = chooseLayout(facts, { terms: steps, variables, dense: [variable], eager: true });
  if (cost * steps.length > graph.model.limits.storedCells / 8) return null;
  const { outputs } = graph.remember(`swept loop ${steps.map(({ id }) => id).join()}`, () => {
    const outputs = steps.map(
      () => ({ name: `a loop over ${axisOf(variable).dimension.name}`, type: 'number' }) as const,
    );
    const sweep = { variable, direction: 1 } as const;
    return new Calculation(graph, { variables, outputs, resolve: () => steps, sweep, eager: true });
  });
  const coordinates = variables.with(variables.indexOf(variable), last);
  return outputs.map((output, i) => terms.if(terms.valid(last), terms.read(output, coordinates), starts[i]));
}

/** For a body that opens with `IF(MEMBER(D) > …, BREAK())`, the same loop with a guard. Else the loop as it is. */
function withoutBreak(facts: Facts, loop: Term): Term {
  const { terms } = facts.graph;
  if (loop.form.kind !== 'forMembers') return loop;
  const { variable, label } = loop.form;
  const [reverse, body] = loop.args;
  const [opening, ...rest] = body.form.kind === 'sequence' ? body.args : [];
  if (opening?.form.kind !== 'if') return loop;
  const [test, { form, args }, otherwise] = opening.args;
  const relation = operationOf(test) ?? '';
  const breaks = form.kind === 'exit' && form.label === label && args[0] === terms.zero && isRepeatable(otherwise);
  const guard =
    breaks &&
    COMPARISONS.has(relation) &&
    terms.apply(OPERATORS[OPPOSITE[relation] as keyof typeof OPERATORS], ...test.args);
  return guard && lastAllowed(facts, variable, guard)
    ? terms.rebuild(loop, [reverse, terms.if(guard, terms.sequence(rest), terms.zero)])
    : loop;
}
