import { CubewrightError } from '#types';
import type { Instance } from '#engine';
import type { CellArgument, Entry } from '../arguments/cell-arguments.js';
import { parseNumber } from '../arguments/parse-number.js';
import { cellText } from '../terminal/cell-text.js';
import { printLines } from '../terminal/print-lines.js';
import { UsageError } from '../usage-error.js';
import { withInstance, type LoadOptions } from '../with-instance.js';

export async function goalSeek(
  folder: string,
  { change, target, ...options }: LoadOptions & { change: CellArgument; target: Entry },
): Promise<void> {
  const value = parseNumber(target.value);
  let input: number | null = null;
  const seek = (instance: Instance): number | null => {
    try {
      return instance.goalSeek({ change, target: { cube: target.cube, at: target.at }, value }).input;
    } catch (error) {
      throw error instanceof CubewrightError && error.code === 'READ_ONLY_CELL' ? new UsageError(error.message) : error;
    }
  };
  await withInstance(folder, options, seek, (found) => void (input = found));
  if (input !== null) return printLines([String(input)]);
  const [from, to] = [change, target].map(({ cube, at }) => cellText(cube, at));
  throw new CubewrightError('NOT_FOUND', `No value of ${from} was found that brings ${to} to ${value}`);
}
