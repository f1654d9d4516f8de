const LABELS: Record<number, string> = { 1: 'error', 2: 'warning' };

/** Passes a line of an app's output on. A terminal gets only failures and warnings of the log, in plain words. */
export function showLogLine(line: string): void {
  const entry = process.stdout.isTTY ? parseEntry(line) : undefined;
  if (!entry) process.stdout.write(`${line}\n`);
  else if (entry.level in LABELS)
    process.stdout.write(`${LABELS[entry.level]}: ${entry.text.replace(/\p{Cc}/gu, ' ')}\n`);
}

function parseEntry(line: string): { level: number; text: string } | undefined {
  try {
    const { level, text } = JSON.parse(line);
    return typeof text === 'string' ? { level, text } : undefined;
  } catch {
    return undefined;
  }
}
