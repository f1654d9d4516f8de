import { printable } from '#folder';

/** Writes to standard output. A control character in a user's text is shown, and not obeyed. */
export function printLines(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}
