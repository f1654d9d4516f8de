// Runs the commands that need PostgreSQL's own programs: `npm run fixtures` fills a database, the manual's commands back
// it up and restore it, and the copy must hold the same. The fixtures' test shows that a server runs on such a copy.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInCheckout } from '#testing';
import { startSystemPostgres } from './system-postgres.js';

const [, BACKUP] = /^```sh tested-by=\S*check-backup.js\n(.*?)^```/ms.exec(readFileSync('docs/operations.md', 'utf8'));

/** Every table's definition and rows. The key that newer versions put in a dump is random. */
function contentOf(url, env) {
  const options = { env, encoding: 'utf8', maxBuffer: 2 ** 28 };
  const text = execFileSync('pg_dump', ['--exclude-schema=bullmq', url], options);
  return text.replace(/^\\(un)?restrict .*/gm, '');
}

const folder = mkdtempSync(join(tmpdir(), 'cubewright-backup-'));
const postgres = await startSystemPostgres();
try {
  const env = {
    PATH: postgres.path,
    DATABASE_URL: postgres.url,
    NEW_DATABASE_URL: new URL('/copy', postgres.url).href,
  };
  const made = await runInCheckout(`npm run fixtures -- --out "${folder}"`, env);
  assert.equal(made.status, 0, made.stderr);
  execFileSync('createdb', ['--maintenance-db', postgres.url, 'copy'], { env });
  execFileSync('bash', ['-euc', BACKUP], { cwd: folder, env, stdio: 'inherit' });

  const original = contentOf(env.DATABASE_URL, env);
  assert.match(original, /^COPY records_fixture\..*\n(?!\\\.)/m);
  assert.equal(contentOf(env.NEW_DATABASE_URL, env), original);
} finally {
  await postgres.stop();
  rmSync(folder, { recursive: true, force: true });
}
