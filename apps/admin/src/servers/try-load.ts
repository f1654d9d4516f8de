import { attachTrees, hostInstance } from '#engine';
import { bindModelText } from '#folder';
import type { Store } from '#store';
import type { Limits } from '#types';
import { layoutsInUse } from '../definitions/check-sources.js';

/** Reads and calculates an instance as its next load would, and keeps nothing. It throws what that load would throw. */
export async function tryLoad(store: Store, id: string, limits: Limits): Promise<void> {
  const instance = await store.instances.get(id);
  const { version, text } = await store.definitions.get(instance.type);
  const attachments = Object.entries(instance.attachments).map(([dimension, tree]) => ({ dimension, tree }));
  const model = attachTrees(bindModelText(text, limits), attachments);
  const { tables, states } = await store.instances.content(instance, version, layoutsInUse(model));
  hostInstance(model, tables, { state: states }).takeChanges();
}
