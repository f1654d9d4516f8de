import { Controller, Get, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Dispatcher } from '#dispatch';
import { Allow } from '#service';
import { AdminLink } from '../admin/admin-link.js';

@Controller('health')
export class HealthController {
  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly adminLink: AdminLink,
  ) {}

  @Get()
  @Allow('anyone')
  async check(@Res() response: Response): Promise<void> {
    const [{ database, queue, workers }, admin] = await Promise.all([
      this.dispatcher.servers.health(),
      this.adminLink.isUp(),
    ]);
    // Under `serve`, this answers for the whole server. Alone, the API serves planners without the admin service.
    const ok = database && queue && workers > 0 && (admin || !process.connected);
    response.status(ok ? 200 : 503).json({ status: ok ? 'ok' : 'unavailable', database, queue, workers, admin });
  }
}
