import { replay } from './testing/replay.js';

// SEEDS=0-5000 runs a longer search.
const [first, last] = (process.env.SEEDS ?? '0-59').split('-').map(Number);
const BATCH = 20;
const batches = Array.from({ length: Math.ceil((last - first + 1) / BATCH) }, (_, i) => first + i * BATCH);

describe('on random models under random edits, every detail, total and row is that of the interpreter', () => {
  test.each(batches)(
    'from seed %i',
    (from) => {
      const seeds = Array.from({ length: Math.min(BATCH, last + 1 - from) }, (_, i) => from + i);
      const cubes = seeds.flatMap((seed) => replay(seed) ?? []).filter(({ kind }) => kind === 'calculated');
      // The comparison means little unless the models reach the compiler and the inference of sparsity.
      expect(cubes.filter(({ compiled, sparse }) => compiled && sparse).length).toBeGreaterThan(seeds.length / 4);
    },
    600_000,
  );
});
