import { InvalidArgumentError } from 'commander';
import { DEFAULT_LIMITS, type Limits } from '#types';

/** Reads `name=value`. */
export function addLimit(written: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const names = Object.keys(DEFAULT_LIMITS);
  const [, name = '', text = ''] = /^(\w+)=(.*)$/.exec(written) ?? [];
  if (!names.includes(name))
    throw new InvalidArgumentError(`Write it as name=value, with one of: ${names.join(', ')}.`);
  const value = Number(text);
  if (!Number.isSafeInteger(value) || value < 1) throw new InvalidArgumentError('A limit is a whole number above 0.');
  return { ...earlier, [name]: value };
}

export function parseSeed(written: string): number {
  if (!/^\d+$/.test(written) || Number(written) >= 2 ** 32) {
    throw new InvalidArgumentError('A seed is a whole number from 0 to 4294967295.');
  }
  return Number(written);
}
