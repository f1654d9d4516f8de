import { join, resolve } from 'node:path';
import { openStore } from '#store';
import { CubewrightError } from '#types';
import { isLocked } from '../serve/lock-folder.js';
import { readIfPresent } from '../serve/read-if-present.js';
import { readPassword } from '../terminal/read-password.js';

/** Goes straight to the database: whoever can reach that can read and change every plan anyway. */
export async function setPassword({ data, user }: { data: string; user: string }): Promise<void> {
  const { url, name } = findDatabase(resolve(data));
  const store = await openStore(url, { migrating: false }).catch((error: NodeJS.ErrnoException) => {
    throw new CubewrightError('INVALID_ARGUMENT', `Cannot use ${name}: ${error.message || error.code}`);
  });
  try {
    const accounts = await store.users.list();
    if (!accounts.some((account) => account.name === user)) {
      const administrators = accounts.filter((account) => account.administrator).map((account) => account.name);
      throw new CubewrightError(
        'NOT_FOUND',
        `There is no user ${user}. The administrators are: ${administrators.join(', ') || 'none yet'}. Name a user with --user.`,
      );
    }
    await store.users.setPassword(user, await readPassword(`New password of ${user}: `));
  } finally {
    await store.close();
  }
  process.stderr.write(
    `Set the password of ${user} in ${name}. Their sessions have ended, and their API tokens stay.\n`,
  );
}

/** The one that `serve` would use. */
function findDatabase(folder: string): { url: string; name: string } {
  const { DATABASE_URL } = process.env;
  if (DATABASE_URL) {
    if (/^postgres(ql)?:\/\//.test(DATABASE_URL)) return { url: DATABASE_URL, name: 'the database of DATABASE_URL' };
    throw new CubewrightError(
      'INVALID_ARGUMENT',
      'DATABASE_URL must be a URL such as postgres://user:password@host/database',
    );
  }
  // The address in an idle folder may lead elsewhere: that in a backup is the original's.
  const url = isLocked(folder) ? readIfPresent(join(folder, 'database-url')).trim() : '';
  if (url) return { url, name: `the database in ${folder}` };
  throw new CubewrightError(
    'NOT_FOUND',
    `No server is running on ${folder}. Start it with cubewright serve, name its folder with --data, or set DATABASE_URL.`,
  );
}
