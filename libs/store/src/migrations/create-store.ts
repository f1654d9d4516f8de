import type { MigrationInterface, QueryRunner } from 'typeorm';

const OF_INSTANCE = 'text NOT NULL REFERENCES cubewright.instance ON DELETE CASCADE';

/** Definitions, instances, the registry of workers, and what the services share. */
export class CreateStore1790000000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE cubewright.analytic_type (name text PRIMARY KEY, version integer NOT NULL);
      CREATE TABLE cubewright.definition_version (
        type text NOT NULL REFERENCES cubewright.analytic_type ON DELETE CASCADE,
        version integer NOT NULL,
        text text NOT NULL,
        author text NOT NULL,
        saved_at timestamptz NOT NULL DEFAULT now(),
        renames jsonb NOT NULL DEFAULT '[]',
        collections jsonb NOT NULL,
        PRIMARY KEY (type, version));

      CREATE TABLE cubewright.instance (
        id text PRIMARY KEY,
        type text NOT NULL REFERENCES cubewright.analytic_type,
        description text NOT NULL DEFAULT '',
        created_by text NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now(),
        attachments jsonb NOT NULL DEFAULT '{}',
        load_settings jsonb,
        private_records boolean NOT NULL DEFAULT false);
      CREATE TABLE cubewright.instance_message (
        id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        instance ${OF_INSTANCE},
        code text NOT NULL,
        severity text NOT NULL,
        text text NOT NULL,
        params jsonb NOT NULL DEFAULT '[]',
        operation_id text,
        time timestamptz NOT NULL DEFAULT now());
      CREATE INDEX ON cubewright.instance_message (instance, id);

      CREATE TABLE cubewright.worker (
        id text PRIMARY KEY,
        host text NOT NULL,
        pid integer NOT NULL,
        slots integer NOT NULL,
        draining boolean NOT NULL DEFAULT false,
        started_at timestamptz NOT NULL DEFAULT now(),
        heartbeat_at timestamptz NOT NULL DEFAULT now());
      CREATE TABLE cubewright.lease (
        instance text PRIMARY KEY REFERENCES cubewright.instance,
        worker text NOT NULL REFERENCES cubewright.worker ON DELETE CASCADE,
        slot integer NOT NULL,
        fence bigint GENERATED ALWAYS AS IDENTITY,
        state text NOT NULL DEFAULT 'LOADING',
        loaded_by text NOT NULL,
        loaded_at timestamptz NOT NULL DEFAULT now(),
        active_at timestamptz NOT NULL DEFAULT now(),
        idle_minutes float8 NOT NULL,
        operation text,
        memory_bytes float8 NOT NULL DEFAULT 0,
        UNIQUE (worker, slot));
      CREATE TABLE cubewright.operation (
        id text PRIMARY KEY,
        kind text NOT NULL,
        instance text,
        user_name text NOT NULL,
        status text NOT NULL DEFAULT 'QUEUED',
        progress float8 NOT NULL DEFAULT 0,
        stage text,
        result json,
        failure json,
        messages json NOT NULL DEFAULT '[]',
        created_at timestamptz NOT NULL DEFAULT now(),
        ended_at timestamptz,
        parent text REFERENCES cubewright.operation ON DELETE CASCADE,
        job json,
        worker text,
        delivery integer NOT NULL DEFAULT 0,
        attempts integer NOT NULL DEFAULT 0,
        cancelling boolean NOT NULL DEFAULT false);
      CREATE INDEX ON cubewright.operation (created_at) WHERE ended_at IS NULL;
      CREATE INDEX ON cubewright.operation (parent) WHERE parent IS NOT NULL;
      CREATE INDEX ON cubewright.operation (created_at) WHERE kind = 'batch';
      CREATE TABLE cubewright.schedule (
        name text PRIMARY KEY,
        cron text NOT NULL,
        time_zone text NOT NULL,
        job json NOT NULL,
        user_name text NOT NULL);
      CREATE TABLE cubewright.deployment (id text PRIMARY KEY);
      INSERT INTO cubewright.deployment VALUES (replace(gen_random_uuid()::text, '-', ''));
      CREATE INDEX ON cubewright.operation (instance, created_at);

      CREATE TABLE cubewright.staged_file (
        id text PRIMARY KEY,
        name text NOT NULL,
        owner text NOT NULL,
        instance text REFERENCES cubewright.instance ON DELETE CASCADE,
        bytes float8,
        created_at timestamptz NOT NULL DEFAULT now());
      CREATE TABLE cubewright.file_chunk (
        file text NOT NULL REFERENCES cubewright.staged_file ON DELETE CASCADE,
        position integer NOT NULL,
        bytes bytea NOT NULL,
        PRIMARY KEY (file, position));
      ALTER TABLE cubewright.file_chunk ALTER bytes SET STORAGE EXTERNAL;
      CREATE TABLE cubewright.log_entry (
        id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        time timestamptz NOT NULL,
        level integer NOT NULL,
        worker text NOT NULL,
        instance text,
        operation text,
        code text NOT NULL,
        text text NOT NULL);
      CREATE INDEX ON cubewright.log_entry (instance, id);
      CREATE TABLE cubewright.log_fence (
        instance text REFERENCES cubewright.instance ON DELETE CASCADE,
        level integer NOT NULL CHECK (level BETWEEN 1 AND 5));
      CREATE UNIQUE INDEX ON cubewright.log_fence (coalesce(instance, ''));
      CREATE TABLE cubewright.connection (name text PRIMARY KEY, url text NOT NULL);`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE cubewright.deployment, cubewright.schedule,
        cubewright.connection, cubewright.log_fence, cubewright.log_entry, cubewright.file_chunk,
        cubewright.staged_file, cubewright.operation, cubewright.lease, cubewright.worker, cubewright.instance_message,
        cubewright.instance, cubewright.definition_version, cubewright.analytic_type`);
  }
}
