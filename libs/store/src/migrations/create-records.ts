import type { MigrationInterface, QueryRunner } from 'typeorm';

const OF_INSTANCE = 'text NOT NULL REFERENCES cubewright.instance ON DELETE CASCADE';

/** A statement that changes more rows is logged as having changed them all. */
const LOGGED_ROWS = 20_000;
/** A version grows by the number of rows logged, so this bounds the log in rows. */
const KEPT_VERSIONS = 200_000;

function logStatement(tables: readonly string[], owner: string): string {
  const rows = `(${tables.map((table) => `SELECT ${owner}, r._row FROM ${table} r`).join(' UNION ALL ')}) changed (owner, id)`;
  const log = (ids: string): string =>
    `PERFORM cubewright.log_record_change(changed_table, owner, ${ids}) FROM ${rows} GROUP BY owner ORDER BY owner;`;
  return `
    IF EXISTS (SELECT FROM ${tables[0]} OFFSET ${LOGGED_ROWS}) THEN ${log('NULL')}
    ELSE ${log('array_agg(DISTINCT id)')}
    END IF;`;
}

const logOperation = (owner: string): string => `
  IF TG_OP = 'INSERT' THEN ${logStatement(['new_rows'], owner)}
  ELSIF TG_OP = 'DELETE' THEN ${logStatement(['old_rows'], owner)}
  ELSE ${logStatement(['old_rows', 'new_rows'], owner)}
  END IF;`;

/**
 * The journal, and what keeps track of record tables. A set of rows is those of one table that have one owner: an
 * instance, or `''` in a table that all instances share. Whoever changes a set locks its version until the commit, so
 * versions appear in order.
 */
export class CreateRecords1790000000001 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE cubewright.journal (
        instance ${OF_INSTANCE},
        revision bigint NOT NULL,
        state text NOT NULL,
        definition_version integer NOT NULL,
        PRIMARY KEY (instance, revision));
      CREATE TABLE cubewright.history (
        instance ${OF_INSTANCE},
        revision bigint NOT NULL,
        time timestamptz NOT NULL DEFAULT now(),
        user_name text NOT NULL,
        kind text NOT NULL,
        operation text,
        request_key text,
        request_digest text,
        reply text,
        PRIMARY KEY (instance, revision),
        UNIQUE (instance, operation),
        UNIQUE (instance, user_name, request_key));
      CREATE TABLE cubewright.history_cells (
        instance text NOT NULL,
        revision bigint NOT NULL,
        part integer NOT NULL,
        cells text NOT NULL,
        definition_version integer NOT NULL,
        PRIMARY KEY (instance, revision, part),
        FOREIGN KEY (instance, revision) REFERENCES cubewright.history ON DELETE CASCADE);
      CREATE TABLE cubewright.outbox (
        instance ${OF_INSTANCE},
        revision bigint NOT NULL,
        source text NOT NULL,
        writes text NOT NULL,
        PRIMARY KEY (instance, revision, source));

      CREATE TABLE cubewright.record_table (
        relation text PRIMARY KEY,
        space text NOT NULL,
        shape json NOT NULL);
      CREATE TABLE cubewright.record_set (
        relation text NOT NULL REFERENCES cubewright.record_table ON DELETE CASCADE,
        owner text NOT NULL,
        version bigint NOT NULL DEFAULT 0,
        pushed_version bigint NOT NULL DEFAULT 0,
        pushed_digest text,
        PRIMARY KEY (relation, owner));
      CREATE TABLE cubewright.record_change (
        relation text NOT NULL,
        owner text NOT NULL,
        previous bigint NOT NULL,
        version bigint NOT NULL,
        origin text NOT NULL,
        row_ids bigint[],
        PRIMARY KEY (relation, owner, version),
        FOREIGN KEY (relation, owner) REFERENCES cubewright.record_set ON DELETE CASCADE);
      CREATE TABLE cubewright.record_image (
        relation text NOT NULL,
        owner text NOT NULL,
        version bigint NOT NULL,
        part integer NOT NULL,
        bytes bytea NOT NULL,
        PRIMARY KEY (relation, owner, part),
        FOREIGN KEY (relation, owner) REFERENCES cubewright.record_set ON DELETE CASCADE);
      ALTER TABLE cubewright.record_image ALTER bytes SET STORAGE EXTERNAL;

      CREATE FUNCTION cubewright.hold_lease(text, bigint) RETURNS void LANGUAGE plpgsql AS $$
      BEGIN
        PERFORM FROM cubewright.lease WHERE instance = $1 AND fence = $2 FOR KEY SHARE;
        IF NOT FOUND THEN RAISE 'The lease on % has ended', $1 USING ERRCODE = 'CW001'; END IF;
        IF current_setting('synchronous_commit') = 'off' THEN SET LOCAL synchronous_commit = on; END IF;
      END $$;

      CREATE FUNCTION cubewright.log_record_change(text, text, bigint[]) RETURNS void LANGUAGE plpgsql AS $$
      DECLARE
        step bigint := coalesce(cardinality($3), 1);
        reached bigint;
      BEGIN
        INSERT INTO cubewright.record_set AS s (relation, owner, version) VALUES ($1, $2, step)
        ON CONFLICT (relation, owner) DO UPDATE SET version = s.version + step RETURNING version INTO reached;
        INSERT INTO cubewright.record_change
        VALUES ($1, $2, reached - step, reached, current_setting('application_name'), $3);
        IF reached / 10000 > (reached - step) / 10000 THEN
          DELETE FROM cubewright.record_change WHERE relation = $1 AND owner = $2 AND version < reached - ${KEPT_VERSIONS};
        END IF;
      END $$;

      -- It runs with its owner's rights, so that writing to a record needs no rights on this schema.
      CREATE FUNCTION cubewright.track_record() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER
      SET search_path = pg_catalog, pg_temp AS $$
      DECLARE
        changed_table text := TG_TABLE_SCHEMA || '.' || TG_TABLE_NAME;
      BEGIN
        IF TG_OP = 'TRUNCATE' THEN
          PERFORM cubewright.log_record_change(s.relation, s.owner, NULL) FROM cubewright.record_set s
          WHERE s.relation = changed_table AND (s.owner <> '' OR TG_ARGV[0] = 'shared');
        ELSIF TG_ARGV[0] = 'shared' THEN ${logOperation(`''::text`)}
        ELSE ${logOperation('r.probinst')}
        END IF;
        RETURN NULL;
      END $$;`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP FUNCTION cubewright.track_record, cubewright.log_record_change, cubewright.hold_lease CASCADE;
      DROP TABLE cubewright.record_image, cubewright.record_change, cubewright.record_set, cubewright.record_table,
        cubewright.outbox, cubewright.history_cells, cubewright.history, cubewright.journal`);
  }
}
