/** The sets that a cube with these dimensions uses: by priority, each that fits wholly into those still free. */
export function explicitSetsOf(dimensions: readonly number[], sets: readonly (readonly number[])[]): number[] {
  const free = new Set(dimensions);
  const used: number[] = [];
  for (const [index, set] of sets.entries()) {
    if (!set.every((dimension) => free.has(dimension))) continue;
    for (const dimension of set) free.delete(dimension);
    used.push(index);
  }
  return used;
}
