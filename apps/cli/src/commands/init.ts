import { lstatSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { UsageError } from '../usage-error.js';
import { starterModel } from './starter-model.js';

export async function init(folder: string): Promise<void> {
  const starter = starterModel(modelName(folder), schemaFrom(folder));
  const files = Object.entries(starter).map(([path, text]) => [join(folder, path), text]);
  const taken = files.find(([path]) => lstatSync(path, { throwIfNoEntry: false }));
  if (taken) throw new UsageError(`${taken[0]} already exists, and init overwrites nothing. Choose another folder.`);

  for (const [path] of files) await mkdir(dirname(path), { recursive: true });
  for (const [path, text] of files) await writeFile(path, text, { flag: 'wx' });

  const argument = /^[\w./-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", `'\\''`)}'`;
  // Whoever came through npx has no `cubewright` on their PATH.
  const command = process.env.npm_command === 'exec' ? 'npx cubewright' : 'cubewright';
  process.stdout.write(
    `${files.map(([path]) => `Wrote ${path}\n`).join('')}\nTry:\n` +
      `  ${command} calc ${argument} --aggregates\n` +
      `  ${command} eval ${argument} PROFIT --set 'PRICE[PRODUCTS:Tea]=3.5'\n`,
  );
}

/** A relative path serves everyone who has the package at the same place in a project. */
function schemaFrom(folder: string): string {
  const schema = createRequire(import.meta.url).resolve('cubewright/model.schema.json');
  const path = relative(resolve(folder), schema);
  return isAbsolute(path) || /\s/.test(path) ? pathToFileURL(schema).href : path.replaceAll(sep, '/');
}

/** The folder's name, where that can be made a valid name for a model. */
function modelName(folder: string): string {
  const name = basename(resolve(folder))
    .toUpperCase()
    .replace(/[ .-]+/g, '_');
  return /^[A-Z]\w{0,29}$/.test(name) && name !== 'NULL' ? name : 'MY_PLAN';
}
