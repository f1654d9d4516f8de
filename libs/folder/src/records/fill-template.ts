import type { TextColumn } from '#types';
import { ValueDictionary, type RawColumn } from '../values/raw-column.js';

/** Puts texts together in each row: `literals[0]`, `parts[0]`, `literals[1]` and so on. Each result is built once. */
export function fillTemplate(literals: readonly string[], parts: readonly TextColumn[], rowCount: number): RawColumn {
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
  });
  return { codes, values: texts.map((text) => text.trim()) };
}
