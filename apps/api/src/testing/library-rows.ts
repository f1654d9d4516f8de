import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const PROGRAM = `
  import { openFolder } from 'cubewright';
  import { readModel } from '#folder';
  const folder = process.argv[1];
  const [plan, { definition }] = [await openFolder(folder), await readModel(folder)];
  const rows = definition.collections.map(({ name }) => [name, [...plan.rows(name, { aggregates: true, user: 'admin' })]]);
  console.log(JSON.stringify(Object.fromEntries(rows)));`;

/** By collection, the rows that the library gives for a folder. The API may not import it, so it runs apart. */
export async function libraryRows(folder: string): Promise<Record<string, object[]>> {
  const options = { cwd: fileURLToPath(new URL('../../../..', import.meta.url)), maxBuffer: 1 << 28 };
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '-e', PROGRAM, folder],
    options,
  );
  return JSON.parse(stdout);
}
