/** The message for a call with too few or too many arguments, or `null` if their number is right. */
export function wrongCount(name: string, count: number, least: number, most: number): string | null {
  if (count >= least && count <= most) return null;
  const range = least === most ? String(most || 'no') : `${least} ${most === least + 1 ? 'or' : 'to'} ${most}`;
  return `Syntax error: ${name} takes ${range} ${range === '1' ? 'argument' : 'arguments'}, not ${count}`;
}
