import type { MigrationInterface, QueryRunner } from 'typeorm';

const OF_USER = 'text NOT NULL REFERENCES cubewright.user_account ON DELETE CASCADE';
const OF_TYPE = 'text NOT NULL REFERENCES cubewright.analytic_type ON DELETE CASCADE';

/** Users, what they may use, and how they like it laid out. */
export class CreateUsers1790000000100 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE cubewright.user_account (
        name text PRIMARY KEY,
        password_hash text,
        administrator boolean NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now());
      CREATE UNIQUE INDEX ON cubewright.user_account (lower(name));
      CREATE TABLE cubewright.user_grant (
        user_name ${OF_USER},
        instance text NOT NULL REFERENCES cubewright.instance ON DELETE CASCADE,
        access text NOT NULL CHECK (access IN ('READ', 'WRITE')),
        PRIMARY KEY (user_name, instance));
      CREATE TABLE cubewright.token (
        id text PRIMARY KEY,
        hash text NOT NULL UNIQUE,
        user_name ${OF_USER},
        name text,
        created_at timestamptz NOT NULL DEFAULT now(),
        expires_at timestamptz);
      CREATE INDEX ON cubewright.token (user_name);
      CREATE INDEX ON cubewright.token (expires_at);
      CREATE TABLE cubewright.failed_login (attempt text NOT NULL, time timestamptz NOT NULL DEFAULT now());
      CREATE INDEX ON cubewright.failed_login (attempt);

      CREATE TABLE cubewright.grid_definition (
        type ${OF_TYPE},
        name text NOT NULL,
        collection text NOT NULL,
        title text NOT NULL,
        summary text NOT NULL,
        options json NOT NULL,
        view json NOT NULL,
        PRIMARY KEY (type, name));
      CREATE TABLE cubewright.saved_layout (
        user_name ${OF_USER},
        type ${OF_TYPE},
        grid text NOT NULL,
        layout json NOT NULL,
        PRIMARY KEY (user_name, type, grid));`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE cubewright.saved_layout, cubewright.grid_definition, cubewright.failed_login, cubewright.token,
        cubewright.user_grant, cubewright.user_account`);
  }
}
