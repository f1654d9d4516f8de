import { InvalidArgumentError } from 'commander';

export interface PushedRename {
  from: string;
  to: string;
}

/** Reads `OLD=NEW`. */
export function addRename(written: string, earlier: readonly PushedRename[] = []): PushedRename[] {
  const [, from, to] = /^(\w+)=(\w+)$/.exec(written) ?? [];
  if (!from) throw new InvalidArgumentError('Write it as OLD=NEW, such as PRICE=LIST_PRICE.');
  return [...earlier, { from, to }];
}
