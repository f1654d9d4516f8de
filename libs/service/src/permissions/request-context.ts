import type { ArgumentsHost } from '@nestjs/common';
import type { Request } from 'express';
import type { Session } from '../authentication/session.js';

/** What is known of one GraphQL operation or HTTP request. */
export interface RequestContext {
  authorization: string | undefined;
  /** The client's IP address. */
  address: string;
  /** Set once the token has been checked. */
  session?: Session;
}

export function httpContext(request: Request): RequestContext {
  const locals = request.res!.locals as { context?: RequestContext };
  return (locals.context ??= { authorization: request.headers.authorization, address: request.ip ?? '' });
}

export function contextOf(host: ArgumentsHost): RequestContext {
  return host.getType() === 'http' ? httpContext(host.getArgByIndex(0)) : host.getArgByIndex(2);
}
