import { CUBES_FIELD } from '#types';
import type { MenuEntry } from '../../kit/index.js';
import type { Grid } from '../grid-context.js';
import { ALL_LEVELS, canMove, moveField, withDimension, withLevels } from '../view/change-view.js';
import { axisOf, type Axis, type View } from '../view/view.js';
import { shownSlices } from './shown-slices.js';

export const AXIS_NAMES: Record<Axis, string> = { rows: 'Rows', columns: 'Columns', slicer: 'Slice' };

/** The fields of an axis that the user sees. */
export function fieldsOn(grid: Grid, axis: Axis): string[] {
  return axis === 'slicer' ? shownSlices(grid, grid.window.state.get().block) : grid.view[axis];
}

/** All that dragging a field does, and its settings. `move` is told of a change of place. */
export function fieldMenu(grid: Grid, field: string, move: (view: View) => void): MenuEntry[] {
  const { view, collection, fixedLayout, hideSlicer } = grid;
  const axis = axisOf(view, field);
  const siblings = fieldsOn(grid, axis);
  const [earlier, later] = axis === 'slicer' ? ['Move left', 'Move right'] : ['Move outward', 'Move inward'];
  const place = siblings.indexOf(field);
  const targets = (Object.keys(AXIS_NAMES) as Axis[]).filter((to) => to !== axis && !(to === 'slicer' && hideSlicer));
  const moves: MenuEntry[] = [
    ...targets.map((to) => ({
      label: `Move to ${AXIS_NAMES[to].toLowerCase()}`,
      disabled: !canMove(view, field, to),
      onSelect: () => move(moveField(view, collection, field, to)),
    })),
    place > 0 && {
      label: earlier,
      onSelect: () => move(moveField(view, collection, field, axis, siblings[place - 1])),
    },
    place < siblings.length - 1 && {
      label: later,
      onSelect: () => move(moveField(view, collection, field, axis, siblings[place + 2])),
    },
  ];
  return [...(fixedLayout ? [] : moves), 'separator', ...settings(grid, field, axis)];
}

function settings({ view, setView, openDialog }: Grid, field: string, axis: Axis): MenuEntry[] {
  if (field === CUBES_FIELD)
    return [{ label: 'Measures and formats…', onSelect: () => openDialog({ kind: 'measures' }) }];
  const filter: MenuEntry = {
    label: 'Filter and sort…',
    onSelect: () => openDialog({ kind: 'filter', dimension: field }),
  };
  if (axis === 'slicer') return [filter];
  const { hierarchy, exclude } = view.dimensions[field] ?? {};
  return [
    { label: 'Expand all', onSelect: () => setView(withLevels(view, field, ALL_LEVELS)) },
    { label: 'Collapse all', onSelect: () => setView(withLevels(view, field, 1)) },
    {
      label: 'Details only',
      checked: hierarchy === false,
      onSelect: () => setView(withDimension(view, field, { hierarchy: hierarchy === false ? undefined : false })),
    },
    'separator',
    filter,
    exclude !== undefined && {
      label: 'Show hidden members',
      onSelect: () => setView(withDimension(view, field, { exclude: undefined })),
    },
  ];
}
