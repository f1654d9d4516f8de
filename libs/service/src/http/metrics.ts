import { Counter, Histogram } from 'prom-client';
import { MetricsRegistry } from '#dispatch';

/** What Prometheus collects from one process. Every label has a bounded set of values. */
export class Metrics {
  readonly registry = new MetricsRegistry();

  readonly requestSeconds = new Histogram({
    name: 'cubewright_graphql_request_seconds',
    help: 'Time to answer a GraphQL request, by its first field.',
    labelNames: ['field'],
    buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30, 300],
    registers: [this.registry],
  });

  readonly errors = new Counter({
    name: 'cubewright_graphql_errors_total',
    help: 'GraphQL errors sent, by code.',
    labelNames: ['code'],
    registers: [this.registry],
  });

  readonly authenticationSeconds = new Histogram({
    name: 'cubewright_authentication_seconds',
    help: 'Time to check a token and find its grants.',
    buckets: [0.00005, 0.0001, 0.00025, 0.0005, 0.001, 0.005, 0.05],
    registers: [this.registry],
  });
}
