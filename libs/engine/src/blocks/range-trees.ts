// Trees over a list that answer for any stretch of it in logarithmic time. Node `i` joins nodes `2i` and `2i + 1`, and
// the list itself is the upper half. Unlike a difference of running sums, no answer depends on values outside its stretch.
import type { ExactSum } from '#metadata';

/** Visits the nodes that together cover the stretch from `from` to before `to`. */
function cover(length: number, from: number, to: number, visit: (node: number) => void): void {
  for (let left = from + length, right = to + length; left < right; left >>= 1, right >>= 1) {
    if (left & 1) visit(left++);
    if (right & 1) visit(--right);
  }
}

export class SumTree {
  private readonly high: Float64Array;
  private readonly low: Float64Array;

  constructor(values: Float64Array) {
    const high = (this.high = new Float64Array(2 * values.length));
    const low = (this.low = new Float64Array(2 * values.length));
    high.set(values, values.length);
    for (let node = values.length - 1; node > 0; node--) {
      const [a, b] = [high[2 * node], high[2 * node + 1]];
      const part = (high[node] = a + b) - a;
      low[node] = a - (high[node] - part) + (b - part) + low[2 * node] + low[2 * node + 1];
    }
  }

  addTo(sum: ExactSum, from: number, to: number): void {
    cover(this.high.length / 2, from, to, (node) => {
      sum.add(this.high[node]);
      sum.low += this.low[node];
    });
  }
}

export class MaximumTree {
  private readonly best: Float64Array;

  constructor(values: Float64Array) {
    const best = (this.best = new Float64Array(2 * values.length));
    best.set(values, values.length);
    for (let node = values.length - 1; node > 0; node--) best[node] = Math.max(best[2 * node], best[2 * node + 1]);
  }

  /** `-Infinity` for an empty stretch. */
  over(from: number, to: number): number {
    let best = -Infinity;
    cover(this.best.length / 2, from, to, (node) => (best = Math.max(best, this.best[node])));
    return best;
  }
}
