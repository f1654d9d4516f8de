import { StoredDefinition, StoredType } from './entities/definition.entities.js';
import { StoredInstance, StoredMessage } from './entities/instance.entities.js';
import { StoredLease, StoredOperation, StoredSchedule, StoredWorker } from './entities/registry.entities.js';
import { StagedFile, StoredConnection, StoredLogEntry } from './entities/service.entities.js';
import { CreateRecords1790000000001 } from './migrations/create-records.js';
import { CreateStore1790000000000 } from './migrations/create-store.js';
import { CreateSweeps1790000000200 } from './migrations/create-sweeps.js';
import { CreateUsers1790000000100 } from './migrations/create-users.js';

export const ENTITIES = [
  StoredType,
  StoredDefinition,
  StoredInstance,
  StoredMessage,
  StoredWorker,
  StoredLease,
  StoredOperation,
  StoredSchedule,
  StagedFile,
  StoredLogEntry,
  StoredConnection,
];

/** They run in the order of the numbers that end their names. */
export const MIGRATIONS = [
  CreateStore1790000000000,
  CreateRecords1790000000001,
  CreateUsers1790000000100,
  CreateSweeps1790000000200,
];
