import type { Address } from '#types';
import {
  ORDER,
  orderAt,
  orderBook,
  overOrders,
  POSSIBLE,
  price,
  quantity,
  rebate,
  SIZES,
  storedCells,
} from '../testing/order-book.js';
import { loadSketch, named } from '../testing/sketch.js';

const EMPTY = { ...orderAt(0), STORES: 'm7' };
const month = (i: number) => i % SIZES.MONTHS;
const NET = 'QUANTITY * PRICE * (1 - REBATE)';
const net = (i: number) => quantity(i) * price(i) * (1 - rebate(i));

describe('a cube of 1.5e14 possible cells costs what its filled cells cost', () => {
  test.each<[rule: string, total: number, empty: number | null]>([
    [NET, overOrders(net), 0],
    ['PRICE * (1 - REBATE) * QUANTITY', overOrders(net), 0],
    ['QUANTITY * (PRICE / (1 - REBATE))', overOrders((i) => quantity(i) * (price(i) / (1 - rebate(i)))), 0],
    [
      'ROUND(MIN(QUANTITY, PRICE - 6), 2) * (1 - REBATE)',
      overOrders((i) => Math.min(quantity(i), price(i) - 6) * (1 - rebate(i))),
      0,
    ],
    ['QUANTITY + QUANTITY * PRICE', overOrders((i) => quantity(i) * (1 + price(i))), 0],
    [
      'IF(QUANTITY > 5, PRICE * (1 - REBATE), #BLANK)',
      overOrders((i) => (quantity(i) > 5 ? price(i) * (1 - rebate(i)) : 0)),
      null,
    ],
    [
      'CASE(QUANTITY > 8 : PRICE, QUANTITY > 4 : REBATE)',
      overOrders((i) => (quantity(i) > 8 ? price(i) : quantity(i) > 4 ? rebate(i) : 0)),
      0,
    ],
    [
      '&N := QUANTITY * PRICE; IF(&N > 50, RETURN(50)); &N * (1 - REBATE)',
      overOrders((i) => (quantity(i) * price(i) > 50 ? 50 : net(i))),
      0,
    ],
    ['QUANTITY * AT(GROUPS, GROUP, MEMBER(GROUPS))', overOrders((i) => quantity(i) * (1 + (i % 10))), 0],
    ['PREV(MONTHS, QUANTITY)', overOrders((i) => (month(i) < 35 ? quantity(i) : 0)), null],
    ['CHANGE(MONTHS, QUANTITY * PRICE)', overOrders((i) => (month(i) < 35 ? 0 : quantity(i) * price(i))), 0],
    ['CUMSUM(MONTHS, QUANTITY)', overOrders((i) => quantity(i) * (36 - month(i))), 0],
    ['PREVSELF(MONTHS) + QUANTITY * PRICE', overOrders((i) => quantity(i) * price(i) * (36 - month(i))), 0],
    ['IF(QUANTITY = 0, 0, QUANTITY / CONSOL(CUSTOMERS, QUANTITY))', overOrders(() => 1), 0],
    ['IF([CHANNELS:m1], 2 * X[CHANNELS:m0], QUANTITY)', overOrders((i) => quantity(i) * [3, 0, 1, 1, 1][i % 5]), null],
    ['IF([CHANNELS:m1], INPUT(), QUANTITY * PRICE)', overOrders((i) => (i % 5 === 1 ? 0 : quantity(i) * price(i))), 0],
    ['IF(PRICE > 0, QUANTITY, INPUT())', overOrders(quantity), null],
    ['IF(QUANTITY > 0, FACTORIAL(MIN(QUANTITY, 3)), 0)', overOrders((i) => [1, 2][quantity(i) - 1] ?? 6), 0],
    [
      'QUANTITY * ROUND(PRICE * (1 - REBATE))',
      overOrders((i) => quantity(i) * Math.round(price(i) * (1 - rebate(i)))),
      0,
    ],
    ['IF(PRICE * REBATE > 2, QUANTITY * 2, 0)', overOrders((i) => (price(i) * rebate(i) > 2 ? quantity(i) * 2 : 0)), 0],
    ['MIN(QUANTITY, PRICE * REBATE)', overOrders((i) => Math.min(quantity(i), price(i) * rebate(i))), 0],
    [
      'FACTORIAL(MIN(QUANTITY, 2)) * QUANTITY * PRICE * REBATE',
      overOrders((i) => Math.min(quantity(i), 2) * quantity(i) * price(i) * rebate(i)),
      0,
    ],
    ['QUANTITY * AT(PRODUCTS, PARENT(PRODUCTS), QUANTITY)', overOrders((i) => quantity(i) ** 2), 0],
    ['QUANTITY + 1', POSSIBLE + overOrders(quantity), 1],
  ])('%s', (rule, total, empty) => {
    const functions = { FACTORIAL: 'ARGUMENTS(@N); IF(@N <= 1, 1, @N * FACTORIAL(@N - 1))' };
    const plan = orderBook({ [`X ${ORDER}`]: rule }, { functions });
    expect((plan.get('X') as number) / total).toBeCloseTo(1, 12);
    expect(plan.get('X', EMPTY)).toBe(empty);
    expect(plan.profile().at(-1)).toMatchObject({ compiled: true, sparse: true });
    expect(storedCells(plan)).toBeLessThan(200_000);
  });

  test('a cell that turns from calculated to input keeps its value', () => {
    const plan = orderBook({ [`X ${ORDER}`]: 'IF(PRICE > 10, QUANTITY, INPUT())' });
    plan.set('PRICE', { PRODUCTS: 'm3' }, 0);
    plan.recalculate();
    plan.set('QUANTITY', orderAt(3), 1000);
    plan.set('X', EMPTY, 7);
    expect([plan.get('X', orderAt(3)), plan.get('X', EMPTY)]).toEqual([quantity(3), 7]);
    expect(storedCells(plan)).toBeLessThan(200_000);
  });

  test('through groups, scans and balances', () => {
    const plan = orderBook({
      'BY_GROUP CUSTOMERS GROUPS STORES REPS MONTHS': `GROUPSUM(PRODUCTS, ${NET}, GROUP)`,
      'LARGEST PRODUCTS STORES REPS CHANNELS MONTHS': 'DMAX(CUSTOMERS, QUANTITY)',
      'LINES PRODUCTS STORES REPS CHANNELS MONTHS': 'DCOUNT(CUSTOMERS, QUANTITY > 0)',
      [`STOCK ${ORDER}`]: { rule: 'QUANTITY', aggregate: { MONTHS: 'last' } },
    });
    expect(['BY_GROUP', 'LARGEST', 'LINES', 'STOCK'].map((cube) => plan.get(cube))).toEqual([
      overOrders(net),
      overOrders(quantity),
      1000,
      overOrders(quantity),
    ]);
    expect(storedCells(plan)).toBeLessThan(200_000);
  });

  test('a product of two sparse cubes over different dimensions runs on their join', () => {
    const shares = [
      ['m3', 'm0', 0.25],
      ['m3', 'm1', 0.75],
      ['m20000', 'm1', 1],
    ];
    const plan = orderBook(
      { 'SHARE CUSTOMERS TARGETS': {}, [`SPLIT ${ORDER} TARGETS`]: 'QUANTITY * SHARE' },
      { dimensions: { TARGETS: { total: 'ALL', members: named('m', 5000) } }, data: { SHARE: shares } },
    );
    expect([...plan.rows('SPLIT')].map(({ SPLIT }) => SPLIT)).toEqual([1, 3]);
    plan.set('SHARE', { CUSTOMERS: 'm1', TARGETS: 'm9' }, 2);
    expect(plan.get('SPLIT')).toBe(8);
    expect(plan.profile().at(-1)?.storedCells).toBeLessThan(10);
  });

  test('a fee that is added everywhere is not stored everywhere', () => {
    const plan = orderBook({ [`X ${ORDER}`]: `${NET} + PRICE` });
    expect(plan.get('X', EMPTY)).toBe(10);
    expect(plan.get('X', { PRODUCTS: 'm3' })).toBe(net(3) + (13 * POSSIBLE) / SIZES.PRODUCTS);
    plan.set('PRICE', { PRODUCTS: 'm3' }, 0);
    expect(plan.get('X', { PRODUCTS: 'm3' })).toBe(0);
    expect(storedCells(plan)).toBeLessThan(200_000);
  });

  test('errors in smaller operands reach their cells and totals, and make nothing dense', () => {
    const plan = orderBook({
      'RATE PRODUCTS': '120 / PRICE',
      'KEPT CUSTOMERS': 'IF(REBATE > 1, #N/A, 1 - REBATE)',
      [`X ${ORDER}`]: 'QUANTITY * RATE * KEPT',
    });
    const total = plan.get('X');
    plan.set('PRICE', { PRODUCTS: 'm4000' }, 0);
    expect(
      [{ ...EMPTY, PRODUCTS: 'm4000' }, EMPTY, {}, { PRODUCTS: 'm0' }].map((at) => plan.get('X', at as Address)),
    ).toEqual([{ code: '#DIV/0' }, 0, { code: '#DIV/0' }, 12]);
    plan.set('REBATE', { CUSTOMERS: 'm9000' }, 2);
    expect(
      [{ ...EMPTY, CUSTOMERS: 'm9000' }, { PRODUCTS: 'm0' }, { PRODUCTS: 'm0', CUSTOMERS: 'm0' }].map((at) =>
        plan.get('X', at as Address),
      ),
    ).toEqual([{ code: '#N/A' }, { code: '#N/A' }, 12]);
    expect(storedCells(plan)).toBeLessThan(400_000);
    plan.set('PRICE', { PRODUCTS: 'm4000' }, 1);
    plan.set('REBATE', { CUSTOMERS: 'm9000' }, 0);
    expect(plan.get('X')).toBe(total);
  });

  test('a virtual cube computes only what is read, even if it is dense', () => {
    const dense = 'PRICE * MEMBER(CUSTOMERS) + MEMBER(STORES) * MEMBER(REPS) + MEMBER(CHANNELS) * MEMBER(MONTHS)';
    const plan = orderBook({
      [`V ${ORDER}`]: { rule: dense, virtual: true },
      [`X ${ORDER}`]: 'IF(QUANTITY > 0, V, 0)',
    });
    const v = (i: number) => price(i) * (i + 1) + (1 + (i % 199)) * (1 + (i % 41)) + (1 + (i % 5)) * (1 + month(i));
    expect(plan.get('V', orderAt(1234))).toBe(v(1234));
    expect(plan.get('X')).toBe(overOrders(v));
    const { STORES, REPS, ...slice } = orderAt(0);
    expect([STORES, REPS, plan.get('V', slice)]).toEqual([
      'm0',
      'm0',
      11 * 199 * 41 + ((199 * 200) / 2) * ((41 * 42) / 2),
    ]);
    expect(storedCells(plan)).toBeLessThan(200_000);
  });
});

describe('a rule that really is dense and too large', () => {
  test('is refused, naming the cube, the part of the rule and the limit', () => {
    const dimensions = {
      A: { members: named('a', 2000) },
      B: { members: named('b', 2000) },
      C: { members: named('c', 2000) },
    };
    const load = () =>
      loadSketch({ dimensions, cubes: { 'Q A B C': {}, 'X A B C': '2 * Q + MEMBER(A) * MEMBER(B) * MEMBER(C)' } });
    expect(load).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
    expect(load).toThrow(
      /^Cube X needs 8,000,000,000 cells, because \(MEMBER\(A\) \* MEMBER\(B\)\) \* MEMBER\(C\) gives a value for every combination of A, B, C\. The limit storedCells is 500,000,000/,
    );
  });

  test('after an edit is refused until the edit is taken back', () => {
    const dimensions = { A: { members: named('a', 200) }, B: { members: named('b', 200) } };
    const plan = loadSketch({
      dimensions,
      limits: { storedCells: 10_000 },
      cubes: { ON: {}, 'Q A B': {}, 'X A B': 'IF(ON, MEMBER(A) * MEMBER(B), Q)' },
      data: { Q: [['a1', 'b1', 5]] },
    });
    plan.set('ON', {}, 1);
    expect(() => plan.get('X')).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
    plan.set('ON', {}, 0);
    expect(plan.get('X')).toBe(5);
  });
});
