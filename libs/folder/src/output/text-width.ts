import stringWidth from 'fast-string-width';

const PLAIN = /^[ -~]*$/;

/** The columns that text takes on a terminal, where a Chinese character takes two and an accent none. */
export function textWidth(text: string): number {
  return PLAIN.test(text) ? text.length : stringWidth(text);
}
