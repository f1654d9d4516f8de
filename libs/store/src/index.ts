export type * from './entities/definition.entities.js';
export type * from './entities/instance.entities.js';
export type * from './entities/registry.entities.js';
export type * from './entities/service.entities.js';
export { answerWith, asFailure, asRefusal, type ThreadAnswer } from './failures.js';
export { instanceId, notLoaded } from './instances/instance-id.js';
export type { LogEntry, LogFences } from './logs/logs.js';
export type { Store } from './open-store.js';
export { connectionOptions, poolOptions } from './pools.js';
export type { Delivery } from './registry/jobs.js';
export type { Claim, LeaseActivity } from './registry/leases.js';
export type { OperationChange } from './registry/operations.js';
export type { Fence } from './registry/sessions.js';
export type { LostLease } from './registry/workers.js';
export type { SweepPart, SweepProgress, SweepRow } from './sweeps/sweeps.js';
export { isOutage } from './sql.js';
export type * from './instance-requests.js';
export type { StoredGrid } from './users/grid-layouts.js';
export { IDENTITY_LIFETIME_MS, outliveIdentities, type Access, type Identity } from './users/identity.js';
export { TOKEN_PREFIX, type IssuedToken } from './users/tokens.js';

export type { PushResult } from './definitions/push-type.js';
export type { Holding } from './definitions/count-holdings.js';
export { checkVersion } from './definitions/save-version.js';
export { InstanceSession } from './journal/instance-session.js';
export type { Author } from './journal/journal.js';

/** TypeORM is loaded only here, so that an instance's thread, which has no use for it, starts sooner. */
export const openStore: typeof import('./open-store.js').openStore = async (...given) =>
  (await import('./open-store.js')).openStore(...given);
