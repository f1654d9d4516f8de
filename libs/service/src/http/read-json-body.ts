import express, { type RequestHandler } from 'express';
import type { Failure } from '#store';
import { describeFailure } from '../errors/describe-failure.js';
import { sendFailure } from '../errors/send-failure.js';
import type { Admit } from '../permissions/permission.guard.js';
import { httpContext } from '../permissions/request-context.js';

/** Enough for a login, which is all that a stranger can ask for. */
const STRANGER_BYTES = 16 * 1024;

/** Parses the body of a GraphQL request. Only a caller with a token gets the server to read a large one. */
export function readJsonBody(admit: Admit, limit: number, logFault: (text: string) => void): RequestHandler {
  const [parse, parseSmall] = [limit, Math.min(limit, STRANGER_BYTES)].map((bytes) => express.json({ limit: bytes }));
  return async function jsonBody(request, response, next) {
    const refusal = await admit(httpContext(request)).then(
      () => undefined,
      (error: unknown) => ({ error }),
    );
    const describe = ({ status }: { status?: number }): Failure => {
      if (status !== 413) return { code: 'INVALID_ARGUMENT', message: 'The body of the request must be JSON in UTF-8' };
      if (refusal) return describeFailure(refusal.error, logFault);
      const message = `The request is larger than the limit requestBytes (${limit}); upload a file instead`;
      return { code: 'LIMIT_EXCEEDED', message };
    };
    (refusal ? parseSmall : parse)(request, response, (error) =>
      error ? sendFailure(response, describe(error)) : next(),
    );
  };
}
