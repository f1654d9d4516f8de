import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import { contextOf } from '../permissions/request-context.js';
import { describeFailure, type ShownFailure } from './describe-failure.js';
import { failureFor } from './failure-for.js';
import { toGraphQLError } from './format-error.js';
import { sendFailure } from './send-failure.js';

/** Every error of a resolver or a route passes through here. */
@Catch()
export class FailureFilter implements ExceptionFilter {
  constructor(private readonly logFault: (text: string) => void) {}

  catch(error: unknown, host: ArgumentsHost): unknown {
    if (host.getType() === 'http')
      return sendFailure(host.getArgByIndex(1), badRequest(error) ?? describeFailure(error, this.logFault));
    return toGraphQLError(failureFor(contextOf(host).session, describeFailure(error, this.logFault)));
  }
}

/** What the router itself refuses. */
function badRequest(error: unknown): ShownFailure | undefined {
  const status = error instanceof HttpException ? error.getStatus() : (Object(error) as { status?: number }).status;
  if (status === 404) return { code: 'NOT_FOUND', message: 'There is nothing at this path; the API is at /graphql' };
  if (status && status < 500) return { code: 'INVALID_ARGUMENT', message: 'The path or the headers are malformed' };
  return undefined;
}
