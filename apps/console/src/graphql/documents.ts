import { initGraphQLTada } from 'gql.tada';
import type { Address } from '#types';
import type { introspection as AdminSchema } from './generated/admin-schema.js';
import type { introspection as ApiSchema } from './generated/api-schema.js';

export type Value = number | string;
export type { Address };

export interface CellRef {
  cube: string;
  at: Address;
}

interface Setup<Schema> {
  introspection: Schema;
  disableMasking: true;
  scalars: { ID: string; Value: Value; Address: Address; DateTime: string; JsonObject: object };
}

const ADMIN_DOCUMENTS = new WeakSet<object>();

/** An operation of `/graphql`. The types of its result and variables follow from its text and the schema. */
export const api = initGraphQLTada<Setup<ApiSchema>>();

const parseAdmin = initGraphQLTada<Setup<AdminSchema>>();

/** The same for `/admin/graphql`. */
export const admin = ((...args: Parameters<typeof parseAdmin>) => {
  // Documents are cached by their text, and both schemas may take the same.
  const document = { ...(parseAdmin(...args) as object) };
  ADMIN_DOCUMENTS.add(document);
  return document;
}) as typeof parseAdmin;

export function endpointOf(document: object): string {
  return ADMIN_DOCUMENTS.has(document) ? '/admin/graphql' : '/graphql';
}
