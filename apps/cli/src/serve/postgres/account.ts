import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

export interface Account {
  uid: number;
  gid: number;
}

/** PostgreSQL refuses to run as root, so root lends it the folder's owner or a system account. Others need none. */
export function accountFor(folder: string): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const { uid, gid } = statSync(folder);
  const account = [...(uid === 0 ? [] : [`${uid}`]), 'postgres', 'nobody'].map(lookUp).find(Boolean);
  if (!account) throw new Error('PostgreSQL cannot run as root. Add a user named postgres, or run as another user.');
  return account.uid === uid ? { uid, gid } : account;
}

function lookUp(user: string): Account | undefined {
  const [uid, gid] = ['-u', '-g'].map((flag) => Number.parseInt(`${spawnSync('id', [flag, user]).stdout}`, 10));
  return Number.isNaN(uid) ? undefined : { uid, gid };
}

/** Whether the account can get to a path through the folders above it. */
export function canReach(account: Account | undefined, path: string): boolean {
  return !account || spawnSync('test', ['-x', path], { ...account, cwd: '/' }).status === 0;
}
