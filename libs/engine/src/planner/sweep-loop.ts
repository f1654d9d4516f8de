/**
 * A loop that runs from one end of a dimension to a member that the cell chooses leaves in its variables what it would
 * have left for the member before, and one pass more. So one sweep serves all the cells of a line.
 */
import { OPERATORS } from '#metadata';
import { Calculation } from '../blocks/calculation.js';
import { axisOf, cellsOver, type Form, isNumeric, isPure, type Term, unite } from '../terms/term.js';
import type { Facts } from './facts.js';
import { chooseLayout } from './layout.js';
import { prefixOf } from './loop-prefix.js';

/** The variables after some code, from their values before it, and then the code's own value. */
type Run = (before: readonly Term[], code: Term) => Term[];

/** What `run` would give for the loop, from reads of a sweep; `null` if it is not of that kind, or would gain little. */
export function sweepLoop(facts: Facts, loop: Term, starts: readonly Term[], run: Run): Term[] | null {
  const { graph } = facts;
  const { terms, tuning } = graph;
  const prefix = facts.observes && starts.length > 0 && prefixOf(facts, loop);
  if (!prefix || axisOf(prefix.variable).size < tuning.indexCost) return null;
  const { variable, backward, last, pass } = prefix;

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
