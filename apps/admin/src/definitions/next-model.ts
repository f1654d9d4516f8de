import { attachTrees } from '#engine';
import { bindModelText } from '#folder';
import type { BoundModel } from '#metadata';
import type { Store, StoredInstance } from '#store';
import type { Limits } from '#types';

/** The model that an instance's next load would use, and its version. It throws what that load would throw of the model. */
export async function nextModel(
  store: Store,
  { type, attachments }: Pick<StoredInstance, 'type' | 'attachments'>,
  limits: Limits,
): Promise<{ model: BoundModel; version: number }> {
  const { text, version } = await store.definitions.get(type);
  const trees = Object.entries(attachments).map(([dimension, tree]) => ({ dimension, tree }));
  return { model: attachTrees(bindModelText(text, limits), trees), version };
}
