import type { BoundCube } from '#metadata';
import type { SolvedTotals } from '../../blocks/solved-totals.js';
import type { Engine } from '../../instance/engine.js';
import type { SavedState } from '../../state/saved-state.js';
import { CubeWatch, forEachStored } from './cube-watch.js';

/** Carries the solved totals of one cube over to the saved state. A load does not solve their cycle again. */
export class SolvedWatch {
  private readonly watches: CubeWatch[];

  constructor(
    private readonly engine: Engine,
    private readonly saved: SavedState,
    private readonly cube: BoundCube,
  ) {
    this.watches = (['marks', 'values'] as const).map((part) => new CubeWatch(engine, cube, () => this.totals[part]));
  }

  update(): void {
    const { cube, totals } = this;
    const { ids, solved } = this.saved;
    const overlay = solved[cube.index];
    const keyOf = ids.keyMaker(cube.dimensions);
    const compare = (address: Int32Array): void => {
      const value = totals.valueAt(address);
      overlay.set(keyOf(address), value === undefined ? NaN : ids.lasting(cube, value));
    };
    if (this.watches.map((watch) => watch.advance(compare)).every(Boolean)) return;
    overlay.cells.forEach((key) => {
      const address = ids.addressOf(key);
      if (address) compare(address);
    });
    forEachStored(totals.marks, compare);
  }

  private get totals(): SolvedTotals {
    return this.engine.current().solvedTotals(this.cube) as SolvedTotals;
  }
}
