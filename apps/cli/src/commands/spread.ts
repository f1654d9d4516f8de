import type { Instance } from '#engine';
import type { Address } from '#types';
import type { Entry } from '../arguments/cell-arguments.js';
import { parseNumber } from '../arguments/parse-number.js';
import { cellText } from '../terminal/cell-text.js';
import { printLines } from '../terminal/print-lines.js';
import { withInstance, type LoadOptions } from '../with-instance.js';
import { calc } from './calc.js';

export async function spread(
  folder: string,
  total: Entry,
  collection: string | undefined,
  { hold, decimals, ...options }: LoadOptions & { hold?: Address[]; decimals?: number },
): Promise<void> {
  const value = parseNumber(total.value);
  const enter = (instance: Instance): string[] =>
    instance
      .spread(total.cube, total.at, value, { hold, decimals })
      .map((part) => `${cellText(total.cube, part.at)}=${part.value}`);
  if (collection !== undefined) return calc(folder, collection, { ...options, prepare: enter });
  await withInstance(folder, options, enter, printLines);
}
