import { randomNumbers } from '../instance/random-numbers.js';

/** Seeded choices. */
export class Chance {
  readonly next: () => number;

  constructor(seed: number) {
    this.next = randomNumbers(seed);
  }

  odds(probability: number) {
    return this.next() < probability;
  }

  /** Both ends included. */
  between(low: number, high: number) {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)];
  }

  some<T>(items: readonly T[], probability: number): T[] {
    return items.filter(() => this.odds(probability));
  }

  /** Calls one of the makers, each as often as its weight says. */
  weighted<T>(...makers: [weight: number, make: () => T][]): T {
    let left = this.next() * makers.reduce((sum, [weight]) => sum + weight, 0);
    return (makers.find(([weight]) => (left -= weight) < 0) ?? makers[0])[1]();
  }
}
