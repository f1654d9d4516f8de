import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ErrorValue, Limits, Plan } from '#types';
import { ALIASES_THAT_MULTIPLY, times, workbookOf, zipThatClaims } from './testing/oversized.js';
import { COMMAND } from './testing/run-command.js';

/** Were any case to go on, it would run for hours or need gigabytes. The time allows for a busy machine. */
const capped = (...args: string[]) =>
  spawnSync(process.execPath, ['--max-old-space-size=96', ...args], { encoding: 'utf8', timeout: 120_000 });

interface Case {
  model?: string;
  /** A number makes an empty file of that length, which takes no room on the disk. */
  files?: Record<string, string | Buffer | number>;
  limits?: Partial<Limits>;
  /** It is run as text, in the child. `null` reads a capture. */
  read?: ((plan: Plan) => unknown) | null;
  gives: RegExp | number;
}

const refused = (cause: string): RegExp => new RegExp(`^LIMIT_EXCEEDED .*${cause}`);
const formula = (rule: string, more = ''): string => `cubes:\n  A: { value: 1 }\n  X: { rule: '${rule}' }\n${more}`;
const FEW_PASSES = { limits: { loopPasses: 200_000 }, gives: /^#LIMIT$/ };
const ENDLESS = 'functions:\n  F: ARGUMENTS(@N); &N := @N; IF(&N < 1, 1, F(&N - 1) + F(&N - 1))';
const MANY_CELLS = `dimensions:\n  D: { members: [${times(2000, (i) => `m${i}`, ', ')}] }\ncubes:\n  R: { dimensions: [D], rule: RAND() }`;
const LOADING = `dimensions:\n  D:\ncubes:\n  X: { dimensions: [D] }\ncollections:\n  C: { record: R, cubes: [X] }\nrecords:\n  R:\n    file: r`;
const ALL = times(7, (i) => `D${i}`, ', ');
const VAST = `dimensions:\n${times(7, (i) => `  D${i}: { total: T, members: [${times(100, (m) => `m${m}`, ', ')}] }`)}
collections:\n  C: { cubes: [X] }
cubes:\n  A: { dimensions: [${ALL}] }\n  X: { dimensions: [${ALL}], rule: A + 1 }`;

const CASES: Record<string, Case> = {
  'a long rule': { model: formula(`${'1+'.repeat(140_000)}1`), gives: refused('ruleLength') },
  'a deep rule': { model: formula('('.repeat(100_000)), gives: refused('ruleNesting') },
  'a rule that doubles as it is bound': {
    model: formula(`${'CHANGE(D, '.repeat(60)}A${')'.repeat(60)}`, 'dimensions:\n  D:'),
    gives: refused('ruleLength'),
  },
  'functions that each call the next twice': {
    model: formula('F99', `functions:\n  F0: A\n${times(99, (i) => `  F${i + 1}: F${i} + F${i}`)}`),
    ...FEW_PASSES,
  },
  'an argument that is used twice at each level': {
    model: formula(`${'F('.repeat(99)}A${')'.repeat(99)}`, 'functions:\n  F: ARGUMENTS(@X); @X + @X'),
    ...FEW_PASSES,
  },
  'recursion without end': { model: formula('F', 'functions:\n  F: F + 1'), gives: /^#LIMIT$/ },
  'recursion through a deep rule': {
    model: formula('F', `functions:\n  F: ${'ABS(1 + '.repeat(190)}F${')'.repeat(190)}`),
    read: (plan) => (plan.evaluate('F') as ErrorValue).code === '#LIMIT' && plan.get('X'),
    gives: /^#LIMIT$/,
  },
  'recursion that forks': { model: formula('F(200)', ENDLESS), ...FEW_PASSES },
  'recursion whose argument doubles': {
    model: formula('F(1)', 'functions:\n  F: ARGUMENTS(@N); IF(@N < 0, 1, F(@N + @N))'),
    ...FEW_PASSES,
  },
  'long loops whose passes cells could share': {
    model: `${MANY_CELLS}\n  X: { dimensions: [D], rule: 'IF(MEMBER(D) < 6, FOR(&I, 1, 9e6 - MEMBER(D), INC(&S, 0.5)); &S, R * 0)' }`,
    gives: (5 * 9e6 - 15) / 2,
  },
  'an endless loop in every cell': {
    model: `${MANY_CELLS}\n  X: { dimensions: [D], rule: 'WHILE(R < 2, INC(&I)); &I' }`,
    gives: /^#LIMIT$/,
  },
  'a large model.yaml': { files: { 'model.yaml': 2 ** 25 }, gives: refused('modelBytes') },
  'a model.yaml that the heap cannot hold': { model: `note: [${'1,'.repeat(5e6)}]`, gives: refused('heap') },
  'aliases that multiply': { model: ALIASES_THAT_MULTIPLY, gives: refused('Aliases multiply') },
  'deep YAML': { model: `note: ${'['.repeat(100_000)}`, gives: refused('200 levels') },
  'a range of 10^14 members': {
    model:
      'dimensions:\n  D: { tree: T, members: [5] }\ntrees:\n  T: { nodes: { A: [{ from: 0, to: 99999999999999 }] } }',
    read: (plan) => plan.members('D').length,
    gives: 2,
  },
  'derived fields that double': {
    model: `${LOADING}\n    derive:\n${times(40, (i) => `      f${i + 1}: '{f${i}}{f${i}}'`)}\n      D: '{f40}'`,
    files: { r: 'f0,X\na,1' },
    gives: refused('derived field'),
  },
  'a large data file': { model: LOADING, files: { r: 2 ** 31 + 1 }, gives: refused('dataFileBytes') },
  'a wide data file': { model: LOADING, files: { r: `D,X${','.repeat(20_000)}\na,1` }, gives: refused('columns') },
  'a workbook that unzips to too much': {
    model: LOADING,
    files: { r: workbookOf('', 3e9) },
    gives: refused('dataFileBytes'),
  },
  'a workbook that the heap cannot hold': { model: LOADING, files: { r: workbookOf('', 4e8) }, gives: refused('heap') },
  'a workbook that unzips to more than it says': {
    model: LOADING,
    files: { r: workbookOf(' '.repeat(1e6), 100) },
    gives: /^DATA_INVALID .*size and checksum/,
  },
  'a sheet with a value far from the rest': {
    model: LOADING,
    files: { r: workbookOf('<row r="1000000"><c r="AW1000000"><v>1</v></c></row>') },
    gives: refused('as in AW1000000'),
  },
  'a capture that unzips to too much': {
    files: { 'capture.zip': zipThatClaims(3e9, { 'data/R.csv': 'D,X' }) },
    read: null,
    gives: refused('dataFileBytes'),
  },
  'a capture with a large model': {
    files: { 'capture.zip': zipThatClaims(1e9, { 'model.yaml': 'format: 1' }) },
    read: null,
    gives: refused('modelBytes'),
  },
  'the total of 10^14 cells': { model: VAST, gives: 1e14 },
  'the first of 10^14 rows': {
    model: VAST,
    read: (plan) => plan.rows('C')[Symbol.iterator]().next().value.X,
    gives: 1,
  },
  'a rule that stores 10^14 cells': {
    model: `${VAST}\n  Y: { dimensions: [${ALL}], rule: RAND() }`,
    gives: refused('storedCells'),
  },
  'a spread over 10^14 cells': {
    model: VAST,
    read: (plan) => plan.spread('A', {}, 1),
    gives: /^LIMIT_EXCEEDED.*too many cells/,
  },
  'a rule to evaluate that goes through 10^14 cells': {
    model: VAST,
    read: (plan) => plan.evaluate([0, 1, 2, 3, 4, 5, 6].reduce((rule, i) => `DSUM(D${i}, ${rule})`, 'X')),
    gives: refused('storedCells'),
  },
};

const scratch = mkdtempSync(join(tmpdir(), 'cubewright-limits-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function folderOf({ model = '', files, limits = {}, read = (plan) => plan.get('X') }: Omit<Case, 'gives'>): string {
  const folder = mkdtempSync(join(scratch, 'model-'));
  const script = `export const limits = ${JSON.stringify(limits)}, read = ${read};`;
  const all: NonNullable<Case['files']> = {
    'model.yaml': `format: 1\nname: M\n${model}\n`,
    'read.mjs': script,
    ...files,
  };
  for (const [name, content] of Object.entries(all)) {
    writeFileSync(join(folder, name), typeof content === 'number' ? '' : content);
    if (typeof content === 'number') truncateSync(join(folder, name), content);
  }
  return folder;
}

describe('the library, with a small heap', () => {
  let outcomes: unknown[];
  beforeAll(() => {
    const script = fileURLToPath(new URL('testing/open-each.js', import.meta.url));
    const { stdout, stderr } = capped(script, ...Object.values(CASES).map(folderOf));
    outcomes = [...stdout.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : [])), `It ended here: ${stderr}`];
  }, 150_000);

  it.each(Object.keys(CASES).map((name, index) => [name, index] as const))('answers %s', (name, index) => {
    const { gives } = CASES[name];
    expect(outcomes[index]).toEqual(typeof gives === 'number' ? gives : expect.stringMatching(gives));
  });
});

test('calc and eval end a loop and a recursion that would not end', () => {
  const folder = folderOf({ model: formula('WHILE(A, 0)', `${ENDLESS}\ncollections:\n  C: { cubes: [X] }`) });
  expect(capped(COMMAND, 'calc', folder, '--format', 'csv').stdout).toBe('X\n#LIMIT\n');
  expect(capped(COMMAND, 'eval', folder, 'F(200)', '--limit', 'loopPasses=200000').stdout).toBe('#LIMIT\n');
});
