import { CUBES_FIELD } from '#types';
import type { CellRef } from '../../graphql/index.js';
import type { View } from '../view/view.js';

/** The name of a cube, a dimension or a collection, for reading. */
export function captionOf(part: string): string {
  return part === CUBES_FIELD ? 'MEASURES' : part.replaceAll('_', ' ');
}

export function memberCaption(
  field: string,
  { name, label }: { name: string; label: string | null },
  labels: View['labels'],
): string {
  if (field === CUBES_FIELD) return captionOf(name);
  if (!label || label === name || labels === 'name') return name;
  return labels === 'both' ? `${name} · ${label}` : label;
}

export function cellCaption({ cube, at }: CellRef): string {
  return [captionOf(cube), ...Object.values(at)].join(' · ');
}
