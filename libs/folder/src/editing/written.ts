/** What model.yaml should say, apart from how it is laid out. */
export type Written = string | number | boolean | null | WrittenList | WrittenMap;

export interface WrittenList {
  items: Written[];
  /** Reads better with a line for each item. */
  block?: boolean;
  /** A single item may stand without the list. */
  bare?: boolean;
}

export interface WrittenMap {
  entries: Map<string, Written>;
  /** The order of the keys means something. */
  ordered: boolean;
  block?: boolean;
  /** A key whose value may stand without the map, if there is no other. */
  bare?: string;
  /** What each key of an earlier map is called in this one; `null` if it is gone. */
  keyNow?: (key: string) => string | null;
}

export function isList(value: Written | undefined): value is WrittenList {
  return typeof value === 'object' && value !== null && 'items' in value;
}

export function isMap(value: Written | undefined): value is WrittenMap {
  return typeof value === 'object' && value !== null && 'entries' in value;
}

/** The value without a list or a map that it can do without. */
export function shortest(value: Written): Written {
  if (isList(value) && value.bare && value.items.length === 1) return value.items[0];
  if (!isMap(value) || value.bare === undefined || value.entries.size !== 1) return value;
  return value.entries.get(value.bare) ?? value;
}

/** Equal for values that say the same. */
export function fingerprint(value: Written | undefined): string {
  if (isList(value)) return `[${value.items.map(fingerprint).join()}]`;
  if (!isMap(value)) return JSON.stringify(value) ?? '';
  return `{${Array.from(value.entries, ([key, inner]) => `${JSON.stringify(key)}:${fingerprint(inner)}`).join()}}`;
}
