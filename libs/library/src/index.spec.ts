import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as library from './index.js';

const { CubewrightError, openFolder } = library;
const folder = mkdtempSync(join(tmpdir(), 'cubewright-library-'));

beforeAll(() => {
  writeFileSync(join(folder, 'units.csv'), 'PROBINST,PRODUCTS,UNITS\nLOW,Cola,1\nHIGH,Cola,10\nHIGH,Tea,20\n');
  writeFileSync(
    join(folder, 'model.yaml'),
    `format: 1
name: SALES
dimensions: { PRODUCTS: { total: All } }
cubes:
  UNITS: { dimensions: [PRODUCTS] }
  SALES: { dimensions: [PRODUCTS], rule: UNITS * 2 }
collections: { IN: { record: UNITS, cubes: [UNITS] } }
records: { UNITS: { file: units.csv, scenarioManaged: true } }`,
  );
});
afterAll(() => rmSync(folder, { recursive: true }));

describe('the package', () => {
  it("hides the engine's other members behind a plan", async () => {
    expect(
      Object.keys(await openFolder(folder))
        .sort()
        .join(' '),
    ).toBe(
      'addMember cellProperties evaluate explain get goalSeek members messages recalculate removeMember renameMember rows set spread',
    );
  });

  it('loads an instance, tells its progress and follows an edit', async () => {
    const stages: string[] = [];
    const plan = await openFolder(folder, { instance: 'HIGH', onProgress: ({ stage }) => stages.push(stage) });
    expect([stages, plan.get('SALES')]).toEqual([['reading', 'reading', 'calculating'], 60]);
    plan.set('UNITS', { PRODUCTS: 'Tea' }, 5);
    expect(plan.get('SALES')).toBe(30);
  });

  it("passes on the reader's warnings", async () => {
    expect((await openFolder(folder)).messages).toMatchObject([
      { code: 'NO_INSTANCE_ROWS', severity: 'warning', params: ['units.csv', '2', '1'] },
    ]);
  });

  it.each([
    [{ aggregate: true }, 'Unknown option aggregate; did you mean aggregates?'],
    [{ empty: 'no' }, 'The option empty must be of type boolean'],
    [true, 'The options must be an object'],
  ])('refuses to give rows with the options %j', async (options, message) => {
    const plan = await openFolder(folder);
    expect(() => plan.rows('IN', options as library.RowOptions)).toThrow(message);
  });

  it('takes no address for the grand total just because it has no keys of its own', async () => {
    const plan = await openFolder(folder, { instance: 'HIGH' });
    const at = { PRODUCTS: 'Tea' };
    for (const other of [new Map(Object.entries(at)), new URLSearchParams(at), Promise.resolve(at), []]) {
      expect(() => plan.get('SALES', other as never)).toThrow('An address must be an object');
    }
    expect(plan.get('SALES', Object.create(at))).toBe(40);
  });

  it('refuses rows that are no object', async () => {
    const opening = library.openModel(library.AnalyticModelDefn.create('A'), null as never);
    await expect(opening).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  });

  it.each([
    [{ instanse: 'HIGH' }, 'Unknown option instanse; did you mean instance?'],
    [{ instance: 7 }, 'The option instance must be of type string'],
    [{ limits: { storedCell: 1 } }, 'Unknown limit storedCell; did you mean storedCells?'],
    [{ limits: { storedCells: NaN } }, 'The limit storedCells must be a number above 0'],
    ['HIGH', 'The options must be an object'],
  ])('refuses the options %j', async (options, message) => {
    const opening = openFolder(folder, options as library.OpenOptions);
    await expect(opening).rejects.toBeInstanceOf(CubewrightError);
    await expect(opening).rejects.toMatchObject({ code: 'INVALID_ARGUMENT', message });
  });
});

describe('the limit of time', () => {
  const ended = (message: RegExp) =>
    expect.objectContaining({ code: 'LIMIT_EXCEEDED', message: expect.stringMatching(message) });

  it('ends a load', async () => {
    const model = library.AnalyticModelDefn.create('SLOW');
    model.addCube('COUNT').setRule('WHILE(&I >= 0, INC(&I))');
    await expect(
      library.openModel(model, {}, { limits: { loopPasses: Infinity, operationSeconds: 0.1 } }),
    ).rejects.toEqual(ended(/^The work was ended after 0.1 s, the limit operationSeconds$/));
  });

  it('ends a call, after which that plan refuses everything and others work', async () => {
    const limits = { loopPasses: Infinity, operationSeconds: 1.5 };
    const [plan, other] = [
      await openFolder(folder, { instance: 'HIGH', limits }),
      await openFolder(folder, { instance: 'HIGH' }),
    ];
    const rows = plan.rows('IN')[Symbol.iterator]();
    expect(rows.next().value).toEqual({ PRODUCTS: 'Cola', UNITS: 10 });
    expect(() => plan.get('NOTHING')).toThrow(expect.objectContaining({ code: 'NOT_FOUND' }));
    expect(() => plan.evaluate('WHILE(1, SALES)')).toThrow(ended(/^The work was ended after 1.5 s/));

    const refusal = ended(/^Earlier work .* Open the model again$/);
    for (const call of Object.keys(plan)) expect(() => Reflect.get(plan, call)('IN')).toThrow(refusal);
    expect(() => rows.next()).toThrow(refusal);
    other.set('UNITS', { PRODUCTS: 'Tea' }, 5);
    expect(other.get('SALES')).toBe(30);
  });
});
