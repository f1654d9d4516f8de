/**
 * A loop that runs from one end of a dimension to a member that the cell chooses leaves in its variables what it would
 * have left for the member before, and one pass more. So one sweep serves all the cells of a line.
 */
import { OPERATORS } from '#metadata';
import { Calculation } from '../blocks/calculation.js';
import { WHOLE_WITHIN } from '../terms/operations.js';
import {
  axisOf,
  cellsOver,
  type Form,
  isNumeric,
  isPure,
  isRepeatable,
  isZero,
  operationOf,
  type Term,
  unite,
} from '../terms/term.js';
import { positionOf } from '../terms/position.js';
import { COMPARISONS, MIRRORED } from '../terms/terms.js';
import { conjunctsOf, oppositeOf } from './conditions.js';
import type { Facts } from './facts.js';
import { chooseLayout } from './layout.js';
import { guardings } from './lower-loop.js';

/** The variables after some code, from their values before it, and then the code's own value. */
type Run = (before: readonly Term[], code: Term) => Term[];

/** What `run` would give for the loop, from reads of a sweep; `null` if it is not of that kind, or would gain little. */
export function sweepLoop(facts: Facts, loop: Term, starts: readonly Term[], run: Run): Term[] | null {
  const { graph } = facts;
  const { terms, tuning } = graph;
  const shape = guardings(facts, withoutBreak(facts, loop)).at(0);
  if (!shape || !facts.observes || starts.length === 0) return null;
  const { variable, backward, guard, action } = shape;
  const conjuncts = conjunctsOf(facts, guard);
  const lasts = conjuncts.map((test) => lastVisited(facts, variable, backward, test));
  const at = lasts.findIndex((last) => last !== null && last.free.length > 0);
  if (at < 0 || axisOf(variable).size < tuning.indexCost) return null;
  const last = lasts[at] as Term;
  const pass = conjuncts.toSpliced(at, 1).reduceRight((inner, test) => terms.if(test, inner, terms.zero), action);

  // A loop that can be left carries one thing more: what it was left with, which is blank until then.
  const { label } = loop.form as Form & { label: number };
  const mayLeave = pass.open.includes(`label ${label}`);
  const initial = mayLeave ? [...starts, terms.blank] : starts;
  const step = (before: readonly Term[]): Term[] => {
    if (!mayLeave) return run(before, pass).slice(0, -1);
    const code = terms.make({ kind: 'block', label, slots: [] }, [terms.sequence([pass, terms.blank])], loop.type);
    const goesOn = terms.apply(OPERATORS.isBlank, before[starts.length]);
    return run(before, code).map((after, i) => terms.if(goesOn, after, before[i]));
  };
  const first = step(initial);
  const variables = unite([variable], ...first.map(({ free }) => free));
  const sharing = last.free.filter((free) => !variables.includes(free));
  if (!first.every((term) => isPure(term) && isNumeric(term))) return null;
  if (sharing.length === 0 || 8 * cellsOver(sharing) < tuning.indexCost) return null;

  const direction = backward ? -1 : 1;
  const previous = terms.shifted(variable, terms.constant(-direction));
  const carried = (output: number): Term =>
    terms.make({ kind: 'recur', output, lag: -direction }, [previous], 'number');
  const steps = step(initial.map((start, i) => terms.if(terms.valid(previous), carried(i), start)));
  const { cost } = chooseLayout(facts, { terms: steps, variables, dense: [variable], eager: true });
  if (cost * steps.length > graph.model.limits.storedCells / 8) return null;
  const { outputs } = graph.remember(`swept loop ${direction} ${steps.map(({ id }) => id).join()}`, () => {
    const outputs = steps.map(
      () => ({ name: `a loop over ${axisOf(variable).dimension.name}`, type: 'number' }) as const,
    );
    const sweep = { variable, direction } as const;
    return new Calculation(graph, { variables, outputs, resolve: () => steps, sweep, eager: true });
  });
  const coordinates = variables.with(variables.indexOf(variable), last);
  const ends = outputs.map((output, i) => terms.if(terms.valid(last), terms.read(output, coordinates), initial[i]));
  return mayLeave ? ends.with(-1, terms.apply(OPERATORS['+'], ends[starts.length], terms.zero)) : [...ends, terms.zero];
}

/** For a test like `MEMBER(D) <= &Mine`, the last member that passes in the loop's order, or -1. All before it pass too. */
function lastVisited(facts: Facts, variable: Term, backward: boolean, test: Term): Term | null {
  const { terms } = facts.graph;
  const name = operationOf(test) ?? '';
  if (!COMPARISONS.has(name)) return null;
  const isMirrored = test.args[1].free.includes(variable);
  const [scanned, bound] = isMirrored ? test.args.toReversed() : test.args;
  const [own, relation] = [positionOf(scanned), isMirrored ? MIRRORED[name] : name];
  const relations = backward ? ['>', '>='] : ['<', '<='];
  if (own?.variable !== variable || bound.free.includes(variable) || !relations.includes(relation)) return null;
  const [rounding, beyond] = WHOLE_WITHIN[relation as keyof typeof WHOLE_WITHIN];
  const position = terms.plus(terms.apply(rounding, bound), beyond - own.offset);
  const [axis, known] = [axisOf(variable), positionOf(position)];
  const staysOnAxis = known && axisOf(known.variable) === axis && (backward ? known.offset >= 0 : known.offset <= 0);
  if (staysOnAxis) return terms.located(axis, position);
  const end = terms.constant(backward ? 1 : axis.size);
  return terms.located(axis, terms.if(terms.apply(OPERATORS[backward ? '<' : '>'], position, end), end, position));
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
  const breaks = form.kind === 'exit' && form.label === label && args[0] === terms.zero && isRepeatable(otherwise);
  const guard = breaks && oppositeOf(facts, test);
  return guard && lastVisited(facts, variable, !isZero(reverse), guard)?.free.length
    ? terms.rebuild(loop, [reverse, terms.if(guard, terms.sequence(rest), terms.zero)])
    : loop;
}
