import { AnalyticModelDefn, type ModelStorage } from '../../index.js';

/** A valid model in which every kind of reference occurs. */
export function shop(storage?: ModelStorage): AnalyticModelDefn {
  const model = AnalyticModelDefn.create('shop', storage);
  model.addUserFunction('LARGEST', { rule: 'DMAX(ITEMS, THISCUBE())' });
  model.addUserFunction('SELLS', { rule: 'sales > 0' });
  model.type.addTree('RANGE', {
    versions: [{ shape: { form: 'levels', record: 'STOCK', root: 'All', levels: ['items'] } }],
  });
  model.addDimension('ITEMS', { tree: { name: 'RANGE' }, label: 'TITLE', access: 'SELLS' });
  model.addDimension('MONTHS', { total: 'Year', members: ['Jan', 'Feb'] });
  model.addCube('TITLE', { dimensions: ['ITEMS'], format: 'text' });
  model.addCube('BEST', { dimensions: ['MONTHS'], format: 'member', memberOf: 'ITEMS' });
  model.addCube('PRICE', { value: 2 });
  model.addCube('UNITS', { dimensions: ['ITEMS', 'MONTHS'], aggregate: { MONTHS: 'last' } });
  model.addCube('SALES', { dimensions: ['ITEMS', 'MONTHS'], rule: 'UNITS * PRICE' });
  model.addExplicitDimensionSet('SOLD', { dimensions: ['ITEMS', 'MONTHS'] });
  model.type.addRecord('STOCK');
  model.addCubeCollection('STOCK_IN', { record: 'STOCK', cubes: ['UNITS'], fields: { MONTHS: 'month' } });
  model.addCubeCollection('REPORT', {
    cubes: ['SALES'],
    filters: { ITEMS: 'SELLS' },
    sort: { ITEMS: { by: 'keys', keys: [{ cube: 'SALES', descending: true }] } },
  });
  model.addOrganizer('INNER', {
    cubes: ['UNITS'],
    dimensions: ['ITEMS'],
    functions: ['SELLS'],
    collections: ['REPORT'],
  });
  model.addOrganizer('OUTER', { organizers: ['INNER'] });
  return model;
}

export const STOCK = [
  { items: 'Tea', month: 'Jan', units: 1 },
  { items: 'Tea', month: 'Feb', units: 3 },
  { items: 'Jam', month: 'Feb', units: 10 },
];

/** The code and the message with which a call is refused. */
export function refusal(call: () => unknown): string {
  try {
    call();
  } catch (error) {
    return `${(error as { code: string }).code} ${(error as Error).message}`;
  }
  return 'not refused';
}
