import type { TadaDocumentNode } from 'gql.tada';
import { createClient, type Client } from 'graphql-ws';
import { useEffect, useEffectEvent, useState } from 'react';
import { getToken } from '../session/token.js';
import { endpointOf } from './documents.js';
import { textOf } from './request.js';

const LONGEST_RETRY_MS = 10_000;

interface Socket {
  client: Client;
  open: boolean;
}

const sockets = new Map<string, Socket>();

/** A socket speaks for the token that opened it, and closes when its last subscription ends. */
function socketFor(endpoint: string): Socket {
  const token = getToken();
  const key = `${endpoint} ${token}`;
  const known = sockets.get(key);
  if (known) return known;
  const client: Client = createClient({
    url: location.origin.replace(/^http/, 'ws') + endpoint,
    connectionParams: { authorization: `Bearer ${token}` },
    lazyCloseTimeout: 5000,
    keepAlive: 30_000,
    retryAttempts: Infinity,
    shouldRetry: () => getToken() === token,
    retryWait: (retries) => new Promise((done) => setTimeout(done, Math.min(500 * 2 ** retries, LONGEST_RETRY_MS))),
    on: { connected: () => (socket.open = true), closed: () => (socket.open = false) },
  });
  const socket: Socket = { client, open: false };
  sockets.set(key, socket);
  return socket;
}

/**
 * Calls `onData` with each event; null variables subscribe to nothing. Gives whether events are arriving: when that
 * turns true, some may have been missed.
 */
export function useSubscription<Result, Variables>(
  document: TadaDocumentNode<Result, Variables>,
  variables: NoInfer<Variables> | null,
  onData: (data: Result) => void,
): boolean {
  const [live, setLive] = useState(false);
  const handle = useEffectEvent(onData);
  const json = JSON.stringify(variables);
  useEffect(() => {
    if (json === 'null') return undefined;
    const { client, open } = socketFor(endpointOf(document));
    setLive(open);
    const stops = [
      client.on('connected', () => setLive(true)),
      client.on('closed', () => setLive(false)),
      client.subscribe<Result>(
        { query: textOf(document), variables: JSON.parse(json) },
        { next: ({ data }) => data && handle(data), error: () => setLive(false), complete: () => undefined },
      ),
    ];
    return () => stops.forEach((stop) => stop());
  }, [document, json]);
  return live;
}
