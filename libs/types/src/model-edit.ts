export type PartKind =
  | 'dimension'
  | 'cube'
  | 'function'
  | 'explicitSet'
  | 'collection'
  | 'organizer'
  | 'record'
  | 'tree';

/** Settings have the names and shapes of a part's definition. `null` puts one back to its default. */
export type EditedSettings = Readonly<Record<string, unknown>>;

/** One change to a model, as plain JSON. Positions count from 0. */
export type ModelEdit =
  | { action: 'add'; kind: PartKind; name: string; settings?: EditedSettings; position?: number }
  | { action: 'set'; kind: PartKind; name: string; settings: EditedSettings }
  | { action: 'set'; kind: 'model'; settings: EditedSettings }
  | { action: 'copy'; kind: PartKind; name: string; newName: string }
  | { action: 'rename'; kind: PartKind; name: string; newName: string; force?: boolean }
  | { action: 'move'; kind: PartKind; name: string; position: number }
  | { action: 'delete'; kind: PartKind; name: string; force?: boolean };

/** @internal Two definitions do not show what was renamed, so a list of these goes with them, in the order made. */
export interface Rename {
  kind: PartKind;
  from: string;
  to: string;
}

/** What a part is called after the renames; `null` if it was deleted and another has taken its name. */
export function nameAfter(renames: readonly Rename[], kind: PartKind, name: string): string | null {
  let current = name;
  for (const rename of renames) {
    if (rename.kind !== kind) continue;
    if (rename.from === current) current = rename.to;
    else if (rename.to === current) return null;
  }
  return current;
}

/** The field of an override record that holds the names of parts of a kind. */
export const OVERRIDE_FIELD_NAMING: Partial<Record<PartKind, string>> = { function: 'ACERULEID', tree: 'TREE_NAME' };
