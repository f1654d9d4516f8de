// Opens each folder that is named, runs the `read` of its `read.mjs` on the plan, and prints the outcome as a line of JSON.
// Without a `read`, it reads the `capture.zip` there.
import { readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readCapture } from '#folder';
import { openFolder } from '#library';

for (const folder of process.argv.slice(2)) {
  const { read, limits } = await import(pathToFileURL(join(folder, 'read.mjs')));
  const open = read
    ? openFolder(folder, { limits }).then(read)
    : readCapture(readFileSync(join(folder, 'capture.zip')));
  const outcome = await open.catch(({ code, message }) => `${code} ${message}`);
  writeSync(1, `${JSON.stringify(outcome?.code ?? outcome)}\n`);
}
