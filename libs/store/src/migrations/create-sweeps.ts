import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateSweeps1790000000200 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE cubewright.sweep_part (
        sweep text NOT NULL REFERENCES cubewright.operation ON DELETE CASCADE,
        part integer NOT NULL,
        cases json NOT NULL,
        worker text,
        losses integer NOT NULL DEFAULT 0,
        results json,
        PRIMARY KEY (sweep, part))`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE cubewright.sweep_part');
  }
}
