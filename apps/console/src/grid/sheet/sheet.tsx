import './sheet.css';
import { useId, type CSSProperties, type ReactNode } from 'react';
import { Button, Empty, Loading, MenuAt } from '../../kit/index.js';
import { CellBar } from '../bars/cell-bar.js';
import { StatusBar } from '../bars/status-bar.js';
import { captionOf } from '../values/captions.js';
import type { Block } from '../window/block.js';
import { CellEditor } from './cell-editor.js';
import { ColumnHeadings } from './column-headings.js';
import { ROW_HEIGHT } from './column-widths.js';
import { endEditing, onSheetKey } from './keyboard.js';
import { sheetMenu } from './sheet-menu.js';
import { SheetRow } from './sheet-row.js';
import { useClipboard } from './use-clipboard.js';
import { usePointer } from './use-pointer.js';
import { useSheet, type SheetState } from './use-sheet.js';

/** Room for the widest. */
const SCROLL_BAR = 17;

interface Props {
  block: Block;
  changed: ReadonlySet<string>;
  /** The block is that of the view before. */
  isBehind: boolean;
  isLive: boolean;
}

/** The cells. Only those on screen are in the page, in a pane that stays put while the scroll bars move. */
export function Sheet({ block, changed, isBehind, isLive }: Props): ReactNode {
  const sheet = useSheet(block);
  const { grid, size, travel, origin, columns, selection, range, editing, menu } = sheet;
  const { rowFields, columnFields, rowCount, columnCount } = block.shape;
  const { edits, holds } = grid.draft.state.use();
  const { active } = selection;
  const rows = sheet.geometry.rowsFrom(origin.row);
  const activeId = `${useId()}${active.row},${active.column}`;
  const isActiveShown =
    (active.row < 0 || rows.includes(active.row)) && columns.some(({ index }) => index === active.column);
  useClipboard(sheet);
  return (
    <>
      <CellBar cell={sheet.cell} />
      <div
        className="sheet-frame"
        style={{ '--row-height': `${ROW_HEIGHT}px`, ...heightOfFrame(sheet) } as CSSProperties}
      >
        <div
          ref={sheet.element}
          className={grid.view.gridLines ? 'sheet' : 'sheet sheet-unlined'}
          role="grid"
          tabIndex={0}
          aria-label={captionOf(grid.collection.name)}
          aria-description={grid.summary || undefined}
          aria-rowcount={columnFields.length + rowCount}
          aria-colcount={rowFields.length + columnCount}
          aria-multiselectable
          aria-busy={isBehind}
          aria-activedescendant={isActiveShown ? activeId : undefined}
          onKeyDown={(event) => onSheetKey(sheet, event)}
          {...usePointer(sheet)}
        >
          <div style={{ width: `calc(100% + ${travel.width}px)`, height: `calc(100% + ${travel.height}px)` }}>
            <div className="sheet-pane" style={size}>
              <ColumnHeadings
                {...{ block, columns, range, active, activeId }}
                labels={grid.view.labels}
                resize={sheet.resize}
              />
              {rows.map((row) => (
                <SheetRow
                  key={row}
                  {...{ block, row, columns, edits, holds, changed }}
                  isFirst={row === origin.row}
                  view={grid.view}
                  readOnly={Boolean(grid.readOnly)}
                  {...(row >= range.top && row < range.bottom
                    ? { left: range.left, right: range.right }
                    : { left: 0, right: 0 })}
                  activeColumn={row === active.row ? active.column : undefined}
                  activeId={row === active.row ? activeId : undefined}
                />
              ))}
            </div>
          </div>
        </div>
        {editing && (
          <CellEditor
            editing={editing}
            style={placeOfEditor(sheet)}
            onEnd={(text, key) => endEditing(sheet, text, key)}
          />
        )}
        {isBehind && (
          <div className="sheet-wait">
            <Loading label="Calculating this view…" />
          </div>
        )}
        {rowCount * columnCount === 0 && <NothingToShow sheet={sheet} />}
      </div>
      <StatusBar sheet={sheet} isLive={isLive} />
      {menu && <MenuAt {...menu} label="Cell actions" items={sheetMenu(sheet)} onClose={() => sheet.setMenu(null)} />}
    </>
  );
}

/** A grid that shows only so many rows is no higher than they are. */
function heightOfFrame({ grid: { visibleRows }, block: { shape } }: SheetState): CSSProperties {
  if (!visibleRows || shape.rowCount * shape.columnCount === 0) return {};
  return { minHeight: 0, maxHeight: (shape.columnFields.length + visibleRows) * ROW_HEIGHT + SCROLL_BAR };
}

function placeOfEditor({ block, columns, origin, selection: { active } }: SheetState): CSSProperties {
  const place = columns.find(({ index }) => index === active.column);
  const top = (block.shape.columnFields.length + active.row - origin.row) * ROW_HEIGHT;
  return { top: top - 1, left: (place?.x ?? 0) - 1, width: (place?.width ?? 0) + 1 };
}

function NothingToShow({ sheet: { grid } }: { sheet: SheetState }): ReactNode {
  const { view } = grid;
  const isFiltered =
    view.hideEmptyRows ||
    view.hideEmptyColumns ||
    Object.values(view.dimensions).some(({ filter, exclude }) => filter || exclude);
  const showAll = (): void => grid.setView({ ...view, dimensions: {}, hideEmptyRows: false, hideEmptyColumns: false });
  return (
    <Empty title="Nothing to show" action={isFiltered && <Button onClick={showAll}>Clear filters</Button>}>
      {isFiltered ? 'The filters of this view hide every cell.' : 'This grid has no members that you may see.'}
    </Empty>
  );
}
