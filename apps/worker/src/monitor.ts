import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Counter, Gauge, Histogram } from 'prom-client';
import { MetricsRegistry, type Dispatcher } from '#dispatch';
import type { Registration } from './slots/registration.js';
import type { Slots } from './slots/slots.js';

/** A worker's `/health` and `/metrics`. The metrics name no instance and no user. */
export class Monitor {
  private readonly registry = new MetricsRegistry();
  private readonly server: Server;
  readonly calls = new Histogram({
    name: 'cubewright_worker_call_seconds',
    help: 'Time from the arrival of a call to its answer',
    labelNames: ['kind', 'outcome'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60],
    registers: [this.registry],
  });
  readonly jobs = new Counter({
    name: 'cubewright_worker_jobs_total',
    help: 'Queued jobs that have ended',
    labelNames: ['kind', 'status'],
    registers: [this.registry],
  });

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly registration: Registration,
    slots: Slots,
  ) {
    this.gauge('slots', 'Instances that this worker can hold', () => dispatcher.settings.slots);
    this.gauge('instances', 'Instances that it holds', () => slots.list().length);
    this.gauge('instance_bytes', 'Memory of its instances', () =>
      slots.list().reduce((sum, slot) => sum + slot.memoryBytes, 0),
    );
    this.server = createServer(({ url = '' }, response) => {
      void this.answer(url.split('?')[0]).then(([status, type, body]) =>
        response.writeHead(status, { 'content-type': type }).end(body),
      );
    });
  }

  /** Gives the URL. */
  async listen(): Promise<string> {
    const { port, host } = this.dispatcher.settings;
    await once(this.server.listen(port, host), 'listening');
    return `http://${host}:${(this.server.address() as AddressInfo).port}`;
  }

  private gauge(name: string, help: string, read: () => number): void {
    const collect = (): void => gauge.set(read());
    const gauge: Gauge = new Gauge({ name: `cubewright_worker_${name}`, help, collect, registers: [this.registry] });
  }

  private async answer(path: string): Promise<[status: number, type: string, body: string]> {
    if (path === '/metrics') return [200, this.registry.contentType, await this.registry.metrics()];
    if (path !== '/health') return [404, 'text/plain', 'A worker serves /health and /metrics\n'];
    const { isCurrent: database, draining } = this.registration;
    const queue = this.dispatcher.context.bus.connected;
    return [
      database && queue && !draining ? 200 : 503,
      'application/json',
      JSON.stringify({ database, queue, draining }),
    ];
  }
}
