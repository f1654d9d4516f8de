import type { Space } from '../storage/space.js';
import { ANY } from '../storage/tuple-table.js';
import type { Roll } from './sum-slots.js';
import type { TallyColumns } from './tally-columns.js';

/** Adds each total into its parent along one axis. An aggregate comes after its parent, so it goes backward. */
export function rollUp(columns: TallyColumns, space: Space, { axis, routes: { parents, signs }, offset }: Roll): void {
  const [stride, aggregates] = [space.strides[axis], space.sizes[axis]];
  if (stride > 0) {
    for (let slab = 0, { size } = space; slab < size; slab += stride * aggregates) {
      for (let aggregate = aggregates - 1; aggregate > 0; aggregate--) {
        const parent = parents[offset + aggregate];
        if (parent < 0) continue;
        for (let i = slab; i < slab + stride; i++)
          columns.merge(i + aggregate * stride, i + parent * stride, signs[offset + aggregate]);
      }
    }
    return;
  }
  const address = new Int32Array(space.sizes.length);
  const pattern = address.slice().fill(ANY);
  for (let aggregate = aggregates - 1; aggregate > 0; aggregate--) {
    if (parents[offset + aggregate] < 0) continue;
    pattern[axis] = aggregate;
    space.forEachMatching(pattern, (slot) => {
      space.addressOf(slot, address);
      address[axis] = parents[offset + aggregate];
      columns.merge(slot, space.indexOf(address), signs[offset + aggregate]);
    });
  }
}
