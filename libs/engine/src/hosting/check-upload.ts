import { type CellEntry, CubewrightError, type Diagnostic, type RecordTable, type UploadCheck } from '#types';
import { checkEntry, uploadedEntries } from './entries.js';
import type { Scope } from './scope.js';

const [SAMPLE_CELLS, MOST_PROBLEMS] = [10, 100];

/** Puts each cell of a file to the tests that entering it would, and changes nothing. */
export function checkUpload(scope: Scope, table: RecordTable): UploadCheck {
  const sample: CellEntry[] = [];
  // By message, so that a misspelt member on a thousand lines is one problem.
  const problems = new Map<string, Diagnostic>();
  let cells = 0;
  for (const { entry, row } of uploadedEntries(scope, table)) {
    if (++cells <= SAMPLE_CELLS) sample.push(entry);
    if (problems.size === MOST_PROBLEMS) continue;
    try {
      scope.engine.judge([checkEntry(scope, entry, false)]);
    } catch (error) {
      if (!(error instanceof CubewrightError)) throw error;
      const { message } = error;
      if (!problems.has(message))
        problems.set(message, { ...table.place(row, entry.cube), message, part: entry.cube, severity: 'error' });
    }
  }
  return { cells, sample, problems: [...problems.values()] };
}
