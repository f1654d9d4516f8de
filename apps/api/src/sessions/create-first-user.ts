import { randomBytes } from 'node:crypto';
import type { Dispatcher } from '#dispatch';

/** A password that is made up here goes to standard output once, and never to the log. */
export async function createFirstUser({ store, settings }: Dispatcher): Promise<void> {
  const password = settings.adminPassword ?? randomBytes(12).toString('hex');
  if ((await store.users.createFirst(password)) && settings.adminPassword === undefined)
    process.stdout.write(`Sign in as admin with the password ${password} (it is shown only this once)\n`);
}
