import { AnalyticModelDefn, openModel, type CubeDefn, type ModelEdit } from '../index.js';
import { refusal, shop, STOCK } from './testing/shop.js';

let model: AnalyticModelDefn;
beforeEach(() => void (model = shop()));

describe.each([
  ['Dimension', 'ITEMS'],
  ['Cube', 'UNITS'],
  ['UserFunction', 'SELLS'],
  ['CubeCollection', 'REPORT'],
  ['ExplicitDimensionSet', 'SOLD'],
  ['Organizer', 'INNER'],
  ['Record', 'STOCK'],
  ['Tree', 'RANGE'],
])('every operation on a %s', (kind, name) => {
  const call = (pattern: string, ...args: unknown[]): CubeDefn & string[] => {
    const owner = kind === 'Record' || kind === 'Tree' ? model.type : model;
    return Reflect.get(owner, pattern.replace('*', kind)).apply(owner, args);
  };

  it('gets, copies, adds, moves, lists and deletes', () => {
    const part = call('get*', name.toLowerCase());
    part.note = 'Why';
    part.description = 'What';
    const { name: _, ...settings } = call('copy*', name, 'twin').toJSON();
    expect(settings).toMatchObject({ note: 'Why', description: 'What' });
    expect(call('add*', 'third', settings).moveTo(0).toJSON()).toEqual({ ...settings, name: 'THIRD' });
    const names = call('get*Names');
    expect([names[0], names[names.indexOf(name) + 1]]).toEqual(['THIRD', 'TWIN']);
    call('delete*', 'THIRD');
    expect(call('get*Names')).toEqual(names.slice(1));
  });

  it('refuses a name that is unknown, taken or invalid', () => {
    expect(refusal(() => call('get*', `${name}S`))).toMatch(`; did you mean ${name}?`);
    expect(refusal(() => call('add*', name))).toMatch(/^ALREADY_EXISTS/);
    expect(refusal(() => call('copy*', name, name))).toMatch(/^ALREADY_EXISTS/);
    expect(refusal(() => call('rename*', name, '__proto__', true))).toMatch(/^INVALID_ARGUMENT Invalid name/);
    expect(refusal(() => call('get*', name).moveTo(99))).toMatch(/^INVALID_ARGUMENT The position/);
  });

  it('renames with force, and calculates the same from the same rows', async () => {
    const part = call('get*', name);
    const uses = part.findUses();
    if (uses.length > 0) expect(refusal(() => call('rename*', name, 'OTHER'))).toMatch(/^IN_USE/);
    call('rename*', name, 'OTHER', true);
    expect([part.name, part.findUses().length >= uses.length]).toEqual(['OTHER', true]);
    expect((await openModel(model, { [kind === 'Record' ? 'OTHER' : 'STOCK']: STOCK })).get('SALES')).toBe(28);
    call('rename*', 'OTHER', name, true);
    expect(model.toJSON()).toEqual(shop().toJSON());
  });

  it('deletes with force, and leaves only what it cannot take away', () => {
    const part = call('get*', name);
    if (part.findUses().length > 0) expect(refusal(() => call('delete*', name))).toMatch(/^IN_USE/);
    const settings = { ...part.toJSON(), name: undefined };
    call('delete*', name, true);
    expect(refusal(() => part.note)).toMatch(/^NOT_FOUND/);
    const again = call('add*', name, JSON.parse(JSON.stringify(settings)));
    expect(again.findUses().filter(({ setting }) => setting !== 'rule' && setting !== 'versions')).toEqual([]);
  });
});

it('finds where a part is used', () => {
  model.getCube('SALES').setDimensionAggregate('ITEMS', 'LARGEST');
  const uses = (part: { findUses: CubeDefn['findUses'] }): string =>
    part
      .findUses()
      .map(({ name, setting }) => `${name}.${setting}`)
      .join(' ');
  expect(uses(model.getDimension('ITEMS'))).toBe(
    'TITLE.dimensions BEST.memberOf UNITS.dimensions SALES.dimensions SALES.overrides LARGEST.rule SOLD.dimensions REPORT.filters REPORT.sort INNER.dimensions',
  );
  expect(uses(model.getCube('SALES'))).toBe('SELLS.rule REPORT.cubes REPORT.sort');
  expect(uses(model.getUserFunction('SELLS'))).toBe('ITEMS.access REPORT.filters INNER.functions');
  expect(uses(model.type.getRecord('STOCK'))).toBe('STOCK_IN.record RANGE.versions');
});

it.each([
  ['year  +\n\tYEAR( ) << YEAR >> + "YEAR" + &Year + YEARS', 'AGE  +\n\tYEAR( ) << YEAR >> + "YEAR" + &Year + YEARS'],
  ['YEAR[ITEMS:YEAR] + @YEAR + #YEAR + $YEAR', 'AGE[ITEMS:YEAR] + @YEAR + #YEAR + $YEAR'],
  ['(YEAR ? YEAR "YEAR\nYEAR << YEAR', '(AGE ? AGE "YEAR\nAGE << YEAR'],
])('a rename changes only the names in %j', (before, after) => {
  model.addCube('YEAR');
  const cube = model.getCube('SALES').setRule(before);
  model.renameCube('YEAR', 'AGE', true);
  expect(cube.getRule().ruleString).toBe(after);
});

it('renames a dimension in member references, and functions and trees in the rows of overrides', () => {
  model.getCube('SALES').setRule('UNITS[ items :ITEMS][MONTHS.Jan]');
  const rows = (tree: string, rule: string): string[][] => [
    ['TREE_NAME', 'TREE_NODE', 'acerULEid'],
    [tree, 'RANGE', rule],
  ];
  const record = model.type.addRecord('SPECIAL', { rows: rows('range', 'LARGEST') });
  model.getDimension('ITEMS').set({ tree: { name: 'RANGE', overrides: 'SPECIAL' } });
  model.renameDimension('ITEMS', 'GOODS', true);
  model.renameUserFunction('LARGEST', 'TOP', true);
  model.type.renameTree('RANGE', 'LINE', true);
  expect(model.getCube('SALES').getRule().ruleString).toBe('UNITS[ GOODS :ITEMS][MONTHS.Jan]');
  expect(record.toJSON().rows).toEqual(rows('LINE', 'TOP'));
});

it('refuses a name that rules would take for something else', () => {
  model.getCube('SALES').setRule('SELLS()');
  expect(refusal(() => model.renameUserFunction('SELLS', 'RAND', true))).toMatch('RAND(...) calls a built-in');
  expect(refusal(() => model.renameCube('SALES', 'ITEMS', true))).toBe(
    'ALREADY_EXISTS The dimension ITEMS exists; choose another name',
  );
});

it("has the model's properties, and validates without changing isValid", () => {
  const properties = {
    description: 'a',
    longDescription: 'b',
    resolveCircularDeps: true,
    maxIterations: 5,
    maxDelta: 1,
    circularFormulaWarn: true,
  };
  const read = (): unknown[] => Object.keys(properties).map((key) => Reflect.get(model, key));
  expect(read()).toEqual([undefined, undefined, false, 100, 0.001, false]);
  Object.assign(model, properties);
  expect(read()).toEqual(Object.values(properties));
  model.getCube('UNITS').setRule('SALES');
  expect(model.messages).toMatchObject([{ severity: 'warning', message: 'Circular formula: UNITS -> SALES -> UNITS' }]);
  expect([model.validate(), model.isValid]).toEqual([true, false]);
  model.deleteCube('PRICE', true);
  expect(model.validate()).toBe(false);
  expect(model.messages[0]).toMatchObject({ file: 'cubes.SALES.rule', column: 9, part: 'SALES' });
});

it('applies a list of edits whole, and checks the shape of settings', () => {
  const add = (settings: Record<string, unknown>): ModelEdit => ({ action: 'add', kind: 'cube', name: 'X', settings });
  expect(refusal(() => model.edit([add({}), add({})]))).toMatch(/^ALREADY_EXISTS Edit 2 of 2/);
  expect(refusal(() => model.edit([add({ dimension: [] })]))).toMatch(
    'Unknown setting dimension of cube X; did you mean dimensions?',
  );
  expect(refusal(() => model.edit([add({ virtual: 'yes' })]))).toMatch('The setting virtual of cube X is wrong');
  expect(refusal(() => model.edit([{ ...add({}), kind: 'constructor' } as never]))).toMatch('Unknown kind of part');
  expect(refusal(() => model.edit([{ ...add({}), name: 'SALES', action: 'drop' } as never]))).toMatch('Unknown action');
  expect(model.toJSON()).toEqual(shop().toJSON());
});

it('edits a cube', () => {
  const cube = model.addCube('STOCKED').attachDimension('months').attachDimension('ITEMS').setRule('SALES');
  const report = model.addCubeCollection('VIEW').attachCube('STOCKED').setFilter('ITEMS', 'SELLS');
  expect(cube.setDimensionAggregate('ITEMS', 'largest').getDimensionAggregate('ITEMS')).toBe('LARGEST');
  expect([cube.getDimensionNames(), cube.dimensionCount, report.getDimensionNames()]).toEqual([
    ['MONTHS', 'ITEMS'],
    2,
    ['ITEMS', 'MONTHS'],
  ]);
  expect(refusal(() => cube.attachDimension('ITEMS'))).toMatch(/^ALREADY_EXISTS/);
  cube.detachDimension('ITEMS');
  expect(refusal(() => cube.detachDimension('ITEMS'))).toBe('NOT_FOUND STOCKED has no dimension ITEMS');
  expect([cube.toJSON().overrides, report.toJSON().filters, model.validate()]).toEqual([{}, {}, true]);

  cube.calculateAggregates = false;
  Object.assign(cube, { format: 'member', valueDimensionName: 'items', virtual: true });
  expect([cube.calculateAggregates, cube.format, cube.valueDimensionName, cube.virtual]).toEqual([
    false,
    'member',
    'ITEMS',
    true,
  ]);
  cube.calculateAggregates = true;
  expect(cube.setRule(null).toJSON()).toEqual(expect.not.objectContaining({ rule: expect.anything() }));
  expect(cube.toJSON().aggregate).toBe('sum');
});

it('gives causes, effects and circular systems', () => {
  const net = model.addCube('NET', { dimensions: ['MONTHS'], rule: 'SALES + PREV(MONTHS, CARRIED)' });
  model.addCube('CARRIED', { dimensions: ['MONTHS'], rule: 'NET' });
  expect(net.getCauses()).toEqual(['SALES', 'CARRIED']);
  expect(net.getCauses('all')).toEqual(['PRICE', 'UNITS', 'SALES', 'NET', 'CARRIED']);
  expect(net.getCauses('inputs')).toEqual(['PRICE', 'UNITS']);
  const price = model.getCube('PRICE');
  expect([price.getEffects(), price.getEffects('all'), price.getCircularDeps()]).toEqual([
    ['SALES'],
    ['SALES', 'NET', 'CARRIED'],
    [],
  ]);
  expect([net.getCircularDeps('MONTHS'), net.getCircularDeps('ITEMS')]).toEqual([['NET', 'CARRIED'], []]);
  expect(refusal(() => net.getCauses('All' as never))).toMatch(/^INVALID_ARGUMENT/);
});

it('edits a dimension, a set, an organizer and a record', () => {
  const months = Object.assign(model.getDimension('MONTHS'), { aggregateFunction: 'largest', totalMemberName: '' });
  expect([months.position, months.aggregateFunction, months.totalMemberName]).toEqual([1, 'LARGEST', undefined]);
  const set = model.getExplicitDimensionSet('SOLD');
  expect(set.detachDimension('ITEMS').attachDimension('ITEMS').getDimensionNames()).toEqual(['MONTHS', 'ITEMS']);
  const inner = model.getOrganizer('INNER').attachPart('price', 'cube').detachPart('ITEMS', 'dimension');
  expect([inner.getPartNames(), inner.getPartNames('function')]).toEqual([
    ['UNITS', 'PRICE', 'REPORT', 'SELLS'],
    ['SELLS'],
  ]);
  expect(refusal(() => inner.attachPart('PRICE', 'dimension'))).toMatch(/^NOT_FOUND/);

  const record = Object.assign(model.type.addRecord('FIRST'), {
    mode: 'readWrite',
    scenarioManaged: true,
    syncOrder: 0,
  });
  const stock = model.type.getRecord('STOCK');
  expect([record.mode, record.scenarioManaged, stock.syncOrder]).toEqual(['readWrite', true, 1]);
  expect([model.type.name, model.type.getModel() === model]).toEqual(['SHOP', true]);
  expect(shop().type.getRecord('STOCK').getSelectedFields()).toEqual(['ITEMS', 'MONTH', 'UNITS']);
});

it('edits a collection', () => {
  const stock = model.getCubeCollection('STOCK_IN').attachCube('SALES').setFieldMapping('SALES', null);
  stock.aggregateRecordName = 'totals';
  stock.setAggregateMapping('UNITS', 'sum').setPersistAggregate('ITEMS', 'root').setDimSort('MONTHS', { by: 'name' });
  expect([stock.recordName, stock.aggregateRecordName, stock.cubeCount, stock.dimensionCount]).toEqual([
    'STOCK',
    'TOTALS',
    2,
    2,
  ]);
  expect(['MONTHS', 'UNITS', 'SALES'].map((part) => stock.getFieldMapping(part))).toEqual(['month', 'UNITS', null]);
  expect([
    stock.getAggregateMapping('UNITS'),
    stock.getPersistAggregate('ITEMS'),
    stock.getPersistAggregate('MONTHS'),
  ]).toEqual(['sum', 'root', 'none']);
  expect([stock.getDimSort('MONTHS'), stock.setDimSort('MONTHS', null).getDimSort('MONTHS')]).toEqual([
    { by: 'name', descending: false },
    undefined,
  ]);
  expect([
    stock.setFilter('ITEMS', 'sells').getFilter('ITEMS'),
    stock.setFilter('ITEMS', null).getFilter('ITEMS'),
  ]).toEqual(['SELLS', undefined]);
  expect(refusal(() => stock.setFieldMapping('UNITS', 'Month'))).toMatch(/^IN_USE .* mapped to MONTHS already/);
  expect([stock.detachCube('SALES').getCubeNames(), stock.toJSON().fields]).toEqual([['UNITS'], { MONTHS: 'month' }]);
});
