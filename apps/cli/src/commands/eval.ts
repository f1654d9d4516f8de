import type { Address } from '#types';
import { printable } from '#folder';
import { withInstance, type LoadOptions } from '../with-instance.js';

export async function evaluate(folder: string, rule: string, options: LoadOptions & { at?: Address }): Promise<void> {
  await withInstance(folder, options, (instance) => {
    const value = instance.evaluate(rule, options.at) ?? '';
    const text = typeof value === 'object' ? value.code : String(value);
    process.stdout.write(`${process.stdout.isTTY ? printable(text) : text}\n`);
  });
}
