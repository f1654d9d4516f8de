import { EventEmitter } from 'node:events';
import type { Bus } from './bus.js';

/** It carries no cell or member, so anyone who may read the instance may be told of it. */
export interface InstanceEvent {
  instance: string;
  /** `LOST` is a crash. `MISSED` says that events may have been dropped, so anything may have changed. */
  kind: 'CHANGED' | 'LOADED' | 'UNLOADED' | 'LOST' | 'MISSED';
  /** Rises with each commit. */
  revision: number | null;
  user: string | null;
  operationId: string | null;
}

/** Changes of instances, operations and the log fence, told to every process that has asked for them. */
export class Events {
  private readonly local = new EventEmitter().setMaxListeners(0);
  private readonly topics = new Map<string, Promise<void>>();

  constructor(private readonly bus: Bus) {}

  announceInstance(event: Pick<InstanceEvent, 'instance' | 'kind'> & Partial<InstanceEvent>): void {
    this.bus.publish('instance', [event.instance, { revision: null, user: null, operationId: null, ...event }]);
  }

  announce(topic: 'operation' | 'fence', key = ''): void {
    this.bus.publish(topic, [key]);
  }

  /** Tells every listener that it may have missed something. */
  missed(): void {
    for (const name of this.local.eventNames()) this.local.emit(name);
  }

  /** Gives the function that stops listening. Only an instance's listener gets an event, and none if it missed some. */
  async on(
    topic: 'instance' | 'operation' | 'fence',
    key: string,
    listener: (event?: InstanceEvent) => void,
  ): Promise<() => void> {
    if (!this.topics.has(topic)) {
      const forward = ([about, event]: [string, InstanceEvent?]): unknown =>
        this.local.emit(`${topic} ${about}`, event);
      this.topics.set(topic, this.bus.listen(topic, forward));
    }
    await this.topics.get(topic);
    this.local.on(`${topic} ${key}`, listener);
    return () => void this.local.off(`${topic} ${key}`, listener);
  }
}
