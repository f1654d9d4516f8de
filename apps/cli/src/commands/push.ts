import { readdir } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { readFolderFile, readModel } from '#folder';
import { DEFAULT_LIMITS, type Limits } from '#types';
import type { PushedRename } from '../arguments/add-rename.js';
import { ServerClient } from '../client/server-client.js';
import { showServerMessages, type ServerMessage } from '../client/show-server-messages.js';
import { dataFiles } from '../data-files.js';
import { printLines } from '../terminal/print-lines.js';

const PUSH = `mutation ($files: [FolderFile!]!, $instance: ID, $overwrite: Boolean,
    $renames: [PushedRename!], $confirm: Boolean, $dryRun: Boolean) {
  pushFolder(files: $files, instance: $instance, overwrite: $overwrite, renames: $renames, confirm: $confirm, dryRun: $dryRun) {
    type version messages { code severity text } changes { text } stranded { text }
  }
}`;
const RELOAD = `mutation ($id: ID!) { reloadInstance(id: $id) { messages { code severity text } } }`;

interface PushOptions {
  url?: string;
  instance?: string;
  overwrite?: boolean;
  dryRun?: boolean;
  confirm?: boolean;
  rename?: PushedRename[];
}

interface Pushed {
  type: string;
  version: number;
  messages: ServerMessage[];
  changes: { text: string }[];
  stranded: { text: string }[];
}

/** The limits on sizes are the server's to apply. */
const LIMITS: Limits = { ...DEFAULT_LIMITS, ruleLength: Infinity, modelBytes: Infinity, dataFileBytes: 2 ** 32 - 1 };

export async function push(folder: string, options: PushOptions): Promise<void> {
  const { instance, overwrite, dryRun, confirm, rename: renames } = options;
  const paths = await pathsToPush(folder);
  const client = await ServerClient.connect(options);
  const files = [];
  for (const path of paths) {
    const bytes = await readFolderFile(folder, path, 'dataFileBytes', LIMITS);
    // The server knows which of the files that cannot be read are needed, and says so.
    if (Buffer.isBuffer(bytes)) files.push({ path, file: await client.upload(posix.basename(path), bytes) });
  }
  const request = { files, instance, overwrite, renames, confirm, dryRun };
  const { pushFolder } = await client.admin<{ pushFolder: Pushed }>(PUSH, request);
  const { type, version, messages, changes, stranded } = pushFolder;
  showServerMessages(messages);
  if (dryRun) printLines(changes.map(({ text }) => text));
  printLines(stranded.map(({ text }) => `Stranded: ${text}`));
  if (dryRun)
    return printLines([`Would store ${type}, version ${version}${stranded.length > 0 ? ', with --confirm' : ''}`]);
  printLines([`Stored ${type}, version ${version}`]);
  if (instance === undefined) return;
  const { reloadInstance } = await client.admin<{ reloadInstance: Pick<Pushed, 'messages'> }>(RELOAD, { id: instance });
  showServerMessages(reloadInstance.messages);
  printLines([`Loaded ${instance.toUpperCase()}`]);
}

/** The model is checked here first, so that a slip costs no upload. */
async function pathsToPush(folder: string): Promise<Set<string>> {
  const { definition } = await readModel(folder, { limits: LIMITS });
  const state = await readdir(join(folder, 'state'), { recursive: true }).catch((): string[] => []);
  const paths = ['model.yaml', ...dataFiles(definition), ...state.map((name) => `state/${name}`)];
  return new Set(paths.map((path) => posix.normalize(path.replaceAll('\\', '/'))));
}
