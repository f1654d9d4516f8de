import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import type { Answer, Stack } from '#testing';

export interface Subscription {
  events: Answer[];
  /** The code that it ended with; a refused socket counts as `CLOSED_4403`. */
  end?: string;
  close(): Promise<void>;
}

export function subscribe(endpoint: string, token: string | null, query: string, variables = {}): Subscription {
  const client = createClient({
    url: endpoint.replace(/^http/, 'ws'),
    webSocketImpl: WebSocket,
    retryAttempts: 0,
    connectionParams: token ? { authorization: `Bearer ${token}` } : {},
  });
  const subscription: Subscription = { events: [], close: async () => client.dispose() };
  const fail = (error: Answer): void => {
    subscription.end ??= Array.isArray(error) ? error[0].extensions.code : `CLOSED_${error.code}`;
  };
  client.subscribe(
    { query, variables },
    {
      next: ({ data, errors }) => (errors ? fail(errors) : subscription.events.push(Object.values(data!)[0])),
      error: fail,
      complete: () => (subscription.end ??= 'COMPLETE'),
    },
  );
  return subscription;
}

export function http(stack: Stack, path: string, token: string | null, options: RequestInit = {}): Promise<Response> {
  const headers = { ...(token && { authorization: `Bearer ${token}` }), ...options.headers };
  return fetch(stack.url + path, { redirect: 'manual', ...options, headers });
}

export async function stage(
  stack: Stack,
  name: string,
  body: string | Uint8Array,
  token = stack.token,
): Promise<string> {
  const response = await http(stack, `/files?name=${encodeURIComponent(name)}`, token, { method: 'POST', body });
  return ((await response.json()) as Answer).id;
}

/** Adds a user whose password is their name, and gives an API token of theirs. */
export async function addUser(stack: Stack, user: string, grants: Record<string, string> = {}): Promise<string> {
  await stack.admin('mutation ($user: String!) { createUser(name: $user, password: $user) { name } }', { user });
  await Promise.all(Object.entries(grants).map(([instance, access]) => grant(stack, user, instance, access)));
  return (await issueToken(stack, user)).token;
}

export async function issueToken(stack: Stack, user: string): Promise<{ id: string; token: string }> {
  const mutation = 'mutation ($user: String!) { createToken(user: $user, name: "test") { id token } }';
  return (await stack.admin(mutation, { user })).createToken;
}

export async function grant(stack: Stack, user: string, instance: string, access: string): Promise<void> {
  const mutation = `mutation ($user: String!, $instance: ID!, $access: Access!) {
    grant(user: $user, instance: $instance, access: $access) { name } }`;
  await stack.admin(mutation, { user, instance, access });
}

/** The code that a request fails with, or `OK`. */
export function outcome(request: Promise<unknown>): Promise<string> {
  return request.then(
    () => 'OK',
    (error) => error.code ?? Promise.reject(error),
  );
}
