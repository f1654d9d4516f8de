import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { api, request, whenLoaded, type ResultOf } from '../graphql/index.js';

const OUTLINE = api(`query GridOutline($instance: ID!) {
  instance(id: $instance) { id type description access }
  collections(instance: $instance) {
    name description
    dimensions { name description }
    cubes { name description dimensions format memberOf display calculated }
  }
}`);

type Answer = ResultOf<typeof OUTLINE>;
export type Instance = NonNullable<Answer['instance']>;
export type Collection = Answer['collections'][number];
export type Cube = Collection['cubes'][number];

export interface Outline {
  instance: Instance;
  collections: Collection[];
}

/** Marks a query that has to be read again whenever the instance's cells change. */
export const FOLLOWS_CELLS = { followsCells: true };

export function hasInputs({ cubes }: Collection): boolean {
  return cubes.some(({ calculated }) => !calculated);
}

export function useOutline(instance: string): UseQueryResult<Outline> {
  return useQuery({
    queryKey: ['outline', instance],
    queryFn: async () => (await whenLoaded(instance, () => request(OUTLINE, { instance }))) as Outline,
  });
}
