import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { unzipSync } from 'fflate';
import { CubewrightError } from '#types';
import { ServerClient } from '../client/server-client.js';
import { counted } from '../terminal/counted.js';
import { UsageError } from '../usage-error.js';

const PULL = 'mutation ($type: String, $instance: ID) { pullFolder(type: $type, instance: $instance) { url } }';

export async function pull(
  folder: string,
  options: { url?: string; type?: string; instance?: string; overwrite?: boolean },
): Promise<void> {
  const { type, instance, overwrite } = options;
  if (type === undefined && instance === undefined)
    throw new UsageError('Say what to pull, with --type or --instance.');
  const client = await ServerClient.connect(options);
  const { pullFolder } = await client.admin<{ pullFolder: { url: string } }>(PULL, { type, instance });
  const files = new Map(Object.entries(unzipSync(await buffer(await client.download(pullFolder.url)))));

  // State that is left from an earlier pull would be applied to the new rows.
  const state = await readdir(join(folder, 'state')).catch((): string[] => []);
  const stale = state.map((name) => `state/${name}`).filter((path) => !files.has(path));
  const lost = [...stale];
  for (const [path, bytes] of files) {
    const route = relative(folder, resolve(folder, path));
    if (route.split(sep)[0] === '..' || isAbsolute(route))
      throw new CubewrightError('DATA_INVALID', `The server sent ${path}, which lies outside the folder`);
    const existing = await readFile(join(folder, path)).catch(() => null);
    if (existing && !existing.equals(bytes)) lost.push(path);
  }
  if (lost.length > 0 && !overwrite)
    throw new CubewrightError(
      'ALREADY_EXISTS',
      `This would replace ${lost.join(', ')} in ${folder}. Name another folder, or add --overwrite.`,
    );

  for (const path of stale) await rm(join(folder, path), { recursive: true });
  for (const [path, bytes] of files) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), bytes);
  }
  process.stdout.write(`Wrote ${counted(files.size, 'file')} to ${folder}\n`);
}
