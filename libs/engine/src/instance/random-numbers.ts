import { mix } from '../storage/tuple-table.js';

const rotate = (bits: number, by: number): number => (bits << by) | (bits >>> (32 - by));

/** Numbers from 0 up to 1 with 53 random bits, by Blackman and Vigna's xoshiro128**. A seed always gives the same run. */
export function randomNumbers(seed: number = Math.random()): () => number {
  const [low, high] = new Int32Array(Float64Array.of(seed).buffer);
  const state = Int32Array.from([1, 2, 3, 4], (word) => mix(mix(mix(mix(word, low), high), word), low));
  const next = (): number => {
    const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return result;
  };
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}
