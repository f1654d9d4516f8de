import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { admin, request, whenLoaded } from '../graphql/index.js';
import type { Definition } from './definition.js';

const LOADED = admin(
  `query LoadedDefinition($instance: ID!) { loadedDefinition(instance: $instance) { type version model } }`,
);

export type LoadedDefinition = Definition & { type: string };

/** The definition that an instance runs. It loads the instance if need be. */
export async function readLoadedDefinition(instance: string): Promise<LoadedDefinition> {
  return (await whenLoaded(instance, () => request(LOADED, { instance }))).loadedDefinition as LoadedDefinition;
}

export function useLoadedDefinition(instance: string): UseQueryResult<LoadedDefinition> {
  return useQuery({
    queryKey: ['loadedDefinition', instance],
    queryFn: () => readLoadedDefinition(instance),
    // A page must not start from an old answer: the instance may have been unloaded since.
    gcTime: 0,
    enabled: instance !== '',
  });
}
