import type { BoundCube, Member } from '#metadata';
import type { Setting } from '../model/setting.js';
import { CellMap } from '../state/cell-map.js';
import { MemberIds } from '../state/member-ids.js';
import type { SavedState } from '../state/saved-state.js';

/** Tells the cells that callers have entered from those that records gave. */
export class EnteredCells {
  /** Has the entries from before the load, but for those that were saved to a record. */
  saved: SavedState | null = null;
  private readonly ids: MemberIds;
  private readonly cells: CellMap[];

  constructor({ model, dimensions }: Setting) {
    this.ids = new MemberIds(dimensions);
    this.cells = model.cubes.map((cube) => new CellMap(cube.dimensions.length));
  }

  add(cube: BoundCube, members: readonly Member[]): void {
    this.cells[cube.index].set(keyIn(this.ids, members), 1);
  }

  delete(cube: BoundCube, members: readonly Member[]): void {
    this.cells[cube.index].set(keyIn(this.ids, members), NaN);
  }

  has(cube: BoundCube, members: readonly Member[]): boolean {
    const { saved } = this;
    const earlier = saved?.entries[cube.index].cells.get(keyIn(saved.ids, members));
    return (earlier ?? this.cells[cube.index].get(keyIn(this.ids, members))) !== undefined;
  }
}

function keyIn(ids: MemberIds, members: readonly Member[]): Int32Array {
  const key = new Int32Array(members.length);
  for (let axis = 0; axis < key.length; axis++) key[axis] = ids.of(members[axis]);
  return key;
}
