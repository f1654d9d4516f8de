import { BLANK, OPERATORS } from '#metadata';
import { isMixedZero, type Term } from '../terms/term.js';
import type { Terms } from '../terms/terms.js';

/** Conditions within conditions multiply the arms. */
const MOST_STEPS = 200;

/** A term over the `known` variables alone that is blank only where `term` is blank whatever the others are. */
export function mayBeFilled(terms: Terms, term: Term, known: readonly Term[]): Term {
  const isKnown = ({ free }: Term): boolean => free.every((variable) => known.includes(variable));
  let steps = 0;
  const choose = (condition: Term, then: Term, otherwise: Term): Term => {
    if (isKnown(condition)) return terms.if(condition, then, otherwise);
    if (condition.form.kind !== 'if' || steps++ > MOST_STEPS) {
      const isOpen = [then, otherwise].some((arm) => arm.form.kind === 'constant' && !Object.is(arm.form.value, BLANK));
      return isOpen ? terms.zero : terms.if(terms.apply(OPERATORS.isBlank, then), otherwise, terms.zero);
    }
    const [first, ifSo, ifNot] = condition.args;
    return choose(first, choose(ifSo, then, otherwise), choose(ifNot, then, otherwise));
  };
  const visit = (part: Term): Term => {
    if (isKnown(part)) return part;
    if (isMixedZero(part)) return visit(part.args[0]);
    const [condition, then, otherwise] = part.args;
    return part.form.kind === 'if' && steps++ < MOST_STEPS
      ? choose(condition, visit(then), visit(otherwise))
      : terms.zero;
  };
  return visit(term);
}

/** A term's variables, in the order in which evaluating it first needs them. */
export function inOrderOfUse(term: Term): Term[] {
  const seen = new Set<Term>();
  const visit = (part: Term): void => {
    if (seen.size < seen.add(part).size) part.args.forEach(visit);
  };
  visit(term);
  return [...seen].filter((part) => term.free.includes(part));
}
