import type { Cells } from '../storage/cells.js';

/** Arithmetic on a few values below this size cannot overflow, so compiled code need not check it. */
export const TAME = 1e30;

/** Whether a value is an error, or too large to be tame. */
export const isWild = (value: number): boolean => !(Math.abs(value) < TAME);

export function holdsWild({ values, size }: Cells): boolean {
  for (let cell = 0; cell < size; cell++) if (isWild(values[cell])) return true;
  return false;
}
