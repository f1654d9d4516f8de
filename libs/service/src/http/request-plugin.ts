import type { ApolloServerPlugin } from '@apollo/server';
import { GraphQLError, Kind, type DocumentNode, type OperationDefinitionNode } from 'graphql';
import type { Dispatcher } from '#dispatch';
import { checkDocument } from '../schema/check-document.js';
import type { Admit } from '../permissions/permission.guard.js';
import type { RequestContext } from '../permissions/request-context.js';
import type { Metrics } from './metrics.js';

/**
 * What happens around each GraphQL request over HTTP. It validates in Apollo's place, so as to check the token and the
 * limits first: a stranger learns nothing of the schema from suggestions or introspection.
 */
export function requestPlugin(
  dispatcher: Dispatcher,
  admit: Admit,
  metrics: Metrics,
): ApolloServerPlugin<RequestContext> {
  const valid = new WeakSet<DocumentNode>();
  return {
    async requestDidStart() {
      const stopTimer = metrics.requestSeconds.startTimer();
      let fields: string[] | undefined;
      return {
        async didResolveOperation({ schema, document, operation, contextValue }) {
          const offersLogin = schema.getMutationType()?.getFields().login !== undefined;
          if (!contextValue.session && (!offersLogin || !isLogin(operation)))
            await admit(contextValue).catch((error: Error) => Promise.reject(withStatus(200, error)));
          if (!valid.has(document)) {
            const [problem] = checkDocument(schema, document, dispatcher.settings.graphqlDepth);
            if (problem) throw withStatus(400, problem);
            valid.add(document);
          }
          if (operation?.operation === 'subscription')
            throw withStatus(400, new GraphQLError('A subscription needs a WebSocket, with the graphql-ws protocol'));
          fields = operation ? fieldsAskedFor(document, operation) : [];
        },
        async willSendResponse({ contextValue: { session }, operation, errors }) {
          const seconds = stopTimer({ field: fields ? (fields[0] ?? 'other') : 'refused' });
          if (!session || !fields) return;
          // Arguments are never logged: they hold passwords and cell values.
          const isAudited = dispatcher.settings.app === 'admin' && operation?.operation === 'mutation';
          const text = `${session.user}: ${fields.join(', ')} ${errors ? 'failed after' : 'took'} ${(seconds * 1000).toFixed(1)} ms`;
          dispatcher.log.write(isAudited ? 3 : 4, 'REQUEST', text);
        },
      };
    },
  };
}

/** The names of an operation's own fields, also those that fragments bring in. The document must be valid. */
function fieldsAskedFor({ definitions }: DocumentNode, operation: OperationDefinitionNode): string[] {
  const names = new Set<string>();
  const sets = new Set([operation.selectionSet]);
  const fragments = definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  for (const { selections } of sets) {
    for (const node of selections) {
      if (node.kind === Kind.FIELD) names.add(node.name.value);
      else if (node.kind === Kind.INLINE_FRAGMENT) sets.add(node.selectionSet);
      else for (const { name, selectionSet } of fragments) if (name.value === node.name.value) sets.add(selectionSet);
    }
  }
  return [...names];
}

/** One login alone: more in a request would be a way to make the server hash without end. */
function isLogin(operation: OperationDefinitionNode | undefined): boolean {
  if (operation?.operation !== 'mutation') return false;
  const names = operation.selectionSet.selections.map((node) => (node.kind === Kind.FIELD ? node.name.value : ''));
  return names.filter((name) => name !== '__typename').join() === 'login';
}

function withStatus(status: number, cause: Error): GraphQLError {
  const nodes = cause instanceof GraphQLError ? cause.nodes : undefined;
  return new GraphQLError(cause.message, { nodes, originalError: cause, extensions: { http: { status } } });
}
