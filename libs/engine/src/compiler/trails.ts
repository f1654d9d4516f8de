import { DateValue, Member, type Value } from '#metadata';

/** What a key weighs beside the record of one pass. */
const KEY_WEIGHT = 16;

/** The states that a loop was in after each of its first passes. */
export class Trail {
  passes: number = 0;
  /** One state after the other. */
  readonly states: Value[] = [];

  constructor(private readonly owner: Trails) {}

  add(...state: Value[]): void {
    if (--this.owner.room < 0) return;
    for (const value of state) this.states.push(value);
    this.passes++;
  }

  /** How many states start with a number that is less than `bound`, or else at most that. Those never fall. */
  passesBelow(bound: number, orEqual: boolean): number {
    const width = this.states.length / this.passes;
    let [low, high] = [0, this.passes];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const value = this.states[middle * width] as number;
      if (value < bound || (orEqual && value === bound)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** The trails of the loops that are running, by all that their passes depend on. */
export class Trails {
  /** For how many more records. All are forgotten once it is used up. */
  room: number = 0;
  private readonly trails: Map<string, Trail | null> = new Map();
  private loops: number = 0;
  private runs: number = 0;

  constructor(private readonly most: () => number) {}

  /** The first part of the keys of one loop. */
  newLoop(): number {
    return this.loops++;
  }

  /** A trail holds only while the data stays the same, so it lasts for one run. */
  during(run: () => void): void {
    this.runs++;
    try {
      run();
    } finally {
      if (--this.runs === 0) this.forget();
    }
  }

  /** `null` when the key is new, since many never come again. */
  find(...parts: Value[]): Trail | null {
    if (this.runs === 0) return null;
    if (this.room <= 0) {
      this.forget();
      this.room = this.most();
    }
    const key = parts.map(keyOf).join();
    let trail = this.trails.get(key);
    if (trail === undefined) this.room -= KEY_WEIGHT;
    if (!trail) this.trails.set(key, (trail = trail === null ? new Trail(this) : null));
    return trail;
  }

  private forget(): void {
    if (this.trails.size > 0) this.trails.clear();
    this.room = 0;
  }
}

function keyOf(value: Value): string {
  if (typeof value === 'number') return Object.is(value, -0) ? '' : String(value);
  if (value instanceof Member) return `${value.hierarchy.name} ${value.index}`;
  return value instanceof DateValue ? `@${value.day}` : JSON.stringify(value);
}
