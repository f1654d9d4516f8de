import type { TadaDocumentNode } from 'gql.tada';
import { print } from 'graphql';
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
  { signal, token }: { signal?: AbortSignal; token?: string } = {},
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
  if (errors) throw new ServerError(errors[0]);
  return data;
}
