import { ExactSum, FIRST_ERROR } from '#metadata';

/** Why a total cannot be shared out, to end the sentence "Cannot spread …:". */
export class Obstacle extends Error {
  constructor(
    reason: string,
    readonly code: 'INVALID_ARGUMENT' | 'LIMIT_EXCEEDED' = 'INVALID_ARGUMENT',
  ) {
    super(reason);
  }
}

export function sumOf(terms: Iterable<number>): number {
  const sum = new ExactSum();
  for (const term of terms) sum.add(term);
  return sum.total;
}

/** Shares in proportion to `weights` that, with `fixed`, add up to `total`. */
export function apportion(total: number, fixed: number, weights: readonly number[], decimals?: number): number[] {
  const whole = sumOf(weights);
  if (Math.abs(whole) <= 1e-14 * sumOf(weights.map(Math.abs)))
    throw new Obstacle(
      'its parts cancel to zero, so they have no proportions. Hold some of them, or enter them one by one',
    );
  const sharesOf = (amount: number): number[] => weights.map((weight) => (weight * amount) / whole);
  const shares = sharesOf(total - fixed);
  if (!shares.every((share) => Math.abs(share) < FIRST_ERROR)) throw new Obstacle('the parts would be too large');

  if (decimals === undefined) {
    // The largest share is the one that is least changed by taking up what rounding has lost.
    const largest = shares.reduce((best, share, i) => (Math.abs(share) > Math.abs(shares[best]) ? i : best), 0);
    if (sumOf([fixed, ...shares]) !== total) shares[largest] -= sumOf([-total, fixed, ...shares]);
    return shares;
  }

  const inUnits = (amount: number): number => (decimals < 0 ? amount / 10 ** -decimals : amount * 10 ** decimals);
  const exact = inUnits(total - fixed);
  const noise = inUnits(Math.abs(total) + Math.abs(fixed)) * 2 ** -51;
  const units = Math.round(exact);
  if (noise >= 0.5 || inUnits(sumOf(shares.map(Math.abs))) >= 2 ** 50)
    throw new Obstacle(`numbers of this size cannot keep ${decimals} decimals. Ask for fewer`);
  if (Math.abs(exact - units) > Math.max(noise, 1e-6)) {
    const rest = Number((total - fixed).toPrecision(15));
    throw new Obstacle(`parts with ${decimals} decimals cannot add up to ${rest}. Ask for more decimals`);
  }
  // A negative total is shared as the mirror of a positive one.
  const sign = units < 0 ? -1 : 1;
  return largestRemainders(sharesOf(sign * units), sign * units).map(
    (count) => sign * (decimals < 0 ? count * 10 ** -decimals : count / 10 ** decimals),
  );
}

/** Whole numbers that add up to `units`. What is left goes to the largest fractions, and among equals to the first. */
function largestRemainders(shares: readonly number[], units: number): number[] {
  // Fractions that are equal on paper differ in their last bits, the more so the larger the shares.
  const largest = shares.reduce((most, share) => Math.max(most, Math.abs(share)), 0);
  const grain = Math.min(2 ** -10, Math.max(2 ** -30, 2 ** (Math.ceil(Math.log2(largest)) - 44)));
  const counts = shares.map(Math.floor);
  const fractions = shares.map((share, i) => Math.round((share - counts[i]) / grain));
  const order = shares.map((_, i) => i).sort((a, b) => fractions[b] - fractions[a]);
  const left = units - sumOf(counts);
  if (left < 0) order.reverse();
  for (let given = 0; given < Math.abs(left); given++) counts[order[given % order.length]] += Math.sign(left);
  return counts;
}
