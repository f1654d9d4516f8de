import { admin, downloadFile, request } from '../graphql/index.js';
import type { Command } from '../operations/use-commands.js';

const PULL = admin(`mutation PullFolder($type: String) { pullFolder(type: $type) { url } }`);

export const downloadFolder = (type: string): Command => ({
  run: async () => downloadFile((await request(PULL, { type })).pullFolder.url),
  done: `Downloaded the model folder of ${type}`,
});
