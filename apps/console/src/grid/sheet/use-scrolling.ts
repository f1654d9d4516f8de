import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState, type RefObject } from 'react';
import type { Position } from '../window/range.js';
import { ROW_HEIGHT } from './column-widths.js';
import type { Geometry, Size } from './geometry.js';

/** Browsers cannot make an element much larger. In a longer table, a pixel of scrolling stands for more of it. */
const MOST_PIXELS = 4_000_000;
const COLUMN_STEP = 100;

type Element = RefObject<HTMLElement | null>;

/** The room inside an element's scroll bars. */
export function useSize(element: Element): Size {
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const target = element.current!;
    const measure = (): void => setSize({ width: target.clientWidth, height: target.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/** Ties the browser's own scroll bars to the origin, both ways. Gives how far they must be able to travel. */
export function useScrolling(
  element: Element,
  { first, last }: Geometry,
  origin: Position,
  setOrigin: (origin: Position) => void,
): Size {
  const rowStep = Math.min(ROW_HEIGHT, MOST_PIXELS / (last.row - first.row));
  const columnStep = Math.min(COLUMN_STEP, MOST_PIXELS / (last.column - first.column));
  const [top, left] = [(origin.row - first.row) * rowStep, (origin.column - first.column) * columnStep];
  const isAt = (pixels: number, wanted: number, step: number): boolean =>
    Math.abs(pixels - wanted) <= Math.max(1, step / 2);

  useLayoutEffect(() => {
    const target = element.current!;
    if (!isAt(target.scrollTop, top, rowStep)) target.scrollTop = top;
    if (!isAt(target.scrollLeft, left, columnStep)) target.scrollLeft = left;
  }, [element, top, left, rowStep, columnStep]);

  const onScroll = useEffectEvent(() => {
    const { scrollTop, scrollLeft } = element.current!;
    const row = isAt(scrollTop, top, rowStep) ? origin.row : first.row + Math.round(scrollTop / rowStep);
    const column = isAt(scrollLeft, left, columnStep)
      ? origin.column
      : first.column + Math.round(scrollLeft / columnStep);
    if (row !== origin.row || column !== origin.column) setOrigin({ row, column });
  });

  // Where the scroll bar is scaled, the wheel still moves a row for a row's height.
  const wheeled = useRef(0);
  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (rowStep === ROW_HEIGHT || event.ctrlKey || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY))
      return;
    event.preventDefault();
    wheeled.current += event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY / ROW_HEIGHT : event.deltaY;
    const rows = Math.trunc(wheeled.current);
    wheeled.current -= rows;
    if (rows !== 0) setOrigin({ ...origin, row: origin.row + rows });
  });

  useEffect(() => {
    const stop = new AbortController();
    element.current!.addEventListener('scroll', () => onScroll(), { signal: stop.signal });
    element.current!.addEventListener('wheel', (event) => onWheel(event), { signal: stop.signal, passive: false });
    return () => stop.abort();
  }, [element]);

  return { width: (last.column - first.column) * columnStep, height: (last.row - first.row) * rowStep };
}
