import { readOutline } from '../../model/tree-outline.js';
import { settingTexts } from './setting-texts.js';

const names = Array.from({ length: 1000 }, (_, index) => `N${index}`);
const FORMS: Record<string, (names: string[]) => unknown> = {
  members: (all) => all,
  rule: (all) => all.join(' +\n'),
  rows: (all) => all.map((name) => [name, '1']),
  versions: (all) => [{ shape: { form: 'nodes', root: readOutline(['All', ...all].join('\n  ')) } }],
};

it.each(Object.keys(FORMS))('shows the changed place of long %s, with the lines near it', (setting) => {
  const texts = settingTexts(setting, FORMS[setting](names), FORMS[setting](names.with(900, 'N0')));
  expect(texts.map((text) => text.match(/N\d+|…/g)!.join(' '))).toEqual([
    '… N897 N898 N899 N900 N901 N902 N903 …',
    '… N897 N898 N899 N0 N901 N902 N903 …',
  ]);
});

it('shows a short setting whole', () => {
  expect(settingTexts('cubes', undefined, ['A', 'B'])).toEqual(['(not set)', 'A, B']);
});
