import type { DefinitionPath, Locate } from '#types';
import { scalarOffset } from './scalar-offset.js';
import type { SourceText } from './source-text.js';
import { isNull, type YamlEntry, type YamlMap, type YamlValue } from './yaml-value.js';

/** Places a part, a list or a map at its key, and any other setting at its value. */
export function createLocate(source: SourceText, root: YamlValue): Locate {
  return (path: DefinitionPath, offset?: number) => {
    let value = root;
    let start = root.start;
    for (const step of path) {
      // A tree that has one version is written without the list.
      if (step === 0 && value.kind === 'map' && path[0] === 'trees') continue;
      const item = value.kind === 'list' && typeof step === 'number' ? value.items[step] : undefined;
      const entry = value.kind === 'map' ? entryFor(value, String(step)) : undefined;
      if (item) [value, start] = [item, item.start];
      else if (entry) [value, start] = [entry.value, entry.key.start];
      else break;
    }
    const namesPart = path.length === 2 && path[0] !== 'circular' && offset === undefined;
    if (value.kind !== 'scalar' || namesPart || (isNull(value) && value.text === '')) return source.place(start);
    return source.place(offset === undefined ? value.start : scalarOffset(source.text, value, offset));
  };
}

function entryFor({ entries }: YamlMap, key: string): YamlEntry | undefined {
  const exact = entries.get(key) ?? entries.get(key.toLowerCase());
  if (exact) return exact;
  for (const [typed, entry] of entries) if (typed.toUpperCase() === key.toUpperCase()) return entry;
  return undefined;
}
