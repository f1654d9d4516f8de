// Runs the manual's commands and programs one after another, from the built code. A process for each would spend most
// of its time starting. It is sent `{ folder, env, input }` with `args` or `program`, and answers `{ status, output }`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';

const { runProgram } = await import(new URL('../../dist/cli/run-program.js', import.meta.url));

let output = '';
let programs = 0;
for (const stream of [process.stdout, process.stderr]) stream.write = (chunk) => ((output += chunk), true);

async function runScript(folder, text) {
  const file = join(folder, `program-${++programs}.mjs`);
  writeFileSync(file, text);
  await import(pathToFileURL(file)).catch((error) => {
    console.error(error);
    process.exitCode = 1;
  });
}

process.on('message', async ({ folder, env, input, args, program }) => {
  [output, process.exitCode] = ['', 0];
  process.chdir(folder);
  Object.assign(process.env, env);
  Object.defineProperty(process, 'stdin', { value: Readable.from([input]), configurable: true });
  await (args ? runProgram(args) : runScript(folder, program));
  process.send({ status: process.exitCode, output });
});
