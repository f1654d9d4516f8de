import { useEffect } from 'react';
import { api } from './documents.js';
import { request } from './request.js';
import { hasCode } from './server-error.js';

const LOAD = api(`mutation LoadOnDemand($instance: ID!) { loadInstance(id: $instance) { id } }`);

type MayLoad = () => Promise<boolean>;

const rules = new Map<string, MayLoad>();
const loads = new Map<string, Promise<unknown>>();

/** While the calling page is shown, `whenLoaded` asks it before it loads this instance. */
export function useLoadingRule(instance: string, mayLoad: MayLoad): void {
  useEffect(() => {
    rules.set(instance, mayLoad);
    return () => void rules.delete(instance);
  }, [instance, mayLoad]);
}

/** All that find an instance unloaded at the same time wait for one load. */
export function loadInstance(instance: string): Promise<unknown> {
  const load =
    loads.get(instance) ??
    request(LOAD, { instance })
      .catch((error: unknown) => hasCode(error, 'ALREADY_LOADED') || Promise.reject(error))
      .finally(() => loads.delete(instance));
  loads.set(instance, load);
  return load;
}

/** Loads the instances if the work finds one unloaded. Unloading is left to the idle time-out, as others may be using them. */
export async function whenLoaded<Result>(instances: string | string[], work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!hasCode(error, 'NOT_LOADED')) throw error;
  }
  for (const instance of [instances].flat()) if ((await rules.get(instance)?.()) ?? true) await loadInstance(instance);
  return work();
}
