/** In an ascending list, the first place after `at` that has at least `index`. */
export function placeOf(list: Int32Array, at: number, index: number): number {
  let [low, high] = [at + 1, list.length];
  while (low < high && list[low] < index) {
    const middle = (low + high) >>> 1;
    if (list[middle] < index) low = middle + 1;
    else high = middle;
  }
  return low;
}
