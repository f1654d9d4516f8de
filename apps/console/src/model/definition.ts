import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ModelDefinition } from '#types';
import { admin, api, request } from '../graphql/index.js';

export const TYPES = api(`query Types { types { name version } instances { id type status } }`);

const DEFINITION = admin(`query Definition($type: String!, $version: Int) {
  definition(type: $type, version: $version) { version model }
}`);

export interface Definition {
  version: number;
  model: ModelDefinition;
}

/** By default, the newest version. */
export async function readDefinition(type: string, version?: number): Promise<Definition> {
  return (await request(DEFINITION, { type, version })).definition as Definition;
}

export function useDefinition(type: string | undefined): UseQueryResult<Definition> {
  return useQuery({ queryKey: ['definition', type], queryFn: () => readDefinition(type!), enabled: Boolean(type) });
}

export function namesOf(parts: readonly { name: string }[] = []): string[] {
  return parts.map(({ name }) => name);
}
