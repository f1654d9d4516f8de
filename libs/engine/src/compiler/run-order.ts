import type { SumSlots } from '../blocks/sum-slots.js';

/** How many runs with the same slot are added together, so that each tally is loaded and stored once for them all. */
export const BATCH = 4;

/** Each piece skips the runs of the others, and memory is slow to read in short stretches. */
const piecesFor = (run: number): number => Math.min(32, Math.max(2, run >> 4));

/** Runs in the order in which they are added. `cuts` count batches, and no slot is in two pieces. */
export interface RunOrder {
  runs: Int32Array;
  cuts: number[];
}

/** Sorts the runs into full batches of one slot and the sign 1, each as early as it is complete, and those left over. */
export function orderRuns(sumSlots: SumSlots): { batched: RunOrder; single: RunOrder; placements: number } {
  const { slots, signs, runCount, placements } = sumSlots;
  const count = piecesFor(sumSlots.run);
  const sorted = slots.slice(0, runCount).sort();
  const starts = Array.from({ length: count - 1 }, (_, i) => sorted[Math.floor((runCount * (i + 1)) / count)]);
  const pieces = Array.from({ length: count }, () => ({ batched: [] as number[], single: [] as number[] }));
  const pieceOf = (slot: number): (typeof pieces)[number] => pieces[starts.findLastIndex((start) => start <= slot) + 1];
  const waiting = new Map<number, number[]>();
  for (let run = 0; run < runCount; run++) {
    if (signs[run] < 0) pieceOf(slots[run]).single.push(run);
    if (signs[run] <= 0) continue;
    const batch = waiting.get(slots[run]) ?? [];
    if (batch.push(run) === 1) waiting.set(slots[run], batch);
    if (batch.length === BATCH) pieceOf(slots[run]).batched.push(...batch.splice(0));
  }
  for (const [slot, runs] of waiting) pieceOf(slot).single.push(...runs);
  const joined = (part: 'batched' | 'single', batch: number): RunOrder => {
    const cuts = [0];
    for (const piece of pieces) cuts.push(cuts[cuts.length - 1] + piece[part].length / batch);
    return { runs: Int32Array.from(new Array<number>().concat(...pieces.map((piece) => piece[part]))), cuts };
  };
  return { batched: joined('batched', BATCH), single: joined('single', 1), placements };
}
