import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { exampleRows } from '../examples/testing/example.js';
import { AnalyticModelDefn, modelFolder, openFolder, openModel, RuleDefn, type Plan } from '../index.js';
import { shop, STOCK } from './testing/shop.js';

const EXAMPLES = fileURLToPath(new URL('../../../../examples/', import.meta.url));
const root = mkdtempSync(join(tmpdir(), 'cubewright-classes-'));
afterAll(() => rmSync(root, { recursive: true }));

function folderOf(files: Record<string, string> = {}): string {
  const folder = mkdtempSync(join(root, 'model-'));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}
const textIn = (folder: string): string => readFileSync(join(folder, 'model.yaml'), 'utf8');

describe.each(readdirSync(EXAMPLES))('the example %s', (name) => {
  const numbers = (plan: Plan, collections: string[]): unknown[] =>
    collections.map((collection) => Array.from(plan.rows(collection, { aggregates: true }), Object.values));
  let original: AnalyticModelDefn;
  let expected: unknown[];
  beforeAll(async () => {
    original = await AnalyticModelDefn.get(modelFolder(EXAMPLES + name));
    expected = numbers(await openFolder(EXAMPLES + name), original.getCubeCollectionNames());
    expect(expected.flat(2).length).toBeGreaterThan(100);
  });

  it('calculates the same when it is built from nothing, with rules as expressions and rows in memory', async () => {
    const source = original.toJSON();
    const model = AnalyticModelDefn.create(source.name).edit([
      { action: 'set', kind: 'model', settings: { circular: source.circular } },
    ]);
    for (const { name, ...settings } of source.dimensions) model.addDimension(name, settings);
    for (const { name } of source.functions) model.addUserFunction(name);
    for (const { name, rule } of source.functions) model.getUserFunction(name).setRule(new RuleDefn(rule).toJSON());
    for (const { name, rule, dimensions, ...settings } of source.cubes) {
      const cube = model.addCube(name, settings).setRule(new RuleDefn(rule).toJSON());
      for (const dimension of dimensions) cube.attachDimension(dimension);
    }
    for (const { name, ...settings } of source.explicitSets) model.addExplicitDimensionSet(name, settings);
    for (const { name, ...settings } of source.collections) model.addCubeCollection(name, settings);
    for (const { name, ...settings } of source.records) model.type.addRecord(name, settings);
    for (const { name, ...settings } of source.trees) model.type.addTree(name, settings);
    const rows = source.records.flatMap(({ name: record, file }) =>
      file ? [[record, exampleRows(name, file.slice(5, -4))]] : [],
    );
    expect(numbers(await openModel(model, Object.fromEntries(rows)), model.getCubeCollectionNames())).toEqual(expected);

    const folder = folderOf();
    cpSync(join(EXAMPLES, name, 'data'), join(folder, 'data'), { recursive: true });
    await model.copyTo(modelFolder(folder));
    expect(numbers(await openFolder(folder), model.getCubeCollectionNames())).toEqual(expected);
  });

  it('calculates the same once every part is renamed', async () => {
    const folder = folderOf();
    cpSync(EXAMPLES + name, folder, { recursive: true });
    const model = await AnalyticModelDefn.get(modelFolder(folder));
    const source = model.toJSON();
    for (const kind of ['dimension', 'cube', 'function', 'collection', 'explicitSet', 'record', 'tree'] as const)
      source[`${kind}s`].forEach(({ name }, i) =>
        model.edit([{ action: 'rename', kind, name, newName: `${kind}_${i}`, force: true }]),
      );
    await model.type.save();
    expect(numbers(await openFolder(folder), model.getCubeCollectionNames())).toEqual(expected);
    expect(textIn(folder).match(/ # .*|<<.*>>/g)).toEqual(textIn(EXAMPLES + name).match(/ # .*|<<.*>>/g));
  });
});

describe('a model folder', () => {
  it('takes an invalid model, and places its problems in the file', async () => {
    const folder = join(folderOf(), 'new');
    const model = shop(modelFolder(folder));
    await model.save();
    expect(model.isValid).toBe(true);
    model.getCube('SALES').setRule('UNITS * PRISE');
    await model.save();
    const again = await AnalyticModelDefn.get(modelFolder(folder));
    for (const { isValid, messages } of [model, again])
      expect([isValid, messages[0].file, messages[0].suggestion]).toEqual([false, 'model.yaml', 'did you mean PRICE?']);
    expect(again.toJSON()).toEqual(model.toJSON());
  });

  it('overwrites neither another model nor a later edit', async () => {
    const storage = modelFolder(folderOf());
    const [first, second] = [await shop().copyTo(storage), await AnalyticModelDefn.get(storage)];
    await expect(shop(storage).save()).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
    await expect(first.copyTo(storage, 'TWIN')).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
    first.addCube('A');
    second.addCube('B');
    const outcomes = await Promise.allSettled([first.save(), second.save()]);
    expect(outcomes).toMatchObject([{ status: 'fulfilled' }, { reason: { code: 'STALE_VERSION' } }]);
    await expect(shop().save()).rejects.toThrow('without a storage');
  });

  it('is copied with its comments, renamed and deleted', async () => {
    const [from, to] = [folderOf({ 'model.yaml': 'format: 1\nname: a # why\n', 'data/x.csv': '' }), folderOf()];
    await (await AnalyticModelDefn.get(modelFolder(from))).copyTo(modelFolder(to), 'b');
    await AnalyticModelDefn.rename(modelFolder(from), 'c');
    expect([textIn(to), textIn(from)]).toEqual(['format: 1\nname: B # why\n', 'format: 1\nname: C # why\n']);
    await AnalyticModelDefn.delete(modelFolder(from));
    await expect(AnalyticModelDefn.get(modelFolder(from))).rejects.toMatchObject({ code: 'NOT_FOUND' });
    expect(existsSync(join(from, 'data/x.csv'))).toBe(true);
  });

  it('carries renames into its state', async () => {
    const entries = [
      { cube: 'A', type: 'number', axes: [{ dimension: 'D', members: ['x'], codes: [0] }], values: [7] },
    ];
    const folder = folderOf({
      'model.yaml': '{ format: 1, name: M, dimensions: { D: { members: [x] } }, cubes: { A: { dimensions: [D] } } }',
      'state/state.json': JSON.stringify({ format: 1, attachments: [], state: [{ format: 1, entries }] }),
    });
    const model = await AnalyticModelDefn.get(modelFolder(folder));
    model.renameCube('A', 'B');
    model.renameDimension('D', 'E', true);
    await model.save();
    expect((await openFolder(folder)).get('B', { E: 'x' })).toBe(7);
  });

  it("refuses to rename a tree that an override record's file names", async () => {
    const folder = folderOf({ 'data/SPECIAL.csv': 'TREE_NAME,TREE_NODE,ACERULEID\nrange,All,LARGEST\n' });
    const model = shop(modelFolder(folder));
    model.type.addRecord('SPECIAL');
    model.getDimension('ITEMS').set({ tree: { name: 'RANGE', overrides: 'SPECIAL' } });
    await model.save();
    model.type.renameTree('RANGE', 'LINE', true);
    await expect(model.save()).rejects.toThrow(
      'data/SPECIAL.csv has RANGE in its field TREE_NAME; change that to LINE',
    );
    writeFileSync(join(folder, 'data/SPECIAL.csv'), 'TREE_NAME,TREE_NODE,ACERULEID\nLINE,All,LARGEST\n');
    await model.save();
    expect(textIn(folder)).not.toContain('RANGE');
  });
});

describe('rows in memory', () => {
  const units = async (rows: unknown): Promise<unknown> =>
    (await openModel(shop(), { stock: rows as never })).get('UNITS');

  it('keep every digit, as objects or as lists', async () => {
    for (const value of [1.234, 1e-7, 0.1 + 0.2, 1e21])
      expect(
        await units([
          ['items', 'month', 'units'],
          ['Tea', 'Feb', value],
        ]),
      ).toBe(value);
    expect(await units([...STOCK, { items: 'Oil', month: 'Feb' }])).toBe(13);
  });

  it('take dates', async () => {
    const model = AnalyticModelDefn.create('M');
    model.addCube('DUE', { format: 'date' });
    model.addCubeCollection('IN', { record: model.type.addRecord('R').name, cubes: ['DUE'] });
    expect((await openModel(model, { R: [{ due: new Date('2027-03-04T23:00Z') }] })).get('DUE')).toBe('2027-03-04');
    expect((await openModel(model, { R: [] })).get('DUE')).toBeNull();
  });

  it('are refused with the place of a fault', async () => {
    await expect(units([STOCK[0], { ...STOCK[1], units: 'many' }])).rejects.toThrow(/^rows.STOCK:2:3 /);
    await expect(units([{ ...STOCK[0], units: NaN }])).rejects.toThrow('hold NaN in row 1, field units');
    await expect(units([STOCK[0], []])).rejects.toThrow('must all be objects');
    await expect(openModel(shop())).rejects.toMatchObject({
      code: 'NOT_FOUND',
      diagnostics: [{ suggestion: 'pass its rows' }],
    });
    await expect(openModel(shop(), { STOCKS: [] })).rejects.toThrow('did you mean STOCK?');
  });
});
