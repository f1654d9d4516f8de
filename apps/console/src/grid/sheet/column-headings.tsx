import type { ReactNode } from 'react';
import { captionOf } from '../values/captions.js';
import type { View } from '../view/view.js';
import type { Block } from '../window/block.js';
import type { Position, Range } from '../window/range.js';
import type { ColumnPlace } from './geometry.js';
import { classes, HeadingText, shareHeadings } from './heading-cell.js';
import { ResizeHandle } from './resize-handle.js';
import type { SheetState } from './use-sheet.js';

interface Props {
  block: Block;
  columns: ColumnPlace[];
  labels: View['labels'];
  range: Range;
  active: Position;
  activeId: string;
  resize: SheetState['resize'];
}

export function ColumnHeadings({ block, columns, labels, range, active, activeId, resize }: Props): ReactNode {
  const { rowFields, columnFields } = block.shape;
  return columnFields.map((field, level) => {
    const row = level - columnFields.length;
    const spans: ColumnPlace[][] = [];
    for (const place of columns) {
      const before = spans.at(-1)?.at(-1);
      if (before && shareHeadings(block.column(place.index), block.column(before.index), level))
        spans.at(-1)!.push(place);
      else spans.push([place]);
    }
    return (
      <div key={field} role="row" aria-rowindex={level + 1} className="sheet-row sheet-head">
        {spans.map((span) => {
          const { index } = span[0];
          const heading = block.column(index)?.[level];
          const isActive = active.row === row && span.some((place) => place.index === active.column);
          const cell = block.cell(block.parts[0].top, index);
          return (
            <div
              key={index}
              id={isActive ? activeId : undefined}
              role="columnheader"
              aria-colindex={rowFields.length + index + 1}
              aria-colspan={span.length}
              aria-expanded={heading?.expandable ? heading.expanded : undefined}
              data-row={row}
              data-column={index}
              style={{ width: span.reduce((sum, { width }) => sum + width, 0) }}
              className={classes({
                'sheet-cell': true,
                corner: index < 0,
                total: heading?.aggregate,
                right: row === -1 && index >= 0 && cell?.definition.format === 'NUMBER',
                marked: row === -1 && index >= range.left && index < range.right,
                active: isActive,
                edge: span.at(-1)!.index === block.source.frozenColumns - 1,
              })}
            >
              {heading && <HeadingText field={field} heading={heading} labels={labels} />}
              {index < 0 && (
                <span className={row === -1 ? 'truncate' : 'visually-hidden'}>{captionOf(rowFields.at(index)!)}</span>
              )}
              {row === -1 && <ResizeHandle width={span[0].width} onResize={(...change) => resize(index, ...change)} />}
            </div>
          );
        })}
      </div>
    );
  });
}
