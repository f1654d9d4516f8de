import { BAD_NUMBER, checked } from '../values/value.js';

type Balance = (rate: number) => number;

const TOLERANCE = 1e-12;
const NEWTON_STEPS = 100;
/** The search for a sign change covers the growth factors from e^-30 to e^30. */
const WIDEST = 30;

/** Without money both paid and received, no rate balances the flows, or else every rate does. */
export function goBothWays(flows: readonly number[]): boolean {
  return flows.some((flow) => flow > 0) && flows.some((flow) => flow < 0);
}

/** The rate above -1 at which `balance` is 0, or `#NUM`: by Newton's method, else by bisection. */
export function findRate(balance: Balance, guess: number): number {
  return checked(newton(balance, guess) ?? bisectNearest(balance, guess) ?? BAD_NUMBER);
}

function newton(balance: Balance, guess: number): number | null {
  let rate = guess;
  for (let i = 0; i < NEWTON_STEPS; i++) {
    const value = balance(rate);
    if (value === 0) return rate;
    const width = (1 + rate) * 1e-7;
    const slope = (balance(rate + width) - balance(rate - width)) / (2 * width);
    const step = value / slope;
    rate -= step;
    // An annuity due can tend to 0 as the rate tends to -1, which is no solution.
    if (!Number.isFinite(slope) || !Number.isFinite(rate) || rate <= -1 + 1e-9) return null;
    if (Math.abs(step) <= TOLERANCE * Math.max(1, rate)) return rate;
  }
  return null;
}

function bisectNearest(balance: Balance, guess: number): number | null {
  const below = bisectOutward(balance, guess, -1);
  const above = bisectOutward(balance, guess, 1);
  if (below === null || above === null) return below ?? above;
  return guess - below < above - guess ? below : above;
}

/** Walks away from the guess in growing steps, and bisects the first one over which the sign changes. */
function bisectOutward(balance: Balance, guess: number, direction: 1 | -1): number | null {
  let near = guess;
  let nearSign = Math.sign(balance(near));
  for (let step = 0.005, growth = Math.log1p(guess); growth * direction < WIDEST; step *= 1.03) {
    growth += direction * step;
    const far = Math.expm1(growth);
    const farSign = Math.sign(balance(far));
    if (farSign * nearSign < 0) return bisect(balance, near, far, nearSign);
    if (farSign) [near, nearSign] = [far, farSign];
  }
  return null;
}

function bisect(balance: Balance, from: number, to: number, signAtFrom: number): number {
  for (let near = from, far = to; ;) {
    const middle = (near + far) / 2;
    if (Math.abs(far - near) <= Number.EPSILON * Math.max(1, Math.abs(middle))) return middle;
    if (Math.sign(balance(middle)) === signAtFrom) near = middle;
    else far = middle;
  }
}
