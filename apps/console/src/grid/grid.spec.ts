import { strFromU8, unzipSync } from 'fflate';
import { readSheet } from 'read-excel-file/node';
import { sharedStack, until, type Answer } from '#testing';
import { accessibilityProblems } from '../testing/accessibility.js';
import { AWKWARD, HOSTILE } from '../testing/awkward-names.js';
import { field, finish, goTo } from '../testing/controls.js';
import { useConsole } from '../testing/use-console.js';
import { GridDriver } from './testing/grid-driver.js';
import { STORES } from './testing/stores.js';

const rig = useConsole(sharedStack, async (stack) => {
  await stack.push(STORES, 'GRID_BUDGET');
  await stack.query(
    'mutation { createInstance(id: "GRID_WORK", type: "GRID_STORES") { id } loadInstance(id: "GRID_WORK") { id } }',
  );
  for (const name of ['grid_anna', 'grid_ben'])
    await stack.admin(`mutation { createUser(name: "${name}", password: "a password of ${name}") { name } }`);
});

/** Rows: World, France, Paris, Lyon, Germany, Berlin. Columns: Year, Jan, Feb, Mar. */
const UNITS = { rows: ['STORES'], columns: ['MONTHS'], dimensions: { STORES: { expandToLevel: 2 } } };

/** A load is slow, so the tests share GRID_WORK, and what each enters is undone. No test changes GRID_BUDGET. */
let plan: string;
let plans = 0;
let lastUndone = 0;

beforeEach(() => void (plan = 'GRID_WORK'));
afterEach(async () => {
  if (plan !== 'GRID_WORK')
    return void (await rig.stack.query(`mutation { deleteInstance(id: "${plan}", unload: true) }`));
  const revisions = async (): Promise<number[]> =>
    (
      await rig.stack.query(`{ history(instance: "${plan}", cellLimit: 1) { changes { revision } } }`)
    ).history.changes.map(({ revision }: Answer) => revision);
  for (const revision of await revisions())
    if (revision > lastUndone)
      await rig.stack.query(`mutation { undo(instance: "${plan}", revision: ${revision}, force: true) { id } }`);
  lastUndone = Math.max(0, ...(await revisions()));
});

/** For a test that needs a plan with no history, or unloads it. It is left unloaded, for the grid to load. */
async function ownPlan(): Promise<void> {
  plan = `GRID_${++plans}`;
  await rig.stack.query(`mutation { createInstance(id: "${plan}", type: "GRID_STORES") { id } }`);
}

const unload = () => rig.stack.query(`mutation { unloadInstance(id: "${plan}") { id } }`);
const status = async () => (await rig.stack.query(`{ instance(id: "${plan}") { status } }`)).instance.status;

async function open(name: string, view?: object, options?: Parameters<typeof rig.open>[1]): Promise<GridDriver> {
  const page = await rig.open(
    `/plans/${plan}/${name}${view ? `#view=${encodeURIComponent(JSON.stringify(view))}` : ''}`,
    options,
  );
  await page.getByText('Live', { exact: true }).waitFor();
  return new GridDriver(page);
}

async function granted(user: string, access: string): Promise<{ token: string }> {
  await rig.stack.admin(`mutation { grant(user: "${user}", instance: "${plan}", access: ${access}) { name } }`);
  return { token: await rig.stack.login(user, `a password of ${user}`) };
}

async function stored(cube: string, at: object = {}): Promise<unknown> {
  const query = 'query ($plan: ID!, $cell: CellRef!) { cells(instance: $plan, cells: [$cell]) { value } }';
  return (await rig.stack.query(query, { plan, cell: { cube, at } })).cells[0].value;
}

/** Pastes more than has been read into the first cell. The rest arrives once the function that it gives is called. */
async function pasteUnread(grid: GridDriver, direction: 'down' | 'across'): Promise<() => void> {
  await grid.cell(0, 0).click();
  const answer = await grid.holdReads();
  await Promise.all([
    grid.page.waitForRequest((request) => /Limit":300\b/.test(request.postData() ?? '')),
    grid.paste([...'7'.repeat(300)].join(direction === 'down' ? '\n' : '\t')),
  ]);
  return answer;
}

const test = (name: string, run: () => Promise<void>) => it(name, run, 240_000);

test('signs in by password or token, changes a password, and asks again once the session has ended', async () => {
  await rig.stack.admin(
    `mutation { createUser(name: "grid_cy", password: "the first password") { name } grant(user: "grid_cy", instance: "${plan}", access: READ) { name } }`,
  );
  const grid = new GridDriver(await rig.open('/', { token: null }));
  const { page } = grid;
  await page.getByLabel('User').fill('grid_cy');
  await page.getByLabel('Password').fill('wrong');
  await grid.press('Enter');
  await grid.says('The user or the password is wrong');
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.getByLabel('Password').fill('the first password');
  await grid.press('Enter');
  await page.getByRole('link', { name: plan }).click();
  await grid.shows('STORES|UNITS|SALES', 'World|360|900.00', 'France|180|450.00', 'Germany|180|450.00');

  await grid.choose('Account: grid_cy', 'Change password…');
  await page.getByLabel('Present password').fill('the first password');
  await page.getByLabel('New password').fill('the second password');
  await finish(page, 'Change password');
  await grid.choose('Account: grid_cy', 'Sign out');

  const token = await rig.stack.login('grid_cy', 'the second password');
  await grid.button('Use a token').click();
  await page.getByLabel('Token').fill(token);
  await grid.press('Enter');
  await grid.shows('World|360|900.00');
  await rig.stack.query('mutation { logout }', {}, token);
  await grid.button('Swap rows and columns').click();
  await grid.says('Sign in to Cubewright');
});

test('pivots by dragging and by keyboard, slices, drills and sorts, and keeps the view in its URL', async () => {
  const grid = await open('PLAN');
  const { page } = grid;
  await grid
    .button('MONTHS')
    .dragTo(page.getByRole('group', { name: 'Columns' }), { targetPosition: { x: 10, y: 15 } });
  await grid.shows('World|360|900.00|60|150.00|120|300.00|180|450.00');
  await grid.button('MEASURES').press('Enter');
  await page.getByRole('menuitem', { name: 'Move to slice' }).press('Enter');
  await grid.shows('STORES|Year|Jan|Feb|Mar', 'World|360|60|120|180');

  await grid.cell(1, 0).click();
  await grid.press('ArrowLeft', 'Enter');
  await grid.shows('France|180|30|60|90', 'Paris|60|10|20|30', 'Lyon|120|20|40|60', 'Germany|180|30|60|90');
  await grid.choose(grid.cell(1, -1), 'Drill into France');
  await page.getByRole('navigation', { name: 'Drill in STORES' }).getByText('France').waitFor();
  await grid.choose('STORES', 'Filter and sort…');
  await page.getByLabel('Order').selectOption('By value');
  expect(await accessibilityProblems(page, '.dialog')).toEqual([]);
  await grid.button('Apply').click();
  await grid.choose('MEASURES: UNITS', 'SALES');
  await grid.choose(grid.cell(-1, 2), 'Hide Feb');
  await page.reload();
  await grid.shows(
    'STORES|Year|Jan|Mar',
    'France|450.00|75.00|225.00',
    'Lyon|300.00|50.00|150.00',
    'Paris|150.00|25.00|75.00',
  );
  await page.goBack();
  await grid.shows('STORES|Year|Jan|Feb|Mar');

  await grid.choose('STORES sorted', 'Move to slice');
  await grid.button('STORES: World').click();
  await page.getByRole('option', { name: 'Berlin' }).waitFor();
  expect(await accessibilityProblems(page, '.picker')).toEqual([]);
  await page.keyboard.type('lyo\n');
  await grid.shows('300.00|50.00|100.00|150.00');

  await goTo(page, `/plans/${plan}/WEIGHTS#view={"rows":[]}`);
  await grid.button('CODES: P0').click();
  await page.getByRole('option', { name: 'P10' }).waitFor();
  await page.keyboard.type('p1\n');
  await grid.button('CODES: P1').waitFor();
});

test('holds edits until they are saved, then marks what changed, in a second browser too', async () => {
  const [grid, other] = [await open('PLAN', UNITS), await open('PLAN', UNITS, await granted('grid_ben', 'READ'))];
  await grid.type(2, 1, '1,500');
  await grid.page.keyboard.type('7');
  await grid.press('ArrowRight', '9', 'Escape', 'Delete', 'Control+z');
  await grid.shows('Paris|60|1,500|20|30', 'Lyon|120|7|40|60');
  await grid.button('Swap rows and columns').click();
  await grid.page.goBack();
  await grid.page.getByRole('link', { name: 'TERMS' }).click();
  await grid.button('Cancel').click();
  await grid.shows('Paris|60|1,500|20|30');
  expect(await stored('UNITS')).toBe(360);

  await grid.save();
  for (const screen of [grid, other]) {
    await screen.shows('France|1,657|1,507|60|90', 'Paris|1,550|1,500|20|30', 'Lyon|107|7|40|60');
    expect(await screen.page.locator('.changed').allTextContents()).toEqual([
      '1,837',
      '1,537',
      '1,657',
      '1,507',
      '1,550',
      '1,500',
      '107',
      '7',
    ]);
  }
  expect(await accessibilityProblems(grid.page)).toEqual([]);
  expect([await grid.page.locator('.editable').count(), await other.page.locator('.editable').count()]).toEqual([9, 0]);

  await grid.button('Undo').click();
  await other.shows('Paris|60|10|20|30', 'Lyon|120|20|40|60');
});

test('keeps a refused edit on screen with its reason', async () => {
  const grid = await open('NOTES');
  await grid.cell(0, 1).click();
  await grid.press(...'1,5', 'Tab', ...'Smarch', 'Enter');
  await grid.says('SCORE · =1+1');
  await grid.press('Control+s');
  await grid.page.getByRole('alert').getByText('“1,5” is not a number').waitFor();
  await grid.type(0, 1, '1.5');
  await grid.press('Control+s');
  await grid.page.getByRole('alert').getByText('Smarch').waitFor();
  await grid.shows(`${HOSTILE}||1.50|Smarch`);
  expect(await stored('SCORE', { NAMES: HOSTILE })).toBeNull();

  await grid.button('Review changes').click();
  await grid.button(`Discard PARTNER · ${HOSTILE}`).click();
  expect(await accessibilityProblems(grid.page)).toEqual([]);
  await grid.button('Save').click();
  await until(async () => (await stored('SCORE', { NAMES: HOSTILE })) === 1.5);
});

test('keeps the sheet and the edits while the server cannot be reached', async () => {
  const grid = await open('TERMS');
  await grid.type(0, 0, '4');
  await grid.page.route('**/graphql', (route) => route.abort());
  await rig.stack.query(`mutation { setData(instance: "${plan}", cells: [{ cube: "RATE", value: 0.5 }]) { id } }`);
  await grid.says('These numbers may be out of date');
  await grid.press('Control+s');
  await grid.page.getByRole('alert').getByText('The server cannot be reached').waitFor();
  await grid.shows('4.00|20.0%');
  await grid.page.unroute('**/graphql');
  await grid.save();
  await grid.shows('4.00|50.0%');
  expect(new Set(rig.faults.splice(0).map((fault) => fault.includes('ERR_FAILED')))).toEqual(new Set([true]));
});

test("takes numbers in the user's locale, and saves as they type if they wish", async () => {
  const grid = await open('TERMS', undefined, { locale: 'de-DE' });
  await grid.choose('Saving options', 'Save as I type');
  await grid.type(0, 0, '1.234,5');
  await grid.type(0, 1, '7');
  await grid.shows('1234,50|7,0%');
  await grid.button('Saved as you type').waitFor();
  await grid.page.getByRole('link', { name: 'DATES' }).click();
  await grid.shows('NAMES|DUE');
  await grid.type(0, 0, '1.2.2030');
  await grid.shows(`${HOSTILE}|01.02.2030`);
  await grid.button('Saved as you type').waitFor();
  expect([await stored('PRICE'), await stored('RATE'), await stored('DUE', { NAMES: HOSTILE })]).toEqual([
    1234.5,
    0.07,
    '2030-02-01',
  ]);
});

test('copies to and pastes from a spreadsheet, and leaves totals to follow', async () => {
  const grid = await open('PLAN', UNITS);
  await grid.cell(2, 1).click();
  await grid.press('Shift+ArrowDown', 'Shift+ArrowRight', 'Control+c');
  await grid.says('4 cells · Average 23 · Sum 90');
  expect(await grid.clipboard()).toMatch(/^10\t20\r?\n20\t40\r?\n$/);

  await grid.press('Shift+Home');
  await grid.says('4 cells, totals and their parts');
  await grid.cell(5, 3).click();
  await grid.paste('1\t2');
  await grid.says('do not fit here');
  await grid.cell(3, 1).click();
  await grid.paste('1,000\t(2)\r\n999\t999\r\n5\t\r\n');
  await grid.says('Left out 2 cells');
  await grid.cell(2, 1).dragTo(grid.cell(2, 3));
  await grid.press('7', 'Control+Enter');
  await grid.shows('Paris|60|7|7|7');
  await grid.press('Control+z', 'Control+r');
  await grid.save();
  await grid.shows('Paris|30|10|10|10', 'Lyon|1,058|1,000|-2|60', 'Germany|95|5||90', 'Berlin|95|5||90');

  await grid.cell(2, 3).click();
  await grid.press('Shift+ArrowDown', 'Control+d', 'ArrowLeft', 'Control+x', 'Control+z', 'Control+y');
  await grid.shows('Paris|30|10||10', 'Lyon|1,058|1,000|-2|10');
  await grid.choose(grid.cell(3, 1), 'Copy with headings');
  expect(await grid.clipboard()).toMatch(/^\tJan\r?\nLyon\t1000\r?\n$/);

  // A clipboard without text clears nothing, by the menu or by the keys.
  await grid.page.evaluate(() =>
    navigator.clipboard.write([new ClipboardItem({ 'text/html': new Blob(['<hr>'], { type: 'text/html' }) })]),
  );
  await grid.choose(grid.cell(3, 1), 'Paste');
  expect(await grid.clipboard()).toBe('');
  await grid.cell(3, 2).click();
  await grid.press('Control+v');
  await grid.page.evaluate(() => navigator.clipboard.writeText('8'));
  await grid.choose(grid.cell(3, 3), 'Paste');
  await grid.shows('Lyon|1,058|1,000|-2|8');
  await grid.save();
});

test('spreads totals around held and typed cells, and undoes that from the history', async () => {
  await ownPlan();
  const grid = await open('PLAN', UNITS);
  await grid.choose(grid.cell(2, 2), 'Hold when spreading');
  await grid.type(1, 0, '340');
  await grid.type(2, 0, '100');
  await grid.type(3, 1, '40');
  await grid.save();
  await grid.shows('France|340|60|100|180', 'Paris|100|20|20|60', 'Lyon|240|40|80|120');

  await grid.choose(grid.cell(3, 2), 'History');
  await grid.says('40 → 80');
  expect(await accessibilityProblems(grid.page, '.tool')).toEqual([]);
  await grid.button('Undo this change').click();
  await grid.page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
  await grid.shows('Paris|100|20|20|60', 'Lyon|140|40|40|60');

  // A number that is typed as it was counts too. What was saved before a refusal is held for the next attempt.
  await grid.type(3, 1, '10');
  await grid.type(3, 2, '40');
  await grid.type(3, 0, '140');
  await grid.choose(grid.cell(5, 0), 'Hold when spreading');
  await grid.type(4, 0, '5');
  await grid.press('Control+s');
  await grid.says('every cell under it is held');
  await grid.shows('Lyon|140|10|40|90');
  // Undo takes back what was refused, and not what was saved with it.
  await grid.button('Save 1 change').waitFor();
  await grid.press('Control+z');
  await grid.shows('Lyon|140|10|40|90', 'Germany|180|30|60|90');
  await grid.press('Control+y');
  await grid.choose('Saving options', 'Discard changes');
  await grid.button('Release 5 holds').click();
  await grid.shows('Germany|180|30|60|90');
  expect(await grid.page.locator('.held').count()).toBe(0);
});

test('spreads the lower of two totals first, although only the slice tells them apart', async () => {
  const grid = await open('PLAN', { rows: ['MONTHS'] });
  await grid.type(0, 0, '500');
  await grid.button('STORES: World').click();
  await grid.page.getByRole('option', { name: 'France' }).click();
  await grid.shows('Year|180|450.00');
  await grid.type(0, 0, '100');
  await grid.save();
  expect([await stored('UNITS'), await stored('UNITS', { STORES: 'France' })]).toEqual([500, 100]);
});

test('never undoes a save while there are entries that are not saved', async () => {
  const grid = await open('LARGE', { rows: ['DEEP'] });
  await grid.cell(0, 0).click();
  await grid.paste('1\n2\n');
  await grid.save();

  // The paste is still reading its cells.
  const answer = await pasteUnread(grid, 'down');
  await grid.press('Control+z');
  await grid.type(2, 0, '4');
  answer();
  await grid.button('Save 1 change').waitFor();

  // The entry is older than the hundred steps that can be undone.
  await grid.cell(1, 0).click();
  await grid.press(...Array(100).fill('Delete'));
  await grid.page.keyboard.down('Control');
  await grid.press(...Array(101).fill('z'));
  await grid.page.keyboard.up('Control');
  await grid.save();
  expect(await stored('STOCK')).toBe(7);
});

test("refuses a paste beyond the screen if another user's change has moved its rows or columns", async () => {
  const enter = (...cells: [string, string, number][]) =>
    rig.stack.query(`mutation ($cells: [CellEntry!]!) { setData(instance: "${plan}", cells: $cells) { id } }`, {
      cells: cells.map(([WIDE, DEEP, value]) => ({ cube: 'STOCK', at: { WIDE, DEEP }, value })),
    });
  const byStock = { sort: { keys: [{ cube: 'STOCK', descending: true }] } };
  await enter(...Array.from({ length: 400 }, (_, i): [string, string, number] => ['W0', `D${2 * i}`, 1]));
  for (const [view, before, direction, change] of [
    // A row comes in below those that have been read.
    [{ rows: ['DEEP'], hideEmptyRows: true }, ['D0|1', 'D2|1'], 'down', ['W0', 'D501', 1]],
    [
      { rows: ['DEEP'], dimensions: { DEEP: byStock }, slice: { WIDE: 'W1' } },
      ['D0|', 'D1|'],
      'down',
      ['W1', 'D900', 2],
    ],
    [
      { rows: [], columns: ['WIDE'], dimensions: { WIDE: byStock }, screenColumns: 2 },
      ['W0', '1'],
      'across',
      ['W900', 'D0', 2],
    ],
  ] as const) {
    const grid = await open('LARGE', view);
    await grid.shows(...before);
    const answer = await pasteUnread(grid, direction);
    await enter([...change]);
    answer();
    const refusal = grid.page.locator('.toast', { hasText: 'The plan changed while it was being read' });
    await refusal.getByRole('button').click();
    await refusal.waitFor({ state: 'detached' });
    expect(await grid.button('Saved').count()).toBe(1);
  }
});

test('explains a cell down to its inputs, and seeks a goal', async () => {
  await ownPlan();
  const grid = await open('PLAN', { ...UNITS, cube: 'SALES' });
  const { page } = grid;
  await grid.choose(grid.cell(1, 1), 'Explain');
  const panel = page.getByRole('complementary');
  await panel.getByRole('button', { name: 'Lyon' }).click();
  await panel.getByText('UNITS * PRICE').waitFor();
  expect(await panel.locator('.cause').allTextContents()).toEqual([
    'ParisCalculated25.00',
    'LyonCalculated50.00',
    'UNITSLoaded20',
    'PRICELoaded2.50',
  ]);
  expect(await accessibilityProblems(page, '.tool')).toEqual([]);

  await grid.choose(grid.cell(0, 0), 'Goal seek');
  await page.getByLabel('Should be').fill('1,080');
  await page.getByLabel('By changing').selectOption('PRICE');
  await grid.button('Seek').click();
  await grid.says('It takes 3, in place of 2.50');
  expect(await stored('PRICE')).toBe(2.5);
  await grid.button('Enter and save it').click();
  await grid.shows('World|1,080.00|180.00|360.00|540.00');
});

test('compares with another plan, and charts the view', async () => {
  const grid = await open('PLAN', {
    ...UNITS,
    dimensions: { STORES: { hierarchy: false }, MONTHS: { expandToLevel: 0 } },
  });
  await grid.type(1, 0, '90');
  await grid.save();
  await grid.button('Compare').click();
  await field(grid.page, 'Plan').selectOption('GRID_BUDGET');
  await grid.page.getByLabel('Largest differences first').check();
  await grid.page.getByRole('dialog').getByRole('button', { name: 'Compare' }).click();
  await grid.shows(`STORES|${plan}|GRID_BUDGET|Difference|%`, 'Lyon|90|120|-30|-25.0%', 'Paris|60|60||');
  await grid.button('Chart').click();
  await grid.page.getByRole('region', { name: 'Chart' }).getByText('Year · GRID_BUDGET').waitFor();
  expect(await accessibilityProblems(grid.page)).toEqual([]);
});

test('downloads the view, and previews an upload before entering it', async () => {
  const grid = await open('PLAN', { columns: ['MONTHS'], cube: 'SALES' });
  const { page } = grid;
  const table = [
    ['STORES', 'Year', 'Jan', 'Feb', 'Mar'],
    ['World', 900, 150, 300, 450],
    ['France', 450, 75, 150, 225],
    ['Germany', 450, 75, 150, 225],
  ];
  expect(String(await grid.download('This view, as CSV'))).toBe(`\uFEFFMEASURES,SALES\r\n${table.join('\r\n')}\r\n`);
  const workbook = await grid.download('This view, for Excel');
  expect((await readSheet(workbook)).slice(1)).toEqual(table);
  const parts = unzipSync(workbook);
  expect(strFromU8(parts['xl/styles.xml'])).toMatch(/formatCode="#,##0\.00".*indent="1"/s);
  expect(strFromU8(parts['xl/worksheets/sheet1.xml'])).toContain('topLeftCell="B3"');

  const rows = String(await grid.download('All rows, as CSV'));
  const offer = (text: string) =>
    page
      .getByLabel('CSV or Excel file')
      .setInputFiles({ name: 'units.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await grid.button('Upload').click();
  await offer(rows.replaceAll('Lyon', 'Lion').replace('Berlin,Mar', 'Germany,Mar'));
  await grid.says('Found 2 problems');
  expect(await page.getByRole('table', { name: 'Problems' }).getByRole('cell').allTextContents()).toEqual([
    '5',
    expect.stringContaining('Lion'),
    '10',
    expect.stringContaining('it is a total'),
  ]);
  expect(await grid.button('Enter the values').isDisabled()).toBe(true);
  await offer(rows.replace('Paris,Jan,10', 'Paris,Jan,ten'));
  await page.getByRole('table', { name: 'Problems' }).getByText('ten').waitFor();
  await offer(rows.replace('Paris,Jan,10', 'Paris,Jan,50'));
  await grid.says('The file has 9 values and no problems');
  expect(await stored('UNITS')).toBe(360);
  await grid.button('Enter the values').click();
  await grid.shows('World|1,000.00|250.00|300.00|450.00');
});

test('shows a filtered user only their own members, even from a link to others, and says what is withheld or moved', async () => {
  const named = (month: string) => `type: "GRID_STORES", name: "${month}"`;
  for (const month of ['Jan', 'Feb'])
    await rig.stack.query(`mutation { saveGridDefinition(${named(month)}, collection: "PLAN", view: { hideSlicer: true,
      slice: { MONTHS: "${month}" }, dimensions: [{ dimension: "MONTHS", filter: "OWN_MONTHS" }] }) { name } }`);
  const grid = await open(
    'PLAN',
    { rows: ['MONTHS'], slice: { STORES: 'Berlin' } },
    await granted('grid_anna', 'WRITE'),
  );
  const { page } = grid;
  await grid.shows('Year|180|450.00', 'Jan|30|75.00');
  await grid.button('STORES: France').click();
  await page.getByRole('option', { name: 'Lyon' }).waitFor();
  expect(await page.getByRole('option').allTextContents()).toEqual(['World', 'France', 'Paris', 'Lyon']);
  expect(await page.getByRole('navigation', { name: 'Sections' }).getByRole('link').allTextContents()).toEqual([
    'Plans',
  ]);

  // A hidden slice shows once its filter has removed the member.
  for (const [month, row, slice] of [
    ['JAN', 'France|30|75.00', []],
    ['FEB', 'France|180|450.00', ['MONTHSYear']],
  ] as const) {
    await goTo(page, `/plans/${plan}/${month}`);
    await grid.shows('World||', row);
    expect((await page.locator('.axis-slicer .chip').allTextContents()).map((text) => text.trim())).toEqual(slice);
  }
  await grid.says('Withheld: it includes members that you may not see');
  await grid.cell(0, 0).click();
  await grid.press('5');
  await grid.says('This cell is withheld from you');
  await goTo(page, '/plans/GRID_BUDGET');
  await grid.says('This could not be shown');
  for (const month of ['Jan', 'Feb']) await rig.stack.query(`mutation { deleteGridDefinition(${named(month)}) }`);
});

test('shows awkward names as text, on screen, in a chart and in files', async () => {
  const grid = await open('NOTES', { chart: 'bar' });
  await grid.type(0, 1, '4');
  await grid.type(2, 0, '=2+2');
  await grid.save();
  await grid.shows(`${HOSTILE}||4|`, '=1+1|||', '__proto__|=2+2||');
  await grid.page.getByRole('img', { name: 'Chart of SCORE' }).hover({ position: { x: 200, y: 80 } });
  await grid.page.getByRole('region', { name: 'Chart' }).getByText(HOSTILE, { exact: true }).first().waitFor();
  await grid.choose(grid.cell(0, 1), 'Explain');
  await grid.page.getByRole('complementary').getByText(HOSTILE).waitFor();
  expect(await grid.page.locator('main img').count()).toBe(0);
  expect(String(await grid.download('This view, as CSV'))).toContain(`${HOSTILE},,4,\r\n'=1+1,,,\r\n__proto__,'=2+2,,`);
});

test('keeps awkward names unchanged in headings, slices, links, layouts, entries and the clipboard', async () => {
  const grid = await open('ODDITIES', { rows: ['NAMES'], slice: { CONSTRUCTOR: '__proto__' } });
  const { page } = grid;
  const guarded = AWKWARD.map((name) => name.replace(/^=/, "'="));
  const lines = AWKWARD.map((name, i) => `${name}|${i + 1}|${name}`);
  await grid.cell(0, 0).click();
  await grid.paste(guarded.map((name, i) => `${i + 1}\t${name}`).join('\n'));
  await grid.save();
  await grid.shows(...lines);
  for (const [i, NAMES] of AWKWARD.entries())
    expect([await stored('AMOUNT', { NAMES, CONSTRUCTOR: '__proto__' }), await stored('OTHER', { NAMES })]).toEqual([
      i + 1,
      NAMES,
    ]);
  await grid.choose(grid.cell(0, 0), 'Copy with headings');
  expect((await grid.clipboard()).split(/\r?\n/).slice(1, -1)).toEqual(
    guarded.map((name, i) => `${name}\t${i + 1}\t${name}`),
  );
  expect((await readSheet(await grid.download('This view, for Excel'))).slice(2)).toEqual(
    AWKWARD.map((name, i) => [name, i + 1, name]),
  );

  await grid.choose(grid.cell(3, -1), 'Hide constructor');
  await grid.choose('CONSTRUCTOR', 'Move to rows');
  await grid.shows('__proto__|All|3|__proto__', '__proto__|constructor|3|__proto__');
  await grid.cell(5, -1).locator('[data-toggle]').click();
  await grid.shows('__proto__|__proto__|3|__proto__', '__proto__|=1+1||__proto__', `${AWKWARD[4]}|All|5|${AWKWARD[4]}`);
  await grid.choose(grid.cell(8, -2), `Slice by ${AWKWARD[4]}`);
  await grid.shows('CONSTRUCTOR|AMOUNT|OTHER');
  await grid.cell(1, -1).dblclick();
  const drilled = ['CONSTRUCTOR|AMOUNT|OTHER', `constructor|5|${AWKWARD[4]}`, `__proto__|5|${AWKWARD[4]}`];
  await grid.shows(...drilled);
  await grid.choose('View', 'Copy a link to this view');
  await grid.choose('View', 'Save as my layout');
  await grid.says('This grid will open as it is now');
  for (const path of [await grid.clipboard(), `/plans/${plan}/ODDITIES`]) {
    await goTo(page, `/plans/${plan}/TERMS`);
    await grid.shows('PRICE|RATE');
    await goTo(page, path);
    await grid.shows(...drilled);
  }
});

test('filters, sorts and expands from the menus, and hides empty rows', async () => {
  const grid = await open('PLAN');
  const { page } = grid;
  await grid.choose('STORES', 'Expand all');
  await grid.shows('Paris|60|150.00');
  await grid.choose(grid.cell(-1, 1), 'Sort by SALES, largest first');
  await grid.shows('Lyon|120|300.00', 'Paris|60|150.00');
  await grid.choose('STORES sorted', 'Filter and sort…');
  await field(page, 'Show').selectOption('BUSY');
  await grid.button('STORES: Hide a member').click();
  await page.getByRole('option', { name: 'Germany' }).click();
  await finish(page, 'Apply');
  await grid.choose(grid.cell(-1, 0), 'Hide UNITS');
  await grid.shows('STORES|SALES', 'World|900.00', 'France|450.00', 'Lyon|300.00');
  await grid.says('3 rows');

  await goTo(page, `/plans/${plan}/NOTES`);
  await grid.shows('=1+1|||');
  await grid.choose('View', 'Hide empty rows');
  await grid.button('Clear filters').click();
  await grid.shows('=1+1|||');
});

test('sizes a column by dragging and by keyboard, and never shows part of a number', async () => {
  const grid = await open('PLAN', UNITS);
  const { mouse } = grid.page;
  const fitted = await grid.width(1);
  const edge = grid.cell(-1, 1).locator('.sheet-resize');
  const { x, y } = (await edge.boundingBox())!;
  await mouse.move(x + 4, y + 10);
  await mouse.down();
  await mouse.move(x + 104, y + 10);
  await until(async () => (await grid.width(1)) === fitted + 100);
  await mouse.up();
  await grid.cell(-1, 0).getByText('Year').click();
  await grid.press('<', '<');
  await grid.choose('MEASURES: UNITS', 'SALES');
  await grid.shows('World|###|150.00|300.00|450.00');

  // A width follows its member.
  await grid.choose('MONTHS', 'Details only');
  await grid.shows('World|150.00|300.00|450.00');
  expect(await grid.width(0)).toBe(fitted + 100);
  await grid.cell(-1, 0).locator('.sheet-resize').dblclick();
  await until(async () => (await grid.width(0)) === fitted);
});

test('stays in use while a view is calculated, and says that it waits', async () => {
  const grid = await open('PLAN');
  const { page } = grid;
  await grid.shows('World|360|900.00');
  const answer = await grid.holdReads();
  await grid.button('MONTHS: Year').click();
  await page.getByRole('option', { name: 'Feb' }).click();
  await grid.button('MONTHS: Feb').waitFor();
  await grid.says('Calculating this view');
  // The cells on screen are still those of the whole year.
  await page.getByRole('grid').focus();
  await grid.press('9', 'Enter');
  await grid.says('Nothing was changed');
  await grid.button('Swap rows and columns').click();
  await page.getByRole('grid').focus();
  await grid.press('7');
  answer();
  await grid.shows('UNITS|120|60|60');
  await grid.press('5', 'Enter');
  await grid.save();
  expect([await stored('UNITS', { MONTHS: 'Feb' }), await stored('UNITS')]).toEqual([75, 315]);
});

test('loads a plan that has timed out when it is next needed, unless the grid waits to be asked', async () => {
  await ownPlan();
  const grid = await open('PLAN');
  const { page } = grid;
  await unload();
  await grid.button('Explain').click();
  await page.getByRole('complementary').getByText('France').waitFor();

  await grid.choose('View', 'Save as a shared grid…');
  await field(page, 'Title').fill('Heavy');
  for (const name of ['Fixed layout', 'Read no numbers', 'Load the plan only']) await page.getByLabel(name).check();
  await field(page, 'MONTHS').check();
  await finish(page, 'Save');
  await grid.says('Choose what to see');
  await goTo(page, '/plans');
  await unload();

  const ben = await granted('grid_ben', 'WRITE');
  const planner = new GridDriver(await rig.open(`/plans/${plan}`, ben));
  const windows: unknown[] = [];
  planner.page.on('request', (request) => request.postData()?.includes('GridWindow') && windows.push(request));
  await planner.says(`${plan} is not loaded`);
  expect(await status()).toBe('NOT_LOADED');
  await planner.button('Load the plan').click();
  await planner.says('Choose what to see');
  expect([await planner.page.locator('.chip[draggable=false]').allTextContents(), windows]).toEqual([
    ['STORES', 'MEASURES'],
    [],
  ]);
  await planner.button('Show the numbers').click();
  await planner.type(1, 0, '90');
  await unload();
  await planner.press('Control+s');
  await planner.page.getByRole('alert').getByText('is not loaded').waitFor();
  expect(await status()).toBe('NOT_LOADED');
  await planner.button('Load the plan').first().click();
  await planner.page.getByRole('alert').waitFor({ state: 'detached' });
  await planner.save();
  await planner.shows('World|270|675.00');
  await rig.stack.query('mutation { deleteGridDefinition(type: "GRID_STORES", name: "HEAVY") }');
});

test("opens in the user's own layout, and shares a grid with its options", async () => {
  const grid = await open('PLAN', UNITS);
  const { page } = grid;
  await grid.choose('View', 'Measures and formats…');
  await page.getByLabel('Format of UNITS').fill('0.0');
  await grid.button('Apply').click();
  await grid.choose('View', 'Save as my layout');
  await grid.says('This grid will open as it is now');
  await goTo(page, `/plans/${plan}/TERMS`);
  await page.getByRole('link', { name: 'PLAN', exact: true }).click();
  await grid.shows('Paris|60.0|10.0|20.0|30.0');

  await grid.choose(grid.cell(5, -1), 'Hide Berlin');
  await grid.choose('View', 'Save as a shared grid…');
  await page.getByLabel('Title').fill('Units by month');
  await page.getByLabel('Display only').check();
  await grid.button('Save').click();
  await page.getByRole('heading', { name: 'Units by month' }).waitFor();
  const other = await open('UNITS_BY_MONTH', undefined, await granted('grid_anna', 'WRITE'));
  await other.shows('Paris|60.0|10.0|20.0|30.0');
  expect(await other.page.locator('.editable').count()).toBe(0);
  await other.button('Swap rows and columns').click();
  await other.shows('Jan||30.0');
  await grid.button('Swap rows and columns').click();
  await grid.shows('Jan|60.0|30.0|30.0');
  expect([page, other.page].map((each) => each.url().includes('Berlin'))).toEqual([true, false]);

  await grid.choose('View', 'Delete this shared grid…');
  await grid.button('Delete').click();
  await page.getByRole('heading', { name: 'PLAN' }).waitFor();
  await grid.choose('View', 'Return to the default layout');
  await grid.shows('STORES|UNITS|SALES', 'World|360|900.00');
});

test('turns pages by the bar and by keyboard, and edits, selects and downloads across them', async () => {
  const grid = await open('LARGE', { rows: ['DEEP'], slice: { WIDE: 'W0' } });
  const { page } = grid;
  await grid.says('1–50 of 1,000 rows');
  await grid.button('Next page').click();
  await grid.shows('DEEP|STOCK', 'D50|');
  await page.getByRole('grid').focus();
  await grid.press('ArrowUp', 'ArrowUp', '1', 'Enter', '2', 'Enter', '3', 'Enter');
  await grid.shows('DEEP|STOCK', 'D50|3', 'D51|');
  await grid.press('Shift+ArrowUp', 'Shift+ArrowUp', 'Shift+ArrowUp', 'Control+c');
  await grid.says('1–50 of 1,000');
  expect(await grid.clipboard()).toMatch(/^1\r?\n2\r?\n3\r?\n\r?\n$/);

  // The paste and the cut run past the page, and past all that has been read.
  await field(page, 'Page of 20').fill('19');
  await grid.press('Enter');
  await grid.cell(900, 0).click();
  await grid.paste('5\n'.repeat(100));
  await grid.button('Last page').click();
  await grid.shows('DEEP|STOCK', 'D950|5');
  await grid.cell(951, 0).click();
  await grid.press('Control+Shift+ArrowUp', 'Control+x');
  await grid.button('Save 48 changes').waitFor();
  expect((await grid.clipboard()).split('\n')).toHaveLength(953);
  await grid.press('Control+z');
  await grid.save();
  expect([await stored('STOCK'), await stored('STOCK', { WIDE: 'W0', DEEP: 'D50' })]).toEqual([506, 3]);
  const file = String(await grid.download('This view, as CSV'));
  expect([file.match(/^D\d+,/gm)!.length, file.endsWith('D999,5\r\n')]).toEqual([1000, true]);

  await grid.cell(2, 0).hover();
  await page.mouse.down();
  await page.mouse.move(400, 639, { steps: 2 });
  // The rows fly past, so it waits for what stays true.
  await until(async () => Number(await field(page, 'Page of 20').inputValue()) > 1);
  await page.mouse.up();
  await grid.press('Control+c');
  await until(async () => /^(\r?\n){46}1\r?\n2\r?\n3\r?\n/.test(await grid.clipboard()));
  await grid.button('Last page').click();
  await grid.button('Previous page').click();
  await page.waitForURL(/%22page%22%3A19\b/);
  await grid.choose('WIDE', 'Move to columns');
  await grid.says(/^1–50 of/);
  await page.goBack();
  await grid.shows('DEEP|STOCK', 'D900|5');
  await grid.says('STOCK · W0 · D900');
  await grid.button('View all').click();
  await grid.button('View 50 at a time').click();
  await grid.says('901–950 of');
  await grid.choose('View', 'Hide empty rows');
  await grid.says(/^1–50 of 103 rows/);
  await goTo(page, `/plans/${plan}/LARGE#view={"rows":["DEEP"],"page":777}`);
  await grid.shows('DEEP|STOCK', 'D950|5');
  await grid.button('First page').click();
  await grid.shows('DEEP|STOCK', 'D0|');
});

test("keeps page sizes in a layout, and obeys a shared grid's bars, folding and hidden measures", async () => {
  const grid = await open('PLAN', UNITS, await granted('grid_ben', 'WRITE'));
  const { page } = grid;
  await grid.button('Preferences').click();
  await field(page, 'Most rows at once').fill('4');
  await field(page, 'Most columns on screen').fill('102');
  await grid.button('Apply').click();
  await field(page, 'Most columns on screen').fill('3');
  await page.getByLabel('Start my other grids').check();
  expect(await accessibilityProblems(page, '.dialog')).toEqual([]);
  const windows: number[] = [];
  page.on('request', (request) => windows.push(request.postDataJSON()?.variables?.rowLimit ?? 0));
  await finish(page, 'Apply');
  await grid.shows('STORES|Year|Jan', 'World|360|60');
  await grid.cell(0, 0).click();
  // With no rows to spare, the entry begins before its page has been read.
  await grid.press('Control+End', '7', 'Enter');
  await grid.shows('STORES|Feb|Mar', 'Germany|60|90', 'Berlin|60|7');
  await grid.press('Control+z');
  await grid.choose('View', 'Save as my layout');
  await grid.says('This grid will open as it is now');
  await page.getByRole('link', { name: 'NOTES' }).click();
  await grid.says('1–4 of 5 rows');
  expect(Math.max(...windows)).toBe(4);
  await page.evaluate(() => localStorage.removeItem('cubewright.pageSizes.grid_ben'));
  await page.getByRole('link', { name: 'PLAN', exact: true }).click();
  await grid.says('1–4 of 6 rows');
  await grid.choose('View', 'Return to the default layout');
  await grid.shows('STORES|UNITS|SALES');
  await grid.button('Help on drag and drop').click();
  expect(await accessibilityProblems(page, '.dialog')).toEqual([]);
  await finish(page, 'Done');

  const author = await open('NOTES', { cubeOrder: ['PARTNER'] });
  await author.choose('View', 'Measures and formats…');
  await author.button('Move SCORE up').click();
  await finish(author.page, 'Apply');
  await author.choose('View', 'Save as a shared grid…');
  const typed = { Title: 'Brief', Summary: 'The first notes', 'Rows per page': '3', 'Most rows on screen': '2' };
  for (const [name, text] of Object.entries(typed)) await field(author.page, name).fill(text);
  for (const name of ['Hide Preferences', 'Hide the navigation', 'Let the grid fold', 'Start folded', 'PARTNER'])
    await author.page.getByRole('checkbox', { name }).check();
  expect(await accessibilityProblems(author.page, '.dialog')).toEqual([]);
  await finish(author.page, 'Save');

  windows.length = 0;
  await page.goto(`/plans/${plan}/BRIEF`);
  await grid.says('The first notes');
  expect([await page.getByRole('grid').count(), Math.max(...windows)]).toEqual([0, 0]);
  await grid.button('Unfold the grid').click();
  await grid.shows('NAMES|SCORE|NOTE');
  await grid.says('1–3 of 5 rows');
  expect(await page.getByRole('rowheader').count()).toBe(2);
  expect(await grid.button(/^(Preferences|Download|Next page)$/).count()).toBe(0);
  expect(await accessibilityProblems(page)).toEqual([]);
  await grid.button('Swap rows and columns').click();
  await grid.shows('PARTNER|||||', 'SCORE|||||');
  await grid.choose('NAMES', 'Move to slice');
  await grid.choose('MEASURES', 'Move to slice');
  await grid.choose('MEASURES', 'Move left');
  await grid.button('MEASURES: SCORE').click();
  expect(await page.getByRole('menuitemcheckbox').allTextContents()).toEqual(['SCORE', 'NOTE']);
  expect(await page.locator('.chip-name').allTextContents()).toEqual(['MEASURES', 'NAMES']);
  await rig.stack.query('mutation { deleteGridDefinition(type: "GRID_STORES", name: "BRIEF") }');
});

test('reads only a window of two million rows, and reaches the last of them', async () => {
  const grid = await open('LARGE', { rows: ['WIDE', 'DEEP'], viewAll: true });
  const { page } = grid;
  const windows: number[] = [];
  page.on('request', (request) => windows.push(request.postDataJSON()?.variables?.rowLimit ?? 0));
  await grid.says('2,000,000 rows');
  await grid.cell(0, 0).hover();
  await page.mouse.wheel(0, 270);
  await grid.shows('WIDE|DEEP|STOCK', 'W0|D10|');
  await page.getByRole('grid').evaluate((sheet) => sheet.scrollTo(0, sheet.scrollHeight));
  await grid.cell(1_999_999, 0).click();
  await grid.press('Control+Home');
  await grid.cell(0, 0).waitFor();
  await grid.press('Control+End', '8', 'Enter');
  await grid.shows('W1999|D999|8');
  expect(await page.getByRole('row').count()).toBeLessThan(40);
  expect(Math.max(...windows)).toBe(100);

  await grid.press('Control+Home');
  await grid.cell(0, 0).waitFor();
  // What follows a paste that is still reading its cells comes after it.
  const answer = await grid.holdReads();
  await grid.paste('1\n'.repeat(500));
  await grid.press('3', 'Control+s');
  answer();
  await grid.button('Saved').waitFor();
  expect([await stored('STOCK'), await stored('STOCK', { WIDE: 'W0', DEEP: 'D499' })]).toEqual([510, 1]);
  await grid.choose('View', 'Flatten into a table');
  await grid.says('501 rows');
});

test('keeps frozen columns in place while the rest scroll', async () => {
  const grid = await open('LARGE', { rows: ['DEEP'], columns: ['WIDE'] });
  await grid.type(0, 1, '3');
  await grid.choose(grid.cell(-1, 1), 'Freeze up to this column');
  await grid.cell(0, 2).click();
  await grid.press('End');
  await grid.cell(0, 1999).waitFor();
  const headings = await grid.page.getByRole('columnheader').allTextContents();
  expect([...headings.slice(0, 3), headings.at(-1), await grid.cell(0, 1).textContent()]).toEqual([
    'DEEP',
    'W0',
    'W1',
    'W1999',
    '3',
  ]);
  expect(headings).not.toContain('W2');
  await grid.choose('Saving options', 'Discard changes');
});
