import { CommanderError } from 'commander';
import { createProgram } from './create-program.js';
import { BAD_USAGE } from './usage-error.js';

/** Runs one command. If it fails, this says why and sets the exit status. */
export async function runProgram(args: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    else process.exitCode = (await import('./terminal/report-failure.js')).reportFailure(error);
  }
}
