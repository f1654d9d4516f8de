import { ArrowDownUp, ArrowLeftRight, Funnel, GripVertical } from 'lucide-react';
import { useEffect, useRef, useState, type DragEvent, type ReactNode } from 'react';
import { CUBES_FIELD, MOST_COLUMN_FIELDS } from '#types';
import { IconButton, Menu } from '../../kit/index.js';
import { useGrid } from '../grid-context.js';
import { captionOf } from '../values/captions.js';
import { canMove, moveField, swapAxes } from '../view/change-view.js';
import type { Axis, View } from '../view/view.js';
import { AXIS_NAMES, fieldMenu, fieldsOn } from './field-menu.js';
import { SliceChoice, type Shown } from './slice-choice.js';

interface Drop {
  axis: Axis;
  before?: string;
}

/** The three axes, with the fields that stand on each. */
export function PivotBar(shown: Shown): ReactNode {
  const grid = useGrid();
  const { view, collection, fixedLayout } = grid;
  const bar = useRef<HTMLDivElement>(null);
  const [dragged, setDragged] = useState<string>();
  const [drop, setDrop] = useState<Drop>();
  const moved = useRef<string>(undefined);
  // A field that is moved by keyboard takes the focus with it.
  useEffect(() => {
    if (moved.current)
      bar.current!.querySelector<HTMLElement>(`[data-field="${CSS.escape(moved.current)}"] button`)?.focus();
    moved.current = undefined;
  }, [view]);

  const endDrag = (): void => {
    setDragged(undefined);
    setDrop(undefined);
  };
  const onDragOver = (event: DragEvent<HTMLElement>, axis: Axis): void => {
    if (!dragged || !canMove(view, dragged, axis)) return;
    event.preventDefault();
    const before = [...event.currentTarget.querySelectorAll<HTMLElement>('[data-field]')].find((chip) => {
      const { left, width } = chip.getBoundingClientRect();
      return event.clientX < left + width / 2;
    })?.dataset.field;
    if (drop?.axis !== axis || drop.before !== before) setDrop({ axis, before });
  };
  const zone = (axis: Axis): ReactNode => (
    <div
      className={`axis axis-${axis}`}
      role="group"
      aria-label={AXIS_NAMES[axis]}
      data-drop={drop?.axis === axis ? '' : undefined}
      onDragOver={(event) => onDragOver(event, axis)}
      onDrop={(event) => {
        event.preventDefault();
        if (dragged) grid.setView(moveField(view, collection, dragged, axis, drop?.before));
        endDrag();
      }}
    >
      <span className="axis-name">{AXIS_NAMES[axis]}</span>
      {fieldsOn(grid, axis).map((field) => (
        <div
          key={field}
          className="chip"
          data-field={field}
          data-drop={drop?.before === field ? '' : undefined}
          draggable={!fixedLayout}
          onDragStart={({ dataTransfer }) => {
            dataTransfer.setData('text/plain', captionOf(field));
            dataTransfer.effectAllowed = 'move';
            setDragged(field);
          }}
          onDragEnd={endDrag}
        >
          <FieldButton
            field={field}
            onMove={(next) => {
              moved.current = field;
              grid.setView(next);
            }}
          />
          {axis === 'slicer' && <SliceChoice field={field} {...shown} />}
        </div>
      ))}
    </div>
  );
  return (
    <div className="pivot-bar" ref={bar}>
      {zone('rows')}
      {!fixedLayout && (
        <IconButton
          label="Swap rows and columns"
          icon={ArrowLeftRight}
          disabled={view.rows.length > MOST_COLUMN_FIELDS}
          onClick={() => grid.setView(swapAxes(view))}
        />
      )}
      {zone('columns')}
      {(!grid.hideSlicer || fieldsOn(grid, 'slicer').length > 0) && zone('slicer')}
    </div>
  );
}

function FieldButton({ field, onMove }: { field: string; onMove(view: View): void }): ReactNode {
  const grid = useGrid();
  const { filter, exclude, sort } = grid.view.dimensions[field] ?? {};
  const isFiltered = field === CUBES_FIELD ? grid.view.hiddenCubes.length > 0 : Boolean(filter || exclude);
  return (
    <Menu items={fieldMenu(grid, field, onMove)} opensOnClick>
      <button className="chip-name">
        {!grid.fixedLayout && <GripVertical aria-hidden />}
        {captionOf(field)}
        {isFiltered && <Funnel className="chip-mark" role="img" aria-label="filtered" />}
        {sort && <ArrowDownUp className="chip-mark" role="img" aria-label="sorted" />}
      </button>
    </Menu>
  );
}
