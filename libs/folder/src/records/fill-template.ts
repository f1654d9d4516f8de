import { CubewrightError, type TextColumn } from '#types';
import { ValueDictionary, type RawColumn } from '../values/raw-column.js';

/** Templates that each repeat the one before would double it every time. */
const LONGEST_TEXT = 32_767;

/** Puts texts together in each row: `literals[0]`, `parts[0]`, `literals[1]` and so on. Each result is built once. */
export function fillTemplate(
  field: string,
  literals: readonly string[],
  parts: readonly TextColumn[],
  rowCount: number,
): RawColumn {
  const codes = new Int32Array(rowCount);
  let texts = [literals[0]];
  parts.forEach((part, index) => {
    const base = part.texts.length;
    const pairs = new ValueDictionary<number>();
    for (let row = 0, lastPair = -1, lastCode = 0; row < rowCount; row++) {
      const pair = codes[row] * base + part.codes[row];
      if (pair !== lastPair) [lastPair, lastCode] = [pair, pairs.codeOf(pair)];
      codes[row] = lastCode;
    }
    const prefixes = texts;
    texts = pairs.values.map(
      (pair) => prefixes[Math.floor(pair / base)] + part.texts[pair % base] + literals[index + 1],
    );
    if (texts.some(({ length }) => length > LONGEST_TEXT)) {
      const message = `The derived field ${field} is longer than the limit of ${LONGEST_TEXT} characters`;
      throw new CubewrightError('LIMIT_EXCEEDED', message);
    }
  });
  return { codes, values: texts.map((text) => text.trim()) };
}
