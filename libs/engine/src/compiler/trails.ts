import { DateValue, Member, type Value } from '#metadata';

/** A key takes the room of so many values. */
const KEY_WEIGHT = 24;

/** How a loop has fared since the trails were last dropped: the passes that it skipped, less the room that it took. */
interface Account {
  gain: number;
  isGivenUp: boolean;
}

/** The state that a loop was in after its first passes. Once a cell wants fewer, it keeps that after each of them. */
export class Trail {
  passes: number = 0;
  /** One state after the other, and where the one to go on from starts. */
  states: Value[] = [];
  start: number = 0;
  private keepsAll: boolean = false;

  constructor(
    private readonly owner: Trails,
    private readonly account: Account,
  ) {}

  add(...state: Value[]): void {
    if (!this.keepsAll) this.states = state;
    else if (!this.owner.take(state.length, this.account)) return;
    else for (const value of state) this.states.push(value);
    this.passes++;
  }

  /** How many of its first `wanted` passes a cell can skip. */
  skip(wanted: number): number {
    if (wanted < this.passes && !this.keepsAll) [this.keepsAll, this.passes, this.states] = [true, 0, []];
    const skipped = Math.min(wanted, this.passes);
    this.start = this.keepsAll && skipped > 0 ? (skipped - 1) * this.width : 0;
    this.account.gain += skipped;
    return skipped;
  }

  /** How many states start with a number that is less than `bound`, or else at most that. Those never fall. */
  passesBelow(bound: number, orEqual: boolean): number {
    const isBelow = (value: Value): boolean => (value as number) < bound || (orEqual && value === bound);
    if (!this.keepsAll) return isBelow(this.states[0]) ? this.passes : 0;
    let [low, high] = [0, this.passes];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (isBelow(this.states[middle * this.width])) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private get width(): number {
    return this.states.length / this.passes;
  }
}

/** The trails of the loops that are running, by all that their passes depend on. */
export class Trails {
  private room: number;
  private readonly trails: Map<string, Trail | null> = new Map();
  private readonly accounts: Map<number, Account> = new Map();
  private loops: number = 0;
  private runs: number = 0;

  /** All are dropped once they hold `most` values. A loop that had not gained by them then gets no more. */
  constructor(private readonly most: number) {
    this.room = most;
  }

  newLoop(): number {
    return this.loops++;
  }

  /** A trail holds only while the data stays the same, so it lasts for one run. */
  during(run: () => void): void {
    this.runs++;
    try {
      run();
    } finally {
      if (--this.runs === 0 && this.accounts.size > 0) {
        this.drop();
        this.accounts.clear();
      }
    }
  }

  /** `null` when the key is new, since many never come again. */
  find(loop: number, ...parts: Value[]): Trail | null {
    if (this.runs === 0) return null;
    if (this.room < 0) this.drop();
    let account = this.accounts.get(loop);
    if (!account) this.accounts.set(loop, (account = { gain: 0, isGivenUp: false }));
    if (account.isGivenUp) return null;
    const key = `${loop},${parts.map(keyOf).join()}`;
    let trail = this.trails.get(key);
    if (trail === undefined) this.take(KEY_WEIGHT, account);
    if (!trail) this.trails.set(key, (trail = trail === null ? new Trail(this, account) : null));
    return trail;
  }

  /** Whether there was room for that many more values. */
  take(values: number, account: Account): boolean {
    account.gain -= values;
    return (this.room -= values) >= 0;
  }

  private drop(): void {
    this.trails.clear();
    this.room = this.most;
    for (const account of this.accounts.values()) {
      account.isGivenUp ||= account.gain < -this.most / 8;
      account.gain = 0;
    }
  }
}

function keyOf(value: Value): string {
  if (typeof value === 'number') return Object.is(value, -0) ? '' : String(value);
  if (value instanceof Member) return `${value.hierarchy.name} ${value.index}`;
  return value instanceof DateValue ? `@${value.day}` : JSON.stringify(value);
}
