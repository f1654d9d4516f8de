import { existsSync } from 'node:fs';
import { isMap, parseDocument, type YAMLMap } from 'yaml';
import type { Desk } from './desk.js';
import { read } from './read-pages.js';

const ANY_CELL = ['PRODUCTS', 'MONTHS', 'SCENARIOS'];

/** Puts a piece of a model.yaml into surroundings.yaml, in place of the parts of the same names, and loads the whole. */
export async function runFragment(desk: Desk, text: string) {
  const [model, fragment] = [read('tools/docs/surroundings.yaml'), text].map((yaml) => parseDocument(yaml));
  expect(fragment.errors).toEqual([]);
  const [, schema] = /\$schema=(\S+)/.exec(text) ?? [];
  if (schema) expect(existsSync(desk.path(`fragment/${schema}`))).toBe(true);

  for (const { key, value } of (fragment.contents as YAMLMap | null)?.items ?? []) {
    const section = String(key);
    if (section === 'rule') model.setIn(['cubes', 'SAMPLE'], model.createNode({ dimensions: ANY_CELL, rule: value }));
    else if (!isMap(value)) model.set(section, value);
    else
      for (const part of value.items) {
        model.setIn([section, String(part.key)], part.value);
        // A tree is read only for a dimension that has it.
        if (section === 'trees')
          model.setIn(['dimensions', `OF_${part.key}`], model.createNode({ tree: `${part.key}` }));
      }
  }
  desk.save('fragment/model.yaml', model.toString());
  desk.save('fragment/data/BUDGET.csv', 'Unit,Account,Jan,Feb,Mar,Total\nShop,Rent,1,2,3,6\n');
  if (/\bsource:/.test(text)) await desk.cubewright('push', 'fragment', '--instance', 'MANUAL');
  else await desk.cubewright('validate', 'fragment');
}
