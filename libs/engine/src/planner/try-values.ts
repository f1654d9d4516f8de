/**
 * Rates, terms and labels have few distinct values, however many members have them. So a term with too many cells to
 * calculate can still be tried on every combination of the values of its small parts. That bounds it whatever it calls.
 */
import { isBlank, isError, toNumber, toTruth, type Value } from '#metadata';
import type { Block } from '../blocks/block.js';
import { isWild } from '../blocks/tame.js';
import { cellsOver, constantOf, isPure, type Term } from '../terms/term.js';
import { between, type Bound } from './bound.js';
import type { Exceptions } from './bounds.js';
import type { Facts, Summary } from './facts.js';
import { union } from './support.js';

const MOST_COMBINATIONS = 1 << 17;
const LARGEST_TERM = 100;

/** The values that are not wild, in order, as text; `null` if they are too many. */
const DISTINCT: Summary<string | null> = (values, size) => {
  const found = new Set<number>();
  let blank = '';
  for (let cell = 0; cell < size; cell++) {
    if (isBlank(values[cell])) blank = '-0';
    else if (!isWild(values[cell]) && found.add(values[cell]).size > MOST_COMBINATIONS) return null;
  }
  return [blank, ...Float64Array.from(found).sort()].join(' ').trim();
};

/** `null` if some combination gives an error, or a number that is not `wanted`. */
export function tryValues(
  facts: Facts,
  exceptions: Exceptions,
  term: Term,
  wanted: (low: number, high: number) => boolean,
): Bound | null {
  const parts = smallParts(facts, term);
  if (!parts) return null;
  const { codec } = facts.graph.setting;
  const choices = new Map<Term, Value[]>();
  let combinations = 1;
  for (const [part, block] of parts) {
    const cells = facts.use(block).summarize(DISTINCT)?.split(' ');
    if (!cells || cells[0] === '' || (combinations *= cells.length) > MOST_COMBINATIONS) return null;
    choices.set(
      part,
      cells.map((cell) => codec.decode(Number(cell), block.type)),
    );
  }
  const chosen = new Map<Term, Value>();
  let [low, high, blanks] = [Infinity, -Infinity, 0];
  for (let combination = 0; combination < combinations; combination++) {
    let rest = combination;
    for (const [part, values] of choices) {
      chosen.set(part, values[rest % values.length]);
      rest = Math.floor(rest / values.length);
    }
    const value = valueOf(term, chosen);
    const number = toNumber(value);
    [low, high, blanks] = [Math.min(low, number), Math.max(high, number), blanks + Number(isBlank(value))];
    if (isWild(number) || !wanted(low, high)) return null;
  }
  for (const block of parts.values()) facts.observe(block, DISTINCT);
  return {
    ...between(low, high),
    blank: blanks === 0 ? 'never' : blanks === combinations ? 'always' : 'sometimes',
    mayBeMember: true,
    support: union(...[...parts].map(([part, block]) => exceptions.ofTable(block, part))),
  };
}

/** The largest parts that can be calculated, if only operations and conditions join them. */
function smallParts(facts: Facts, term: Term): Map<Term, Block> | null {
  const parts = new Map<Term, Block>();
  let size = 0;
  const visit = (part: Term): boolean => {
    if (size++ > LARGEST_TERM) return false;
    if (constantOf(part) !== undefined) return true;
    const isSmall = part.type !== 'any' && cellsOver(part.free) <= facts.graph.tuning.observeUpTo;
    if (!isSmall) return (part.form.kind === 'apply' || part.form.kind === 'if') && part.args.every(visit);
    const block = facts.table(part);
    return block !== null && Boolean(parts.set(part, block));
  };
  return isPure(term) && visit(term) ? parts : null;
}

function valueOf(term: Term, chosen: ReadonlyMap<Term, Value>): Value {
  const { form, args } = term;
  const known = constantOf(term) ?? chosen.get(term);
  if (known !== undefined) return known;
  if (form.kind === 'apply') return form.operation.apply(...args.map((arg) => valueOf(arg, chosen)));
  const truth = toTruth(valueOf(args[0], chosen));
  return isError(truth) ? truth : valueOf(args[truth ? 1 : 2], chosen);
}
