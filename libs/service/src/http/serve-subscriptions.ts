import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { locatedError, parse, type GraphQLFormattedError, type GraphQLSchema } from 'graphql';
import { useServer } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import { CubewrightError } from '#types';
import type { Admit } from '../permissions/permission.guard.js';
import type { RequestContext } from '../permissions/request-context.js';
import { checkDocument } from '../schema/check-document.js';

export type Upgrade = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;

/** A frame is read before its sender is known. Subscriptions are small; queries and mutations go by HTTP. */
const MESSAGE_BYTES = 64 * 1024;
const SUBSCRIPTIONS_PER_SOCKET = 100;

interface Options {
  schema: GraphQLSchema;
  admit: Admit;
  maxDepth: number;
  format(error: unknown): GraphQLFormattedError;
}

/** The graphql-ws protocol. The token comes in the `authorization` connection parameter, or in that header. */
export function serveSubscriptions({ schema, admit, maxDepth, format }: Options): {
  upgrade: Upgrade;
  close(): void;
} {
  const server = new WebSocketServer({ noServer: true, maxPayload: MESSAGE_BYTES });
  useServer(
    {
      onConnect: ({ connectionParams, extra }) =>
        admit(socketContext(connectionParams, extra.request)).then(
          () => true,
          () => false,
        ),
      async onSubscribe({ connectionParams, extra, subscriptions }, _id, { query, operationName, variables }) {
        try {
          const contextValue = socketContext(connectionParams, extra.request);
          await admit(contextValue);
          if (Object.keys(subscriptions).length > SUBSCRIPTIONS_PER_SOCKET)
            throw new CubewrightError('LIMIT_EXCEEDED', `A socket can hold ${SUBSCRIPTIONS_PER_SOCKET} subscriptions`);
          const document = parse(query);
          const problems = checkDocument(schema, document, maxDepth);
          if (problems.length > 0) return problems;
          if (document.definitions.some((node) => 'operation' in node && node.operation !== 'subscription'))
            throw new CubewrightError('INVALID_ARGUMENT', 'A socket takes subscriptions; send the rest by HTTP POST');
          return { schema, document, operationName, variableValues: variables, contextValue };
        } catch (error) {
          return [locatedError(error, undefined)];
        }
      },
      onNext: (_context, _id, _payload, _args, { data, errors }) => errors && { data, errors: errors.map(format) },
      onError: (_context, _id, _payload, errors) => errors.map(format),
    },
    server,
  );
  return {
    upgrade: (request, socket, head) =>
      server.handleUpgrade(request, socket, head, (client) => server.emit('connection', client, request)),
    close() {
      for (const client of server.clients) client.terminate();
      server.close();
    },
  };
}

function socketContext(parameters: Record<string, unknown> | undefined, request: IncomingMessage): RequestContext {
  const given = parameters?.authorization ?? parameters?.Authorization ?? request.headers.authorization;
  return { authorization: typeof given === 'string' ? given : undefined, address: request.socket.remoteAddress ?? '' };
}
