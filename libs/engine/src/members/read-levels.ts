import type { Place, RecordTable } from '#types';
import type { TreeBuilder } from './tree-builder.js';
import type { TreeEntry } from './tree-entry.js';

/** Reads a tree whose record has a field for each level. A row that says nothing new costs only array look-ups. */
export function readLevels(root: TreeEntry, fields: readonly string[], table: RecordTable, builder: TreeBuilder): void {
  const levels = fields.map((field, level) => {
    const { codes, texts } = table.texts(field);
    const isLast = level === fields.length - 1;
    return {
      field,
      codes,
      texts,
      kind: isLast ? ('detail' as const) : ('node' as const),
      skippedCode: isLast ? -1 : texts.indexOf(''),
      entries: new Array<TreeEntry | undefined>(texts.length).fill(undefined),
    };
  });
  const placeOf = (row: number, field: string) => (): Place => table.place(row, field);

  for (let row = 0; row < table.rowCount; row++) {
    let parent = root;
    for (const level of levels) {
      const code = level.codes[row];
      if (code === level.skippedCode) continue;
      const entry = (level.entries[code] ??= builder.entry(level.kind, level.texts[code], placeOf(row, level.field)));
      if (entry.parent !== parent) {
        if (entry.parent || entry === root) builder.refuse(parent, entry, placeOf(row, level.field));
        else builder.link(parent, entry);
      }
      parent = entry;
    }
  }
}
