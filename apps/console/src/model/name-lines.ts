// Names typed one on a line. One that would be misread is written in JSON's quotes.

const PLAIN = /^(?!")\S(.*\S)?$/;

export const QUOTES_RULE = 'a name in quotes must end with a quote, and have \\ before any quote or \\ in it.';

export function quoteName(name: string): string {
  return JSON.stringify(name).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);
}

export const spellName = (name: string): string => (PLAIN.test(name) ? name : quoteName(name));

/** Throws if its quotes are wrong. */
export const readName = (text: string): string => (text.startsWith('"') ? (JSON.parse(text) as string) : text);

export const writeNames = (names: readonly string[]): string => names.map(spellName).join('\n');

/** Throws an error that names the line. */
export function readNames(text: string): string[] {
  return text.split('\n').flatMap((line, index) => {
    try {
      return line.trim() ? readName(line.trim()) : [];
    } catch {
      throw new Error(`Line ${index + 1}: ${QUOTES_RULE}`);
    }
  });
}
