import { extend, formulas, model } from './testing/build.js';
import type { Case } from './testing/case.js';
import { testCases } from './testing/test-cases.js';

const names = (prefix: string, count: number): string =>
  Array.from({ length: count }, (_, index) => prefix + index).join(', ');

const LOADING = model(`
  dimensions:
    D:
  cubes:
    X: { dimensions: [D] }
    Y: { rule: ABS(ABS(ABS(ABS(ABS(X))))) }
  collections:
    IN: { record: IN, cubes: [X] }
  records:
    IN:
`);

const WIDE = model(`
  dimensions:
    A: { members: [${names('a', 1000)}] }
    B: { members: [${names('b', 1000)}] }
    C: { members: [${names('c', 1000)}] }
  cubes:
    X: { dimensions: [A, B, C] }
`);

testCases([
  ...Object.entries({ ruleLength: 20, ruleNesting: 3, modelBytes: 50, dataFileBytes: 10, storedCells: 2 }).flatMap(
    ([limit, value]): Case[] => {
      const folder = { model: LOADING, files: { 'data/IN.csv': 'D,X\na,1\nb,2\nc,4\n' } };
      return [
        {
          name: `passing ${limit} is refused`,
          ...folder,
          options: { limits: { [limit]: value } },
          rejects: { code: 'LIMIT_EXCEEDED' },
        },
        {
          name: `a larger ${limit} is enough`,
          ...folder,
          options: { limits: { [limit]: value * 100 } },
          steps: [{ Y: 7 }],
        },
      ];
    },
  ),
  {
    ...formulas(
      'too many passes or calls stop only their own cell',
      model(`
      functions:
        DEPTH: ARGUMENTS(@N); &N := @N; IF(&N = 1, 1, 1 + DEPTH(&N - 1))
    `),
      {
        'FOR(&I, 1, 50, INC(&N)); &N': 50,
        'FOR(&I, 1, 51, INC(&N)); &N': '#LIMIT',
        'WHILE(1, 0); 5': '#LIMIT',
        'DEPTH(10)': 10,
        'DEPTH(11)': '#LIMIT',
      },
    ),
    options: { limits: { loopPasses: 50, callDepth: 10 } },
  },
  {
    name: 'a billion possible cells cost nothing while few are filled',
    model: extend(WIDE, 'cubes', [
      'DOUBLE: { dimensions: [A, B, C], rule: X * 2 }',
      'PLUS: { dimensions: [A, B, C], rule: X + 1 }',
    ]),
    options: { limits: { storedCells: 100_000 } },
    steps: [{ set: { 'X[A:a1][B:b2][C:c3|c4]': [5, 6] } }, { DOUBLE: 22, PLUS: 1e9 + 11, 'PLUS[A:a1][B:b2]': 1011 }],
  },
  {
    name: 'a rule that must store a billion cells is refused',
    model: extend(WIDE, 'cubes', ['NOISE: { dimensions: [A, B, C], rule: RAND() }']),
    rejects: { code: 'LIMIT_EXCEEDED' },
  },
  {
    name: 'a rule given to evaluate is checked like any other',
    model: model(),
    options: { limits: { ruleLength: 10 } },
    steps: [
      { refused: 'LIMIT_EXCEEDED', evaluate: '1 + 2 + 3 + 4' },
      { refused: 'MODEL_INVALID', evaluate: '1 +' },
      { evaluate: '1 + 2', is: 3 },
    ],
  },
]);
