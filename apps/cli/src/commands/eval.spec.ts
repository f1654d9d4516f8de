import { cubewright, failureOf, linesOf, writeFolder } from '../testing/run-command.js';
import { SHOP } from '../testing/shop.js';

const shop = writeFolder(SHOP);

test.each([
  [['SALES'], '2530'],
  [['0.1 + 0.2'], '0.30000000000000004'],
  [['UNITS[PRODUCTS:Tea]'], ''],
  [['1 / 0'], '#DIV/0'],
  [['--', '-UNITS'], '-1100'],
  [['TITLE', '--at', 'products:Bread'], 'Rye loaf'],
  [['TITLE[PRODUCTS:Tea]', '--set', 'TITLE[PRODUCTS:Tea]=007'], '007'],
  [['OPENED + 1', '--set', 'OPENED=2024-02-28'], '2024-02-29'],
  [['UPLIFT', '--set', 'UPLIFT=1.1%'], '0.011'],
])('%j prints %j', (args, value) => expect(linesOf('eval', shop, ...args)).toEqual([value]));

test('--set warns of each member that it adds, as the name may be a slip', () => {
  const folder = writeFolder({
    'model.yaml': `format: 1
name: STAFF
dimensions: { PEOPLE: { members: [Clerk] }, TEAMS: { members: [Sales] } }
cubes: { TEAM: { dimensions: [PEOPLE], format: member, memberOf: TEAMS } }`,
  });
  expect(cubewright('eval', folder, 'NUMMEMBERS(PEOPLE)', '--set', 'team[people:Driver]=Sale')).toEqual({
    status: 0,
    stdout: '2\n',
    stderr:
      'warning: --set added the new member "Driver" to PEOPLE\n' +
      'warning: --set added the new member "Sale" to TEAMS; did you mean "Sales"?\n',
  });
});

test('--seed makes RAND repeatable', () => {
  const draw = (seed: string) => linesOf('eval', shop, 'RAND()', '--seed', seed)[0];
  const first = draw('1');
  expect([draw('1') === first, draw('2') === first]).toEqual([true, false]);
});

test('--instance picks the rows of a scenario', () => {
  const folder = writeFolder({
    'model.yaml': SHOP['model.yaml'].replace('IN: {}', 'IN: { scenarioManaged: true }'),
    'data/IN.csv': 'PROBINST,PRODUCTS,TITLE,UNITS,PRICE\nLOW,Tea,,1,1\nHIGH,Tea,,9,1\n',
  });
  expect(linesOf('eval', folder, 'UNITS', '--instance', 'HIGH')).toEqual(['9']);
});

test('a faulty rule gets a caret', () => {
  expect(failureOf(1, 'eval', shop, '2 * PRISE')).toContain('2 * PRISE\n    ^ did you mean PRICE?\n');
});

test('a member that the rule names and that does not exist gets a warning', () => {
  expect(cubewright('eval', shop, 'UNITS[PRODUCTS:Cloa]')).toEqual({
    status: 0,
    stdout: '#REF\n',
    stderr: expect.stringMatching(/^rule:1:6 +warning: .*PRODUCTS has no member Cloa\n.*\n +\^ did you mean Cola\?\n$/),
  });
});

test('a doubtful rule gets the warning that it would get in a model', () => {
  expect(cubewright('eval', shop, '2027-05-01')).toEqual({
    status: 0,
    stdout: '2021\n',
    stderr: expect.stringContaining('warning: 2027-05-01 is arithmetic, not a date'),
  });
});

test('an unknown member is bad usage', () => {
  expect(failureOf(2, 'eval', shop, 'UNITS', '--at', 'PRODUCTS:Soap')).toContain('Soap');
});

test('--limit lowers a limit', () => {
  expect(failureOf(1, 'eval', shop, '1', '--limit', 'dataFileBytes=10')).toMatch(/dataFileBytes[^]*--limit name=value/);
});
