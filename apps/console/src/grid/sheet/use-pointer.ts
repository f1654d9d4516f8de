import { useEffect, useEffectEvent, useRef, useState, type DOMAttributes, type MouseEvent } from 'react';
import { withDrill } from '../view/change-view.js';
import type { Position } from '../window/range.js';
import { ROW_HEIGHT } from './column-widths.js';
import { headingAt, toggleHeading } from './headings.js';
import { at, isHeading } from './selection.js';
import type { SheetState } from './use-sheet.js';

/** How often a drag that rests beyond the edge scrolls on. */
const SCROLL_MS = 50;
/** How many of those it rests at the end of a page before that turns, so that overshooting does not. */
const RESTS_TO_TURN = 12;

function positionOf({ target }: MouseEvent): Position | undefined {
  const { row, column } = (target as Element).closest<HTMLElement>('[data-column]')?.dataset ?? {};
  return row === undefined ? undefined : { row: Number(row), column: Number(column) };
}

const isToggle = ({ target }: MouseEvent): boolean => (target as Element).closest('[data-toggle]') !== null;

export function usePointer(sheet: SheetState): DOMAttributes<HTMLElement> {
  const { grid, block, selection, range } = sheet;
  const [dragging, setDragging] = useState(false);
  const rests = useRef(0);

  const dragTo = useEffectEvent(({ clientX, clientY }: PointerEvent, mayScroll: boolean) => {
    const { left, top } = sheet.element.current!.getBoundingClientRect();
    const [{ page, origin, size }, { active }, y] = [sheet, selection, clientY - top];
    const end = sheet.geometry.cellAt(origin, clientX - left, y);
    const isAbove = y < block.shape.columnFields.length * ROW_HEIGHT && end.row === page.top && page.number > 1;
    const isBelow = y > size.height && end.row === page.bottom - 1 && page.number < page.count;
    rests.current = active.row >= 0 && (isAbove || isBelow) ? rests.current + Number(mayScroll) : 0;
    if (rests.current > RESTS_TO_TURN) {
      rests.current = 0;
      end.row += isAbove ? -1 : 1;
    }
    const shown = { row: active.row < 0 ? -1 : end.row, column: active.column < 0 ? -1 : end.column };
    sheet.select({ active, end }, mayScroll ? shown : null);
  });

  useEffect(() => {
    if (!dragging) return undefined;
    const stop = new AbortController();
    let last: PointerEvent | undefined;
    const timer = setInterval(() => last && dragTo(last, true), SCROLL_MS);
    addEventListener(
      'pointermove',
      (event) => (event.buttons === 0 ? setDragging(false) : dragTo((last = event), false)),
      stop,
    );
    addEventListener('pointerup', () => setDragging(false), stop);
    return () => {
      clearInterval(timer);
      stop.abort();
    };
  }, [dragging]);

  return {
    onMouseDown(event) {
      const position = positionOf(event);
      if (!position || event.button !== 0) return;
      // An open editor must end, in its own cell, before the selection moves.
      sheet.element.current!.focus();
      if (isToggle(event)) return toggleHeading(sheet, position);
      sheet.select(event.shiftKey ? { active: selection.active, end: position } : at(position), position);
      setDragging(true);
    },
    onDoubleClick(event) {
      const position = positionOf(event);
      if (!position || isToggle(event)) return;
      const placed = headingAt(block, position);
      if (placed?.heading.expandable) grid.setView(withDrill(grid.view, placed.field, placed.heading.key));
      else sheet.edit();
    },
    onContextMenu(event) {
      event.preventDefault();
      const position = positionOf(event);
      if (!position) return;
      const { row, column } = position;
      const isSelected = row >= range.top && row < range.bottom && column >= range.left && column < range.right;
      if (isHeading(position) || !isSelected) sheet.select(at(position), null);
      sheet.setMenu({ x: event.clientX, y: event.clientY });
    },
  };
}
