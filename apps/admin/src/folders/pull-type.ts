import { bindModelText, folderFiles, zipFolder } from '#folder';
import type { Store } from '#store';
import type { Limits } from '#types';

/** Stages a zip of a type's model folder, with the rows that belong to no instance. Gives the file's ID. */
export async function pullType(store: Store, request: { type: string; user: string }, limits: Limits): Promise<string> {
  const { type, text: modelText } = await store.definitions.get(request.type);
  const tables = await store.definitions.tables(type);
  // Without rows the model need not be bound, so a converted one that does not validate yet can be pulled and mended.
  const files =
    tables.size === 0
      ? new Map([['model.yaml', Buffer.from(modelText)]])
      : folderFiles({ modelText, model: bindModelText(modelText, limits), tables });
  return (await store.files.write({ name: `${type}.zip`, owner: request.user }, [zipFolder(files)])).id;
}
