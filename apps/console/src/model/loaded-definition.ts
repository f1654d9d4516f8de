import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { admin, request } from '../graphql/index.js';
import { whenLoaded } from '../grid/outline.js';
import type { Definition } from './definition.js';

const LOADED = admin(
  `query LoadedDefinition($instance: ID!) { loadedDefinition(instance: $instance) { type version model } }`,
);

export type LoadedDefinition = Definition & { type: string };

/** The definition that an instance runs. It loads the instance if need be. */
export function useLoadedDefinition(instance: string): UseQueryResult<LoadedDefinition> {
  return useQuery({
    queryKey: ['loadedDefinition', instance],
    queryFn: async () =>
      (await whenLoaded(instance, () => request(LOADED, { instance }))).loadedDefinition as LoadedDefinition,
    // A page must not start from an old answer: the instance may have been unloaded since.
    gcTime: 0,
    enabled: instance !== '',
  });
}
