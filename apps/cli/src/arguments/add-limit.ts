import { InvalidArgumentError } from 'commander';
import { DEFAULT_LIMITS, type Limits } from '#types';

/** Reads `name=value`. */
export function addLimit(written: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const names = Object.keys(DEFAULT_LIMITS);
  const [, name = '', text = ''] = /^(\w+)=(.*)$/.exec(written) ?? [];
  if (!names.includes(name))
    throw new InvalidArgumentError(`Write it as name=value, with one of: ${names.join(', ')}.`);
  const value = Number(text);
  if (name === 'operationSeconds') {
    if (!(value > 0)) throw new InvalidArgumentError('A time is a number above 0.');
  } else if (!Number.isSafeInteger(value) || value < 1) {
    throw new InvalidArgumentError('A limit is a whole number above 0.');
  }
  return { ...earlier, [name]: value };
}
