import { model, printed } from './testing/build.js';
import { testCases } from './testing/test-cases.js';

const CHAIN = 100_000;

const bonus = (circular: string, percentage: number) =>
  model(`
  circular: ${circular}
  cubes:
    INCOME: { value: 10000 }
    SALARY: { value: 6000 }
    BONUS_PERCENTAGE: { value: ${percentage} }
    BONUS: { rule: BONUS_PERCENTAGE * NET_INCOME }
    EXPENSE: { rule: SALARY + BONUS }
    NET_INCOME: { rule: INCOME - EXPENSE }
    APART: { rule: INCOME - SALARY }
`);

testCases([
  {
    name: 'recursive chains of 100,000 members, forward, backward and through two cubes',
    model: model(`
      dimensions:
        STEP: { total: All }
      cubes:
        FLOW: { dimensions: [STEP] }
        BALANCE: { dimensions: [STEP], rule: PREVSELF(STEP) + FLOW }
        REMAINING: { dimensions: [STEP], rule: "NEXT(STEP, REMAINING) + FLOW" }
        OPENING: { dimensions: [STEP], rule: "PREV(STEP, CLOSING)" }
        CLOSING: { dimensions: [STEP], rule: OPENING + 2 * FLOW }
      collections:
        IN: { record: IN, cubes: [FLOW] }
      records:
        IN: {}
    `),
    files: { 'data/IN.csv': `STEP,FLOW\n${Array.from({ length: CHAIN }, (_, i) => `s${i + 1},1\n`).join('')}` },
    steps: [
      {
        'BALANCE[STEP:s100000]': CHAIN,
        'REMAINING[STEP:s1]': CHAIN,
        'CLOSING[STEP:s100000]': 2 * CHAIN,
        BALANCE: (CHAIN * (CHAIN + 1)) / 2,
      },
      { set: { 'FLOW[STEP:s1]': 11, 'FLOW[STEP:s100000]': 101 } },
      {
        'BALANCE[STEP:s99999|s100000]': [CHAIN + 9, CHAIN + 110],
        'REMAINING[STEP:s2]': CHAIN + 99,
        'OPENING[STEP:s100000]': 2 * (CHAIN + 9),
      },
    ],
  },
  {
    name: 'the order of calculation may depend on the data',
    model: model(`
      dimensions:
        TASKS: { members: [a, b, c, d] }
      cubes:
        DAYS: { dimensions: [TASKS] }
        AFTER: { dimensions: [TASKS], format: member, memberOf: TASKS }
        FINISH: { dimensions: [TASKS], rule: "AT(TASKS, AFTER, FINISH) + DAYS" }
    `),
    steps: [
      { set: { 'DAYS[TASKS:*]': [1, 2, 4, 8], 'AFTER[TASKS:a|b|d]': ['d', 'a', 'c'] } },
      { 'FINISH[TASKS:*]': [13, 15, 4, 12] },
      { set: { 'AFTER[TASKS:d]': 'a' } },
      { note: 'a and d wait for each other, and b reads the error', 'FINISH[TASKS:*]': ['#CIRC', '#CIRC', 4, '#CIRC'] },
      { set: { 'AFTER[TASKS:a]': null } },
      { 'FINISH[TASKS:*]': [1, 3, 4, 9] },
    ],
  },
  {
    name: 'a detail may read an aggregate of its own cube',
    model: model(`
      dimensions:
        LINES: { tree: T }
      cubes:
        AMOUNT: { dimensions: [LINES], rule: "IF([LINES:Tax], 0.1 * AMOUNT[LINES:Net], INPUT())" }
      trees:
        T: { nodes: { Gross: [Tax, { Net: [Goods, Freight] }] } }
    `),
    steps: [{ set: { 'AMOUNT[LINES:Goods|Freight]': [80, 20] } }, { 'AMOUNT[LINES:Tax|Net|Gross]': [10, 100, 110] }],
  },
  {
    name: 'without iteration a cycle of cells holds #CIRC, with one message',
    model: model(`
      cubes:
        LINKED: { value: 1 }
        A: { rule: "IF(LINKED, B, 0) + 1" }
        B: { rule: A * 2 }
        READER: { rule: B + 1 }
        APART: { rule: LINKED + 1 }
    `),
    steps: [
      { A: '#CIRC', B: '#CIRC', READER: '#CIRC', APART: 2 },
      { messages: { CIRCULAR_SYSTEM: 1 } },
      { set: { LINKED: 0 } },
      { A: 1, B: 2, READER: 3 },
    ],
  },
  {
    name: 'a detail that reads the sum it belongs to is circular',
    model: model(`
      dimensions:
        D: { total: All, members: [a, b] }
      cubes:
        X: { dimensions: [D], rule: "IF([D:a], X[D:All] / 2, 10)" }
    `),
    steps: [{ 'X[D:a|b|All]': ['#CIRC', 10, '#CIRC'] }],
  },
  ...['IF(X, RETURN(7)); 7', 'X; 7', '&Unused := X; 7'].map((rule) => ({
    name: `an override that needs itself is circular, although the value makes no difference: ${rule}`,
    model: model(`
      dimensions:
        D: { total: All, members: [a, b] }
      cubes:
        X: { dimensions: [D], rule: "1", overrides: { D: OWN } }
        READER: { rule: X }
      functions:
        OWN: "${rule}"
    `),
    steps: [{ READER: '#CIRC', 'X[D:a|All]': [1, '#CIRC'] }],
  })),
  {
    name: 'iteration solves a cycle through a total',
    model: model(`
      circular: { iterate: true, maxChange: 0.000000001 }
      dimensions:
        D: { total: All, members: [a, b] }
      cubes:
        X: { dimensions: [D], rule: "IF([D:a], X[D:All] / 2, 10)" }
    `),
    tolerance: 1e-6,
    steps: [{ 'X[D:a|b|All]': [10, 10, 20] }],
  },
  {
    name: "the manual's bonus, solved by iteration",
    model: bonus('{ iterate: true }', 0.05),
    steps: [
      { BONUS: printed('190.48'), EXPENSE: printed('6190.48'), NET_INCOME: printed('3809.52') },
      { set: { INCOME: 16500 } },
      { BONUS: printed('500.00'), NET_INCOME: printed('10000.00') },
    ],
  },
  {
    name: 'a diverging system holds #CIRC until it is repaired',
    model: bonus('{ iterate: true }', 5),
    steps: [
      { BONUS: '#CIRC', EXPENSE: '#CIRC', NET_INCOME: '#CIRC', APART: 4000 },
      { set: { BONUS_PERCENTAGE: 0.05 } },
      { BONUS: printed('190.48') },
    ],
  },
  {
    name: 'too few passes leave the system unresolved',
    model: bonus('{ iterate: true, maxIterations: 3 }', 0.05),
    steps: [{ BONUS: '#CIRC', EXPENSE: '#CIRC', NET_INCOME: '#CIRC' }],
  },
  {
    name: 'passes start at 0, use new values at once and stop at the maximum change',
    model: model(`
      circular: { iterate: true, maxChange: 0.3 }
      cubes:
        A: { rule: B / 2 + 1 }
        B: { rule: A }
    `),
    steps: [{ note: 'the passes give 1, 1.5 and 1.75', A: 1.75, B: 1.75 }],
  },
  {
    name: 'each circular system is solved by itself',
    model: model(`
      circular: { iterate: true, maxChange: 0.000000001 }
      dimensions:
        D: { members: [a, b, c] }
      cubes:
        FACTOR: { dimensions: [D] }
        X: { dimensions: [D], rule: X * FACTOR + 6 }
    `),
    tolerance: 1e-6,
    steps: [{ set: { 'FACTOR[D:*]': [0.5, 2, 0.25] } }, { 'X[D:*]': [12, '#CIRC', 8] }],
  },
]);
