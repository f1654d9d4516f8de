import 'reflect-metadata';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import type { Type } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, NestFactory } from '@nestjs/core';
import { GraphQLModule, GraphQLSchemaHost } from '@nestjs/graphql';
import { ExpressAdapter, type NestExpressApplication } from '@nestjs/platform-express';
import express, { type Express, type Request, type RequestHandler } from 'express';
import type { GraphQLFormattedError, GraphQLSchema } from 'graphql';
import { Dispatcher } from '#dispatch';
import { Authenticator } from './authentication/authenticator.js';
import { OidcProvider } from './authentication/oidc-provider.js';
import { FailureFilter } from './errors/failure.filter.js';
import { formatError } from './errors/format-error.js';
import { Metrics } from './http/metrics.js';
import { readJsonBody } from './http/read-json-body.js';
import { requestPlugin } from './http/request-plugin.js';
import { serveSubscriptions, type Upgrade } from './http/serve-subscriptions.js';
import { PermissionGuard, type Admit } from './permissions/permission.guard.js';
import { httpContext } from './permissions/request-context.js';
import { MOST_TOKENS } from './schema/check-document.js';
import { DocumentCache } from './schema/document-cache.js';

/** What makes the API differ from the admin service. */
export interface ServiceDefinition {
  /** Of GraphQL, over HTTP and WebSocket. */
  path: string;
  administratorsOnly: boolean;
  /** Resolvers, and the services that they are given. All may ask for the `Dispatcher`. */
  providers: Type[];
  controllers: Type[];
  /** What is served outside Nest, and so outside its guard. `upgrade` says whether it took the socket. */
  mount?(server: Express, dispatcher: Dispatcher): { upgrade(...args: Parameters<Upgrade>): boolean };
}

export interface Service {
  schema: GraphQLSchema;
  server: Express;
  listen(): Promise<void>;
  /** Lets requests under way finish. */
  close(): Promise<void>;
}

class ServiceModule {}

export async function createService(definition: ServiceDefinition, dispatcher: Dispatcher): Promise<Service> {
  const { settings } = dispatcher;
  const metrics = new Metrics();
  const admit = admission(definition, dispatcher, metrics);
  const logFault = (text: string): void => dispatcher.log.write(1, 'INTERNAL_ERROR', text);
  const format = (error: unknown): GraphQLFormattedError => {
    const formatted = formatError(error, logFault);
    metrics.errors.inc({ code: `${formatted.extensions?.code}` });
    return formatted;
  };

  const server = express().disable('x-powered-by').disable('etag').set('trust proxy', settings.trustedProxies);
  server.use(plainHeaders);
  const mounted = definition.mount?.(server, dispatcher);
  server.post(definition.path, readJsonBody(admit, settings.requestBytes, logFault));

  const graphql = GraphQLModule.forRoot<ApolloDriverConfig>({
    driver: ApolloDriver,
    path: definition.path,
    autoSchemaFile: true,
    sortSchema: true,
    // Nest would introspect the schema at each start. Apollo validates it, and a test compares it with the committed one.
    buildSchemaOptions: { skipCheck: true },
    graphiql: false,
    introspection: true,
    persistedQueries: false,
    documentStore: new DocumentCache(),
    parseOptions: { maxTokens: MOST_TOKENS },
    includeStacktraceInErrorResponses: false,
    autoTransformHttpErrors: false,
    // `requestPlugin` validates instead.
    dangerouslyDisableValidation: true,
    context: ({ req }: { req: Request }) => ({ ...httpContext(req) }),
    formatError: (_formatted, error) => format(error),
    plugins: [
      requestPlugin(dispatcher, admit, metrics),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  const app = await NestFactory.create<NestExpressApplication>(
    {
      module: ServiceModule,
      imports: [graphql],
      controllers: definition.controllers,
      providers: [
        ...definition.providers,
        { provide: Dispatcher, useValue: dispatcher },
        { provide: Metrics, useValue: metrics },
        { provide: APP_GUARD, useValue: new PermissionGuard(admit) },
        { provide: APP_FILTER, useValue: new FailureFilter(logFault) },
      ],
    },
    new ExpressAdapter(server),
    { bodyParser: false, logger: false, abortOnError: false },
  );
  await app.init();

  const { schema } = app.get(GraphQLSchemaHost);
  const subscriptions = serveSubscriptions({ schema, admit, maxDepth: settings.graphqlDepth, format });
  const http = app.getHttpServer();
  // An upload may be slow, and an idle connection must outlast a load balancer's, which is usually a minute.
  Object.assign(http, { requestTimeout: 3_600_000, keepAliveTimeout: 65_000 });
  http.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (request.url?.split('?')[0] === definition.path) subscriptions.upgrade(request, socket, head);
    else if (!mounted?.upgrade(request, socket, head))
      socket.end('HTTP/1.1 404 Not Found\r\nconnection: close\r\n\r\n');
  });
  return {
    schema,
    server,
    async listen() {
      await app.listen(settings.port, settings.host);
    },
    async close() {
      subscriptions.close();
      await app.close();
    },
  };
}

const plainHeaders: RequestHandler = (_request, response, next) => {
  response.setHeader('x-content-type-options', 'nosniff').setHeader('cache-control', 'no-store');
  next();
};

function admission({ administratorsOnly }: ServiceDefinition, dispatcher: Dispatcher, metrics: Metrics): Admit {
  const provider = OidcProvider.configured(dispatcher.settings, (text) => dispatcher.log.write(1, 'OIDC_FAILED', text));
  const authenticator = new Authenticator(dispatcher.store.tokens, provider);
  return async (context) => {
    const stopTimer = metrics.authenticationSeconds.startTimer();
    const session = await authenticator.authenticate(context.authorization);
    stopTimer();
    if (administratorsOnly) session.requireAdministrator();
    return (context.session = session);
  };
}
