import { readdir } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { printable, readFolderFile, readModel } from '#folder';
import { DEFAULT_LIMITS, type Limits, type Message } from '#types';
import { ServerClient } from '../client/server-client.js';
import { UsageError } from '../usage-error.js';

const PUSH = `mutation ($files: [FolderFile!]!, $instance: ID, $overwrite: Boolean,
    $renames: [PushedRename!], $confirm: Boolean, $dryRun: Boolean) {
  pushFolder(files: $files, instance: $instance, overwrite: $overwrite, renames: $renames, confirm: $confirm, dryRun: $dryRun) {
    type version messages { code severity text } changes { text } stranded { text }
  }
}`;
const RELOAD = `mutation ($id: ID!) {
  unloadInstance(id: $id) { id }
  loadInstance(id: $id) { messages { code severity text } }
}`;

interface Pushed {
  type: string;
  version: number;
  messages: Message[];
  changes: { text: string }[];
  stranded: { text: string }[];
}

/** The limits on sizes are the server's to apply. */
const LIMITS: Limits = { ...DEFAULT_LIMITS, ruleLength: Infinity, modelBytes: Infinity, dataFileBytes: 2 ** 32 - 1 };
const MESSAGES_SHOWN = 20;

export async function push(
  folder: string,
  options: {
    url?: string;
    instance?: string;
    overwrite?: boolean;
    dryRun?: boolean;
    confirm?: boolean;
    rename?: string[];
  },
): Promise<void> {
  const { instance, overwrite, dryRun, confirm } = options;
  const renames = options.rename?.map((rename) => {
    const [, from, to] = /^(\w+)=(\w+)$/.exec(rename) ?? [];
    if (!from) throw new UsageError(`--rename takes OLD=NEW, such as PRICE=LIST_PRICE, not ${rename}`);
    return { from, to };
  });
  const { records } = (await readModel(folder, { limits: LIMITS })).definition;
  const named = records
    .filter(({ rows, source }) => !rows && source === undefined)
    .map(({ name, file }) => file ?? `data/${name}.csv`);
  const state = await readdir(join(folder, 'state'), { recursive: true }).catch((): string[] => []);
  const paths = ['model.yaml', ...named, ...state.map((name) => `state/${name}`)];

  const client = await ServerClient.connect(options);
  const files = [];
  for (const path of new Set(paths.map((path) => posix.normalize(path.replaceAll('\\', '/'))))) {
    const bytes = await readFolderFile(folder, path, 'dataFileBytes', LIMITS);
    // The server knows which of the files that cannot be read are needed, and says so.
    if (Buffer.isBuffer(bytes)) files.push({ path, file: await client.upload(posix.basename(path), bytes) });
  }
  const request = { files, instance, overwrite, renames, confirm, dryRun };
  const { type, version, messages, changes, stranded } = (await client.admin<{ pushFolder: Pushed }>(PUSH, request))
    .pushFolder;
  show(messages);
  const lines = [
    ...(dryRun ? changes.map(({ text }) => text) : []),
    ...stranded.map(({ text }) => `Stranded: ${text}`),
  ];
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
  if (dryRun) {
    process.stdout.write(`Would store ${type}, version ${version}${stranded.length > 0 ? ', with --confirm' : ''}\n`);
    return;
  }
  process.stdout.write(`Stored ${type}, version ${version}\n`);
  if (instance === undefined) return;
  show((await client.admin<{ loadInstance: { messages: Message[] } }>(RELOAD, { id: instance })).loadInstance.messages);
  process.stdout.write(`Loaded ${instance.toUpperCase()}\n`);
}

function show(messages: readonly Message[]): void {
  for (const { severity, text, code } of messages.slice(0, MESSAGES_SHOWN))
    process.stderr.write(`${severity}: ${printable(text)} [${code}]\n`);
  if (messages.length > MESSAGES_SHOWN) process.stderr.write(`... and ${messages.length - MESSAGES_SHOWN} more\n`);
}
