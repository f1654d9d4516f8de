import { Controller, Get, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Allow } from '../permissions/allow.decorator.js';
import { Metrics } from './metrics.js';

/** The second path is how the API's forwarder reaches the admin service's. */
@Controller(['metrics', 'admin/metrics'])
export class MetricsController {
  constructor(private readonly metrics: Metrics) {}

  @Get()
  @Allow('administrator')
  async read(@Res() response: Response): Promise<void> {
    const { registry } = this.metrics;
    response.setHeader('content-type', registry.contentType).end(await registry.metrics());
  }
}
