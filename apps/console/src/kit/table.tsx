import type { Key, ReactNode } from 'react';

export interface Column<Row> {
  header: string;
  /** Leaves the header to screen readers, as for a column of buttons. */
  hideHeader?: boolean;
  /** Aligns it to the right. */
  numeric?: boolean;
  cell(row: Row): ReactNode;
}

interface TableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  rowKey(row: Row, index: number): Key;
  /** Shown in place of a table with no rows. */
  empty?: ReactNode;
}

export function Table<Row>({ label, columns, rows, rowKey, empty }: TableProps<Row>): ReactNode {
  if (rows.length === 0 && empty) return <div className="table">{empty}</div>;
  return (
    <div className="table" tabIndex={0} role="group" aria-label={label}>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ header, hideHeader, numeric }, i) => (
              <th key={i} scope="col" className={numeric ? 'number' : undefined}>
                {hideHeader ? <span className="visually-hidden">{header}</span> : header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={rowKey(row, index)}>
              {columns.map(({ cell, numeric }, i) => (
                <td key={i} className={numeric ? 'number' : undefined}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
