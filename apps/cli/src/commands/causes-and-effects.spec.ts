import { failureOf, linesOf, writeFolder } from '../testing/run-command.js';
import { SHOP } from '../testing/shop.js';

const withoutData = writeFolder({ 'model.yaml': SHOP['model.yaml'] });

test.each([
  ['causes', ['sales'], ['UPLIFT', 'GROSS']],
  ['causes', ['SALES', '--all'], ['UPLIFT', 'UNITS', 'PRICE', 'GROSS']],
  ['causes', ['SALES', '--inputs'], ['UPLIFT', 'UNITS', 'PRICE']],
  ['causes', ['UNITS'], []],
  ['effects', ['UNITS', 'UPLIFT'], ['GROSS', 'SALES']],
  ['effects', ['PRICE', '--all'], ['GROSS', 'SALES']],
])('%s %j needs no data', (command, args, cubes) => expect(linesOf(command, withoutData, ...args)).toEqual(cubes));

test('member overrides count', () => {
  const model = `format: 1
name: M
dimensions: { D: { tree: { name: T, overrides: O } } }
cubes: { TARGET: { value: 1 }, X: { dimensions: [D] } }
functions: { GIVEN: TARGET }
records: { O: { rows: [[TREE_NODE, ACERULEID, OPERATION], [All, GIVEN, null]] } }
trees: { T: { nodes: { All: [a] } } }
`;
  expect(linesOf('causes', writeFolder({ 'model.yaml': model }), 'X')).toEqual(['TARGET']);
});

test('bad usage', () => {
  expect(failureOf(2, 'effects', withoutData, 'SALE')).toContain('did you mean SALES?');
  expect(failureOf(2, 'causes', withoutData, 'SALES', '--all', '--inputs')).toContain('cannot be used with');
});
