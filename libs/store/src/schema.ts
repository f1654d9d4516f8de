import { StoredDefinition, StoredType } from './entities/definition.entities.js';
import { StoredInstance, StoredMessage } from './entities/instance.entities.js';
import { StoredLease, StoredOperation, StoredWorker } from './entities/registry.entities.js';
import { StagedFile, StoredConnection, StoredLogEntry } from './entities/service.entities.js';
import { CreateStore1790000000000 } from './migrations/create-store.js';

export const ENTITIES = [
  StoredType,
  StoredDefinition,
  StoredInstance,
  StoredMessage,
  StoredWorker,
  StoredLease,
  StoredOperation,
  StagedFile,
  StoredLogEntry,
  StoredConnection,
];

/** They run in the order of the numbers that end their names. */
export const MIGRATIONS = [CreateStore1790000000000];
