import { printable } from '#folder';

const MOST_SHOWN = 20;

export interface ServerMessage {
  code: string;
  severity: 'WARNING' | 'ERROR';
  text: string;
}

/** Prints them as the commands on a folder do. `subject` says which of several instances they are about. */
export function showServerMessages(messages: readonly ServerMessage[], subject?: string): void {
  const about = subject ? `${subject}: ` : '';
  for (const { severity, text, code } of messages.slice(0, MOST_SHOWN))
    process.stderr.write(`${severity.toLowerCase()}: ${about}${printable(text)} [${code}]\n`);
  if (messages.length > MOST_SHOWN) process.stderr.write(`... and ${messages.length - MOST_SHOWN} more\n`);
}
