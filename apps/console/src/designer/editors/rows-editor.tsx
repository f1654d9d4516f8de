import { ChevronLeft, ChevronRight, Plus, X } from 'lucide-react';
import { useState, type ClipboardEvent, type KeyboardEvent, type ReactNode } from 'react';
import { readClipboardText } from '../../grid/values/delimited.js';
import { Button, counted, IconButton } from '../../kit/index.js';

const PAGE_SIZE = 25;

const widthOf = (rows: string[][], least: number): number =>
  rows.reduce((most, { length }) => Math.max(most, length), least);

/** The rows that a record has in the model itself. The first is the header. */
export function RowsEditor({ rows, onChange }: { rows: string[][]; onChange(rows: string[][]): void }): ReactNode {
  const [chosenPage, setPage] = useState(0);
  const body = rows.slice(1);
  // A row may be longer than the header.
  const columns = [...Array(widthOf(rows, 1)).keys()];
  const lastPage = Math.max(0, Math.ceil(body.length / PAGE_SIZE) - 1);
  const page = Math.min(chosenPage, lastPage);

  /** Writes a block of fields from one place on, and grows the table to hold it. */
  const write = (top: number, left: number, block: string[][]): void => {
    const width = Math.max(columns.length, left + widthOf(block, 0));
    const field = (row: number, column: number): string =>
      block[row - top]?.[column - left] ?? rows[row]?.[column] ?? '';
    onChange(
      Array.from({ length: Math.max(rows.length, top + block.length) }, (_, row) =>
        Array.from({ length: width }, (_, column) => field(row, column)),
      ),
    );
  };
  const input = (row: number, column: number): ReactNode => {
    const onPaste = (event: ClipboardEvent): void => {
      const text = event.clipboardData.getData('text/plain');
      if (!/[\t\n]/.test(text)) return;
      event.preventDefault();
      write(row, column, readClipboardText(text));
    };
    return (
      <input
        aria-label={row === 0 ? `Name of field ${column + 1}` : `Row ${row}, field ${column + 1}`}
        placeholder={row === 0 ? 'Field name' : undefined}
        value={rows[row]?.[column] ?? ''}
        onChange={({ target }) => write(row, column, [[target.value]])}
        onPaste={onPaste}
      />
    );
  };
  return (
    <>
      <div className="table rows-editor">
        <table aria-label="Rows" onKeyDown={followArrows}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column}>
                  <div className="row">
                    {input(0, column)}
                    {columns.length > 1 && (
                      <IconButton
                        label={`Remove field ${column + 1}`}
                        icon={X}
                        onClick={() => onChange(rows.map((row) => row.toSpliced(column, 1)))}
                      />
                    )}
                  </div>
                </th>
              ))}
              <th>
                <span className="visually-hidden">Actions</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {body.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE).map((_, index) => {
              const row = page * PAGE_SIZE + index + 1;
              return (
                <tr key={row}>
                  {columns.map((column) => (
                    <td key={column}>{input(row, column)}</td>
                  ))}
                  <td>
                    <IconButton label={`Remove row ${row}`} icon={X} onClick={() => onChange(rows.toSpliced(row, 1))} />
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <div className="row">
        <Button
          icon={Plus}
          onClick={() => (write(body.length + 1, 0, [['']]), setPage(Math.floor(body.length / PAGE_SIZE)))}
        >
          Add row
        </Button>
        <Button icon={Plus} onClick={() => write(0, columns.length, [['']])}>
          Add field
        </Button>
        <p className="grow muted">
          {counted(body.length, 'row')}. A range from a spreadsheet can be pasted into any cell.
        </p>
        {lastPage > 0 && (
          <>
            <IconButton
              label="Earlier rows"
              icon={ChevronLeft}
              disabled={page === 0}
              onClick={() => setPage(page - 1)}
            />
            Page {page + 1} of {lastPage + 1}
            <IconButton
              label="Later rows"
              icon={ChevronRight}
              disabled={page === lastPage}
              onClick={() => setPage(page + 1)}
            />
          </>
        )}
      </div>
    </>
  );
}

/** Up and Down keep to the column. */
function followArrows(event: KeyboardEvent<HTMLTableElement>): void {
  if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
  const cell = (event.target as HTMLElement).closest<HTMLTableCellElement>('th, td')!;
  const row = cell.closest('tr')!.rowIndex + (event.key === 'ArrowDown' ? 1 : -1);
  event.preventDefault();
  event.currentTarget.rows[row]?.cells[cell.cellIndex].querySelector<HTMLElement>('input, button')?.focus();
}
