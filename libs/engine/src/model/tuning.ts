import { availableParallelism } from 'node:os';

/** Sizes at which the engine changes its method. None of them changes a value; tests lower them to reach every method. */
export interface Tuning {
  /** A block of at most this many possible cells is dense without further thought. */
  denseUpTo: number;
  /** The planner calculates a part of a rule to learn from its values, if it has at most this many cells. */
  observeUpTo: number;
  /** A background with more cells is computed on demand. */
  storeBackgroundUpTo: number;
  /** A block runs whole once more than this share of it is dirty. */
  dirtyShare: number;
  /** A total is added up cell by cell, rather than as part of a block, if at most this many cells lie under it. */
  addDirectlyUpTo: number;
  /** How many cells can be added up in the time that it takes to add one total into a coarser one. */
  mergeCost: number;
  /** How many steps of a plain scan it takes to sort one member, or to search the sorted ones once. */
  indexCost: number;
  /** From this many cells on, a loop is unrolled and gets machine code of its own. */
  dedicatedFrom: number;
  /** From this many cells on, blocks that must run whole share a loop. */
  fuseFrom: number;
  /** From this many cells on, a loop that runs again is shared with a second thread. */
  shareFrom: number;
  /** Milliseconds for which the second thread may have a shared loop to itself. */
  headStart: number;
  /** Cells that are kept although no stored cube needs them, or a quarter of those that are needed if that is more. */
  idleCells: number;
  /** How many cells may wait on each other on the call stack before the solver unwinds it. */
  solverDepth: number;
  /** How many values the trails of loops may hold. Unlike cells, they are on the heap. */
  trailValues: number;
}

export const DEFAULT_TUNING: Readonly<Tuning> = {
  denseUpTo: 4096,
  observeUpTo: 1 << 21,
  storeBackgroundUpTo: 1 << 22,
  dirtyShare: 1 / 12,
  addDirectlyUpTo: 64,
  mergeCost: 8,
  indexCost: 64,
  dedicatedFrom: 100_000,
  fuseFrom: 1 << 18,
  shareFrom: availableParallelism() > 1 ? 1 << 18 : Infinity,
  headStart: 0,
  idleCells: 1 << 22,
  solverDepth: 64,
  trailValues: 1 << 21,
};
