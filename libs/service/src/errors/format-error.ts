import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { MOST_TOKENS } from '../schema/check-document.js';
import { describeFailure, type ShownFailure } from './describe-failure.js';

/** A variable that is refused is quoted in the message, and may be megabytes long. */
const LONGEST_MESSAGE = 1000;

class DescribedError extends GraphQLError {}

export function toGraphQLError({ message, ...extensions }: ShownFailure): GraphQLError {
  return new DescribedError(message, { extensions });
}

/** The last step for every GraphQL error, over HTTP and WebSocket: it leaves with one of our codes and nothing else. */
export function formatError(error: unknown, logFault: (text: string) => void): GraphQLFormattedError {
  const { locations, path } = error instanceof GraphQLError ? error : ({} as Partial<GraphQLError>);
  const { message, ...extensions } = describe(error, path !== undefined, logFault);
  return { message, ...(locations && { locations }), ...(path && { path }), extensions };
}

function describe(error: unknown, inResolver: boolean, logFault: (text: string) => void): ShownFailure {
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  if (cause instanceof DescribedError) return { ...(cause.extensions as { code: string }), message: cause.message };
  if (!inResolver && cause instanceof Error && cause.message.includes('Maximum call stack'))
    return { code: 'LIMIT_EXCEEDED', message: 'The request is nested far deeper than the limit graphqlDepth' };
  if (!inResolver && cause instanceof GraphQLError && cause.message.endsWith('tokens. Parsing aborted.'))
    return {
      code: 'LIMIT_EXCEEDED',
      message: `A request's text can have ${MOST_TOKENS} tokens; send its data as variables`,
    };
  const isBadRequest = cause instanceof GraphQLError && (!inResolver || cause.nodes !== undefined);
  if (!isBadRequest) return describeFailure(cause, logFault);
  const { message } = error as Error;
  const half = LONGEST_MESSAGE / 2;
  const shortened = message.length > LONGEST_MESSAGE ? `${message.slice(0, half)} … ${message.slice(-half)}` : message;
  return { code: 'INVALID_ARGUMENT', message: shortened };
}
