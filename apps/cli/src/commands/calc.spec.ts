import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { COMMAND, cubewright, failureOf, linesOf, writeFolder } from '../testing/run-command.js';
import { SHOP } from '../testing/shop.js';

const shop = writeFolder(SHOP);
const csv = (...args: string[]) => linesOf('calc', shop, 'REPORT', '--format', 'csv', ...args);

describe('what is printed', () => {
  test('by default, a table of each presentation collection, with labels and display formats', () => {
    expect(linesOf('calc', shop)).toEqual([
      'REPORT',
      '',
      'PRODUCTS  TITLE        UNITS     SALES',
      '--------  -----------  -----  --------',
      'Cola      Fizzy drink  1,000  2,200.00',
      'Bread     Rye loaf       100    330.00',
      '',
      'SETTINGS',
      '',
      'UPLIFT',
      '------',
      '   0.1',
    ]);
  });

  test('--aggregates, --empty and --user choose the rows', () => {
    expect(csv('--aggregates', '--empty')).toEqual([
      'PRODUCTS,UNITS,SALES',
      'All,1100,2530',
      'Cola,1000,2200',
      'Tea,,0',
      'Bread,100,330',
    ]);
    expect(csv('--user', 'nobody')).toEqual(['PRODUCTS,UNITS,SALES']);
  });

  test('JSON is the rows of the collection, named in any case', () => {
    expect(JSON.parse(linesOf('calc', shop, 'workings', '--format', 'json').join(''))).toEqual([
      { PRODUCTS: 'Cola', GROSS: 2000 },
      { PRODUCTS: 'Bread', GROSS: 300 },
    ]);
  });

  test('--set enters values, and leaves the folder as it was', () => {
    const entries = ['--set', 'UPLIFT=50%', '--set', 'units[products:Cola]=', '--set', 'UNITS[PRODUCTS:Jam]=4'];
    const { stdout } = cubewright('calc', shop, 'REPORT', '--format', 'csv', ...entries);
    expect(stdout.split('\n').slice(1, -1)).toEqual(['Bread,100,450', 'Jam,4,0']);
    expect(readdirSync(shop, { recursive: true }).sort()).toEqual(['data', 'data/IN.csv', 'model.yaml']);
    for (const [path, text] of Object.entries(SHOP)) expect(readFileSync(join(shop, path), 'utf8')).toBe(text);
  });

  test('warnings go to standard error, and only the first few of a kind', () => {
    const strays = Array.from({ length: 12 }, (_, i) => `m${i}`).join(', ');
    const model = `format: 1\nname: M\ndimensions: { D: { tree: T, members: [${strays}] } }\ncollections: { OUT: { dimensions: [D] } }\ntrees: { T: { nodes: { All: [a] } } }\n`;
    const { status, stdout, stderr } = cubewright('calc', writeFolder({ 'model.yaml': model }));
    expect([status, stdout.includes('warning'), stderr.match(/^warning: /gm)?.length]).toEqual([0, false, 10]);
    expect(stderr).toContain('... and 2 more ORPHAN_MEMBER');
  });

  test('a reader that stops early ends it quietly', async () => {
    const members = `{ members: [${Array.from({ length: 300 }, (_, i) => `m${i}`).join(', ')}] }`;
    const model = `format: 1\nname: M\ndimensions: { A: ${members}, B: ${members} }\ncubes: { X: { dimensions: [A, B], rule: 1 } }\ncollections: { OUT: { cubes: [X] } }\n`;
    const child = spawn(process.execPath, [COMMAND, 'calc', writeFolder({ 'model.yaml': model }), '--format', 'json']);
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    const [status] = await once(child, 'close');
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  });
});

describe('--out', () => {
  test('the extension chooses the format', async () => {
    const out = join(writeFolder({}), 'plan.xlsx');
    expect(linesOf('calc', shop, '--out', out)).toEqual([]);
    const [report, settings] = await readWorkbook(readFileSync(out));
    expect([report.sheet, report.data[1], settings.sheet]).toEqual([
      'REPORT',
      ['Cola', 'Fizzy drink', 1000, 2200],
      'SETTINGS',
    ]);
  });

  test('the model and its data are refused under any name', () => {
    const folder = writeFolder(SHOP);
    const elsewhere = writeFolder({});
    symlinkSync(join(folder, 'data'), join(elsewhere, 'linked'));
    linkSync(join(folder, 'model.yaml'), join(elsewhere, 'hard.txt'));
    for (const out of [join(folder, 'model.yaml'), join(elsewhere, 'linked/IN.csv'), join(elsewhere, 'hard.txt')]) {
      expect(failureOf(2, 'calc', folder, 'REPORT', '--out', out)).toContain("would overwrite the model's own");
    }
    for (const [path, text] of Object.entries(SHOP)) expect(readFileSync(join(folder, path), 'utf8')).toBe(text);
  });

  test('a failure leaves the older file, and no other', () => {
    const folder = writeFolder({});
    writeFileSync(join(folder, 'out.csv'), 'older');
    expect(failureOf(2, 'calc', shop, '--out', join(folder, 'out.csv'))).toContain('Name one of: REPORT, SETTINGS');
    expect([readdirSync(folder), readFileSync(join(folder, 'out.csv'), 'utf8')]).toEqual([['out.csv'], 'older']);
  });
});

test.each([
  [['REPROT'], 'The model has no collection REPROT; did you mean REPORT?'],
  [['--format', 'pdf'], 'Allowed choices are table, csv, json, xlsx'],
  [['--agregates'], 'Did you mean --aggregates?'],
  [['--out', join(shop, 'missing/out.csv')], 'there is no folder'],
  [['--out', join(shop, 'out.xls')], 'Cannot write .xls'],
  [['--out', shop], 'needs the name of a file'],
  [['--set', 'UNITS[PRODUCTS]=1'], "Write it as 'CUBE[DIM:member]=value'"],
  [['--set', 'UNIT[PRODUCTS:Tea]=1'], 'did you mean UNITS?'],
  [['--set', 'UNITS[PRODUCTS:Tea]=1,234'], '1,234 is not a number'],
  [['--set', 'UNITS=1'], 'PRODUCTS'],
  [['--set', 'SALES[PRODUCTS:Tea]=1'], "--set 'SALES[PRODUCTS:Tea]=1': "],
  [['--limit', 'cells=1'], 'storedCells'],
  [['--seed', 'x'], 'a whole number from 0 to 4294967295'],
])('bad usage %#', (args, message) => expect(failureOf(2, 'calc', shop, ...args)).toContain(message));
