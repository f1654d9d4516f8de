import { visitRule, type BoundModel } from '#metadata';
import type { Message, RecordTable } from '#types';
import { quoted, RecordReport } from '../values/record-report.js';
import { folded } from './folded.js';

/** As for members: a column with more texts than this holds remarks or keys, which rules do not test for. */
const MOST_TEXTS = 10_000;

/** Text is compared exactly, so a rule that tests for `"Active"` passes over `active`. Each field reports its first such text. */
export function warnOfSimilarTexts(model: BoundModel, tables: ReadonlyMap<string, RecordTable>): Message[] {
  let tested: Map<number, Map<string, string>> | undefined;
  return model.collections.flatMap(({ main }) => {
    const table = main && tables.get(main.record);
    if (!main || !table) return [];
    const report = new RecordReport(main.record);
    for (const [cube, field] of main.cubes) {
      const rules = model.cubes[cube].format === 'text' && (tested ??= textsTestedFor(model)).get(cube);
      if (!rules || table.texts(field).texts.length > MOST_TEXTS) continue;
      const { codes, texts } = table.texts(field);
      const spellings = new Map([...rules.keys()].map((text) => [folded(text), text]));
      const code = texts.findIndex((text) => !rules.has(text) && spellings.has(folded(text)));
      if (code < 0) continue;
      const wanted = spellings.get(folded(texts[code])) ?? '';
      const text = `${quoted(texts[code])} is not equal to ${quoted(wanted)} in the rule of ${rules.get(wanted)}; if they are meant as one, spell them alike`;
      report.warn('SIMILAR_TEXT', table.place(codes.indexOf(code), field), text);
    }
    return report.messages;
  });
}

/** For each cube, the texts that formulas compare it with directly, and a cube whose formula does so. */
function textsTestedFor({ cubes }: BoundModel): Map<number, Map<string, string>> {
  const tested = new Map<number, Map<string, string>>();
  for (const { name, rule } of cubes) {
    if (!rule) continue;
    visitRule(rule, (node) => {
      if (node.kind !== 'apply' || (node.operation.name !== '=' && node.operation.name !== '<>')) return;
      for (const [read, text] of [node.args, node.args.toReversed()]) {
        if (read.kind === 'read' && text.kind === 'constant' && typeof text.value === 'string')
          tested.set(read.cube, (tested.get(read.cube) ?? new Map<string, string>()).set(text.value, name));
      }
    });
  }
  return tested;
}
