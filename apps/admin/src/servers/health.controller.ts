import { Controller, Get, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Dispatcher } from '#dispatch';
import { Allow } from '#service';

@Controller(['health', 'admin/health'])
export class HealthController {
  constructor(private readonly dispatcher: Dispatcher) {}

  /** It needs no worker: finding out why there is none is one of this service's uses. */
  @Get()
  @Allow('anyone')
  async check(@Res() response: Response): Promise<void> {
    const health = await this.dispatcher.servers.health();
    const ok = health.database && health.queue;
    response.status(ok ? 200 : 503).json({ status: ok ? 'ok' : 'unavailable', ...health });
  }
}
