/** No cell is stopped before it has made this many passes, unless `loopPasses` is less. */
const SURE_PASSES = 10_000;
const MOST_RUNAWAYS = 5;
/** A call that is not inlined counts as a pass for each so many operations. */
export const OPERATIONS_PER_PASS = 16;

/**
 * Says when a cell of one rule has looped for too long. A loop that is endless in a few cells usually is in all, and
 * each would take its full time. So after a few, the rule's other cells get only `sure` passes until the data changes.
 */
export class PassLimit {
  readonly sure: number;
  private runaways: number = 0;
  private lastRunawayAt: number = -1;

  constructor(
    private readonly limit: number,
    /** Counts the cells that were stopped short of the limit, and so may come right once the others do. */
    private readonly cutShort: { count: number } = { count: 0 },
    /** Moves on whenever the data has changed. */
    private readonly clock: { readonly tick: number } = { tick: 0 },
  ) {
    this.sure = Math.min(limit, SURE_PASSES);
  }

  /** For a count above `sure`. The cell must stop if it is true. */
  readonly stops = (passes: number): boolean => {
    if (passes <= this.limit) {
      const stops = this.runaways >= MOST_RUNAWAYS && this.lastRunawayAt === this.clock.tick;
      if (stops) this.cutShort.count++;
      return stops;
    }
    this.runaways = this.lastRunawayAt === this.clock.tick ? this.runaways + 1 : 1;
    this.lastRunawayAt = this.clock.tick;
    return true;
  };
}
