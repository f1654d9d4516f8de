import { Redis } from 'ioredis';
import { RECONNECT_MS, type Bus, type BusOptions } from './bus.js';
import { decodeMessage, encodeMessage } from './encoding.js';

/** Publish and subscribe, on a connection each. */
export class RedisBus implements Bus {
  private readonly listeners = new Map<string, (message: never) => void>();
  private readonly publisher: Redis;
  private readonly subscriber: Redis;

  private constructor(private readonly options: BusOptions) {
    [this.publisher, this.subscriber] = [connectToRedis(options.url), connectToRedis(options.url)];
    for (const client of [this.publisher, this.subscriber]) client.on('error', options.onError);
    this.subscriber.on('message', (channel, text) => this.listeners.get(channel)?.(decodeMessage(text) as never));
    this.subscriber.on('ready', () => {
      if (this.listeners.size === 0) return;
      this.subscriber.subscribe(...this.listeners.keys()).then(options.onReconnect, options.onError);
    });
  }

  static async open(options: BusOptions): Promise<RedisBus> {
    const bus = new RedisBus(options);
    try {
      await Promise.all([bus.publisher.connect(), bus.subscriber.connect()]);
      return bus;
    } catch (error) {
      await bus.close();
      throw error;
    }
  }

  get connected(): boolean {
    return this.publisher.status === 'ready' && this.subscriber.status === 'ready';
  }

  publish(topic: string, message: unknown): void {
    if (this.publisher.status !== 'ready') return;
    this.publisher.publish(this.channelOf(topic), encodeMessage(message)).catch(this.options.onError);
  }

  async listen<Message>(topic: string, listener: (message: Message) => void): Promise<void> {
    this.listeners.set(this.channelOf(topic), listener);
    await this.subscriber.subscribe(this.channelOf(topic)).catch(this.options.onError);
  }

  async close(): Promise<void> {
    this.subscriber.disconnect();
    await this.publisher.quit().catch(() => this.publisher.disconnect());
  }

  private channelOf(topic: string): string {
    return `cubewright:${this.options.namespace}:${topic}`;
  }
}

/** For every connection to Redis. After a fail-over, the old primary answers READONLY until it is left. */
export const RECONNECTING = {
  keepAlive: 5000,
  retryStrategy: (): number => RECONNECT_MS,
  reconnectOnError: ({ message }: Error): boolean => message.includes('READONLY'),
};

/** A client that keeps trying to connect, and meanwhile refuses commands rather than hoard them. */
export function connectToRedis(url: string): Redis {
  return new Redis(url, {
    ...RECONNECTING,
    lazyConnect: true,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    autoResubscribe: false,
  });
}
