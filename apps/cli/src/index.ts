import { runProgram } from './run-program.js';
import { FAILED } from './usage-error.js';

// A reader that has seen enough, such as `head`, is no fault of ours.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit();
    if (stream === process.stdout) process.stderr.write(`error: Cannot write the output: ${error.message}\n`);
    process.exit(FAILED);
  });
}

// A bundle cannot await at its top level. A command that is left waiting for nothing must still not pass for done.
const fail = (): void => void (process.exitCode = FAILED);
process.once('beforeExit', fail);
void runProgram(process.argv.slice(2)).then(() => process.off('beforeExit', fail));
