import type { TupleTable } from '../storage/tuple-table.js';
import type { Axis } from '../terms/axis.js';
import { axisOf, cellsOver, type Term } from '../terms/term.js';

/** Some member of an axis, the same wherever this object stands. */
export interface Someone {
  readonly among: Axis;
}

export type Unknown = Term | Someone;

/** Holds where the table has a row that equals `args`; a number is a fixed coordinate. */
export interface Atom {
  readonly table: TupleTable;
  readonly args: readonly (Unknown | number)[];
}

/** Holds where some members for its other unknowns make all its atoms hold. */
export type Conjunction = readonly Atom[];

/** The addresses at which any of its conjunctions holds. A support may always be taken larger than it is. */
export type Support = readonly Conjunction[];

const MOST_CONJUNCTIONS = 16;

const extentOf = (unknown: Unknown): number => ('among' in unknown ? unknown.among : axisOf(unknown)).size;

const unknownsOf = (conjunction: Conjunction): Unknown[] =>
  conjunction.flatMap(({ args }) => args.filter((arg) => typeof arg !== 'number'));

/** Those of the variables that the support says something about. */
export function constrained(support: Support, variables: readonly Term[]): Term[] {
  const mentioned = new Set(support.flatMap(unknownsOf));
  return variables.filter((variable) => mentioned.has(variable));
}

export function union(...supports: Support[]): Support {
  return [...new Set(supports.flat())];
}

/** Where both hold. A side that pins down all that the other does is taken as it is, which needs no join. */
export function intersection(a: Support, b: Support, variables: readonly Term[]): Support {
  if (a.length === 0 || b.length === 0) return [];
  const [smaller, larger] = estimateRows(a, variables) <= estimateRows(b, variables) ? [a, b] : [b, a];
  const terms = (conjunction: Conjunction): Unknown[] =>
    unknownsOf(conjunction).filter((unknown) => !('among' in unknown));
  const covers = smaller.every((conjunction) =>
    larger.flatMap(terms).every((unknown) => terms(conjunction).includes(unknown)),
  );
  if (covers || a.length * b.length > MOST_CONJUNCTIONS) return smaller;
  return smaller.flatMap((left) => larger.map((right) => [...left, ...right]));
}

/** The support with a loop's variable, and what is derived from it, standing for any member. */
export function forSome(support: Support, variable: Term): Support {
  const renamed = new Map<Term, Someone>();
  const rename = (arg: Unknown | number): Unknown | number => {
    if (typeof arg === 'number' || 'among' in arg || !arg.free.includes(variable)) return arg;
    if (!renamed.has(arg)) renamed.set(arg, { among: axisOf(arg) });
    return renamed.get(arg) as Someone;
  };
  return support.map((conjunction) => conjunction.map(({ table, args }) => ({ table, args: args.map(rename) })));
}

/** About how many tuples over `head` the support has, if tables are unrelated. */
export function estimateRows(support: Support, head: readonly Term[]): number {
  let total = 0;
  for (const conjunction of support) {
    const seen = new Set<Unknown>();
    let rows = 1;
    for (const { table, args } of conjunction) {
      rows *= table.size;
      args.forEach((arg, column) => {
        if (typeof arg === 'number') rows /= Math.max(1, table.extents[column]);
        else if (seen.has(arg)) rows /= Math.max(1, extentOf(arg));
        else seen.add(arg);
      });
    }
    const given = cellsOver(head.filter((variable) => seen.has(variable)));
    total += Math.min(Math.max(rows, 1), given) * cellsOver(head.filter((variable) => !seen.has(variable)));
  }
  return Math.min(total, cellsOver(head));
}

/** The same for conjunctions that differ only in the names of their unknowns. */
export function conjunctionKey(conjunction: Conjunction, head: readonly (Unknown | number)[]): string {
  const unknowns = [...head];
  const nameOf = (arg: Unknown | number): string => {
    if (typeof arg === 'number') return `=${arg}`;
    if (!unknowns.includes(arg)) unknowns.push(arg);
    return String(unknowns.indexOf(arg));
  };
  return conjunction.map(({ table, args }) => `${table.id}(${args.map(nameOf).join()})`).join('&');
}
