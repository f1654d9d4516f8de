import type { Dispatcher } from '#dispatch';
import { attachTrees } from '#engine';
import { bindModelText } from '#folder';
import type { BoundModel } from '#metadata';
import type { StoredInstance } from '#store';

/** The model that an instance's next load would use. It throws what that load would throw of the model. */
export async function nextModel(
  { store, settings }: Dispatcher,
  { type, attachments }: Pick<StoredInstance, 'type' | 'attachments'>,
): Promise<BoundModel> {
  const model = bindModelText((await store.definitions.get(type)).text, settings.limits);
  return attachTrees(
    model,
    Object.entries(attachments).map(([dimension, tree]) => ({ dimension, tree })),
  );
}
