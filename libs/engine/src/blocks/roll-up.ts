import type { Space } from '../storage/space.js';
import { ANY } from '../storage/tuple-table.js';
import type { Roll } from './sum-slots.js';
import type { TallyColumns } from './tally-columns.js';

/** Adds each total into its parent along one axis. An aggregate comes after its parent, so it goes backward. */
export function rollUp(columns: TallyColumns, space: Space, { axis, routes: { parents, signs }, offset }: Roll): void {
  const [stride, aggregates] = [space.strides[axis], space.sizes[axis]];
  if (stride === 1 && columns.errors.length === 0) {
    const ownParents = parents.subarray(offset, offset + aggregates);
    const ownSigns = signs.subarray(offset, offset + aggregates);
    for (let slab = 0, { size } = space; slab < size; slab += aggregates)
      rollUpSlab(columns, slab, ownParents, ownSigns);
    return;
  }
  if (stride > 0) {
    for (let slab = 0, { size } = space; slab < size; slab += stride * aggregates) {
      for (let aggregate = aggregates - 1; aggregate > 0; aggregate--) {
        const parent = parents[offset + aggregate];
        if (parent < 0) continue;
        for (let i = slab; i < slab + stride; i++)
          columns.merge(columns, i + aggregate * stride, i + parent * stride, signs[offset + aggregate]);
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
      columns.merge(columns, slot, space.indexOf(address), signs[offset + aggregate]);
    });
  }
}

/** `merge` written out for a tree along the last axis. Neighbouring siblings are added up before anything is stored. */
function rollUpSlab({ high, low, count }: TallyColumns, slab: number, parents: Int32Array, signs: Int8Array): void {
  for (let aggregate = parents.length - 1; aggregate > 0;) {
    const parent = parents[aggregate];
    if (parent < 0) {
      aggregate--;
      continue;
    }
    const into = slab + parent;
    let sumHigh = high[into];
    let sumLow = low[into];
    let sumCount = count[into];
    do {
      const from = slab + aggregate;
      const sign = signs[aggregate];
      const term = sign * high[from];
      const sum = sumHigh + term;
      const part = sum - sumHigh;
      sumLow += sumHigh - (sum - part) + (term - part) + sign * low[from];
      sumHigh = sum;
      sumCount += count[from];
    } while (--aggregate > 0 && parents[aggregate] === parent);
    high[into] = sumHigh;
    low[into] = sumLow;
    count[into] = sumCount;
  }
}
