import { checked, DIV_ZERO, ExactSum, FIRST_ERROR, isBlank, isError, NOT_AVAILABLE } from '#metadata';
import type { Reducer, Value } from '#metadata';
import { MaximumTree, SumTree } from './range-trees.js';

export type Relation = '<' | '<=' | '>' | '>=' | '<>';

/**
 * What a scan asks of the members that pass its filter. The first keys must each equal a wanted value. If there are
 * `relations`, the last key must stand in each of them to a further one; `<>` comes alone.
 */
export interface Question {
  relations: readonly Relation[];
  /** A position, or 0; or what a reducer makes of the data. With `relations`, only one of `REDUCERS` will do. */
  gives: 'first' | 'last' | { reducer: Reducer; parameters: readonly Value[] };
}

/** The values of a term, by the index of the scanned member. */
export type Column = (member: number) => number;

/** From, and to before. */
type Stretch = readonly [number, number];

const counts = (value: number): boolean => value < FIRST_ERROR && !isBlank(value);

/** The members of a scan sorted by its keys, so that those that meet its condition lie side by side. */
export class SortedScan {
  private readonly members: Int32Array;
  private readonly keys: Float64Array[];
  private readonly answer: (stretches: readonly Stretch[]) => number;

  /** No key and no filter may be an error. */
  constructor(
    private readonly question: Question,
    size: number,
    { filter, keys, data }: { filter: Column; keys: readonly Column[]; data: readonly Column[] },
  ) {
    const passing: number[] = [];
    for (let member = 0; member < size; member++) if (filter(member) !== 0) passing.push(member);
    const unsorted = keys.map((key) => new Float64Array(size).map((_, member) => key(member)));
    passing.sort((a, b) => {
      for (const key of unsorted) if (key[a] !== key[b]) return key[a] < key[b] ? -1 : 1;
      return 0;
    });
    this.members = Int32Array.from(passing);
    this.keys = unsorted.map((key) => this.inOrder((member) => key[member]));
    this.answer = this.prepare(data);
  }

  ask(wanted: readonly number[]): number {
    const { relations } = this.question;
    const equalities = wanted.length - relations.length;
    let [from, to] = [0, this.members.length];
    for (let i = 0; i < wanted.length; i++) {
      const key = this.keys[Math.min(i, equalities)];
      const relation = i < equalities ? '=' : relations[i - equalities];
      if (relation === '>' || relation === '>=') from = search(key, from, to, wanted[i], relation === '>');
      else if (relation === '<' || relation === '<=') to = search(key, from, to, wanted[i], relation === '<=');
      else {
        const start = search(key, from, to, wanted[i], false);
        const end = search(key, start, to, wanted[i], true);
        if (relation === '<>')
          return this.answer([
            [from, start],
            [end, to],
          ]);
        [from, to] = [start, end];
      }
    }
    return this.answer([[from, to]]);
  }

  private inOrder(column: Column): Float64Array {
    return new Float64Array(this.members.length).map((_, i) => column(this.members[i]));
  }

  private prepare(data: readonly Column[]): SortedScan['answer'] {
    const { gives, relations } = this.question;
    if (typeof gives === 'string') return this.extreme((member) => member + 1, gives === 'last' ? 1 : -1);
    const { name } = gives.reducer;
    if (name === 'count') return (stretches) => stretches.reduce((sum, [from, to]) => sum + to - from, 0);
    if (relations.length === 0) return this.reduced(gives.reducer, gives.parameters, data);
    const [datum] = data;
    const numeric =
      name === 'max' || name === 'min'
        ? this.extreme((member) => (counts(datum(member)) ? datum(member) : NaN), name === 'max' ? 1 : -1)
        : this.summed(datum, name === 'average');
    if (!this.members.some((member) => datum(member) > NOT_AVAILABLE)) return numeric;
    const firstError = this.extreme((member) => (datum(member) > NOT_AVAILABLE ? member + 1 : NaN), -1);
    return (stretches) => {
      const position = firstError(stretches);
      return position > 0 ? datum(position - 1) : numeric(stretches);
    };
  }

  /** The value furthest in a direction, or 0. NaN takes no part. */
  private extreme(column: Column, direction: 1 | -1): SortedScan['answer'] {
    const tree = new MaximumTree(this.inOrder(column).map((x) => (Number.isNaN(x) ? -Infinity : direction * x)));
    return (stretches) => {
      const best = stretches.reduce((most, [from, to]) => Math.max(most, tree.over(from, to)), -Infinity);
      return best === -Infinity ? 0 : direction * best + 0;
    };
  }

  private summed(datum: Column, average: boolean): SortedScan['answer'] {
    const values = this.inOrder(datum);
    const tree = new SumTree(values.map((value) => (counts(value) ? value : 0)));
    const countsBefore = new Int32Array(values.length + 1);
    values.forEach((value, i) => (countsBefore[i + 1] = countsBefore[i] + Number(counts(value))));
    return (stretches) => {
      const sum = new ExactSum();
      let count = 0;
      for (const [from, to] of stretches) {
        tree.addTo(sum, from, to);
        count += countsBefore[to] - countsBefore[from];
      }
      const total = checked(sum.total);
      return !average || isError(total) ? total : count === 0 ? DIV_ZERO : total / count + 0;
    };
  }

  /** Equal keys leave the members in their own order, so the reducer sees them as a plain scan would show them. */
  private reduced(reducer: Reducer, parameters: readonly Value[], data: readonly Column[]): SortedScan['answer'] {
    const known = new Float64Array(this.members.length + 1).fill(NaN);
    const reduce = (from: number, to: number): number => {
      const reduction = reducer.start(...parameters);
      if (typeof reduction === 'number') return reduction;
      for (const member of this.members.subarray(from, to)) {
        const error = reduction.add(...data.map((datum) => datum(member)));
        if (error !== 0) return error;
      }
      return reduction.finish() as number;
    };
    return ([[from, to]]) => {
      const place = from < to ? from : this.members.length;
      if (Number.isNaN(known[place])) known[place] = reduce(from, to);
      return known[place];
    };
  }
}

/** Where the values that are at least `wanted` begin; with `beyond`, those that are greater. */
function search(values: Float64Array, from: number, to: number, wanted: number, beyond: boolean): number {
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (values[middle] < wanted || (beyond && values[middle] === wanted)) from = middle + 1;
    else to = middle;
  }
  return from;
}
