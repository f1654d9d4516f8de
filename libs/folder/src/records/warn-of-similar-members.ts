import type { BoundModel } from '#metadata';
import type { Message, RecordTable } from '#types';
import { quoted, RecordReport } from '../values/record-report.js';
import { folded } from './folded.js';

/** A column with more names than this holds keys that a program made, and comparing them would slow the load. */
const MOST_NAMES = 10_000;

/** `usd` beside `USD` is a member of its own, whose values no look-up finds. Each field reports its first such name. */
export function warnOfSimilarMembers(model: BoundModel, tables: ReadonlyMap<string, RecordTable>): Message[] {
  const spellings = model.dimensions.map(
    ({ definition }) => new Map(definition.members.map((name) => [folded(name), name])),
  );
  return model.collections.flatMap(({ main }) => {
    const table = main && tables.get(main.record);
    if (!main || !table) return [];
    const report = new RecordReport(main.record);
    const targets = [...main.cubes].map(([cube, field]) => [model.cubes[cube].memberOf, field] as const);
    for (const [dimension, field] of [...main.dimensions, ...targets]) {
      if (dimension === null) continue;
      const { codes, texts } = table.texts(field);
      if (texts.length > MOST_NAMES) continue;
      const { name: dimensionName, definition } = model.dimensions[dimension];
      const known = spellings[dimension];
      const others = texts.map((name) => {
        const key = folded(name);
        if (!known.has(key)) known.set(key, name);
        return known.get(key) ?? name;
      });
      const code = texts.findIndex((name, index) => name !== others[index] && !definition.members.includes(name));
      if (code < 0) continue;
      const text = `${quoted(texts[code])} and ${quoted(others[code])} are two members of ${dimensionName}; if they are meant as one, spell them alike`;
      report.warn('SIMILAR_MEMBER', table.place(codes.indexOf(code), field), text);
    }
    return report.messages;
  });
}
