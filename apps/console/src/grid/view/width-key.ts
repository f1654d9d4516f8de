import type { View } from './view.js';

/** The key of a column of cells in `View.widths`. `part` is which of a comparison's columns it is. */
export function widthKey(keys: readonly string[], part?: number | null): string {
  return JSON.stringify(typeof part === 'number' ? [...keys, String(part)] : keys);
}

/** What a key of `View.widths` stands for: a field's headings or a column, or neither if it is left from another layout. */
export function sizedBy(key: string, view: View): { field?: string; keys?: string[]; part?: number } {
  if (view.rows.includes(key)) return { field: key };
  const keys = keysIn(key);
  if (keys?.length === view.columns.length) return { keys };
  const isCompared =
    view.compare !== undefined && keys?.length === view.columns.length + 1 && /^\d$/.test(keys.at(-1)!);
  return isCompared ? { keys: keys.slice(0, -1), part: Number(keys.at(-1)) } : {};
}

function keysIn(key: string): string[] | undefined {
  try {
    const keys: unknown = JSON.parse(key);
    return Array.isArray(keys) ? keys.map(String) : undefined;
  } catch {
    return undefined;
  }
}
