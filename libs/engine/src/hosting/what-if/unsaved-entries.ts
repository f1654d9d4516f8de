import { isBlank, type Member, toCellValue } from '#metadata';
import type { CellValue, EnteredCell } from '#types';
import type { Engine, MemberEntry } from '../../instance/engine.js';
import type { SavedState } from '../../state/saved-state.js';
import type { Store } from '../../storage/store.js';
import { addressOf, membersAt } from '../../what-if/requests.js';
import type { Reach } from './reach.js';

export interface Withdrawal {
  /** With the value that the records give. */
  entry: MemberEntry;
  change: EnteredCell;
}

/** The entries within a caller's reach that no record holds, in these cubes or in all. */
export function unsavedEntries(
  engine: Engine,
  { entries, ids }: SavedState,
  reach: Reach,
  cubes: readonly string[] | null | undefined,
  loaded: Store,
): Withdrawal[] {
  const graph = engine.current();
  const { setting } = graph;
  const found: Withdrawal[] = [];
  for (const cube of new Set(cubes?.map((name) => reach.cube(name)) ?? graph.model.cubes)) {
    const shown = (value: number): CellValue => toCellValue(setting.decode(cube, value));
    entries[cube.index].cells.forEach((key) => {
      const address = ids.addressOf(key);
      if (!address) return;
      const cell = { cube, address };
      const [before, after] = [graph.cell(cube, address), loaded.held(cube, address)];
      if (!reach.sees(cell, before)) return;
      const value = isBlank(after) ? null : cube.memberOf === null ? after : (setting.decode(cube, after) as Member);
      found.push({
        entry: { cube, members: membersAt(setting, cell), value },
        change: { cube: cube.name, at: addressOf(setting, cell), before: shown(before), after: shown(after) },
      });
    });
  }
  return found;
}
