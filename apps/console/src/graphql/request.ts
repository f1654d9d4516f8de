import type { TadaDocumentNode } from 'gql.tada';
import { print } from 'graphql';
import { getToken, setToken } from '../session/token.js';
import { endpointOf } from './documents.js';
import { send } from './send.js';
import { ServerError, type ErrorBody } from './server-error.js';

const texts = new WeakMap<object, string>();

export function textOf(document: Parameters<typeof print>[0]): string {
  if (!texts.has(document)) texts.set(document, print(document));
  return texts.get(document)!;
}

/** Runs a query or a mutation. Any error in the answer is thrown, as a `ServerError`. */
export async function request<Result, Variables>(
  document: TadaDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
  { signal, token = getToken() }: { signal?: AbortSignal; token?: string | null } = {},
): Promise<Result> {
  const response = await send(
    endpointOf(document),
    {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query: textOf(document), variables }),
      signal,
    },
    token,
  );
  const { data, errors } = (await response.json()) as { data: Result; errors?: ErrorBody[] };
  if (!errors) return data;
  // A wrong password has the same code as a dead token, but is the error of a field.
  const isSignedOut = errors[0].extensions?.code === 'UNAUTHENTICATED' && !errors[0].path;
  if (isSignedOut && token === getToken()) setToken(null);
  throw new ServerError(errors[0]);
}
