/**
 * Messages between processes, as JSON of any size. Those of one sender arrive in order, and at most once: what is sent
 * while either end is cut off is lost, so whoever needs an answer asks again.
 */
export interface Bus {
  readonly connected: boolean;
  /** Never throws. */
  publish(topic: string, message: unknown): void;
  /** One listener for each topic. Resolves once it is listening, or will be when the connection is back. */
  listen<Message>(topic: string, listener: (message: Message) => void): Promise<void>;
  close(): Promise<void>;
}

export interface BusOptions {
  url: string;
  /** Keeps deployments apart. It is secret, as any user of a database can listen on a channel whose name they know. */
  namespace: string;
  /** Called when messages may have been missed. */
  onReconnect(): void;
  onError(error: unknown): void;
}

export const RECONNECT_MS = 250;
