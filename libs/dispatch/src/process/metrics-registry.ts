import { collectDefaultMetrics, Registry } from 'prom-client';

/** Adds Node's own metrics when it is first read, since timing the event loop wakes the process 100 times a second. */
export class MetricsRegistry extends Registry {
  private isRead = false;

  override metrics(): Promise<string> {
    if (!this.isRead) collectDefaultMetrics({ register: this });
    this.isRead = true;
    return super.metrics();
  }
}
