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
import { loadSketch, named, type Sketch } from '../testing/sketch.js';

const EMPTY = { ...orderAt(0), STORES: 'm7' };
const month = (i: number) => i % SIZES.MONTHS;
const NET = 'QUANTITY * PRICE * (1 - REBATE)';
const net = (i: number) => quantity(i) * price(i) * (1 - rebate(i));
const SOME = 'IF(PRICE * REBATE > 2, QUANTITY, 0)';
const some = (i: number) => (price(i) * rebate(i) > 2 ? quantity(i) : 0);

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
    [SOME, overOrders(some), 0],
    [
      'IF(PRICE > 12 .AND. REBATE > 0, QUANTITY * 2, QUANTITY)',
      overOrders((i) => quantity(i) * (price(i) > 12 && rebate(i) > 0 ? 2 : 1)),
      null,
    ],
    ['IF(MBR2TEXT(PRODUCTS) = MBR2TEXT(CUSTOMERS), QUANTITY, 0)', overOrders(quantity), null],
    [`PREV(MONTHS, ${SOME})`, overOrders((i) => (month(i) < 35 ? some(i) : 0)), null],
    [`CUMSUM(MONTHS, ${SOME})`, overOrders((i) => some(i) * (36 - month(i))), 0],
    [`PREVSELF(MONTHS) + ${SOME}`, overOrders((i) => some(i) * (36 - month(i))), 0],
    [
      'PREVSELF(MONTHS) + IF(PRICE > 12, QUANTITY, 0) + IF(REBATE > 0, QUANTITY, 0)',
      overOrders((i) => (Number(price(i) > 12) + Number(rebate(i) > 0)) * quantity(i) * (36 - month(i))),
      0,
    ],
    ['QUANTITY * FACTORIAL(FACTORIAL(MIN(QUANTITY, 2)))', overOrders((i) => quantity(i) * Math.min(quantity(i), 2)), 0],
    [
      'IF(QUANTITY < PRICE * REBATE, QUANTITY, PRICE * REBATE)',
      overOrders((i) => Math.min(quantity(i), price(i) * rebate(i))),
      0,
    ],
    [
      'QUANTITY * IF(MEMBER(CUSTOMERS) - MEMBER(PRODUCTS) = 0, 2, 1 / (MEMBER(CUSTOMERS) - MEMBER(PRODUCTS)))',
      2 * overOrders(quantity),
      0,
    ],
    ['QUANTITY * (SINCE - LAUNCH)', overOrders((i) => quantity(i) * -99), 0],
    ['QUANTITY * DSUM(GROUPS, MEMBER(GROUPS) * PRICE * (1 - REBATE))', 55 * overOrders(net), 0],
    [
      'QUANTITY * DLOOKUP(GROUPS, MEMBER(GROUPS) / 2, MEMBER(GROUPS) > PRICE * REBATE)',
      overOrders((i) => (quantity(i) * Math.floor(price(i) * rebate(i) + 1)) / 2),
      0,
    ],
    ['QUANTITY * LEN(NUM2TEXT(PRICE) + NUM2TEXT(8 * REBATE))', 3 * overOrders(quantity), 0],
    ['PREVSELF(MONTHS) * MIN(1, 1 + PRICE * REBATE) + QUANTITY', overOrders((i) => quantity(i) * (36 - month(i))), 0],
    ['QUANTITY + 1', POSSIBLE + overOrders(quantity), 1],
  ])('%s', (rule, total, empty) => {
    const functions = { FACTORIAL: 'ARGUMENTS(@N); IF(@N <= 1, 1, @N * FACTORIAL(@N - 1))' };
    const dates = {
      'SINCE CUSTOMERS': { format: 'date', rule: '45000 + MEMBER(CUSTOMERS)' },
      'LAUNCH PRODUCTS': { format: 'date', rule: '45099 + MEMBER(PRODUCTS)' },
    } as const;
    const plan = orderBook({ ...dates, [`X ${ORDER}`]: rule }, { functions });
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

  test('a total of empty cells is 0 if the rule gives 0 for any of them, and else blank', () => {
    const plan = orderBook({
      [`X ${ORDER}`]: 'IF(10 / PRICE < 2.5 * REBATE, QUANTITY, 0)',
      [`STOCK ${ORDER}`]: { rule: 'X', aggregate: { MONTHS: 'last' } },
    });
    const totals = () =>
      ['X', 'STOCK'].flatMap((cube) => ['m2002', 'm2003'].map((CUSTOMERS) => plan.get(cube, { CUSTOMERS })));
    expect(totals()).toEqual([0, 0, 0, 0]);
    plan.set('REBATE', { CUSTOMERS: 'm2003' }, 1);
    expect(totals()).toEqual([0, null, 0, null]);
    plan.set('PRICE', { PRODUCTS: 'm5002' }, 1);
    expect(totals()).toEqual([0, 0, 0, 0]);
    plan.set('PRICE', { PRODUCTS: 'm5002' }, 0);
    expect(['m5001', 'm5002'].map((PRODUCTS) => plan.get('X', { PRODUCTS }))).toEqual([0, { code: '#DIV/0' }]);
    expect(storedCells(plan)).toBeLessThan(400_000);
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

test('a loop along a sparse dimension costs what the filled cells of its line cost', () => {
  const [MEMBERS, LINES] = [100_000, 20_000];
  // Line `i` has 1 and 2, in that order. Each rule would try billions of cells if it visited every member.
  const rules: [over: string, rule: Sketch['cubes'][string], total: number][] = [
    ['A B', 'IF(Q > 0, DCOUNT(A, Q > THIS(Q)) + 1, 0)', 3 * LINES],
    ['A B', 'IF(Q > 0, DCOUNT(A, Q < THIS(Q)), 0)', (2 * MEMBERS - 3) * LINES],
    ['A B', 'IF(Q > 0, DSUM(A, Q * 2, Q >= THIS(Q)), 0)', 10 * LINES],
    ['B', 'DLOOKUP(A, Q, Q > 0, #REVERSE)', 2 * LINES],
    ['B', 'MEDIAN(A, Q)', 1.5 * LINES],
    ['B', 'FORMEMBERS(A, #FORWARD, &S := &S + Q * Q); &S', 5 * LINES],
    ['B', 'FORMEMBERS(A, #REVERSE, IF(Q = 1, RETURN(7))); 0', 7 * LINES],
    ['B', 'FORCHILDREN(A, IF(Q > &Most, &Most := Q; &Who := MEMBER(A))); AT(A, &Who, Q)', 2 * LINES],
    ['A B', { rule: 'Q * 3', aggregate: { A: 'max' } }, 6 * LINES],
  ];
  const plan = loadSketch({
    dimensions: { A: { total: 'ALL', members: named('a', MEMBERS) }, B: { members: named('b', LINES) } },
    cubes: { 'Q A B': {}, ...Object.fromEntries(rules.map(([over, rule], i) => [`X${i} ${over}`, rule])) },
    data: { Q: named('b', LINES).flatMap((b, i) => [1, 2].map((q) => [`a${q * 30_000 + i}`, b, q])) },
  });
  expect(rules.map(([, rule], i) => [rule, plan.get(`X${i}`)])).toEqual(rules.map(([, rule, total]) => [rule, total]));
  plan.set('Q', { A: 'a0', B: 'b0' }, 9);
  expect([0, 4].map((i) => plan.get(`X${i}`, { B: 'b0' }))).toEqual([6, 2]);
});

describe('a rule that really is dense and too large', () => {
  test('only in which of its empty cells are 0, is refused a total that has to try too many', () => {
    const plan = loadSketch(
      {
        dimensions: { A: { members: named('a', 200) }, B: { members: named('b', 200) } },
        cubes: { 'Q A B': {}, 'X A B': 'IF(MEMBER(A) * MEMBER(B) <> 211, Q, 0)' },
        limits: { storedCells: 10_000 },
      },
      { observeUpTo: 1000 },
    );
    expect(plan.get('X', { A: 'a0' })).toBe(null);
    expect(() => plan.get('X')).toThrow(
      /^To tell whether totals of X are 0 or blank .* storedCells, 10,000, .* adding 0/,
    );
  });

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

  test('only because INPUT would keep its zeros, says so', () => {
    const load = (calculated: string) => orderBook({ [`X ${ORDER}`]: `IF(PRICE > 10, ${calculated}, INPUT())` });
    expect(() => load('QUANTITY * 2')).toThrow(/keeps its last value, even 0, so only #BLANK cells can be left out/);
    expect(load('IF(QUANTITY, QUANTITY * 2, #BLANK)').get('X', orderAt(1))).toBe(4);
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
