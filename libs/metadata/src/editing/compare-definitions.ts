import { nameAfter, type ModelDefinition, type Part, type PartKind, type Rename } from '#types';
import { ALL_KINDS, PART_KINDS, partsOf, sameData } from './part-kinds.js';

export interface PartChange {
  change: 'added' | 'removed' | 'renamed' | 'changed';
  /** `model` stands for the model's own settings, and for the order of its parts. */
  kind: PartKind | 'model';
  name: string;
  formerName?: string;
  /** Those that differ, where the part is in both definitions. */
  settings: { setting: string; before: unknown; after: unknown }[];
}

/** What differs, part by part. Comments and layout do not count. */
export function compareDefinitions(
  before: ModelDefinition,
  after: ModelDefinition,
  renames: readonly Rename[] = [],
): PartChange[] {
  const ownSettings = ({ description, note, circular }: ModelDefinition): object => ({ description, note, circular });
  const model = differences(ownSettings(before), ownSettings(after));
  const changes = ALL_KINDS.flatMap((kind): PartChange[] => {
    const earlier = new Map<string | null, Part>(
      partsOf(before, kind).map((part) => [nameAfter(renames, kind, part.name), part]),
    );
    const parts: Part[] = partsOf(after, kind);
    const kept = new Set(parts.map(({ name }) => earlier.get(name)));
    const order = parts.map(({ name }) => name).filter((name) => earlier.has(name));
    const formerOrder = [...earlier].filter(([, part]) => kept.has(part)).map(([name]) => name);
    if (!sameData(formerOrder, order))
      model.push({ setting: PART_KINDS[kind].section, before: formerOrder, after: order });

    const removed = partsOf(before, kind).filter((part) => !kept.has(part));
    return [
      ...removed.map(({ name }): PartChange => ({ change: 'removed', kind, name, settings: [] })),
      ...parts.flatMap((part): PartChange[] => {
        const { name } = part;
        const former = earlier.get(name);
        if (!former) return [{ change: 'added', kind, name, settings: [] }];
        const settings = differences({ ...former, name }, part);
        if (former.name !== name) return [{ change: 'renamed', kind, name, formerName: former.name, settings }];
        return settings.length > 0 ? [{ change: 'changed', kind, name, settings }] : [];
      }),
    ];
  });
  if (model.length > 0) changes.unshift({ change: 'changed', kind: 'model', name: after.name, settings: model });
  return changes;
}

function differences(before: object, after: object): PartChange['settings'] {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])]
    .map((setting) => ({ setting, before: Reflect.get(before, setting), after: Reflect.get(after, setting) }))
    .filter((values) => !sameData(values.before, values.after));
}
