import { readDefinition } from '#folder';
import { compareDefinitions, displacedData, type PartChange } from '#metadata';
import type { Holding, Store } from '#store';
import { CubewrightError, type ModelDefinition, type Rename } from '#types';

export interface StoredVersion {
  version: number;
  text: string;
  definition: ModelDefinition;
}

/** Values that an instance has, and would not have once it is loaded with the new version. */
export interface Stranded {
  cube: string;
  instance: string | null;
  record: string | null;
  count: number;
  text: string;
}

export interface Review {
  changes: (PartChange & { text: string })[];
  stranded: Stranded[];
}

const STRANDED_SHOWN = 20;

export async function newestDefinition(store: Store, type: string): Promise<StoredVersion | undefined> {
  if ((await store.definitions.types()).every(({ name }) => name !== type)) return undefined;
  const { version, text } = await store.definitions.get(type);
  return { version, text, definition: readDefinition(text).definition };
}

/** What saving a definition would change, and what data it would strand. `counts` picks the holdings that matter. */
export async function reviewChange(
  store: Store,
  newest: StoredVersion | undefined,
  after: ModelDefinition,
  renames: readonly Rename[],
  { counts }: { counts?: (holding: Holding) => boolean } = {},
): Promise<Review> {
  if (!newest) return { changes: [], stranded: [] };
  const places = displacedData(newest.definition, after, renames);
  const holdings = places.length > 0 ? await store.definitions.holdings(after.name, places) : [];
  const stranded = places.flatMap(({ cube, source, reason }, index) =>
    holdings[index]
      .filter((holding) => counts?.(holding) ?? true)
      .map(({ instance, count }): Stranded => {
        const values = `${count} ${source ? '' : 'entered '}${count === 1 ? 'value' : 'values'} of ${cube}`;
        const where = [source && `record ${source.record}`, instance && `instance ${instance}`].filter(Boolean);
        const text = `${values} in ${where.join(' of ')}: ${reason}`;
        return { cube, instance, record: source?.record ?? null, count, text };
      }),
  );
  return { changes: describeChanges(newest.definition, after, renames), stranded };
}

export function describeChanges(
  before: ModelDefinition,
  after: ModelDefinition,
  renames: readonly Rename[],
): Review['changes'] {
  return compareDefinitions(before, after, renames).map((part) => {
    const { change, kind, name, formerName, settings } = part;
    const noun = kind === 'explicitSet' ? 'explicit set' : kind;
    const which = settings.length > 0 ? ` (${settings.map(({ setting }) => setting).join(', ')})` : '';
    const verb = change[0].toUpperCase() + change.slice(1);
    return { ...part, text: `${verb} ${noun} ${formerName ? `${formerName} to ` : ''}${name}${which}` };
  });
}

export function refuseIfStranded({ stranded }: Review, cure: string): void {
  if (stranded.length === 0) return;
  const lines = stranded.slice(0, STRANDED_SHOWN).map(({ text }) => text);
  if (stranded.length > STRANDED_SHOWN) lines.push(`and ${stranded.length - STRANDED_SHOWN} more`);
  const message = `Nothing was saved, as the change would strand ${lines.join('; ')}. To go ahead, ${cure}`;
  throw new CubewrightError('CONFIRMATION_NEEDED', message);
}
