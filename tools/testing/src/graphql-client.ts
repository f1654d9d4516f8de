import { Agent, request as send } from 'node:http';
import { text } from 'node:stream/consumers';

/** Tests assert on the shape of an answer themselves. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Answer = any;

/** The first error of a GraphQL response. */
export class GraphqlFailure extends Error {
  readonly code: string;

  constructor(
    message: string,
    readonly extensions: Answer,
  ) {
    super(message);
    this.code = extensions?.code;
  }
}

// Idle sockets are dropped before a server would drop them, so that no request races with that.
const agent = new Agent({ keepAlive: true, timeout: 2000 });

/** Gives a response's `data`, or throws a `GraphqlFailure`. */
export async function request(
  endpoint: string,
  query: string,
  variables?: object,
  token?: string | null,
): Promise<Answer> {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
  const body = await new Promise<string>((resolve, reject) => {
    send(endpoint, { method: 'POST', agent, headers }, (response) => resolve(text(response)))
      .on('error', reject)
      .end(JSON.stringify({ query, variables }));
  });
  const { data, errors } = JSON.parse(body);
  if (errors) throw new GraphqlFailure(errors[0].message, errors[0].extensions);
  return data;
}
