import { LoadingResolver, MetricsController, OperationResolver, type ServiceDefinition } from '#service';
import { AdminLink } from './admin/admin-link.js';
import { forwardAdmin } from './admin/forward-admin.js';
import { BatchResolver } from './batch/batch.resolver.js';
import { CellResolver } from './cells/cell.resolver.js';
import { FileController } from './files/file.controller.js';
import { FileResolver } from './files/file.resolver.js';
import { UploadCheckResolver } from './files/upload-check.resolver.js';
import { InstanceResolver } from './instances/instance.resolver.js';
import { TreeResolver } from './instances/tree.resolver.js';
import { MemberResolver } from './members/member.resolver.js';
import { Logins } from './sessions/logins.js';
import { SessionResolver } from './sessions/session.resolver.js';
import { GridDefinitionResolver } from './views/grid-definition.resolver.js';
import { LayoutResolver } from './views/layout.resolver.js';
import { ViewResolver } from './views/view.resolver.js';
import { HealthController } from './web/health.controller.js';
import { servePages } from './web/serve-pages.js';
import { CompareResolver } from './what-if/compare.resolver.js';
import { HistoryResolver } from './what-if/history.resolver.js';
import { SweepResolver } from './what-if/sweep.resolver.js';
import { WhatIfResolver } from './what-if/what-if.resolver.js';

export const API_SERVICE: ServiceDefinition = {
  path: '/graphql',
  administratorsOnly: false,
  providers: [
    AdminLink,
    Logins,
    BatchResolver,
    CellResolver,
    CompareResolver,
    FileResolver,
    GridDefinitionResolver,
    HistoryResolver,
    UploadCheckResolver,
    InstanceResolver,
    LayoutResolver,
    LoadingResolver,
    MemberResolver,
    OperationResolver,
    SessionResolver,
    SweepResolver,
    TreeResolver,
    ViewResolver,
    WhatIfResolver,
  ],
  controllers: [FileController, HealthController, MetricsController],
  mount(server, { settings }) {
    const { handler, upgrade } = forwardAdmin(settings.adminUrl);
    server.use(handler);
    servePages(server);
    return { upgrade };
  },
};
