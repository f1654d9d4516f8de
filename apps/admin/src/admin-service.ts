import { LoadingResolver, MetricsController, OperationResolver, type ServiceDefinition } from '#service';
import { BamResolver } from './bam/bam.resolver.js';
import { CaptureResolver } from './captures/capture.resolver.js';
import { ConnectionResolver } from './definitions/connection.resolver.js';
import { DefinitionResolver } from './definitions/definition.resolver.js';
import { TreeResolver } from './definitions/tree.resolver.js';
import { FolderResolver } from './folders/folder.resolver.js';
import { LogResolver } from './logs/log.resolver.js';
import { HealthController } from './servers/health.controller.js';
import { ServerResolver } from './servers/server.resolver.js';
import { TokenResolver } from './users/token.resolver.js';
import { UserResolver } from './users/user.resolver.js';
import { VersionResolver } from './versions/version.resolver.js';

export const ADMIN_SERVICE: ServiceDefinition = {
  path: '/admin/graphql',
  administratorsOnly: true,
  providers: [
    BamResolver,
    CaptureResolver,
    ConnectionResolver,
    DefinitionResolver,
    FolderResolver,
    LoadingResolver,
    LogResolver,
    OperationResolver,
    ServerResolver,
    TokenResolver,
    TreeResolver,
    UserResolver,
    VersionResolver,
  ],
  controllers: [HealthController, MetricsController],
};
