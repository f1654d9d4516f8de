import { cellText } from '../values/convert-texts.js';
import type { RawColumn } from '../values/raw-column.js';
import { quoted, type RecordReport } from '../values/record-report.js';
import { INSTANCE_FIELD } from './field-plan.js';
import type { Grid } from './grid.js';

const INSTANCES_SHOWN = 5;

/** The rows of a scenario-managed record that belong to an instance. Rows that all belong to others give a warning. */
export function instanceRows(
  record: string,
  grid: Grid,
  column: number,
  instance: string | undefined,
  report: RecordReport,
): Int32Array {
  const { codes, values } = grid.columns[column] as RawColumn;
  const names = values.map(cellText);
  const isOwn = names.map((name) => name === instance);
  const rows = codes.map((_, row) => row).filter((row) => isOwn[codes[row]]);
  if (rows.length === 0 && grid.rowCount > 0) {
    const distinct = [...new Set(names)];
    const known =
      distinct.slice(0, INSTANCES_SHOWN).map(quoted).join(', ') + (distinct.length > INSTANCES_SHOWN ? ', …' : '');
    const cause = instance === undefined ? 'no instance was chosen' : `none is for the instance ${quoted(instance)}`;
    report.warn(
      'NO_INSTANCE_ROWS',
      grid.place(0, column),
      `Record ${record} gives no rows, as ${cause}; ${INSTANCE_FIELD} holds ${known}`,
    );
  }
  return rows;
}
