import type { CellValue } from '#types';
import type { CubeProfile } from '#engine';
import { writeReports, type Report, type ReportColumn } from '#folder';
import { printChunks } from '../terminal/print-chunks.js';
import { warn } from '../terminal/report-messages.js';
import { withInstance, type LoadOptions } from '../with-instance.js';

interface ProfileOptions extends LoadOptions {
  format: 'table' | 'csv' | 'json';
}

const yesOrNo = (flag: boolean): string => (flag ? 'yes' : 'no');

const COLUMNS: readonly [name: string, type: ReportColumn['type'], read: (cube: CubeProfile) => CellValue][] = [
  ['CUBE', 'text', ({ cube }) => cube],
  ['KIND', 'text', ({ kind }) => kind],
  ['POSSIBLE', 'number', ({ possibleCells }) => possibleCells],
  ['STORED', 'number', ({ storedCells }) => storedCells],
  ['BYTES', 'number', ({ bytes }) => bytes],
  ['RUN', 'number', ({ cellsRun }) => cellsRun],
  ['MS', 'number', ({ milliseconds }) => Number(milliseconds.toFixed(1))],
  ['COMPILED', 'text', ({ kind, compiled }) => (kind === 'input' ? null : yesOrNo(compiled))],
  ['SPARSE', 'text', ({ sparse }) => yesOrNo(sparse)],
  ['NOTES', 'text', ({ notes }) => notes.join(' ')],
];

export async function profile(folder: string, options: ProfileOptions): Promise<void> {
  await withInstance(
    folder,
    options,
    (instance) => instance.profile(),
    async (cubes) => {
      if (options.format === 'json') return void process.stdout.write(`${JSON.stringify(cubes, null, 2)}\n`);
      const report: Report = {
        name: 'PROFILE',
        columns: COLUMNS.map(([name, type]) => ({ name, type, holds: 'values' })),
        rows: cubes.map((cube) => COLUMNS.map(([, , read]) => read(cube))),
      };
      await printChunks(writeReports([report], options.format, warn));
      if (options.format === 'table') process.stdout.write(`\n${totals(cubes)}\n`);
    },
  );
}

function totals(cubes: readonly CubeProfile[]): string {
  const sum = (figure: 'storedCells' | 'bytes' | 'milliseconds'): string =>
    Math.round(cubes.reduce((total, cube) => total + cube[figure], 0)).toLocaleString('en-US');
  return `In all: ${sum('storedCells')} cells stored, ${sum('bytes')} bytes, ${sum('milliseconds')} ms`;
}
