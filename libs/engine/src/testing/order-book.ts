import { loadSketch, named, type Sketch } from './sketch.js';

export const ORDER = 'CUSTOMERS PRODUCTS STORES REPS CHANNELS MONTHS';
export const SIZES = { CUSTOMERS: 20011, PRODUCTS: 5003, STORES: 199, REPS: 41, CHANNELS: 5, MONTHS: 36 };
export const POSSIBLE = Object.values(SIZES).reduce((all, size) => all * size);
export const ORDERS = 1000;

export const orderAt = (i: number) =>
  Object.fromEntries(Object.entries(SIZES).map(([name, size]) => [name, `m${i % size}`]));
export const quantity = (i: number) => 1 + (i % 9);
export const price = (i: number) => 10 + ((i % SIZES.PRODUCTS) % 7);
export const rebate = (i: number) => ((i % SIZES.CUSTOMERS) % 4) / 8;

export function overOrders(term: (i: number) => number) {
  return Array.from({ length: ORDERS }, (_, i) => term(i)).reduce((sum, value) => sum + value, 0);
}

/** A thousand orders among 1.5e14 possible cells, with no explicit set. */
export function orderBook(cubes: Sketch['cubes'], more: Partial<Sketch> = {}) {
  const dimensions = Object.fromEntries(
    Object.entries(SIZES).map(([name, size]) => [name, { total: 'ALL', members: named('m', size) }]),
  );
  return loadSketch({
    ...more,
    dimensions: { ...dimensions, GROUPS: { total: 'ALL', members: named('g', 10) }, ...more.dimensions },
    cubes: {
      [`QUANTITY ${ORDER}`]: {},
      'PRICE PRODUCTS': {},
      'REBATE CUSTOMERS': {},
      'GROUP PRODUCTS': { format: 'member', memberOf: 'GROUPS' },
      ...cubes,
    },
    data: {
      QUANTITY: Array.from({ length: ORDERS }, (_, i) => [...Object.values(orderAt(i)), quantity(i)]),
      PRICE: named('m', SIZES.PRODUCTS).map((name, i) => [name, price(i)]),
      REBATE: named('m', SIZES.CUSTOMERS).map((name, i) => [name, rebate(i)]),
      GROUP: named('m', SIZES.PRODUCTS).map((name, i) => [name, `g${i % 10}`]),
      ...more.data,
    },
  });
}

export const storedCells = (plan: ReturnType<typeof loadSketch>) =>
  plan.profile().reduce((sum, { storedCells }) => sum + storedCells, 0);
