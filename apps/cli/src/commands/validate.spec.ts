import { join } from 'node:path';
import { cubewright, failureOf, linesOf, writeFolder } from '../testing/run-command.js';
import { SHOP } from '../testing/shop.js';

const edited = (path: keyof typeof SHOP, from: string, to: string) =>
  writeFolder({ ...SHOP, [path]: SHOP[path].replace(from, to) });

test('a sound folder', () => {
  expect(linesOf('validate', writeFolder(SHOP))).toEqual(['SHOP is valid']);
});

test('every fault of the model has its place, line, caret and suggestion', () => {
  const model = 'format: 1\nname: M\ncubes:\n  PRICE:\n  SALES:\n    rule: 2 * PRISE\n  TAX:\n    rule: SALE\n';
  expect(failureOf(1, 'validate', writeFolder({ 'model.yaml': model })).split('\n')).toEqual([
    'model.yaml:6:15  Undefined data cube PRISE (in the rule of SALES)',
    '    rule: 2 * PRISE',
    '              ^ did you mean PRICE?',
    '',
    'model.yaml:8:11  Undefined data cube SALE (in the rule of TAX)',
    '    rule: SALE',
    '          ^ did you mean SALES?',
    '',
    '2 errors',
    '',
  ]);
});

test('the data is checked too', () => {
  expect(failureOf(1, 'validate', edited('data/IN.csv', '100,3', 'many,3'))).toMatch(/^data\/IN\.csv:3:\d+ .*many/);
});

test('a fault in a tree points to the second place', () => {
  const model =
    'format: 1\nname: M\ndimensions: { D: { tree: T } }\ntrees:\n  T:\n    nodes:\n      Top:\n        East: [Albany, Boston]\n        West: [Boston]\n';
  expect(failureOf(1, 'validate', writeFolder({ 'model.yaml': model })).split('\n')[0]).toBe(
    'model.yaml:9:16  Tree T has detail value "Boston" twice: under "East" (model.yaml:8:24) and under "West" (model.yaml:9:16)',
  );
});

test('each warning is listed once, and does not fail it', () => {
  const folder = edited('model.yaml', 'cubes: [UPLIFT] }', 'cubes: [UNITS], persist: { PRODUCTS: all } }');
  const { status, stdout, stderr } = cubewright('validate', folder);
  expect([status, stdout, stderr.match(/warning: /g)?.length]).toEqual([0, 'SHOP is valid, with 1 warning\n', 1]);
  expect(stderr).toMatch(/^model\.yaml:18:\d+ {2}warning: /);
});

test('a folder that is not there', () => {
  expect(failureOf(1, 'validate', join(writeFolder({}), 'nowhere'))).toMatch(/^error: .*nowhere/);
});
