import { createHash } from 'node:crypto';

/**
 * The files of one case, by name. They follow from the seed and the index alone, so any case can be made again. A target
 * exports `generate(random)`, which gives them, and `read(files)`, which reads them as the product does.
 */
export function inputOf(target, seed, index) {
  const bytes = createHash('shake256', { outputLength: 1 << 14 })
    .update(`${seed} ${index}`)
    .digest();
  let used = 0;
  const below = (bound) => bytes.readUInt32LE((4 * used++) % bytes.length) % bound;
  return target.generate({
    below,
    chance: (share) => below(1000) < share * 1000,
    pick: (items) => items[below(items.length)],
  });
}
