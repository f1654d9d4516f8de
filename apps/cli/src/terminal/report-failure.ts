import { getSystemErrorMap } from 'node:util';
import { CubewrightError, DEFAULT_LIMITS } from '#types';
import { printable } from '#folder';
import { ServerRefusal } from '../client/server-refusal.js';
import { BAD_USAGE, FAILED, UsageError } from '../usage-error.js';
import { counted } from './counted.js';
import { showDiagnostic } from './show-diagnostic.js';

/** Says why a command failed, and gives the exit status. Only a fault of our own gets a stack trace. */
export function reportFailure(error: unknown): number {
  if (error instanceof CubewrightError && error.diagnostics.length > 0) {
    const { diagnostics } = error;
    const warnings = diagnostics.filter(({ severity }) => severity === 'warning').length;
    const counts = [
      counted(diagnostics.length - warnings, 'error'),
      ...(warnings ? [counted(warnings, 'warning')] : []),
    ];
    for (const diagnostic of diagnostics) process.stderr.write(`${showDiagnostic(diagnostic)}\n`);
    process.stderr.write(`${counts.join(', ')}\n`);
    const outcome = outcomeIn(error);
    if (outcome) process.stderr.write(`error: ${printable(outcome)}\n`);
  } else if (error instanceof CubewrightError || error instanceof UsageError) {
    process.stderr.write(`error: ${printable(error.message)}\n`);
    if (error instanceof CubewrightError && error.code === 'LIMIT_EXCEEDED' && namesLimit(error.message)) {
      const cure = error instanceof ServerRefusal ? "change the server's settings" : 'add --limit name=value';
      process.stderr.write(`To raise a limit, ${cure}.\n`);
    }
  } else if (isSystemError(error)) {
    const reason = getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message;
    process.stderr.write(`error: ${printable(error.path ? `${error.path}: ${reason}` : reason)}\n`);
  } else {
    const trace = error instanceof Error ? error.stack : String(error);
    process.stderr.write(`Cubewright has a bug. Please report it, with this:\n${trace}\n`);
  }
  return error instanceof UsageError ? BAD_USAGE : FAILED;
}

/** What a message says before it quotes its first problem, such as what has become of an instance. */
function outcomeIn({ message, diagnostics }: CubewrightError): string {
  const { file, line, column } = diagnostics.find(({ severity }) => severity === 'error') ?? diagnostics[0];
  return message.slice(0, Math.max(0, message.indexOf(`${file}:${line}:${column} `))).replace(/: $/, '');
}

/** A refusal by the operating system, such as a full disk or a file that may not be read. */
function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

function namesLimit(message: string): boolean {
  return Object.keys(DEFAULT_LIMITS).some((name) => message.includes(name));
}
