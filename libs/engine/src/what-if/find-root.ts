/**
 * Solves f(x) = 0 for a function that may be flat, may jump, and has no value (NaN) in places. Secant steps settle the
 * usual case in a few calls. Failing that, it looks ever further from the start, then along the edges of what has a
 * value, and then in the dips between its samples. Whenever two neighbouring samples differ in sign it closes in on the
 * crossing, which counts only if f really is small there: a jump or a pole changes the sign too.
 */

interface Sample {
  x: number;
  y: number;
  /** The gap to the next sample has been closed in on, in vain. */
  searched?: boolean;
}

const MOST_CROSSINGS = 12;
const MOST_EDGES = 4;
const MOST_DIPS = 3;
const GOLDEN = (3 - Math.sqrt(5)) / 2;

/**
 * `tolerance` is the size of f that counts as 0, and `jitter` that of the jumps to put up with at a crossing. Of several
 * roots it tends to give the one nearest the start.
 */
export function findRoot(
  f: (x: number) => number,
  start: number,
  tolerance: number,
  jitter: number = 0,
): number | null {
  const search = new RootSearch(f, tolerance, jitter);
  const root = search.bySecants(start) ?? search.outward(start) ?? search.alongEdges() ?? search.inDips();
  return root === null ? null : search.tidied(root) + 0;
}

class RootSearch {
  /** Ascending by x. */
  private readonly samples: Sample[] = [];
  private crossings: number = 0;

  constructor(
    private readonly f: (x: number) => number,
    private readonly tolerance: number,
    private readonly jitter: number,
  ) {}

  bySecants(start: number): number | null {
    let [a, b] = [this.at(start), this.at(start + (Math.abs(start) || 1) / 16)];
    for (let step = 0; step < 10; step++) {
      const root = this.crossing(start);
      if (root !== null) return root;
      const x = b.x - b.y * ((b.x - a.x) / (b.y - a.y));
      if (!(Math.abs(x) < 1e300)) return null;
      if (Math.abs(x - b.x) <= 1e-13 * Math.abs(x) && this.isRoot(b)) return b.x;
      [a, b] = [b, this.at(x)];
    }
    return this.crossing(start);
  }

  outward(start: number): number | null {
    const scale = Math.abs(start) || 1;
    const near = Array.from({ length: 16 }, (_, i) => scale * 2 ** (i - 5));
    const far = Array.from({ length: 14 }, (_, i) => scale * 8 ** (i + 4));
    const round = Array.from({ length: 25 }, (_, i) => 10 ** (i - 9));
    const places = [
      ...[...near, ...far].flatMap((distance) => [start + distance, start - distance]),
      ...[0, ...round.flatMap((size) => [size, -size])],
    ];
    for (const x of places.filter((place) => Math.abs(place) < 1e300)) {
      this.at(x);
      const root = this.crossing(start);
      if (root !== null) return root;
    }
    return null;
  }

  alongEdges(): number | null {
    const edges = this.gaps().filter(([a, b]) => Number.isNaN(a.y) !== Number.isNaN(b.y));
    for (const edge of edges.slice(0, MOST_EDGES)) {
      let [good, bad] = Number.isNaN(edge[0].y) ? [edge[1], edge[0]] : edge;
      for (let step = 0; step < 60; step++) {
        const middle = this.at(good.x / 2 + bad.x / 2);
        if (Number.isNaN(middle.y)) bad = middle;
        else good = middle;
        const root = this.crossing(good.x);
        if (root !== null) return root;
      }
    }
    return null;
  }

  /** By golden sections. It finds a root that only touches 0, or two that lie between the same samples. */
  inDips(): number | null {
    const size = ({ y }: Sample): number => Math.abs(y);
    const dips = this.samples
      .slice(2)
      .map((_, i) => this.samples.slice(i, i + 3))
      .filter(([left, low, right]) => size(low) < size(left) && size(low) <= size(right))
      .sort((a, b) => size(a[1]) - size(b[1]));
    for (let [left, low, right] of dips.slice(0, MOST_DIPS)) {
      for (let step = 0; step < 80; step++) {
        const isRight = right.x - low.x > low.x - left.x;
        const next = this.at(low.x + GOLDEN * ((isRight ? right : left).x - low.x));
        const root = this.crossing(low.x);
        if (root !== null) return root;
        if (size(next) < size(low)) [left, low, right] = isRight ? [low, next, right] : [left, next, low];
        else [left, right] = isRight ? [left, next] : [next, right];
      }
      if (size(low) <= this.tolerance) return low.x;
    }
    return null;
  }

  /** 120 in place of 119.99999999999997, if that serves as well. */
  tidied(x: number): number {
    const short = this.at(Number(x.toPrecision(13)));
    return Math.abs(short.y) <= Math.max(Math.abs(this.at(x).y), this.tolerance * 1e-6) ? short.x : x;
  }

  /** A sample that is a root, or the root in a gap where the sign changes. */
  private crossing(near: number): number | null {
    const distance = ({ x }: Sample): number => Math.abs(x - near);
    const [exact] = this.samples.filter(({ y }) => y === 0).sort((a, b) => distance(a) - distance(b));
    if (exact) return exact.x;
    const open = this.gaps().filter(([a, b]) => !a.searched && Math.sign(a.y) === -Math.sign(b.y));
    for (const [a, b] of open.sort(([p], [q]) => distance(p) - distance(q))) {
      if (this.crossings++ >= MOST_CROSSINGS) break;
      const root = this.closeIn(a, b);
      if (root !== null) return root;
    }
    return null;
  }

  /** False position, with every third step a bisection so that the gap always shrinks. */
  private closeIn(left: Sample, right: Sample): number | null {
    for (let step = 0; step < 200; step++) {
      const middle = left.x / 2 + right.x / 2;
      const guess = left.x - left.y * ((right.x - left.x) / (right.y - left.y));
      const isInside = (x: number): boolean => x > left.x && x < right.x;
      if (!isInside(middle)) break;
      const next = this.at(step % 3 < 2 && isInside(guess) ? guess : middle);
      if (Number.isNaN(next.y)) return null;
      if (Math.abs(next.y) <= this.tolerance * 1e-6) return next.x;
      if (Math.sign(next.y) === Math.sign(left.y)) left = next;
      else right = next;
    }
    left.searched = true;
    const best = Math.abs(left.y) <= Math.abs(right.y) ? left : right;
    return this.isRoot(best) ? best.x : null;
  }

  /** Rounding can keep a steep function from 0. That is allowed for by its gentler side, so that a jump does not pass. */
  private isRoot({ x, y }: Sample): boolean {
    if (Math.abs(y) <= Math.max(this.tolerance, this.jitter)) return true;
    const changes = [1 - 1e-6, 1 + 1e-6].map((factor) => Math.abs(this.f(x * factor) - y));
    return Math.abs(y) <= 1e-6 * Math.min(...changes);
  }

  private gaps(): [Sample, Sample][] {
    return this.samples.slice(1).map((right, i) => [this.samples[i], right]);
  }

  private at(x: number): Sample {
    const place = this.samples.findLastIndex((sample) => sample.x <= x);
    if (this.samples[place]?.x === x) return this.samples[place];
    const sample = { x, y: this.f(x) };
    this.samples.splice(place + 1, 0, sample);
    return sample;
  }
}
