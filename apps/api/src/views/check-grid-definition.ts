import { CubewrightError, GRID_TITLE_LENGTH, MOST_COLUMN_FIELDS, MOST_SORT_KEYS } from '#types';
import type { GridDefinitionArgs } from './grid-definition.model.js';

/**
 * Refuses a definition that no instance could show. Its names are not looked up, since
 * instances differ in their members and in their versions of the model.
 */
export function checkGridDefinition({ title, options, view }: GridDefinitionArgs): void {
  if ([...(title ?? '')].length > GRID_TITLE_LENGTH)
    refuse(`title has over ${GRID_TITLE_LENGTH} characters; shorten it`);
  requireFrom(1, options?.visibleRows, 'options.visibleRows');
  if (!view) return;
  const columns = view.columns ?? [];
  requireOnce([...(view.rows ?? []), ...columns, ...(view.slicer ?? [])], 'view.rows, view.columns and view.slicer');
  if (columns.length > MOST_COLUMN_FIELDS)
    refuse(`view.columns has over ${MOST_COLUMN_FIELDS} fields; move one to the rows or the slicer`);
  requireFrom(0, view.frozenColumns, 'view.frozenColumns');
  requireFrom(1, view.pageSize, 'view.pageSize');
  view.headingWidths?.forEach(({ pixels }, i) => requireFrom(1, pixels, `view.headingWidths[${i}].pixels`));
  view.columnWidths?.forEach(({ keys, part, pixels }, i) => {
    const place = `view.columnWidths[${i}]`;
    if (keys.length !== columns.length)
      refuse(`${place}.keys has ${keys.length}; give one for each of the ${columns.length} fields of view.columns`);
    requireFrom(0, part, `${place}.part`);
    requireFrom(1, pixels, `${place}.pixels`);
  });
  requireOnce(view.dimensions?.map(({ dimension }) => dimension) ?? [], 'view.dimensions');
  view.dimensions?.forEach(({ expandToLevel, sort }, i) => {
    const [place, keys] = [`view.dimensions[${i}]`, sort?.keys?.length ?? 0];
    requireFrom(0, expandToLevel, `${place}.expandToLevel`);
    if (keys > MOST_SORT_KEYS) refuse(`${place}.sort has over ${MOST_SORT_KEYS} keys; remove the last`);
    if (keys > 0 && sort?.byName) refuse(`${place}.sort has byName and keys; give one of them`);
  });
}

function requireFrom(least: number, value: number | null | undefined, place: string): void {
  if ((value ?? least) < least) refuse(`${place} is ${value}; give ${least} or more`);
}

function requireOnce(names: readonly string[], place: string): void {
  const seen = new Set<string>();
  const twice = names.map((name) => name.toUpperCase()).find((name) => seen.size === seen.add(name).size);
  if (twice !== undefined) refuse(`${twice} stands twice in ${place}; give it once`);
}

function refuse(message: string): never {
  throw new CubewrightError('INVALID_ARGUMENT', message);
}
