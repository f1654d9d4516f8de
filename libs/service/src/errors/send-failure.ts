import type { Response } from 'express';
import type { Failure } from '#store';

const STATUSES: Record<string, number> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  LIMIT_EXCEEDED: 413,
  INTERNAL_ERROR: 500,
  SERVER_LOST: 503,
};

/** Routes fail in the shape that GraphQL does, so that a client needs one way to read errors. */
export function sendFailure(response: Response, { message, ...extensions }: Failure): void {
  // A file that fails half-way must not look whole.
  if (response.headersSent) return void response.destroy();
  if (extensions.code === 'UNAUTHENTICATED') response.setHeader('www-authenticate', 'Bearer');
  for (const header of ['content-type', 'content-length', 'content-disposition']) response.removeHeader(header);
  response.status(STATUSES[extensions.code] ?? 400).json({ errors: [{ message, extensions }] });
}
