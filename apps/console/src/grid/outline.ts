import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { api, hasCode, request, type ResultOf } from '../graphql/index.js';

const OUTLINE = api(`query GridOutline($instance: ID!) {
  instance(id: $instance) { id type description access }
  collections(instance: $instance) {
    name description
    dimensions { name description }
    cubes { name description dimensions format memberOf display calculated }
  }
}`);
const LOAD = api(`mutation LoadForGrid($instance: ID!) { loadInstance(id: $instance) { id } }`);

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

/** Loads the instance if the work finds it unloaded. Unloading is left to the idle time-out, as others may be using it. */
export async function whenLoaded<Result>(instances: string | string[], work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!hasCode(error, 'NOT_LOADED')) throw error;
  }
  for (const instance of [instances].flat())
    await request(LOAD, { instance }).catch(
      (error: unknown) => hasCode(error, 'ALREADY_LOADED') || Promise.reject(error),
    );
  return work();
}

export function useOutline(instance: string): UseQueryResult<Outline> {
  return useQuery({
    queryKey: ['outline', instance],
    queryFn: async () => (await whenLoaded(instance, () => request(OUTLINE, { instance }))) as Outline,
  });
}
