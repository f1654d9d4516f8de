import { ORDER, orderAt, orderBook } from '../testing/order-book.js';
import { loadSketch, named, type Sketch } from '../testing/sketch.js';

const [PRODUCTS, MONTHS] = [named('p', 1000), named('m', 12)];

function shop(cubes: Sketch['cubes'], more: Partial<Sketch> = {}) {
  return loadSketch({
    ...more,
    dimensions: {
      PRODUCTS: { total: 'ALL', members: PRODUCTS },
      GROUPS: { total: 'ALL', members: named('g', 50) },
      MONTHS: { total: 'YEAR', members: MONTHS },
    },
    cubes: {
      'UNITS PRODUCTS MONTHS': {},
      'PRICE PRODUCTS': {},
      'GROUP PRODUCTS': { format: 'member', memberOf: 'GROUPS' },
      'RATE GROUPS MONTHS': {},
      ...cubes,
    },
    data: {
      UNITS: PRODUCTS.flatMap((product) => MONTHS.map((month) => [product, month, 10])),
      PRICE: PRODUCTS.map((product) => [product, 2]),
      GROUP: PRODUCTS.map((product, i) => [product, `g${i % 50}`]),
    },
  });
}

type Plan = ReturnType<typeof shop>;

/** How many cells ran again for a change and a read of the total, and how many were added up afresh. */
function workOf(plan: Plan, cube: string, change: () => void) {
  plan.get(cube);
  const before = plan.work;
  change();
  const total = plan.get(cube);
  return { total, run: plan.work.run - before.run, added: plan.work.added - before.added };
}

const enter = (plan: Plan, month: string, value: number | null) => () =>
  plan.set('UNITS', { PRODUCTS: 'p7', MONTHS: month }, value);

describe('an edit runs only the cells that it can change, and adds up nothing afresh', () => {
  test.each<[rule: string, run: number, total: number]>([
    ['UNITS * PRICE', 1, 240_002],
    ['UNITS + PREV(MONTHS, UNITS, 2)', 2, 220_002],
    ['PREVSELF(MONTHS) + UNITS', 3, 780_003],
    ['CUMSUM(MONTHS, UNITS)', 12 + 3, 780_003],
    ['UNITS - CONSOL(MONTHS, UNITS)', 12, -1_320_011],
    ['IF([MONTHS:m0], X[MONTHS:m9], UNITS)', 12, 120_002],
  ])('%s', (rule, run, total) => {
    const plan = shop({ 'X PRODUCTS MONTHS': rule });
    expect(workOf(plan, 'X', enter(plan, 'm9', 11))).toEqual({ run, total, added: 0 });
  });

  test('a smaller operand runs the cells that repeat it', () => {
    const plan = shop({ 'X PRODUCTS MONTHS': 'UNITS * PRICE' });
    expect(workOf(plan, 'X', () => plan.set('PRICE', { PRODUCTS: 'p7' }, 3))).toEqual({
      run: 12,
      total: 240_120,
      added: 0,
    });
  });

  test('a looked-up value runs the cells that look it up', () => {
    const plan = shop({ 'X PRODUCTS MONTHS': 'UNITS + AT(GROUPS, GROUP, RATE)' });
    workOf(plan, 'X', () => plan.set('RATE', { GROUPS: 'g1', MONTHS: 'm0' }, 1));
    expect(workOf(plan, 'X', () => plan.set('RATE', { GROUPS: 'g2', MONTHS: 'm0' }, 1))).toEqual({
      run: 20,
      total: 120_040,
      added: 0,
    });
  });

  test('a group runs once for a changed value, and both groups for a changed association', () => {
    const plan = shop({ 'X GROUPS MONTHS': 'GROUPSUM(PRODUCTS, UNITS, GROUP)' });
    expect(workOf(plan, 'X', enter(plan, 'm0', 11))).toEqual({ run: 1, total: 120_001, added: 0 });
    expect(workOf(plan, 'X', () => plan.set('GROUP', { PRODUCTS: 'p7' }, 'g8'))).toEqual({
      run: 1 + 24,
      total: 120_001,
      added: 0,
    });
    expect(plan.get('X', { GROUPS: 'g8', MONTHS: 'm0' })).toBe(211);
  });

  test('the flow stops where a value is unchanged', () => {
    const plan = shop({ 'CAPPED PRODUCTS MONTHS': 'MIN(UNITS, 5)', 'X PRODUCTS MONTHS': 'CAPPED * PRICE' });
    expect(workOf(plan, 'X', enter(plan, 'm0', 11)).run).toBe(1);
    expect(workOf(plan, 'X', enter(plan, 'm0', 11)).run).toBe(0);
    expect(workOf(plan, 'X', enter(plan, 'm0', 4)).run).toBe(2);
  });

  test('many edits before one read are one pass', () => {
    const plan = shop({ 'X PRODUCTS MONTHS': 'UNITS / CONSOL(MONTHS, UNITS)' });
    expect(workOf(plan, 'X', () => MONTHS.forEach((month) => enter(plan, month, 3)())).run).toBe(12);
  });

  test('an error that comes and goes stays narrow', () => {
    const plan = shop({ 'RATIO PRODUCTS MONTHS': '10 / UNITS', 'X PRODUCTS MONTHS': 'RATIO + PRICE' });
    expect(workOf(plan, 'X', enter(plan, 'm0', null))).toEqual({ run: 2, total: { code: '#DIV/0' }, added: 0 });
    expect(workOf(plan, 'X', enter(plan, 'm0', 5))).toEqual({ run: 2, total: 36_001, added: 0 });
  });

  test('filling an empty cell of a sparse cube runs that cell', () => {
    const plan = orderBook({ [`NET ${ORDER}`]: 'QUANTITY * PRICE', [`X ${ORDER}`]: 'NET - PREV(MONTHS, NET)' });
    const before = plan.get('X') as number;
    expect(workOf(plan, 'X', () => plan.set('QUANTITY', { ...orderAt(0), STORES: 'm7' }, 3))).toEqual({
      run: 3,
      total: before,
      added: 0,
    });
    expect(plan.get('X', { ...orderAt(0), STORES: 'm7', MONTHS: 'm1' })).toBe(-30);
  });

  test('a circular system is solved again only where it was touched', () => {
    const plan = shop(
      { 'BONUS PRODUCTS MONTHS': 'X / 4', 'X PRODUCTS MONTHS': 'UNITS - BONUS' },
      { circular: { iterate: true, maxChange: 1e-12 } },
    );
    expect(workOf(plan, 'X', enter(plan, 'm0', 15))).toEqual({ run: 2, total: expect.closeTo(96_004, 5), added: 0 });
  });
});

test('the blocks of plans that were replaced do not pile up', () => {
  const sketch = {
    dimensions: { STEPS: { members: named('s', 1000) } },
    cubes: { WINDOW: {}, 'ONE STEPS': 'MIN(MEMBER(STEPS), 1)', 'X STEPS': 'CUMSUM(STEPS, ONE, WINDOW)' },
  };
  const plan = loadSketch({ ...sketch, limits: { storedCells: 10_000 } }, { idleCells: 2000 });
  for (let window = 10; window < 60; window++) {
    plan.set('WINDOW', {}, window);
    expect(plan.get('X', { STEPS: 's500' })).toBe(window);
  }
});

describe('totals', () => {
  test('every total at a level costs one pass between them', () => {
    const plan = shop({});
    const before = plan.work.added;
    for (let round = 0; round < 3; round++)
      expect(PRODUCTS.map((product) => plan.get('UNITS', { PRODUCTS: product }))).toEqual(PRODUCTS.map(() => 120));
    expect(plan.work.added - before).toBe(12_000);
  });

  test('do not drift over many edits, whatever their sizes', () => {
    const plan = shop({});
    for (const value of [0.1, 1e20, 1e-7, 3e40, 1 / 3, -1e300, 7e15]) {
      for (const month of MONTHS) {
        enter(plan, month, value)();
        plan.get('UNITS');
      }
    }
    for (const month of MONTHS) enter(plan, month, 10)();
    expect(plan.get('UNITS')).toBe(120_000);
  });

  test('are added up from finer ones that are there already', () => {
    const plan = shop({ 'X PRODUCTS MONTHS': 'UNITS / 100' });
    expect(plan.get('X', { MONTHS: 'm0' })).toBe(100);
    const before = plan.work.added;
    expect([plan.get('X'), plan.work.added - before]).toEqual([1200, MONTHS.length]);
  });

  test('are rounded once, so the order of the cells plays no part', () => {
    const plan = shop({ 'X PRODUCTS MONTHS': 'UNITS / 100' });
    expect(plan.get('X')).toBe(1200);
  });
});

test('no rule is quadratic where one pass will do', () => {
  const STEPS = 100_000;
  const triangle = (STEPS * (STEPS + 1)) / 2;
  // Each would take some 10^10 steps if it scanned for every cell.
  const rules: [over: string, rule: string, total: number][] = [
    ['STEPS', 'CUMSUM(STEPS, ONE)', triangle],
    ['STEPS', 'CUMAVG(STEPS, 2 * ONE, 100000)', 2 * STEPS],
    ['STEPS', 'ONE * DSUM(STEPS, ONE) + MEDIAN(STEPS, ONE)', STEPS ** 2 + STEPS],
    ['STEPS', 'DLOOKUP(STEPS, 2, CODE = DMAX(STEPS, CODE)) * ONE', 2 * STEPS],
    ['PAIRS', 'DSUM(STEPS, ONE, GROUPBY(PAIR) .AND. ONE > 0) + GROUPMAX(STEPS, ONE, PAIR)', 1.5 * STEPS],
    ['STEPS', 'DCOUNT(STEPS, PAIR = THIS(PAIR)) + DCOUNT(STEPS, CODE = THIS(CODE))', 4 * STEPS],
    ['STEPS', 'DSUM(STEPS, ONE, MEMBER(STEPS) <= THIS(MEMBER(STEPS)))', triangle],
    ['STEPS', 'FORMEMBERS(STEPS, #FORWARD, INC(&All, ONE)); MEMBER(STEPS) - &All', triangle - STEPS ** 2],
    ['STEPS', 'DLOOKUP(STEPS, MEMBER(STEPS), CODE = THIS(CODE))', STEPS ** 2 / 2],
    ['STEPS', 'DCOUNT(STEPS, CODE > THIS(CODE))', STEPS ** 2 / 2 - STEPS],
    ['STEPS', 'DMAX(STEPS, ONE, MEMBER(STEPS) < THIS(MEMBER(STEPS)))', STEPS - 1],
    ['STEPS', 'DSUM(STEPS, ONE, PAIR = THIS(PAIR) .AND. MEMBER(STEPS) <> THIS(MEMBER(STEPS)))', STEPS],
    ['STEPS', 'DLOOKUP(STEPS, MEMBER(STEPS), CODE >= THIS(CODE))', STEPS ** 2 / 2],
    ['STEPS', 'CUMSUM(STEPS, ONE, MEMBER(STEPS))', triangle],
    ['STEPS', 'MEDIAN(STEPS, ONE, CODE = THIS(CODE))', STEPS],
    ['PAIRS', '&P := MEMBER(PAIRS); FORMEMBERS(STEPS, #FORWARD, IF(PAIR = &P, INC(&S, ONE))); &S', STEPS],
    ['STEPS', '&C := CODE; FORMEMBERS(STEPS, #FORWARD, IF(CODE > &C, INC(&N))); &N', STEPS ** 2 / 2 - STEPS],
    ['STEPS', '&C := CODE; FORMEMBERS(STEPS, #FORWARD, IF(CODE >= &C, RETURN(MEMBER(STEPS))))', STEPS ** 2 / 2],
    ['STEPS', '&M := MEMBER(STEPS); FORMEMBERS(STEPS, #FORWARD, IF(MEMBER(STEPS) <= &M, INC(&S, ONE))); &S', triangle],
    [
      'STEPS',
      '&M := MEMBER(STEPS); FORMEMBERS(STEPS, #FORWARD, IF(MEMBER(STEPS) > &M, BREAK()); INC(&S, ONE)); &S',
      triangle,
    ],
    ['STEPS', '&M := MEMBER(STEPS); FORMEMBERS(STEPS, #REVERSE, IF(MEMBER(STEPS) >= &M, INC(&S, ONE))); &S', triangle],
    ['STEPS', 'FORMEMBERS(STEPS, #FORWARD, INC(&A, ONE); INC(&B); INC(&C)); ONE * &A / (&B + &C)', STEPS / 2],
    [
      'STEPS',
      '&M := MEMBER(STEPS); FORMEMBERS(STEPS, #FORWARD, INC(&All, ONE); IF(MEMBER(STEPS) <= &M, INC(&S, ONE))); &S + &All',
      triangle + STEPS ** 2,
    ],
    ['STEPS', 'FOR(&I, 1, MEMBER(STEPS), INC(&S, AT(STEPS, &I, ONE))); &S', triangle],
    ['STEPS', 'FOR(&I, 1, MEMBER(STEPS) - 1, INC(&S, AT(STEPS, &I, ONE))); &S', triangle - STEPS + 1],
    ['STEPS', 'FOR(&I, NUMMEMBERS(STEPS), MEMBER(STEPS), INC(&S, AT(STEPS, &I, ONE))); &S', triangle],
    ['STEPS', 'FOR(&I, 1, NUMMEMBERS(STEPS), INC(&All, AT(STEPS, &I, ONE))); ONE * &All', STEPS ** 2],
    ['STEPS', 'FOR(&I, 1, NUMMEMBERS(STEPS), IF(AT(STEPS, &I, CODE) >= CODE, BREAK())); &I', STEPS ** 2 / 2],
    ['STEPS', 'WHILE(&I < MEMBER(STEPS) .AND. &S >= 0, INC(&I); INC(&S, AT(STEPS, &I, ONE))); &S + &I', 2 * triangle],
    ['STEPS', '&I := 1; WHILE(&I <= NUMMEMBERS(STEPS) .AND. AT(STEPS, &I, CODE) < CODE, INC(&I)); &I', STEPS ** 2 / 2],
    ['STEPS', 'FORCHILDREN(STEPS, INC(&S, ONE), #DIRECT, PARENT(STEPS)); &S', STEPS ** 2],
    ['STEPS', 'MIN(ONE, 1000 - PREV(STEPS, CUMSUM(STEPS, THISCUBE())))', 1000],
    ['STEPS', 'IF(FIRST(STEPS), ONE, DAVG(STEPS))', STEPS],
  ];
  const plan = loadSketch({
    dimensions: { STEPS: { members: named('s', STEPS) }, PAIRS: { members: named('g', STEPS / 2) } },
    cubes: {
      ...Object.fromEntries(rules.map(([over, rule], i) => [`X${i} ${over}`, rule])),
      'ONE STEPS': 'MIN(MEMBER(STEPS), 1)',
      'CODE STEPS': 'TRUNC((MEMBER(STEPS) + 1) / 2)',
      'PAIR STEPS': { format: 'member', memberOf: 'PAIRS', rule: 'CODE' },
    },
  });
  expect(rules.map(([, rule], i) => [rule, plan.get(`X${i}`)])).toEqual(rules.map(([, rule, total]) => [rule, total]));
  expect(plan.profile().filter(({ compiled }) => !compiled)).toEqual([]);
});

test.each<[rule: string, total: number]>([
  ['FACTORIAL(UNITS / 2)', 120 * 12_000],
  ['MONTHS_BACK(PRICE)', 1000 * 2 * 78],
  ['FACTORIAL(FACTORIAL(UNITS / 5))', 2 * 12_000],
  ['FACTORIAL(FOR(&I, 1, UNITS / 5, &N := &I); &N)', 2 * 12_000],
  ['MONTHS_BACK(INC(&N)) + &N', 1000 * (364 + 78)],
  ['MONTHS_BACK(IF(MEMBER(MONTHS) = 1, RETURN(3), 1))', 3 * 12_000],
  ['MONTHS_BACK(MEMBER(MONTHS))', 1000 * 364],
  ['ISINPUT(PLAN) * UNITS', 1000 * 3 * 10],
  ['ISINPUT(LATER) * UNITS', 1000 * 9 * 10],
])('%s is compiled, and an edit runs one cell of it', (rule, total) => {
  const functions = {
    FACTORIAL: 'ARGUMENTS(@N); IF(@N <= 1, 1, @N * FACTORIAL(@N - 1))',
    MONTHS_BACK: 'ARGUMENTS(@Each); @Each + PREV(MONTHS, MONTHS_BACK(@Each))',
  };
  const cubes = {
    'PLAN PRODUCTS MONTHS': 'IF(MEMBER(MONTHS) > 9, INPUT(), 0)',
    'LATER PRODUCTS MONTHS': 'FOR(&I, 1, MEMBER(MONTHS), IF(&I > 3 .AND. SELF() <> 7, INPUT()))',
    'X PRODUCTS MONTHS': rule,
  };
  const plan = shop(cubes, { functions });
  expect(plan.get('X')).toBe(total);
  expect(plan.profile().at(-1)?.compiled).toBe(true);
  expect(workOf(plan, 'X', enter(plan, 'm11', 8)).run).toBe(rule.includes('UNITS') ? 1 : 0);
});

test.each([1000, 10_000_000])('endless recursion ends its cell, with callDepth at %i', (callDepth) => {
  const plan = loadSketch({
    cubes: { N: {}, X: 'IF(DOWN(N) = #N/A, 1, 2)' },
    functions: { DOWN: 'ARGUMENTS(@N); IF(@N = 5, 0, 1 + DOWN(@N - 1))' },
    limits: { callDepth },
  });
  expect(plan.get('X')).toEqual({ code: '#LIMIT' });
  plan.set('N', {}, 50);
  expect(plan.get('X')).toBe(2);
});

test.each(['PCT(M, N, 1 + RAND() * 0)', `N${' + 0 * RAND()'.repeat(101)} - N`])(
  'the variables of a called function are apart from those that rule %# needs in passing',
  (rest) => {
    const plan = loadSketch({
      dimensions: { M: { members: ['a', 'b'] } },
      cubes: { N: {}, 'X M': `DOWN(3) + (${rest})` },
      functions: { DOWN: 'ARGUMENTS(@N); &N := @N; IF(&N = 0, 0, 1 + DOWN(&N - 1))' },
    });
    plan.set('N', {}, 5);
    expect(plan.get('X')).toBe(6);
  },
);

test('a long loop that was stopped because others ran away runs again once they are mended', () => {
  const members = named('m', 200);
  const plan = loadSketch({
    dimensions: { M: { members } },
    cubes: { 'N M': {}, 'X M': 'WHILE(&I <> N, INC(&I)); &I' },
    data: { N: [...members.slice(0, 5).map((member) => [member, -1]), ['m199', 20_000]] },
    limits: { loopPasses: 50_000 },
  });
  expect(plan.get('X', { M: 'm199' })).toEqual({ code: '#LIMIT' });
  plan.set('N', { M: 'm0' }, 1);
  expect(plan.get('X', { M: 'm199' })).toBe(20_000);
});

test.each(['INPUT()', 'FOR(&I, 1, 2, INC(&S, THISCUBE()[A:a0])); &S'])(
  'a total of a virtual cube follows what its rule reads, beside the override %s',
  (override) => {
    const plan = loadSketch({
      dimensions: { A: { tree: ['top', ['left', 'a0'], 'a1'], overrides: [['left', 'OWN', '']] } },
      cubes: { K: {}, 'V A': { rule: 'K * 10', virtual: true }, X: 'V' },
      functions: { OWN: override },
      data: { K: [[1]] },
    });
    const before = plan.get('X') as number;
    plan.set('K', {}, 2);
    expect([before > 0, plan.get('X')]).toEqual([true, 2 * before]);
  },
);

test('a cube shares no loop with a block of its size that it only looked at while it was planned', () => {
  const members = named('a', 100);
  const plan = loadSketch(
    {
      dimensions: { A: { members } },
      cubes: { K: {}, 'N A': {}, 'X A': 'N + (DLOOKUP(A, 1, 1 / (N - K) > THIS(N)) = #N/A)' },
      data: { N: members.map((member, i) => [member, i]) },
    },
    { fuseFrom: 1, indexCost: 0 },
  );
  plan.set('K', {}, 1);
  expect(plan.get('X')).toBe(4950);
});

test.each([
  ['first', 'm0'],
  ['last', 'm11'],
] as const)('the other months may use the %s balance of their own year', (balance, month) => {
  const rule = `IF([MONTHS:${month}], UNITS, 2 * X[MONTHS:YEAR])`;
  const plan = shop({ 'X PRODUCTS MONTHS': { rule, aggregate: { MONTHS: balance } } });
  enter(plan, month, 3)();
  expect(['m5', 'YEAR'].map((MONTHS) => plan.get('X', { PRODUCTS: 'p7', MONTHS }))).toEqual([6, 3]);
});

test('loops over cubes of different dimensions do not take each other’s index', () => {
  const loop = (cube: string) =>
    `FORMEMBERS(PRODUCTS, #FORWARD, IF(GROUP = THIS(GROUP) .AND. ${cube} >= THIS(${cube}), INC(&S, PRICE))); &S`;
  const plan = shop({ 'X PRODUCTS MONTHS': loop('UNITS'), 'Y PRODUCTS': loop('PRICE') });
  expect([plan.get('X'), plan.get('Y')]).toEqual([12 * 40_000, 40_000]);
});

test.each(['IF(FIRST(T), 1, X[T:t0])', 'IF(FIRST(T), 1, DAVG(T) * 0 + 1)'])(
  'a recursive rule is planned for a branch that the data rules out at first: %s',
  (branch) => {
    const plan = loadSketch({
      dimensions: { T: { members: named('t', 4) } },
      cubes: { K: {}, 'X T': `PREVSELF(T) + IF(CUMSUM(T, 1, K), ${branch}, 0)` },
    });
    expect(plan.get('X')).toEqual({ code: '#NUM' });
    plan.set('K', {}, 1);
    expect(plan.get('X')).toBe(10);
  },
);
