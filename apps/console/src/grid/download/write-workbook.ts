import writeExcelFile, { type Cell } from 'write-excel-file/browser';
import type { TableCell, ViewTable } from './view-table.js';

const MOST_COLUMNS = 16_384;
const [HEADING_WIDTH, CELL_WIDTH] = [28, 15];

export function writeWorkbook({ rows, headRows, headColumns }: ViewTable): Promise<Blob> {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  if (width > MOST_COLUMNS)
    throw new Error(`Excel takes ${MOST_COLUMNS} columns. Move a field to the rows, or download CSV.`);
  const columns = Array.from({ length: width }, (_, i) => ({ width: i < headColumns ? HEADING_WIDTH : CELL_WIDTH }));
  const options = { columns, stickyRowsCount: headRows, stickyColumnsCount: headColumns };
  return writeExcelFile(
    rows.map((row) => row.map(typedCell)),
    options,
  ).toBlob();
}

function typedCell({ value, format, bold, indent }: TableCell): Cell {
  if (value === null) return null;
  const style = { ...(bold && { fontWeight: 'bold' as const }), ...(indent && { indent, align: 'left' as const }) };
  if (typeof value === 'number') return { ...style, type: Number, value, format: format?.display ?? undefined };
  if (format?.format === 'DATE')
    return { ...style, type: Date, value: new Date(value), format: format.display ?? 'yyyy-mm-dd' };
  // The library looks text up in a plain object, where it would find `constructor`. It drops the NUL when it writes.
  return { ...style, type: String, value: value in Object.prototype ? `${value}\0` : value };
}
