import { convertBam, sizeFault, type Conversion } from '#bam';
import { modelText } from '#folder';
import type { Store } from '#store';
import { CubewrightError } from '#types';

export interface BamRequest {
  file: string;
  name: string | null;
  dryRun: boolean;
  user: string;
}

/** Converts a staged BAM document into a new type. What the log calls fatal is thrown, and nothing is stored. */
export async function convertStagedBam(
  store: Store,
  { file, name, dryRun, user }: BamRequest,
): Promise<Omit<Conversion, 'definition'> & { type: string; text: string }> {
  const fault = sizeFault((await store.files.get(file)).bytes ?? 0);
  if (fault) throw new CubewrightError('LIMIT_EXCEEDED', fault);
  const { definition, names, log } = convertBam(await store.files.readWhole(file), name ?? undefined);
  if (!definition) throw new CubewrightError('DATA_INVALID', log[0].text);

  const [type, text] = [definition.name, modelText(definition)];
  const isFree = dryRun
    ? (await store.definitions.types()).every((stored) => stored.name !== type)
    : await store.definitions.create({ type, text, collections: definition.collections, user });
  if (!isFree) throw new CubewrightError('ALREADY_EXISTS', `There is already a type ${type}; give another name`);
  return { type, text, names, log };
}
