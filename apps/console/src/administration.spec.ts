import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import pg from 'pg';
import type { Page } from 'playwright-core';
import { startProvider, startStack, until, type TestProvider } from '#testing';
import { accessibilityProblems } from './testing/accessibility.js';
import { AWKWARD, HOSTILE } from './testing/awkward-names.js';
import { button, choose, downloaded, field, finish, goTo, row, visit } from './testing/controls.js';
import { focused, keyboardProblems } from './testing/keyboard.js';
import { shop } from './testing/shop.js';
import { useConsole } from './testing/use-console.js';

const SLOW_MS = 240_000;

// The server is this file's own, as the tests change its log fence and read its lists whole.
// No test changes MAIN or its model. One that changes something makes its own.
let provider: TestProvider;
const start = async () => {
  provider = await startProvider();
  return startStack({ env: { CUBEWRIGHT_OIDC_ISSUER: provider.issuer, CUBEWRIGHT_OIDC_AUDIENCE: 'cubewright' } });
};
const rig = useConsole(start, (stack) => stack.push(shop('SHOP'), 'MAIN'));
afterAll(() => provider?.stop());
const test = (name: string, run: () => Promise<void>) => it(name, run, SLOW_MS);

const total = async (instance: string, cube: string) =>
  (await rig.stack.query(`{ cells(instance: "${instance}", cells: [{ cube: "${cube}" }]) { value } }`)).cells[0].value;
const definition = async (type: string) =>
  (await rig.stack.admin(`{ definition(type: "${type}") { version model text } }`)).definition;
const loadNew = (id: string, type = 'SHOP') =>
  rig.stack.query(`mutation { createInstance(type: "${type}", id: "${id}") { id } loadInstance(id: "${id}") { id } }`);
const edit = (type: string, version: number, edits: object[]) =>
  rig.stack.admin(
    `mutation ($edits: [Edit!]) { editDefinition(type: "${type}", expectedVersion: ${version}, edits: $edits) { version } }`,
    { edits },
  );

// A worker has only so many slots.
afterEach(async () => {
  const { instances } = await rig.stack.query('{ instances(status: IDLE) { id } }');
  for (const { id } of instances)
    if (id !== 'MAIN') await rig.stack.query(`mutation { unloadInstance(id: "${id}") { id } }`);
});

async function saveVersion(page: Page, version: number): Promise<void> {
  await button(page, 'Save version').click();
  await finish(page, `Save as version ${version}`);
}

describe('operations', () => {
  test('creates, loads, copies, unloads, terminates and deletes instances, and attaches a tree', async () => {
    const page = await rig.open('/operations');
    await button(page, 'New instance').click();
    await field(page, 'ID').fill('main');
    await field(page, 'Model').selectOption('SHOP');
    await button(page, 'Create').click();
    await page.getByRole('dialog').getByRole('alert').getByText('MAIN').waitFor();
    await field(page, 'ID').fill('life');
    await field(page, 'Description').fill(HOSTILE);
    await finish(page, 'Create');
    await row(page, 'LIFE').getByText(HOSTILE).waitFor();

    await choose(page, 'Actions for LIFE', 'Trees…');
    await field(page, 'Tree').selectOption('FLAT');
    await button(page, 'Attach').click();
    await page.getByText('Saved.').waitFor();
    await finish(page, 'Done');
    await choose(page, 'Actions for LIFE', 'Load…');
    await field(page, 'Idle time-out, in minutes').fill('7');
    await finish(page, 'Load');
    const { members } = await rig.stack.query('{ members(instance: "LIFE", dimension: "PRODUCTS") { name } }');
    expect(members[0].name).toBe('Everything');

    await rig.stack.admin('mutation { detachTree(instance: "LIFE", dimension: "PRODUCTS") { warning } }');
    await visit(page, '/viewer/LIFE/properties/dimension/PRODUCTS', 'Tree properties');
    await page.getByRole('region', { name: 'Properties' }).getByRole('link', { name: 'FLAT' }).waitFor();
    await rig.stack.admin(
      'mutation { attachTree(instance: "LIFE", dimension: "PRODUCTS", tree: { name: "FLAT" }) { warning } }',
    );

    await visit(page, '/operations/servers', 'Slots in use');
    expect(await row(page, 'LIFE').innerText()).toContain('7 min');
    await choose(page, 'Actions for LIFE', 'Terminate…');
    await finish(page, 'Terminate');
    await row(page, 'LIFE').waitFor({ state: 'detached' });

    await page.getByRole('link', { name: 'Instances' }).click();
    await choose(page, 'Actions for LIFE', 'Copy…');
    await field(page, 'New ID').fill('TWIN');
    await finish(page, 'Copy');
    await button(page, 'Actions for TWIN').click();
    await page.getByRole('menuitem', { name: 'Load…' }).waitFor();
    const offered = await page.getByRole('menuitem').allInnerTexts();
    await rig.stack.query(
      'mutation { loadInstance(id: "TWIN") { id } setData(instance: "TWIN", cells: [{ cube: "UPLIFT", value: 9 }]) { id } }',
    );
    await row(page, 'TWIN').getByText('Idle').waitFor();
    expect(await page.getByRole('menuitem').allInnerTexts()).toEqual(offered);
    await page.keyboard.press('Escape');
    await choose(page, 'Actions for TWIN', 'Unload');
    await row(page, 'TWIN').getByText('Not loaded').waitFor();
    await choose(page, 'Actions for TWIN', 'Discard entries…');
    await field(page, 'UPLIFT').check();
    await finish(page, 'Discard');
    await choose(page, 'Actions for TWIN', 'Trees…');
    await field(page, 'Tree').selectOption('');
    await button(page, 'Detach').click();
    await page.getByText('Saved.').waitFor();
    await finish(page, 'Done');
    await rig.stack.query('mutation { loadInstance(id: "TWIN") { id } }');
    expect([
      await total('TWIN', 'UPLIFT'),
      await rig.stack.query('{ tree(instance: "TWIN", dimension: "PRODUCTS") { name } }'),
    ]).toEqual([0.5, { tree: null }]);
    await choose(page, 'Actions for TWIN', 'Delete…');
    await finish(page, 'Delete');
    await row(page, 'TWIN').waitFor({ state: 'detached' });
    expect(await focused(page)).toBe('Actions for MAIN');
  });

  test('takes a capture out and in, with the entries that no record holds', async () => {
    await loadNew('SOURCE');
    await rig.stack.query('mutation { setData(instance: "SOURCE", cells: [{ cube: "UPLIFT", value: 1 }]) { id } }');
    const page = await rig.open('/operations/instances');
    const capture = await downloaded(page, () => choose(page, 'Actions for SOURCE', 'Export capture'));

    await button(page, 'Import capture').click();
    const file = page.getByLabel('Capture', { exact: true });
    await file.setInputFiles({ name: 'notes.zip', mimeType: 'application/zip', buffer: Buffer.from('not a zip') });
    await button(page, 'Import').click();
    await page.getByRole('dialog').getByRole('alert').waitFor();
    await file.setInputFiles(capture);
    await field(page, 'Instance ID').fill('RETURNED');
    await button(page, 'Import').click();
    await page.getByText('its values are those that were captured').waitFor();
    expect(await total('RETURNED', 'GROWN')).toBe(150);
  });

  test("logs up to the system's fence, or an instance's own", async () => {
    await loadNew('FENCED');
    const page = await rig.open('/viewer/FENCED/log');
    const traces = page.getByRole('table').getByText('4 Trace');
    await row(page, 'LOADED').waitFor();
    expect(await traces.count()).toBe(0);
    await field(page, 'Fence of FENCED').selectOption('4');
    await button(page, 'Apply').click();
    await until(async () => {
      await rig.stack.query('mutation { recalculate(instance: "FENCED") { id } }');
      return (await traces.count()) > 0;
    }, 60_000);
    await field(page, 'Up to level').selectOption('3');
    await traces.first().waitFor({ state: 'detached' });

    const fences = () => rig.stack.admin('{ logFence own: logFence(instance: "FENCED") }');
    await visit(page, '/operations/log', 'has its own fence, 4');
    await field(page, 'Fence of the system').selectOption('2');
    await button(page, 'Apply').click();
    await until(async () => (await fences()).logFence === 2);
    expect(await fences()).toEqual({ logFence: 2, own: 4 });
    await button(page, 'Clear the fence of FENCED').click();
    await page.getByText('has its own fence').waitFor({ state: 'detached' });
    expect(await fences()).toEqual({ logFence: 2, own: 2 });
    await rig.stack.admin('mutation { setLogFence(level: 3) }');
  });

  test('adds a user, who gets only what is granted, and whose token works until it is revoked', async () => {
    const page = await rig.open('/operations/users');
    await button(page, 'New user').click();
    await field(page, 'Name').fill('maria');
    await page.getByLabel('Password', { exact: true }).fill('a long enough password');
    await finish(page, 'Add');
    await choose(page, 'Actions for maria', 'Grants…');
    await field(page, 'Access to MAIN').selectOption('READ');
    await finish(page, 'Save');
    await row(page, 'maria').getByText('MAIN: Read').waitFor();

    const planner = await rig.open('/designer', { token: await rig.stack.login('maria', 'a long enough password') });
    await planner.getByText('There is no such page').waitFor();
    expect(await planner.getByRole('navigation').getByRole('link').allInnerTexts()).toEqual(['Plans']);

    await page.getByRole('link', { name: 'Tokens' }).click();
    await button(page, 'New token').click();
    await field(page, 'Name').fill('Nightly');
    await field(page, 'User').selectOption('maria');
    await button(page, 'Create').click();
    const token = await field(page, 'Token').inputValue();
    await finish(page, 'Done');
    expect(await focused(page)).toBe('New token');
    const reach = () => rig.stack.query('{ instances { id access } }', {}, token);
    expect(await reach()).toEqual({ instances: [{ id: 'MAIN', access: 'READ' }] });
    await button(row(page, 'Nightly'), 'Revoke').click();
    await finish(page, 'Revoke');
    await page.getByText('No API tokens').waitFor();
    await expect(reach()).rejects.toMatchObject({ code: 'UNAUTHENTICATED' });
  });

  test("adds a user of the OIDC provider, who signs in with the provider's token", async () => {
    const [page, planner] = await Promise.all([
      rig.open('/operations/users'),
      rig.open('/plans/MAIN', { token: null }),
    ]);
    const signIn = async (token: string) => {
      await planner.getByLabel('Token').fill(token);
      await planner.keyboard.press('Enter');
    };
    await button(planner, 'Use a token').click();
    await signIn('“no token”');
    await planner.getByText('This is not a token').waitFor();
    const token = await provider.sign({ sub: 'dee@example.com' });
    await signIn(token);
    await planner.getByText('dee@example.com has no account here').waitFor();

    await button(page, 'New user').click();
    await field(page, 'Name').fill('dee@example.com');
    await field(page, 'Signs in with a token of your OIDC provider').check();
    await finish(page, 'Add');
    await row(page, 'dee@example.com').getByText('OIDC token').waitFor();
    await rig.stack.admin('mutation { grant(user: "dee@example.com", instance: "MAIN", access: READ) { name } }');
    await signIn(token);
    await planner.getByRole('gridcell', { name: '75', exact: true }).waitFor();
  });

  test("sets a user's password and role, deletes them, and keeps a connection without showing its password", async () => {
    await rig.stack.admin('mutation { createUser(name: "omar", password: "the first password") { name } }');
    const page = await rig.open('/operations/users');
    await choose(page, 'Actions for omar', 'Set password…');
    await page.getByLabel('New password').fill('the second password');
    await finish(page, 'Set password');
    await choose(page, 'Actions for omar', 'Make an administrator…');
    await finish(page, 'Change role');
    await row(page, 'omar').getByText('Everything').waitFor();
    const token = await rig.stack.login('omar', 'the second password');
    expect(await rig.stack.query('{ viewer { administrator } }', {}, token)).toEqual({
      viewer: { administrator: true },
    });
    await choose(page, 'Actions for omar', 'Delete…');
    await finish(page, 'Delete');
    await row(page, 'omar').waitFor({ state: 'detached' });

    await page.getByRole('link', { name: 'Connections' }).click();
    await button(page, 'New connection').click();
    await field(page, 'Name').fill('ledger');
    await field(page, 'URL').fill(rig.stack.databaseUrl);
    await finish(page, 'Save');
    const { host, password } = new URL(rig.stack.databaseUrl);
    await row(page, 'LEDGER').getByText(host).waitFor();
    expect(await page.content()).not.toContain(password);
    await choose(page, 'Actions for LEDGER', 'Delete…');
    await finish(page, 'Delete');
    await page.getByText('No connections').waitFor();
  });

  test('runs a batch job, a schedule and a sweep', async () => {
    await loadNew('BATCH');
    const page = await rig.open('/operations/jobs');
    await button(page, 'New job').click();
    await field(page, 'BATCH').check();
    await field(page, 'Enter rows from a file').check();
    const buffer = Buffer.from('PRODUCTS,MONTHS,UNITS\nCola,Jan,400\n');
    await page.getByLabel('CSV or xlsx file').setInputFiles({ name: 'units.csv', mimeType: 'text/csv', buffer });
    await field(page, 'Into collection').selectOption('PLAN');
    await field(page, 'Export a collection').check();
    await field(page, 'Collection to export').selectOption('REPORT');
    await field(page, 'Format').selectOption('CSV');
    expect(await accessibilityProblems(page)).toEqual([]);
    await finish(page, 'Start');
    await button(row(page, 'BATCH'), 'Details').click();
    expect(readFileSync(await downloaded(page, () => button(page, 'Download').click()), 'utf8')).toContain(
      'Cola,Jan,800',
    );
    await finish(page, 'Close');

    await page.getByRole('link', { name: 'Schedules' }).click();
    await button(page, 'New schedule').click();
    await field(page, 'Name').fill('MONTHLY');
    await field(page, 'Repeats').selectOption('0 2 1 * *');
    await field(page, 'BATCH').check();
    await finish(page, 'Save');
    await choose(page, 'Actions for MONTHLY', 'Edit…');
    await field(page, 'Export a collection').check();
    await field(page, 'Collection to export').selectOption('REPORT');
    await field(page, 'Cron expression').fill('at night');
    await page.keyboard.press('Enter');
    // The form is taller than its dialog, and its refusal must be in view.
    const refusal = (await page.getByRole('alert').boundingBox())!;
    expect(refusal.y + refusal.height).toBeLessThan((await button(page, 'Save').boundingBox())!.y);
    await field(page, 'Cron expression').fill('0 3 2 * *');
    await finish(page, 'Save');
    await row(page, 'MONTHLY').getByText('0 3 2 * *').waitFor();
    await choose(page, 'Actions for MONTHLY', 'Run now');
    await choose(page, 'Actions for MONTHLY', 'Delete…');
    await finish(page, 'Delete');
    await page.getByText('No schedules').waitFor();
    await page.getByRole('link', { name: 'Batch jobs' }).click();
    await row(page, 'BATCH').getByText('Succeeded').nth(1).waitFor();

    await rig.stack.query('mutation { createInstance(type: "SHOP", id: "UNUSED") { id } }');
    await page.getByRole('link', { name: 'Sweeps' }).click();
    await button(page, 'New sweep').click();
    await field(page, 'Instance').selectOption('MAIN');
    await button(page, 'Add input').click();
    await field(page, 'Values').fill('0; 100%');
    await button(page, 'Add result').click();
    await field(page, 'Cube').last().selectOption('GROWN');
    for (const id of ['UNUSED', 'MAIN']) {
      await field(page, 'Instance').selectOption(id);
      await field(page, 'PRODUCTS').waitFor();
    }
    await field(page, 'PRODUCTS').focus();
    await page.locator('datalist option[value="Cola"]').waitFor({ state: 'attached' });
    expect((await rig.stack.query('{ instance(id: "UNUSED") { status } }')).instance.status).toBe('NOT_LOADED');
    expect(await field(page, 'Values').inputValue()).toBe('0; 100%');
    expect(await keyboardProblems(page, '.dialog')).toEqual([]);
    await finish(page, 'Run 2 cases');
    await button(page, 'Results').click();
    const results = await downloaded(page, () => button(page, 'Download CSV').click());
    expect(readFileSync(results, 'utf8')).toBe('\uFEFFUPLIFT,GROWN\r\n0,75\r\n1,150\r\n');
    await rig.stack.admin(`mutation {
      createUser(name: "ines", password: "a long enough password") { name }
      grant(user: "ines", instance: "MAIN", access: WRITE) { name }
    }`);
    const another = await rig.stack.login('ines', 'a long enough password');
    expect(await rig.stack.query('{ sweeps { id } }', {}, another)).toEqual({ sweeps: [] });
  });

  test('cancels a batch job that is under way', async () => {
    const ids = Array.from({ length: 40 }, (_, index) => `MANY_${index}`);
    const forEach = (call: (id: string) => string) =>
      rig.stack.query(`mutation { ${ids.map((id) => `${id}: ${call(id)}`).join(' ')} }`);
    await forEach((id) => `createInstance(type: "SHOP", id: "${id}") { id }`);
    const page = await rig.open('/operations/schedules');
    await button(page, 'New schedule').waitFor();
    await rig.stack.query('mutation ($ids: [ID!]!) { submitBatchJob(job: { instances: $ids }) { id } }', { ids });
    await page.getByRole('link', { name: 'Batch jobs' }).click();
    await button(row(page, '40 instances'), 'Cancel').click();
    await row(page, '40 instances').getByText('Cancelled').waitFor();
    const { batchJobs } = await rig.stack.query('{ batchJobs { operation { status } } }');
    expect(batchJobs[0].operation.status).toBe('CANCELLED');
  });
});

describe('the model viewer', () => {
  test('is browsed by keyboard, and shows members as text', async () => {
    const page = await rig.open('/viewer/main');
    await page.getByRole('region', { name: 'Properties' }).getByRole('link', { name: 'STOCK' }).waitFor();
    await field(page, 'Find a part').fill('plan');
    for (const key of [
      'ArrowDown',
      'ArrowDown',
      'ArrowDown',
      'ArrowRight',
      'ArrowDown',
      'ArrowDown',
      'ArrowDown',
      'Enter',
    ])
      await page.keyboard.press(key);
    await row(page, HOSTILE).waitFor();
    expect(page.url()).toMatch(/properties\/dimension\/PRODUCTS$/);
    await button(page, 'Children of Food').press('Enter');
    await row(page, HOSTILE).waitFor({ state: 'detached' });
  });

  test('enters a value in a cube of no collection, and tells how a cell gets its value', async () => {
    await loadNew('TRIAL');
    const page = await rig.open('/viewer/TRIAL/properties/cube/UPLIFT');
    await page.getByRole('gridcell', { name: '0.5' }).click();
    await page.keyboard.type('3');
    await page.keyboard.press('Enter');
    await page.keyboard.press('Control+s');
    await until(async () => (await total('TRIAL', 'GROWN')) === 300);

    await visit(page, '/viewer/TRIAL/properties/cube/GROWN', 'Drinks');
    await page.getByRole('gridcell', { name: '240' }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Cell properties' }).click();
    expect(await field(page, 'PRODUCTS').inputValue()).toBe('Drinks');
    const answer = page.getByRole('dialog').getByRole('definition');
    await answer.first().waitFor();
    expect(await answer.allInnerTexts()).toEqual(['240', 'Default sum', 'Aggregate', 'None', 'PRODUCTS', 'None', 'No']);
    await field(page, 'PRODUCTS').fill('Milk');
    await button(page, 'Show').click();
    await page.getByRole('alert').getByText('PRODUCTS has no member "Milk"').first().waitFor();
  });

  test('ranks the cubes by their cost', async () => {
    const page = await rig.open('/viewer/MAIN/profile');
    await field(page, 'Rank by').selectOption('Stored cells');
    const stored = (await page.locator('td:nth-child(5)').allInnerTexts()).map(Number);
    expect(stored).toHaveLength(6);
    expect([stored[0] > stored[5], stored]).toEqual([true, stored.toSorted((a, b) => b - a)]);
  });

  test('audits each relation, as a list, a graph and a grid', async () => {
    const page = await rig.open('/viewer/MAIN/debugging/cube/GROWN');
    const listed = async (relation: string) => {
      await field(page, 'Relation').selectOption(relation);
      return page.getByRole('table', { name: 'Related cubes' }).locator('td:first-child').allInnerTexts();
    };
    expect(await listed('Direct causes')).toEqual(['UPLIFT', 'SALES']);
    expect(await listed('All inputs')).toEqual(['UPLIFT', 'UNITS', 'PRICE']);
    expect(await listed('Circular system')).toEqual([]);
    expect(await listed('All causes')).toEqual(['UPLIFT', 'UNITS', 'PRICE', 'SALES']);
    await page.getByLabel('Edge from PRICE to SALES').waitFor({ state: 'attached' });
    await button(page, 'View their data').click();
    await page
      .getByRole('region', { name: 'Audited data' })
      .getByRole('gridcell', { name: '35', exact: true })
      .waitFor();

    for (let step = 0; step < 12; step++) await button(page, 'Fit View').press('ArrowLeft');
    expect((await page.getByRole('link', { name: 'UNITS Input' }).boundingBox())!.x).toBeGreaterThan(1280);
    expect(await keyboardProblems(page, '.audit-graph')).toEqual([]);
    await page.getByRole('link', { name: 'UNITS Input' }).press('Enter');
    await page.getByRole('heading', { name: 'UNITS' }).waitFor();
    expect(await focused(page)).toBe('UNITS');
    expect(await listed('Direct effects')).toEqual(['SALES', 'STOCK']);
    expect(await listed('All effects')).toEqual(['SALES', 'GROWN', 'STOCK']);
  });
});

describe('the designer', () => {
  test('checks a rule as it is typed; the saved rule holds after a reload, and can be restored', async () => {
    await rig.stack.push(shop('RULES'), 'RULED');
    const page = await rig.open('/designer/RULES/parts/cube/SALES');
    await field(page, 'Rule').press('Control+a');
    await page.keyboard.type('MAX(UNITS * PRISE');
    await page.getByRole('alert').getByText('did you mean PRICE?').waitFor();
    expect(await page.locator('.cm-lintRange-error').allInnerTexts()).toEqual(['PRISE']);
    expect(await page.getByRole('status', { name: 'Signature' }).innerText()).toMatch(/^MAX\(/);
    await button(page, 'Save version').click();
    await page.getByRole('link', { name: 'Go to cube SALES' }).waitFor();
    expect(await button(page, 'Save as version 2').isDisabled()).toBe(true);
    await finish(page, 'Cancel');

    await field(page, 'Rule').press('Control+a');
    await page.keyboard.type('2 * UNITS * pri');
    await page.getByRole('option', { name: /^PRICE/, selected: true }).waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.keyboard.press('Tab');
    await page.getByRole('link', { name: 'Designer' }).first().click();
    await row(page, 'RULES').getByText('Changes not saved').waitFor();
    await page.goBack();
    await saveVersion(page, 2);
    expect(await total('RULED', 'SALES')).toBe(75);

    await visit(page, '/viewer/RULED/properties/cube/SALES', 'version 2 has been saved');
    await button(page, 'Reload model').click();
    await page.getByRole('gridcell', { name: '150' }).waitFor();
    await page.getByText('2 * UNITS * PRICE').waitFor();

    await visit(page, '/designer/RULES/versions', 'Newest');
    expect(await page.locator('del, ins').allTextContents()).toEqual(['UNITS * PRICE', '2 * UNITS * PRICE']);
    await page.getByRole('tab', { name: 'As text' }).click();
    await page.locator('.cm-changedLine').first().waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await field(page, 'Show all unchanged lines').press('Space');
    await page.getByText('name: RULES').waitFor();
    expect(await keyboardProblems(page, '.versions')).toEqual([]);
    await choose(page, 'Actions for version 1', 'Restore…');
    await finish(page, 'Save as version 3');
    await button(page, 'Reload RULED').click();
    await page.getByRole('link', { name: 'View RULED' }).waitFor();
    expect(await total('RULED', 'SALES')).toBe(75);
  });

  test('builds a model with every kind of part from nothing, which then calculates', async () => {
    const page = await rig.open('/designer');
    const add = async (kind: string, name: string) => {
      await choose(page, 'Add', kind);
      await field(page, 'Name').fill(name);
      await finish(page, 'Add');
      await page.getByRole('heading', { name }).waitFor();
      expect(await focused(page)).toBe(name);
    };
    await button(page, 'New model').click();
    await field(page, 'Name').fill('fresh');
    await finish(page, 'Create');
    await add('Tree', 'MAP');
    await field(page, 'Outline').fill('World\n  East\nWest');
    await page.getByText('Line 3: a tree has one root').waitFor();
    await field(page, 'Outline').fill('World\n  East\n  West');
    await add('Dimension', 'YEARS');
    await add('Dimension', 'REGIONS');
    await field(page, 'Tree').selectOption('MAP');
    await add('Explicit set', 'PAIRS');
    await field(page, 'REGIONS').check();
    await field(page, 'YEARS').check();
    await add('Record', 'COSTS');
    await page.evaluate(() => navigator.clipboard.writeText('region\tCOST\r\nEast\t4\r\nWest\t5\r\n'));
    await field(page, 'Name of field 1').press('Control+v');
    await add('Cube', 'COST');
    await field(page, 'REGIONS').check();
    await add('User function', 'TWICE');
    await field(page, 'Rule').fill('ARGUMENTS(@X); 2 * @X');
    await add('Cube', 'DOUBLED');
    await field(page, 'REGIONS').check();
    await field(page, 'Rule').fill('TWICE(COST)');
    await field(page, 'Notes').fill('Agreed in May');
    await add('Collection', 'ENTRY');
    await field(page, 'Main record').selectOption('COSTS');
    await field(page, 'COST').check();
    await field(page, 'Field of REGIONS').fill('region');
    await field(page, 'Sort key 1 of REGIONS').selectOption('-COST');
    await add('Organizer', 'RESULTS');
    await field(page, 'DOUBLED').check();
    await page.getByRole('navigation', { name: 'Parts' }).getByRole('link', { name: 'FRESH' }).click();
    await button(page, 'Move REGIONS up').click();
    await button(page, 'Validate').click();
    await page.getByText('The model is valid').waitFor();
    await finish(page, 'Done');
    await saveVersion(page, 2);
    expect(await focused(page)).toBe('Validate');

    expect((await definition('FRESH')).model).toMatchObject({
      dimensions: [{ name: 'REGIONS' }, { name: 'YEARS' }],
      cubes: [{ name: 'COST' }, { note: 'Agreed in May' }],
      collections: [{ sort: { REGIONS: { keys: [{ cube: 'COST', descending: true }] } } }],
      explicitSets: [{ dimensions: ['REGIONS', 'YEARS'] }],
      organizers: [{ cubes: ['DOUBLED'] }],
    });
    await loadNew('BUILT', 'FRESH');
    expect(await total('BUILT', 'DOUBLED')).toBe(18);
    const zip = await downloaded(page, () => button(page, 'Download the saved model folder').click());
    expect(strFromU8(unzipSync(readFileSync(zip))['model.yaml'])).toContain('TWICE(COST)');
  });

  test("renames with every use, asks before it strands data, and keeps another administrator's change", async () => {
    await rig.stack.push(shop('SHARED'), 'STRANDED');
    await rig.stack.query('mutation { setData(instance: "STRANDED", cells: [{ cube: "UPLIFT", value: 1 }]) { id } }');
    const page = await rig.open('/designer/SHARED/parts/cube/UNITS');
    await button(page, 'Where used').click();
    const users = page.getByRole('table', { name: 'Uses' }).getByRole('link');
    await users.first().waitFor();
    expect(await users.allInnerTexts()).toEqual(['SALES', 'STOCK', 'PLAN', 'INPUTS']);
    await finish(page, 'Close');
    await choose(page, 'Actions for UNITS', 'Rename…');
    await field(page, 'Name').fill('volume');
    await finish(page, 'Rename');
    await visit(page, '/designer/SHARED/parts/cube/UPLIFT', 'First value');
    await choose(page, 'Actions for UPLIFT', 'Delete…');
    await finish(page, 'Delete');
    await page.getByRole('link', { name: 'GROWN has errors' }).click();
    await field(page, 'Rule').fill('SALES');
    await button(page, 'Undo').click();
    expect(await field(page, 'Rule').innerText()).toBe('SALES * (1 + UPLIFT)');
    await button(page, 'Redo').click();

    await edit('SHARED', 1, [{ action: 'SET', kind: 'CUBE', name: 'PRICE', settings: { note: 'Theirs' } }]);
    await button(page, 'Save version').click();
    await page.getByRole('dialog').getByText('Theirs').waitFor();
    await button(page, 'Apply mine on top').click();
    await page.getByText('1 entered value of UPLIFT in instance STRANDED').waitFor();
    expect(await button(page, 'Save as version 3').isDisabled()).toBe(true);
    await field(page, 'Save it all the same').check();
    await finish(page, 'Save as version 3');

    const { text } = await definition('SHARED');
    expect([text.includes('VOLUME * PRICE'), text.includes('Theirs'), text.includes('UPLIFT')]).toEqual([
      true,
      true,
      false,
    ]);
    await rig.stack.admin('mutation { reloadInstance(id: "STRANDED") { id } }');
    expect(await total('STRANDED', 'VOLUME')).toBe(35);
  });

  test('keeps awkward names of members and fields, and duplicates and orders parts', async () => {
    await rig.stack.admin(
      'mutation ($edits: [Edit!]) { editDefinition(type: "ODD", expectedVersion: 0, edits: $edits) { version } }',
      {
        edits: [
          { action: 'ADD', kind: 'DIMENSION', name: 'NAMES' },
          { action: 'ADD', kind: 'CUBE', name: 'COST', settings: { dimensions: ['NAMES'] } },
          { action: 'ADD', kind: 'RECORD', name: 'COSTS', settings: { rows: [['NAMES', 'COST']] } },
          { action: 'ADD', kind: 'RECORD', name: 'RAGGED', settings: { rows: [['A'], ['1', 'beyond']] } },
          { action: 'ADD', kind: 'COLLECTION', name: 'ENTRY', settings: { record: 'COSTS', cubes: ['COST'] } },
        ],
      },
    );
    const page = await rig.open('/designer/ODD/parts/dimension/NAMES');
    await field(page, 'Members known before any data').fill(AWKWARD.join('\n'));
    await visit(page, '/designer/ODD/parts/record/COSTS', 'Derived fields');
    const rows = [AWKWARD, ['a', '7', '__proto__', '8', 'b']];
    await page.evaluate(
      (text) => navigator.clipboard.writeText(text),
      rows.map((fields) => fields.join('\t')).join('\n'),
    );
    await field(page, 'Name of field 1').press('Control+v');
    await button(page, 'Add type').click();
    await field(page, 'Field').fill('__proto__');
    await button(page, 'Add derived field').click();
    await field(page, 'Field').last().fill('prototype');
    await field(page, 'Template').fill('{__proto__}');
    await visit(page, '/designer/ODD/parts/record/RAGGED', '1 row');
    await field(page, 'Name of field 1').press('ArrowDown');
    await page.keyboard.press('End');
    await page.keyboard.type('2');
    await visit(page, '/designer/ODD/parts/collection/ENTRY', 'Main record');
    await field(page, 'Field of NAMES').fill('prototype');
    await field(page, 'Field of COST').fill('=1+1');
    await visit(page, '/designer/ODD/parts/cube/COST', 'Calculate aggregates');
    await choose(page, 'Actions for COST', 'Duplicate…');
    await field(page, 'Name').fill('constructor');
    await finish(page, 'Duplicate');
    await choose(page, 'Actions for CONSTRUCTOR', 'Move up');
    await saveVersion(page, 2);

    expect((await definition('ODD')).model).toMatchObject({
      dimensions: [{ members: AWKWARD }],
      cubes: [{ name: 'CONSTRUCTOR' }, { name: 'COST' }],
      records: [
        { rows, types: [{ field: '__proto__', type: 'text' }] },
        {
          rows: [
            ['A', ''],
            ['12', 'beyond'],
          ],
        },
      ],
    });
    await loadNew('ODD', 'ODD');
    await visit(page, '/viewer/ODD/properties/cube/COST', '7');
    await row(page, '__proto__').getByRole('gridcell', { name: '7' }).waitFor();
    expect(await page.getByRole('rowheader').allTextContents()).toEqual(AWKWARD);
  });

  test('reads records from an unpivot and from SQL, and trees from records, and says what would not load', async () => {
    const { stack } = rig;
    const client = new pg.Client(stack.databaseUrl);
    await client.connect();
    await client
      .query(
        `CREATE VIEW public.links (parent, child) AS VALUES ('Europe', 'Rome'), ('Europe', 'Norway'), ('Norway', 'Oslo')`,
      )
      .finally(() => client.end());
    await stack.admin('mutation ($url: String!) { saveConnection(name: "ERP", url: $url) { name } }', {
      url: stack.databaseUrl,
    });
    const add = (kind: string, name: string, settings: object) => ({ action: 'ADD', kind, name, settings });
    const table = (...lines: string[]) => ({ rows: lines.map((line) => line.split(' ')) });
    await edit('SOURCES', 0, [
      add('RECORD', 'WIDE', table('CITY Jan Feb Total', 'Oslo 1 2 3', 'Rome 10 20 30')),
      add('RECORD', 'RATES', table('CITY RATE')),
      add('RECORD', 'PLACES', table('region city', 'South Rome', 'North Oslo', 'North Rome')),
      add('TREE', 'MAP', { versions: [{ shape: { form: 'nodes', root: { kind: 'node', name: 'All' } } }] }),
      add('DIMENSION', 'CITY', { tree: { name: 'MAP' } }),
      add('DIMENSION', 'MONTH', {}),
      add('CUBE', 'HOURS', { dimensions: ['CITY', 'MONTH'] }),
      add('CUBE', 'RATE', { dimensions: ['CITY'] }),
      add('CUBE', 'COST', { dimensions: ['CITY', 'MONTH'], rule: 'HOURS * RATE' }),
      add('COLLECTION', 'WORK', { cubes: ['HOURS'] }),
      add('COLLECTION', 'RATES', { cubes: ['RATE'], record: 'RATES' }),
    ]);
    const page = await rig.open('/designer/SOURCES/parts/collection/WORK');
    const open = (part: string) => visit(page, `/designer/SOURCES/parts/${part}`, part.split('/')[1]);
    const validate = async (finding: RegExp) => {
      await button(page, 'Validate').click();
      await page.getByRole('dialog').getByText(finding).waitFor();
      await finish(page, 'Done');
    };
    const costOf = async (CITY: string) =>
      (
        await stack.query(
          'query ($at: Address) { cells(instance: "SOURCES", cells: [{ cube: "COST", at: $at }]) { value } }',
          { at: { CITY } },
        )
      ).cells[0].value;

    await field(page, 'Main record').selectOption('WIDE');
    await open('record/WIDE');
    await field(page, 'Unpivot: periods run across the columns').check();
    await field(page, 'From column').fill('Jan');
    await field(page, 'To column').fill('Feb');
    await field(page, 'Field for the heading').fill('MONTH');
    await field(page, 'Field for the value').fill('HOURS');
    await open('tree/MAP');
    await field(page, 'Built from').selectOption('levels');
    await field(page, 'Record').selectOption('PLACES');
    await field(page, 'Level fields').fill('region\ncity');
    await validate(/Rome.*South/);
    await open('record/PLACES');
    await button(page, 'Remove row 3').click();
    await open('record/RATES');
    await field(page, 'They come from').selectOption('query');
    await field(page, 'Connection').selectOption('ERP');
    await field(page, 'Query').fill('SELECT child AS city, 2 AS rat FROM links');
    await validate(/has no column RATE/);
    await field(page, 'Query').fill(
      "SELECT child AS city, length(%ProbInst) AS rate FROM links WHERE child <> 'Norway'",
    );
    await saveVersion(page, 2);
    await loadNew('SOURCES', 'SOURCES');
    expect([await costOf('South'), await costOf('All')]).toEqual([30 * 7, 33 * 7]);

    await open('record/PLACES');
    await field(page, 'They come from').selectOption('table');
    await field(page, 'Connection').selectOption('ERP');
    await field(page, 'Table or view').fill('link');
    await open('tree/MAP');
    await field(page, 'Built from').selectOption('links');
    await saveVersion(page, 3);
    await button(page, 'Reload SOURCES').click();
    await page.getByText(/SOURCES keeps running.*names link, which is no table or view/).waitFor();
    expect(await costOf('South')).toBe(30 * 7);
    await open('record/PLACES');
    await field(page, 'Table or view').fill('links');
    await saveVersion(page, 4);
    await button(page, 'Reload SOURCES').click();
    await page.getByRole('link', { name: 'View SOURCES' }).waitFor();
    expect([await costOf('Norway'), await costOf('Europe')]).toEqual([3 * 7, 33 * 7]);
    await stack.admin('mutation { deleteConnection(name: "ERP") }');
  });

  test('loses nothing that was typed, and saves nothing but what is shown', async () => {
    const page = await rig.open('/designer/SHOP');
    await field(page, 'Maximum change in value').fill('');
    await page.keyboard.type('0.00000005');
    await visit(page, '/designer/SHOP/parts/tree/FLAT', 'Built from');
    await field(page, 'Outline').fill('World\n  East');
    await field(page, 'Built from').focus();
    await field(page, 'Built from').selectOption('links');
    await button(page, 'Undo').click();
    expect(await field(page, 'Outline').inputValue()).toBe('World\n  East');
    await field(page, 'Outline').fill('World\n  East\nWest');
    expect(await button(page, 'Save version').isDisabled()).toBe(true);
    await page.getByRole('link', { name: 'RANGE' }).click();
    await finish(page, 'Cancel');
    await button(page, 'Undo').click();

    await page.evaluate(() => (localStorage.clear(), dispatchEvent(new Event('storage'))));
    await button(page, 'Use a token').click();
    await page.getByLabel('Token').fill(rig.stack.token);
    await page.keyboard.press('Enter');
    await button(page, 'Save version').click();
    await page.locator('ins').first().waitFor();
    expect(await page.locator('ins').allTextContents()).toEqual([expect.stringContaining('5e-8'), 'World\n  East']);
    await finish(page, 'Cancel');
    await button(page, 'Discard all changes').click();
    await finish(page, 'Discard');
    expect(await field(page, 'Outline').inputValue()).toMatch(/^Everything/);
  });

  test('clears nothing for a choice that the keys only pass through, and keeps the focus in place', async () => {
    const page = await rig.open('/designer/SHOP');
    const trips = [
      ['record/PRICES', 'They come from', 'ArrowUp ArrowDown ArrowDown ArrowUp'],
      ['tree/RANGE', 'Built from', 'End Home'],
      ['collection/PLAN', 'Main record', 'Home ArrowDown'],
      ['collection/REPORT', 'SALES', 'Space Space'],
    ];
    for (const [part, name, keys] of trips) {
      await visit(page, `/designer/SHOP/parts/${part}`, part.split('/')[1]);
      const isUntouched = [];
      for (const key of keys.split(' ')) {
        await field(page, name).press(key);
        isUntouched.push(await button(page, 'Undo').isDisabled());
      }
      expect([part, isUntouched[0], isUntouched.at(-1)]).toEqual([part, false, true]);
    }

    await visit(page, '/designer/SHOP/parts/tree/FLAT', 'Built from');
    await button(page, 'Add version').press('Enter');
    await field(page, 'Outline').last().fill('Two\nRoots');
    await button(page, 'Add version').press('Enter');
    await button(page, 'Remove version 1').press('Enter');
    expect([await focused(page), await field(page, 'Outline').first().inputValue()]).toEqual([
      'Built from',
      'Two\nRoots',
    ]);
    await button(page, 'Undo').focus();
    for (let step = 0; step < 5; step++) await page.keyboard.press('Enter');
    expect([await focused(page), await button(page, 'Undo').isDisabled()]).toEqual(['Undo', true]);
  });

  test('converts a BAM file, opens the model, and deletes it', async () => {
    const page = await rig.open('/designer');
    await button(page, 'Convert a BAM file').click();
    await page.getByLabel('BAM file', { exact: true }).setInputFiles('docs/samples/sales-plan.xml');
    await field(page, 'Model name').fill('FROM_BAM');
    await button(page, 'Convert').click();
    await page.getByRole('link', { name: 'Open the model' }).click();
    await page.getByRole('heading', { name: 'FROM_BAM', level: 1 }).waitFor();
    expect((await definition('FROM_BAM')).model.cubes.length).toBeGreaterThan(0);
    await visit(page, '/designer', 'FROM_BAM');
    await choose(page, 'Actions for FROM_BAM', 'Delete…');
    await finish(page, 'Delete');
    await row(page, 'FROM_BAM').waitFor({ state: 'detached' });
  });
});

describe('every page', () => {
  const PARTS = [
    'collection/PLAN',
    'cube/SALES',
    'dimension/PRODUCTS',
    'function/SELLS',
    'explicitSet/SOLD',
    'organizer/INPUTS',
    'record/UNITS',
    'record/PRICES',
    'tree/RANGE',
  ];
  const PAGES: Record<string, string[]> = {
    operations: [
      'instances',
      'jobs',
      'schedules',
      'sweeps',
      'servers',
      'activity',
      'log',
      'users',
      'tokens',
      'connections',
    ],
    viewer: [
      '',
      'MAIN',
      'MAIN/profile',
      'MAIN/log',
      'MAIN/debugging/collection/PLAN',
      ...PARTS.map((part) => `MAIN/properties/${part}`),
    ],
    designer: ['', 'SHOP', 'SHOP/versions', ...PARTS.map((part) => `SHOP/parts/${part}`)],
  };

  for (const [section, paths] of Object.entries(PAGES)) {
    test(`of ${section} is accessible, and works by keyboard`, async () => {
      const page = await rig.open(`/${section}`);
      const problems: string[] = [];
      await page.getByRole('heading', { level: 1 }).waitFor();
      for (const [index, path] of paths.entries()) {
        await visit(page, `/${section}/${path}`, '');
        expect(await page.getByText(/could not be shown|There is no part/).count()).toBe(0);
        // The first two pages have shown all of the section's frame.
        const found = [
          ...(await accessibilityProblems(page, index < 2 ? 'html' : '.side-content')),
          ...(await keyboardProblems(page, index < 2 ? '#root' : '.side-content')),
        ];
        problems.push(...found.map((problem) => `${path}: ${problem}`));
      }
      expect(problems).toEqual([]);
    });
  }

  test('opens its dialogs by keyboard, which take the focus and give it back', async () => {
    const page = await rig.open('/operations/instances');
    const openers: Record<string, string[]> = {
      'operations/instances': [
        'New instance',
        'Import capture',
        'Actions for MAIN > Trees',
        'Actions for MAIN > Delete',
      ],
      'operations/jobs': ['New job'],
      'operations/schedules': ['New schedule'],
      'operations/users': ['New user', 'Account: admin > Change'],
      'operations/tokens': ['New token'],
      'operations/connections': ['New connection'],
      'viewer/MAIN/properties/cube/SALES': ['Cell properties'],
      'designer/SHOP/parts/cube/UNITS': ['Where used', 'Validate', 'Add > Tree', 'Actions for UNITS > Delete'],
    };
    for (const [path, names] of Object.entries(openers)) {
      await visit(page, `/${path}`, '');
      for (const [name, item] of names.map((both) => both.split(' > '))) {
        await button(page, name).press('Enter');
        if (item) await page.getByRole('menuitem', { name: item }).press('Enter');
        await page.getByRole('dialog').waitFor();
        await page.waitForFunction(() => !document.querySelector('.state-loading'));
        const problems = await keyboardProblems(page, '.dialog');
        await page.keyboard.press('Escape');
        await page.getByRole('dialog').waitFor({ state: 'detached' });
        expect([await focused(page), ...problems]).toEqual([name]);
      }
    }
  });

  test('shows that it is loading, and then why it failed', async () => {
    const page = await rig.open('/nowhere', {});
    await page.getByText('There is no such page').waitFor();
    let answer = Promise.resolve();
    await page.route('**/graphql', async (route) => {
      await answer;
      await route.fulfill({ json: { errors: [{ message: 'It is down' }] } });
    });
    const paths = [
      ...PAGES.operations.map((path) => `operations/${path}`),
      'viewer',
      'viewer/MAIN',
      'designer',
      'designer/SHOP',
    ];
    for (const path of paths) {
      let fail!: () => void;
      answer = new Promise((resolve) => (fail = resolve));
      await goTo(page, `/${path}`);
      await page.locator('.state-loading').first().waitFor({ state: 'attached' });
      fail();
      await page.getByRole('alert').getByText('It is down').first().waitFor();
      await button(page, 'Try again').first().waitFor();
    }
  });

  test('says when it cannot be shown, or has gone out of date', async () => {
    const page = await rig.open('/viewer/NOWHERE');
    await page.getByRole('alert').getByText('NOWHERE').waitFor();
    await visit(page, '/designer/NOTHING', 'could not be shown');
    await visit(page, '/designer/SHOP/parts/__proto__/x', 'There is no part');
    await visit(page, '/operations/servers', 'Slots in use');
    await page.route('**/admin/graphql', (route) => route.fulfill({ json: { errors: [{ message: 'It is down' }] } }));
    expect(await page.getByRole('status').filter({ hasText: 'out of date' }).innerText()).toContain('It is down');
  });
});
