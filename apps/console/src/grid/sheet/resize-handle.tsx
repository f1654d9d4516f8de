import { useRef, type PointerEvent, type ReactNode } from 'react';

interface Props {
  width: number;
  onResize(width: number | undefined, isDragging?: boolean): void;
}

/** The right edge of a column's heading. The heading's menu does the same by keyboard. */
export function ResizeHandle({ width, onResize }: Props): ReactNode {
  const drag = useRef<{ left: number; width?: number }>(null);
  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    drag.current = { left: event.clientX - width };
  };
  const onPointerMove = ({ clientX }: PointerEvent): void => {
    if (drag.current) onResize((drag.current.width = clientX - drag.current.left), true);
  };
  const onEnd = (): void => {
    if (drag.current?.width !== undefined) onResize(drag.current.width);
    drag.current = null;
  };
  return (
    <span
      className="sheet-resize"
      title="Drag to resize, or double-click to fit"
      {...{ onPointerDown, onPointerMove }}
      onLostPointerCapture={onEnd}
      onMouseDown={(event) => event.stopPropagation()}
      onDoubleClick={(event) => {
        event.stopPropagation();
        onResize(undefined);
      }}
    />
  );
}
