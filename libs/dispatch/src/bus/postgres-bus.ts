import { createHash } from 'node:crypto';
import { setImmediate as endOfTurn } from 'node:timers/promises';
import pg from 'pg';
import { connectionOptions } from '#store';
import { RECONNECT_MS, type Bus, type BusOptions } from './bus.js';
import { FrameJoiner, toFrames } from './frames.js';

/** A statement takes whole messages until it has this many frames. */
const FRAMES_AT_ONCE = 1000;

const NOTIFY = `SELECT count(pg_notify(channel, frame))
  FROM unnest(string_to_array($1, E'\\n'), string_to_array($2, E'\\n')) AS sent (channel, frame)`;

/** LISTEN and NOTIFY on one connection. All that is published during one statement goes out together in the next. */
export class PostgresBus implements Bus {
  private client: pg.Client | undefined;
  private readonly listeners = new Map<string, (message: never) => void>();
  private readonly outbox: { channel: string; frames: string[] }[] = [];
  private statements: Promise<unknown> = Promise.resolve();
  private serial = 0;
  private closed = false;

  private constructor(private readonly options: BusOptions) {}

  static async open(options: BusOptions): Promise<PostgresBus> {
    const bus = new PostgresBus(options);
    await bus.connect();
    return bus;
  }

  get connected(): boolean {
    return this.client !== undefined;
  }

  publish(topic: string, message: unknown): void {
    if (!this.client) return;
    const waiting = this.outbox.push({ channel: this.channelOf(topic), frames: toFrames(message, this.serial++) });
    // Each statement wakes every listener of the database, so a reply and the event of its change share one.
    if (waiting === 1) void this.inTurn(() => endOfTurn().then(() => this.flush()));
  }

  async listen<Message>(topic: string, listener: (message: Message) => void): Promise<void> {
    this.listeners.set(this.channelOf(topic), listener);
    await this.inTurn(async () => this.client?.query(`LISTEN ${this.channelOf(topic)}`));
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.statements;
    await this.client?.end();
  }

  private channelOf(topic: string): string {
    return `cubewright_${createHash('sha256').update(`${this.options.namespace} ${topic}`).digest('hex').slice(0, 32)}`;
  }

  private inTurn(statement: () => Promise<unknown>): Promise<unknown> {
    return (this.statements = this.statements.then(statement).catch(this.options.onError));
  }

  private async flush(): Promise<void> {
    const [channels, frames]: string[][] = [[], []];
    for (let next; frames.length < FRAMES_AT_ONCE && (next = this.outbox.shift());) {
      for (const frame of next.frames) {
        channels.push(next.channel);
        frames.push(frame);
      }
    }
    if (this.outbox.length > 0) void this.inTurn(() => this.flush());
    // JSON holds no line break, so lines spare the quoting that an array would need.
    await this.client?.query({ name: 'publish', text: NOTIFY, values: [channels.join('\n'), frames.join('\n')] });
  }

  private async connect(): Promise<void> {
    const client = new pg.Client({ ...connectionOptions(this.options.url), application_name: 'cubewright bus' });
    const joiner = new FrameJoiner();
    client.on('notification', ({ channel, payload = '' }) => {
      const message = joiner.add(payload);
      if (message !== undefined) this.listeners.get(channel)?.(message as never);
    });
    client.on('error', (error) => {
      void client.end();
      if (this.client !== client) return;
      this.client = undefined;
      this.options.onError(error);
      this.reconnect();
    });
    await client.connect();
    await client.query('SET synchronous_commit = off');
    // The iterator also gives the channels that are added meanwhile.
    for (const channel of this.listeners.keys()) await client.query(`LISTEN ${channel}`);
    if (this.closed) await client.end();
    else this.client = client;
  }

  private reconnect(): void {
    if (this.closed) return;
    setTimeout(() => void this.connect().then(this.options.onReconnect, () => this.reconnect()), RECONNECT_MS);
  }
}
