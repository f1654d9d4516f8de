/** Finds the member loops that run from one end of their dimension up to a member that the cell chooses. */
import { OPERATORS, OVER_LIMIT, toTruth } from '#metadata';
import { WHOLE, WHOLE_WITHIN } from '../terms/operations.js';
import { positionOf } from '../terms/position.js';
import {
  axisOf,
  constantOf,
  type Form,
  isPure,
  isRepeatable,
  isZero,
  operationOf,
  type Term,
  walk,
} from '../terms/term.js';
import { COMPARISONS, MIRRORED } from '../terms/terms.js';
import { cannotFail, conjunctsOf, oppositeOf } from './conditions.js';
import type { Facts } from './facts.js';
import { guardings } from './lower-loop.js';

/** The loop does `pass` at each member up to the coordinate `last`, which may be -1, and then nothing more. */
export interface Prefix {
  variable: Term;
  backward: boolean;
  last: Term;
  pass: Term;
}

export function prefixOf(facts: Facts, loop: Term): Prefix | null {
  const { terms } = facts.graph;
  const shape = guardings(facts, withoutBreak(facts, loop)).at(0);
  if (!shape) return null;
  const { variable, backward, guard, action } = shape;
  const conjuncts = conjunctsOf(facts, guard);
  const lasts = conjuncts.map((test) => lastVisited(facts, variable, backward, test));
  const at = lasts.findIndex((last) => last !== null && last.free.length > 0);
  if (at < 0) return null;
  const pass = conjuncts.toSpliced(at, 1).reduceRight((inner, test) => terms.if(test, inner, terms.zero), action);
  return { variable, backward, last: lasts[at] as Term, pass };
}

/**
 * For a FORMEMBERS that goes on beyond `last`, but whose `settled` tests against the cell's own member turn out alike in
 * all cells up to there. Without such tests, `last` is the end of the dimension.
 */
export function alikePrefixOf(facts: Facts, loop: Term): (Prefix & { settled: Term[] }) | null {
  const { terms } = facts.graph;
  const { variable } = loop.form as Form & { variable: Term };
  const [reverse, pass] = loop.args;
  const direction = toTruth(constantOf(reverse) ?? OVER_LIMIT);
  if (direction > 1) return null;
  const [backward, axis] = [direction === 1, axisOf(variable)];
  const tests: { test: Term; last: Term }[] = [];
  walk([pass], (test) => {
    if (!isPure(test) || !COMPARISONS.has(operationOf(test) ?? '')) return;
    const [scanned, bound] = test.args[1].free.includes(variable) ? test.args.toReversed() : test.args;
    const isOfCell = bound.free.length > 0 && bound.free.every((free) => loop.free.includes(free));
    const before = (): Term => terms.apply(OPERATORS[backward ? '>' : '<'], scanned, bound);
    const last = isOfCell && lastVisited(facts, variable, backward, before());
    if (last) tests.push({ test, last });
  });
  const last = tests.at(0)?.last ?? terms.fixed(axis, backward ? 0 : axis.size - 1);
  return { variable, backward, last, pass, settled: tests.flatMap((each) => (each.last === last ? each.test : [])) };
}

/** A scan of all members ends at such a member, if its condition says so before it can fail or have an effect. */
export function scanOfPrefix(facts: Facts, scan: Term): Term {
  const { terms } = facts.graph;
  const { variable } = scan.form as Form & { kind: 'scan' };
  const [from, , condition, ...rest] = scan.args;
  const conjuncts = conjunctsOf(facts, condition);
  for (const [at, test] of conjuncts.entries()) {
    if (!isPure(test) || !cannotFail(facts, test)) break;
    const last = lastVisited(facts, variable, false, test);
    if (!last) continue;
    const others = conjuncts
      .toSpliced(at, 1)
      .reduceRight((inner, each) => terms.if(each, inner, terms.zero), terms.one);
    return terms.rebuild(scan, [from, terms.apply(WHOLE, terms.member(last)), others, ...rest]);
  }
  return scan;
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
