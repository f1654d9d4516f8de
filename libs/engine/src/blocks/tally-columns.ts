import { FIRST_ERROR, isBlank, kindOfError } from '#metadata';
import type { Tally } from '../interpreter/tally.js';

function grown(array: Float64Array, length: number, initial: number = 0): Float64Array {
  const copy = new Float64Array(length);
  copy.set(array);
  return initial === 0 ? copy : copy.fill(initial, array.length);
}

/** Many tallies, one array for each of their parts. The sums are those of `ExactSum`, written out for speed. */
export class TallyColumns {
  high: Float64Array = new Float64Array(0);
  low: Float64Array = new Float64Array(0);
  count: Float64Array = new Float64Array(0);
  /** By kind of error, once there is one. */
  errors: (Float64Array | undefined)[] = [];
  /** The largest value times `extreme`, if that is not 0. */
  best: Float64Array = new Float64Array(0);

  constructor(readonly extreme: 1 | -1 | 0) {}

  get bytes(): number {
    return [this.high, this.low, this.count, this.best, ...this.errors].reduce(
      (sum, array) => sum + (array?.byteLength ?? 0),
      0,
    );
  }

  reserve(size: number): void {
    if (size <= this.high.length) return;
    const length = this.high.length === 0 ? size : size + (size >> 3);
    [this.high, this.low, this.count] = [this.high, this.low, this.count].map((array) => grown(array, length));
    this.errors = this.errors.map((array) => array && grown(array, length));
    if (this.extreme !== 0) this.best = grown(this.best, length, -Infinity);
  }

  clear(): void {
    for (const array of [this.high, this.low, this.count]) array.fill(0);
    this.best.fill(-Infinity);
    this.errors = [];
  }

  /** Takes a value in (`times` 1) or out again (-1). */
  include(slot: number, value: number, sign: number, times: number): void {
    if (value >= FIRST_ERROR) (this.errors[kindOfError(value)] ??= new Float64Array(this.high.length))[slot] += times;
    else if (!isBlank(value)) {
      this.count[slot] += times;
      this.add(slot, sign * times * value);
    }
  }

  /** Lets a value compete for `best`. */
  offer(slot: number, value: number): void {
    if (value < FIRST_ERROR && !isBlank(value)) this.best[slot] = Math.max(this.best[slot], this.extreme * value);
  }

  /** Adds one tally of `source`, which may be this, into one of these. */
  merge(source: TallyColumns, from: number, into: number, sign: number): void {
    this.add(into, sign * source.high[from]);
    this.low[into] += sign * source.low[from];
    this.count[into] += source.count[from];
    if (this.extreme !== 0) this.best[into] = Math.max(this.best[into], source.best[from]);
    for (let kind = 0; kind < source.errors.length; kind++) {
      const errors = source.errors[kind];
      if (errors) (this.errors[kind] ??= new Float64Array(this.high.length))[into] += errors[from];
    }
  }

  /** Adds a tally `times` over, with signs that add up to `weight`. */
  addTo(tally: Tally, slot: number, weight: number, times: number): void {
    tally.addProduct(weight, this.high[slot]);
    tally.addProduct(weight, this.low[slot]);
    tally.count += times * this.count[slot];
    this.errors.forEach((errors, kind) => errors && tally.includeErrors(kind, times * errors[slot]));
  }

  private add(slot: number, term: number): void {
    const high = this.high[slot];
    const sum = high + term;
    const part = sum - high;
    this.low[slot] += high - (sum - part) + (term - part);
    this.high[slot] = sum;
  }
}
