import { strFromU8, unzipSync } from 'fflate';
import { readSheet } from 'read-excel-file/node';
import { ADMIN_PASSWORD, until } from '#testing';
import { accessibilityProblems } from '../testing/accessibility.js';
import { useConsole } from '../testing/use-console.js';
import { GridDriver } from './testing/grid-driver.js';
import { HOSTILE, SHOP } from './testing/shop.js';

const rig = useConsole(async (stack) => {
  await stack.push(SHOP, 'BUDGET');
  for (const name of ['anna', 'ben'])
    await stack.admin(`mutation { createUser(name: "${name}", password: "a password of ${name}") { name } }`);
});

/** Rows: World, France, Paris, Lyon, Germany, Berlin. Columns: Year, Jan, Feb, Mar. */
const UNITS = { rows: ['STORES'], columns: ['MONTHS'], dimensions: { STORES: { expandToLevel: 2 } } };

let plan: string;
let plans = 0;

// The instance is left unloaded, for the grid to load.
beforeEach(async () => {
  if (plan) await rig.stack.query(`mutation { deleteInstance(id: "${plan}", unload: true) }`);
  plan = `PLAN_${++plans}`;
  await rig.stack.query(`mutation { createInstance(id: "${plan}", type: "SHOP") { id } }`);
});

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

const test = (name: string, run: () => Promise<void>) => it(name, run, 240_000);

test('signs in, refuses a wrong password, and asks again once the session has ended', async () => {
  const grid = new GridDriver(await rig.open('/', { token: null }));
  const { page } = grid;
  await page.getByLabel('User').fill('admin');
  await page.getByLabel('Password').fill('wrong');
  await grid.press('Enter');
  await grid.says('The user or the password is wrong');
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.getByLabel('Password').fill(ADMIN_PASSWORD);
  await grid.press('Enter');
  await page.getByRole('link', { name: 'BUDGET' }).click();
  await grid.shows('STORES|UNITS|SALES', 'World|360|900.00', 'France|180|450.00', 'Germany|180|450.00');

  await rig.stack.query('mutation { logout }', {}, await page.evaluate(() => localStorage.getItem('cubewright.token')));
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
  expect(await accessibilityProblems(page)).toEqual([]);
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
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.keyboard.type('lyo\n');
  await grid.shows('300.00|50.00|100.00|150.00');
});

test('holds edits until they are saved, then marks what changed, in a second browser too', async () => {
  const [grid, other] = [await open('PLAN', UNITS), await open('PLAN', UNITS, await granted('ben', 'READ'))];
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
  expect([await stored('PRICE'), await stored('RATE')]).toEqual([1234.5, 0.07]);
});

test('copies to and pastes from a spreadsheet, and leaves totals to follow', async () => {
  const grid = await open('PLAN', UNITS);
  await grid.cell(2, 1).click();
  await grid.press('Shift+ArrowDown', 'Shift+ArrowRight', 'Control+c');
  await grid.says('Sum 90');
  expect(await grid.page.evaluate(() => navigator.clipboard.readText())).toMatch(/^10\t20\r?\n20\t40\r?\n$/);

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
});

test('spreads totals around held and typed cells, and undoes that from the history', async () => {
  const grid = await open('PLAN', UNITS);
  await grid.choose(grid.cell(2, 2), 'Hold when spreading');
  await grid.type(1, 0, '340');
  await grid.type(2, 0, '100');
  await grid.type(3, 1, '40');
  await grid.save();
  await grid.shows('France|340|60|100|180', 'Paris|100|20|20|60', 'Lyon|240|40|80|120');

  await grid.choose(grid.cell(3, 2), 'History');
  await grid.says('40 → 80');
  expect(await accessibilityProblems(grid.page)).toEqual([]);
  await grid.button('Undo this change').click();
  await grid.page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
  await grid.shows('Paris|100|20|20|60', 'Lyon|140|40|40|60');

  await grid.choose(grid.cell(5, 1), 'Hold when spreading');
  await grid.type(4, 1, '5');
  await grid.press('Control+s');
  await grid.says('every cell under it is held');
});

test('explains a cell down to its inputs, and seeks a goal', async () => {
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
  expect(await accessibilityProblems(page)).toEqual([]);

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
  await grid.page.getByLabel('Largest differences first').check();
  await grid.page.getByRole('dialog').getByRole('button', { name: 'Compare' }).click();
  await grid.shows(`STORES|${plan}|BUDGET|Difference|%`, 'Lyon|90|120|-30|-25.0%', 'Paris|60|60||');
  await grid.button('Chart').click();
  await grid.page.getByRole('region', { name: 'Chart' }).getByText('Year · BUDGET').waitFor();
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

test('shows a filtered user only their own members, even from a link to others', async () => {
  const grid = await open('PLAN', { rows: ['MONTHS'], slice: { STORES: 'Berlin' } }, await granted('anna', 'WRITE'));
  const { page } = grid;
  await grid.shows('Year|180|450.00', 'Jan|30|75.00');
  await grid.button('STORES: France').click();
  await page.getByRole('option', { name: 'Lyon' }).waitFor();
  expect(await page.getByRole('option').allTextContents()).toEqual(['World', 'France', 'Paris', 'Lyon']);
  expect(await page.getByRole('navigation', { name: 'Sections' }).getByRole('link').allTextContents()).toEqual([
    'Plans',
  ]);
  await page.goto('/plans/BUDGET');
  await grid.says('This could not be shown');
});

test('shows hostile names as text, on screen, in a chart and in files', async () => {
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

test("opens in the user's own layout, and shares a grid with its options", async () => {
  const grid = await open('PLAN', UNITS);
  const { page } = grid;
  await grid.choose('View', 'Measures and formats…');
  await page.getByLabel('Format of UNITS').fill('0.0');
  await grid.button('Apply').click();
  await grid.choose('View', 'Save as my layout');
  await grid.says('This grid will open as it is now');
  await page.goto(`/plans/${plan}/PLAN`);
  await grid.shows('Paris|60.0|10.0|20.0|30.0');

  await grid.choose('View', 'Save as a shared grid…');
  await page.getByLabel('Title').fill('Units by month');
  await page.getByLabel('Display only').check();
  await grid.button('Save').click();
  await page.getByRole('heading', { name: 'Units by month' }).waitFor();
  const other = await open('UNITS_BY_MONTH', undefined, await granted('ben', 'WRITE'));
  await other.shows('Paris|60.0|10.0|20.0|30.0');
  expect(await other.page.locator('.editable').count()).toBe(0);

  await grid.choose('View', 'Delete this shared grid…');
  await grid.button('Delete').click();
  await page.getByRole('heading', { name: 'PLAN' }).waitFor();
  await grid.choose('View', 'Return to the default layout');
  await grid.shows('STORES|UNITS|SALES', 'World|360|900.00');
});

test('reads only a window of two million rows, and reaches the last of them', async () => {
  const grid = await open('LARGE', { rows: ['WIDE', 'DEEP'] });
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
  expect(Math.max(...windows)).toBeLessThan(150);

  await grid.press('Control+Home');
  await grid.paste('1\n'.repeat(500));
  await grid.button('Save 501 changes').click();
  await grid.button('Saved').waitFor();
  expect([await stored('STOCK'), await stored('STOCK', { WIDE: 'W0', DEEP: 'D499' })]).toEqual([508, 1]);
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
});
