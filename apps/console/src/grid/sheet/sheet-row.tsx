import { Lock } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { DraftState, Edit } from '../edits/draft.js';
import { showValue } from '../values/show-value.js';
import type { View } from '../view/view.js';
import type { Block, GridCell } from '../window/block.js';
import { INDENT, numberWidth } from './column-widths.js';
import type { ColumnPlace } from './geometry.js';
import { classes, HeadingText, shareHeadings } from './heading-cell.js';

const PADDING = 20;

interface Props extends Pick<DraftState, 'edits' | 'holds'> {
  block: Block;
  row: number;
  /** The first on screen repeats the headings of the rows above it. */
  isFirst: boolean;
  columns: ColumnPlace[];
  view: View;
  readOnly: boolean;
  changed: ReadonlySet<string>;
  /** The selected columns of this row: none if the two are equal. */
  left: number;
  right: number;
  activeColumn: number | undefined;
  activeId: string | undefined;
}

export const SheetRow = memo(function SheetRow(props: Props): ReactNode {
  const { block, row, columns } = props;
  return (
    <div role="row" aria-rowindex={block.shape.columnFields.length + row + 1} className="sheet-row">
      {columns.map((place) => (place.index < 0 ? rowHeading(props, place) : dataCell(props, place)))}
    </div>
  );
});

function rowHeading(
  { block, row, isFirst, view, left, right, activeColumn, activeId }: Props,
  { index, width }: ColumnPlace,
): ReactNode {
  const level = block.shape.rowFields.length + index;
  const [field, line] = [block.shape.rowFields[level], block.row(row)];
  const heading = line?.[level];
  const isFlat = view.dimensions[field]?.hierarchy === false;
  return (
    <div
      key={index}
      id={index === activeColumn ? activeId : undefined}
      role="rowheader"
      aria-colindex={level + 1}
      aria-expanded={heading?.expandable ? heading.expanded : undefined}
      data-row={row}
      data-column={index}
      style={{
        width,
        paddingLeft: 6 + (heading?.depth ?? 0) * INDENT + (heading?.expandable ? 0 : heading?.depth ? 18 : 4),
      }}
      className={classes({
        'sheet-cell heading': true,
        total: heading?.aggregate,
        repeated: !isFirst && !isFlat && shareHeadings(line, block.row(row - 1), level),
        continued: !isFlat && shareHeadings(line, block.row(row + 1), level),
        marked: index === -1 && left < right,
        active: index === activeColumn,
        edge: index === block.source.frozenColumns - 1,
        absent: !heading,
      })}
    >
      {heading && <HeadingText field={field} heading={heading} labels={view.labels} />}
    </div>
  );
}

function dataCell(props: Props, { index, width }: ColumnPlace): ReactNode {
  const { block, row, edits, holds, changed, left, right, activeColumn } = props;
  const cell = block.cell(row, index);
  const edit = cell && edits.get(cell.key);
  const isHeld = cell && holds.has(cell.key);
  const isSelected = index >= left && index < right;
  return (
    <div
      key={index}
      id={index === activeColumn ? props.activeId : undefined}
      role="gridcell"
      aria-colindex={block.shape.rowFields.length + index + 1}
      aria-selected={isSelected}
      aria-readonly={props.readOnly || !(cell?.editable || cell?.spreadable)}
      aria-invalid={edit?.problem ? true : undefined}
      title={edit?.problem ?? (cell?.definition.format === 'TEXT' ? cell.text : undefined)}
      data-row={row}
      data-column={index}
      style={{ width }}
      className={classes({
        'sheet-cell': true,
        right: cell?.definition.format === 'NUMBER',
        total: cell?.aggregate,
        editable: cell?.editable && !props.readOnly,
        error: cell?.error && !edit,
        changed: cell && changed.has(cell.key),
        pending: edit,
        held: isHeld,
        active: index === activeColumn,
        edge: index === block.source.frozenColumns - 1,
        absent: !cell,
      })}
    >
      {isHeld && <Lock className="sheet-hold" role="img" aria-label="Held" />}
      {cell && textOf(cell, edit, width)}
    </div>
  );
}

/** A number that is too long for its column must not pass for a shorter one. */
function textOf(cell: GridCell, edit: Edit | undefined, width: number): ReactNode {
  const text = !edit ? cell.text : edit.problem ? String(edit.value) : showValue(edit.value, cell.definition);
  const isNumber = typeof (edit ?? cell).value === 'number';
  if (isNumber && !edit && numberWidth(text) > width - PADDING) return <span title={text}>###</span>;
  const mayOverflow = isNumber ? edit && numberWidth(text) > width - PADDING : text !== '';
  return mayOverflow ? <span className="truncate">{text}</span> : text;
}
