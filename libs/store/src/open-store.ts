import 'reflect-metadata';
import type pg from 'pg';
import { DataSource, MigrationExecutor } from 'typeorm';
import { Connections } from './connections/connections.js';
import { Definitions } from './definitions/definitions.js';
import { StagedFiles } from './files/staged-files.js';
import { Instances } from './instances/instances.js';
import { Messages } from './instances/messages.js';
import { Logs } from './logs/logs.js';
import { poolOptions } from './pools.js';
import { Jobs } from './registry/jobs.js';
import { Leases } from './registry/leases.js';
import { Operations } from './registry/operations.js';
import { Schedules } from './registry/schedules.js';
import { Workers } from './registry/workers.js';
import { ENTITIES, MIGRATIONS } from './schema.js';
import { Sweeps } from './sweeps/sweeps.js';
import { FailedLogins } from './users/failed-logins.js';
import { GridLayouts } from './users/grid-layouts.js';
import { Tokens } from './users/tokens.js';
import { Users } from './users/users.js';

/** All that is kept in PostgreSQL. A broken connection is replaced at its next use. */
export interface Store {
  readonly source: DataSource;
  /** The connections under `source`. */
  readonly pool: pg.Pool;
  readonly definitions: Definitions;
  readonly instances: Instances;
  readonly messages: Messages;
  readonly workers: Workers;
  readonly leases: Leases;
  readonly operations: Operations;
  readonly jobs: Jobs;
  readonly schedules: Schedules;
  readonly sweeps: Sweeps;
  readonly files: StagedFiles;
  readonly logs: Logs;
  readonly connections: Connections;
  readonly users: Users;
  readonly tokens: Tokens;
  readonly failedLogins: FailedLogins;
  readonly grids: GridLayouts;
  close(): Promise<void>;
}

interface StoreOptions {
  poolSize?: number;
  /** With `false`, no table is made or changed, and a database that would need that is refused. */
  migrating?: boolean;
}

/** Connects, and brings the tables up to date. Several processes may do so at once. */
export async function openStore(url: string, { poolSize = 6, migrating = true }: StoreOptions = {}): Promise<Store> {
  const source = await new DataSource({
    type: 'postgres',
    url,
    schema: 'cubewright',
    applicationName: 'cubewright',
    entities: ENTITIES,
    migrations: MIGRATIONS,
    installExtensions: false,
    // Migrating holds one connection for its lock.
    poolSize: Math.max(poolSize, 2),
    // The time-out is also that of waiting for a free connection.
    extra: { ...poolOptions(url), connectionTimeoutMillis: 30_000 },
  }).initialize();
  const pool = (source.driver as unknown as { master: pg.Pool }).master;
  try {
    await (migrating ? migrate : refuseIfNotCurrent)(source, pool);
  } catch (error) {
    await source.destroy();
    throw error;
  }
  const definitions = new Definitions(source, pool);
  return {
    source,
    pool,
    definitions,
    instances: new Instances(source, pool, definitions),
    messages: new Messages(pool),
    workers: new Workers(source, pool),
    leases: new Leases(source, pool),
    operations: new Operations(source, pool),
    jobs: new Jobs(pool),
    schedules: new Schedules(source),
    sweeps: new Sweeps(pool),
    files: new StagedFiles(pool),
    logs: new Logs(source, pool),
    connections: new Connections(source, pool),
    users: new Users(pool),
    tokens: new Tokens(pool),
    failedLogins: new FailedLogins(pool),
    grids: new GridLayouts(pool),
    close: () => source.destroy(),
  };
}

async function migrate(source: DataSource, pool: pg.Pool): Promise<void> {
  const client = await pool.connect();
  try {
    await client.query(`SELECT pg_advisory_lock(hashtext('cubewright migrations'))`);
    await client.query('CREATE SCHEMA IF NOT EXISTS cubewright');
    await refuseIfNewer(source);
    await source.runMigrations({ transaction: 'all' });
  } finally {
    // Ending the session gives the lock up.
    client.release(true);
  }
}

async function refuseIfNotCurrent(source: DataSource, pool: pg.Pool): Promise<void> {
  // TypeORM would make this table in order to read it.
  const { rowCount } = await pool.query(`SELECT WHERE to_regclass('cubewright.migrations') IS NOT NULL`);
  if (rowCount === 0) throw new Error('No Cubewright server has used this database.');
  await refuseIfNewer(source);
  if ((await new MigrationExecutor(source).getPendingMigrations()).length > 0)
    throw new Error("The database is that of an older release. Use that release's command, or upgrade the server.");
}

/** This release would misread the tables of a later one, and could damage them. */
async function refuseIfNewer(source: DataSource): Promise<void> {
  const made = await new MigrationExecutor(source).getExecutedMigrations();
  const unknown = made.find(({ name }) => !MIGRATIONS.some((known) => known.name === name));
  if (unknown)
    throw new Error(`The database is that of a newer release (it has migration ${unknown.name}). Upgrade Cubewright.`);
}
