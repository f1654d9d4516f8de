import type { GridHeading } from '#types';
import { memberCaption } from '../values/captions.js';
import { guardText, writeDelimited } from '../values/delimited.js';
import { spellValue } from '../values/show-value.js';
import type { View } from '../view/view.js';
import type { Block, GridCell } from '../window/block.js';
import { between, type Range } from '../window/range.js';
import type { Edits } from './draft.js';

/** A value as the editor and the clipboard have it, with any unsaved edit. */
export function spellCell(cell: GridCell, edits: Edits): string {
  const edit = edits.get(cell.key);
  return edit ? spellValue(edit.value, cell.definition) : (cell.error ?? spellValue(cell.value, cell.definition));
}

/** A range as a spreadsheet pastes it. It has headings only if their `labels` are given. */
export function rangeText(block: Block, range: Range, edits: Edits, labels?: View['labels']): string {
  const { rowFields, columnFields } = block.shape;
  const [rows, columns] = [between(range.top, range.bottom), between(range.left, range.right)];
  const body = rows.map((row) =>
    columns.map((column) => {
      const cell = block.cell(row, column)!;
      return cell.definition.format === 'NUMBER' ? spellCell(cell, edits) : guardText(spellCell(cell, edits));
    }),
  );
  if (!labels) return writeDelimited(body, '\t');
  const caption = (field: string, heading: GridHeading): string => guardText(memberCaption(field, heading, labels));
  const head = columnFields.map((field, level) => [
    ...rowFields.map(() => ''),
    ...columns.map((column) => caption(field, block.column(column)![level])),
  ]);
  const headed = rows.map((row, i) => [
    ...rowFields.map((field, level) => caption(field, block.row(row)![level])),
    ...body[i],
  ]);
  return writeDelimited([...head, ...headed], '\t');
}
