import { pipeline } from 'node:stream/promises';
import { Controller, Get, Param, Post, Query, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { Dispatcher } from '#dispatch';
import { Allow, Session, Who } from '#service';
import { CubewrightError } from '#types';

/** The bytes of uploads, downloads and captures, which are too large for GraphQL. */
@Controller('files')
export class FileController {
  constructor(private readonly dispatcher: Dispatcher) {}

  @Post()
  @Allow('user')
  async stage(@Who() session: Session, @Query('name') name: unknown, @Req() request: Request): Promise<object> {
    if (!session.administrator && ![...session.identity.grants.values()].includes('WRITE'))
      throw new CubewrightError('FORBIDDEN', `${session.user} has no write access to any instance, so cannot upload`);
    if (typeof name !== 'string' || !/^[^\p{Cc}]{1,255}$/u.test(name))
      throw new CubewrightError('INVALID_ARGUMENT', "Give the file's name, as in /files?name=units.csv");
    if (request.is('multipart') || request.headers['content-encoding'])
      throw new CubewrightError(
        'INVALID_ARGUMENT',
        "Send the file's own bytes as the body, as curl --data-binary does",
      );
    const { store, settings } = this.dispatcher;
    const limit = settings.limits.dataFileBytes;
    if (Number(request.headers['content-length']) > limit)
      throw new CubewrightError('LIMIT_EXCEEDED', `${name} is larger than the limit dataFileBytes (${limit})`);
    // The connection has to outlive a refusal, to carry it.
    const content = request.iterator({ destroyOnReturn: false });
    try {
      const { id, bytes } = await store.files.write({ name, owner: session.user }, content, limit);
      return { id, name, bytes };
    } finally {
      request.resume();
    }
  }

  @Get(':id')
  @Allow('user')
  async send(@Who() session: Session, @Param('id') id: string, @Res() response: Response): Promise<void> {
    const { files } = this.dispatcher.store;
    const { name, bytes, instance } = await files.get(id, session.administrator ? undefined : session.user);
    if (instance !== null) session.require('READ', instance);
    // Whatever was uploaded, a browser must never run it as a page of this server.
    response.attachment(name).setHeader('content-length', bytes!).setHeader('content-security-policy', 'sandbox');
    await pipeline(files.read(id), response);
  }
}
