import { hostInstance } from '#engine';
import type { Store } from '#store';
import type { Limits } from '#types';
import { layoutsInUse } from '../definitions/check-sources.js';
import { nextModel } from '../definitions/next-model.js';

/** Reads and calculates an instance as its next load would, and keeps nothing. It throws what that load would throw. */
export async function tryLoad(store: Store, id: string, limits: Limits): Promise<void> {
  const instance = await store.instances.get(id);
  const { model, version } = await nextModel(store, instance, limits);
  const { tables, states } = await store.instances.content(instance, version, layoutsInUse(model));
  hostInstance(model, tables, { state: states }).takeChanges();
}
