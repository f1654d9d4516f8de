import { extend, model } from './testing/build.js';
import type { Case } from './testing/case.js';
import { testCases } from './testing/test-cases.js';

const BASE = model(`
  dimensions:
    MONTHS: { total: Year, members: [Jan, Feb] }
  cubes:
    UNITS: { dimensions: [MONTHS] }
`);
const refused = (name: string, yaml: string, message: string): Case => ({
  name,
  model: yaml,
  rejects: { code: 'MODEL_INVALID', diagnostics: [{ message }] },
});

testCases([
  ...[true, false].map((virtual): Case => ({
    name: `a chain gives the same values with virtual: ${virtual}`,
    model: extend(
      extend(BASE, 'cubes', [
        `SALES: { dimensions: [MONTHS], virtual: ${virtual}, rule: UNITS * 2 + 1 }`,
        `SHARE: { dimensions: [MONTHS], virtual: ${virtual}, aggregate: rule, rule: "SALES / CONSOL(MONTHS, SALES)" }`,
        `COPY: { dimensions: [MONTHS], virtual: ${virtual}, rule: UNITS }`,
        'STORED: { rule: SALES + 100 }',
      ]),
      'collections',
      ['OUT: { cubes: [SALES] }'],
    ),
    steps: [
      { 'SALES[MONTHS:Jan|Year]': [1, 2], 'COPY[MONTHS:Jan|Year]': null, STORED: 102 },
      { set: { 'UNITS[MONTHS:*]': [1, 3] } },
      { 'SHARE[MONTHS:Jan|Feb|Year]': [0.3, 0.7, 1], STORED: 110 },
      { set: { 'UNITS[MONTHS:Feb]': 8 } },
      { STORED: 120, 'SHARE[MONTHS:Jan]': 0.15 },
      { addMember: ['MONTHS', 'Mar'] },
      { 'SALES[MONTHS:Year]': 21, STORED: 121 },
      {
        rows: 'OUT',
        is: [
          ['MONTHS', 'SALES'],
          ['Jan', 3],
          ['Feb', 17],
          ['Mar', 1],
        ],
      },
    ],
  })),
  refused('a virtual cube needs a formula', extend(BASE, 'cubes', ['V: { virtual: true }']), 'needs a rule'),
  refused(
    'a virtual cube cannot reach INPUT',
    extend(extend(BASE, 'cubes', ['V: { virtual: true, rule: "IF(UNITS > 0, ASK, 0)" }']), 'functions', [
      'ASK: INPUT()',
    ]),
    'INPUT or SELF',
  ),
  refused(
    'a virtual cube cannot use SELF',
    extend(BASE, 'cubes', ['V: { virtual: true, rule: SELF() + UNITS }']),
    'INPUT or SELF',
  ),
  refused(
    'a virtual cube cannot be recursive',
    extend(BASE, 'cubes', ['V: { dimensions: [MONTHS], virtual: true, rule: PREVSELF(MONTHS) + UNITS }']),
    'depend on itself',
  ),
  refused(
    'a virtual cube cannot be in a read/write collection',
    `${extend(BASE, 'cubes', ['V: { dimensions: [MONTHS], virtual: true, rule: UNITS }'])}
collections: { IN: { record: IN, cubes: [UNITS, V] } }
records: { IN: { rows: [[MONTHS, UNITS, V], [Jan, 1, 1]] } }
`,
    'has a record',
  ),
]);
