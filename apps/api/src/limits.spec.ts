import { sharedStack, type Answer, type Stack } from '#testing';

const DIMENSIONS = [...'ABCDEFG'];
const names = Array.from({ length: 100 }, (_, i) => `M${i}`);

/** HUGE has 100^7 cells, and 100 of them have a value. */
const FILES = {
  'model.yaml': `format: 1
name: LIMITS
dimensions: { ${DIMENSIONS.map((name) => `${name}: { total: ALL_${name} }`).join(', ')}, H: { members: [x, y] } }
cubes:
  HUGE: { dimensions: [${DIMENSIONS}] }
  UNSAVED: { dimensions: [${DIMENSIONS}] }
  GO: { value: 0 }
  ENDLESS: { rule: "WHILE(GO = 1, INC(&I)); 7" }
  RECURSIVE: { rule: "IF(GO = 1, DEEPER(1), 7)" }
  ESSAY: { format: text, value: ${'x'.repeat(32_768)} }
functions:
  DEEPER: "ARGUMENTS(@N); DEEPER(@N + 1) + 1"
collections:
  WIDE: { record: ROWS, cubes: [HUGE] }
  BLANKS: { cubes: [UNSAVED] }
  TALL: { dimensions: [A, B, C, H], cubes: [ESSAY] }
records:
  ROWS: { file: rows.csv }
`,
  'rows.csv': `${DIMENSIONS},HUGE\n${names.map((name) => `${DIMENSIONS.map(() => name)},1\n`).join('')}`,
};

let stack: Stack;

beforeAll(async () => {
  stack = await sharedStack();
  await stack.push(FILES, 'LIMITS');
}, 180_000);
afterAll(() => stack?.stop());

const read = async (...cubes: string[]): Promise<Answer> =>
  (
    await stack.query('query ($cells: [CellRef!]!) { cells(instance: "LIMITS", cells: $cells) { value error } }', {
      cells: cubes.map((cube) => ({ cube })),
    })
  ).cells;

const WIDE = 'instance: "LIMITS", collection: "WIDE"';
const PIVOT = `${WIDE}, rows: ["A", "B", "C", "D"], columns: ["E", "F", "G"]`;
const TOO_MANY = { cells: Array.from({ length: 100_001 }, () => ({ cube: 'GO' })) };

test.each([
  ['a whole pivot', 'requestCells', `{ grid(${PIVOT}, rowLimit: 2000000000, columnLimit: 2000000000) { rowCount } }`],
  ['a comparison', 'requestCells', `{ compare(${PIVOT}, other: "LIMITS") { rowCount } }`],
  ['all rows', 'requestCells', `{ getData(${WIDE}) { rowCount } }`],
  ['a download', 'fileCells', `mutation { download(${WIDE}, hideEmpty: false) { url } }`],
  ['a spread', 'requestCells', 'mutation { spread(instance: "LIMITS", cube: "UNSAVED", value: 1) { id } }'],
  ['a read', 'requestCells', 'query ($cells: [CellRef!]!) { cells(instance: "LIMITS", cells: $cells) { value } }'],
  ['an edit', 'requestCells', 'mutation ($cells: [CellEntry!]!) { setData(instance: "LIMITS", cells: $cells) { id } }'],
])('%s of too many cells is refused in the name of %s, and the instance goes on', async (_what, limit, request) => {
  await expect(stack.query(request, request.includes('$cells') ? TOO_MANY : {})).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining(limit),
  });
  expect(await read('HUGE')).toEqual([{ value: 100, error: null }]);
});

// Every row of TALL has a text that is too long for Excel, so the refusal tells whether a row was written.
test.each([
  ['2 million', '{}', 'more rows than the 1,048,575'],
  ['1 million', '{ H: "x" }', 'a text longer than'],
])('a workbook is begun only if its rows fit in a sheet: %s', async (_rows, slice, problem) => {
  const request = `download(instance: "LIMITS", collection: "TALL", format: XLSX, hideEmpty: false, slice: ${slice})`;
  await expect(stack.query(`mutation { ${request} { url } }`)).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining(`TALL has ${problem}`),
  });
  expect(await read('HUGE')).toEqual([{ value: 100, error: null }]);
});

test('an endless loop and an endless recursion put #LIMIT in their cells, until their cause is gone', async () => {
  const go = (value: number): Promise<Answer> =>
    stack.query(`mutation { setData(instance: "LIMITS", cells: [{ cube: "GO", value: ${value} }]) { id } }`);
  await go(1);
  expect(await read('ENDLESS', 'RECURSIVE')).toEqual(Array(2).fill({ value: null, error: '#LIMIT' }));
  const { grid } = await stack.query(
    '{ grid(instance: "LIMITS", collection: "CUBES(GO,ENDLESS)") { cells { value error editable } } }',
  );
  expect(grid.cells).toEqual([
    [
      { value: 1, error: null, editable: true },
      { value: null, error: '#LIMIT', editable: false },
    ],
  ]);
  await go(0);
  expect(await read('ENDLESS', 'RECURSIVE')).toEqual(Array(2).fill({ value: 7, error: null }));
});
