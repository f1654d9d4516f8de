import { ReferencePlan } from '../testing/reference-plan.js';
import { loadSketch, named, type Sketch } from '../testing/sketch.js';

const [OWN, LAST_YEAR] = ['MEMBER(S)', 'PREV(YEARS, X)'];
const spent = (datum: string) => `FOR(&I, 1, ${OWN} - 1, INC(&S, AT(S, &I, ${datum})))`;

const sketchOf = (size: number, over: string, rule: string, more: Partial<Sketch> = {}): Sketch => ({
  dimensions: {
    A: { members: named('a', 20_000) },
    S: { members: named('s', size) },
    YEARS: { members: ['y0', 'y1'] },
  },
  cubes: {
    K: {},
    'SPARSE A S': {},
    'ONE S': `MIN(${OWN}, 1)`,
    'PAIR S': `TRUNC((${OWN} + 1) / 2)`,
    'ODD S': `MOD(${OWN}, 2)`,
    [`X ${over}`]: rule,
  },
  functions: {
    DOWN: 'ARGUMENTS(@N); IF(@N < 1, THIS(ODD), DOWN(@N - 1))',
    STEPS: 'ARGUMENTS(@N); IF(@N < 1, 0, 1 + STEPS(@N - 1))',
  },
  data: { SPARSE: [['a1', 's5', 3]] },
  ...more,
});

describe('cells share the passes of a loop that cannot be a block', () => {
  const SIZE = 50_000;
  const triangle = (SIZE * (SIZE + 1)) / 2;
  const nextYear = (rule: string) => `IF(FIRST(YEARS), ONE, ${rule})`;

  // Each would take some 10^9 steps if every cell made all its passes.
  test.each<[rule: string, over: string, total: number]>([
    [`IF(FIRST(S), 1, ${spent('X')}; MIN(ONE, 1000 - &S))`, 'S', 1000],
    [`IF(FIRST(S), 0, ${spent('X')}; MIN(SPARSE, 1000 - &S))`, 'A S', 3],
    [`&M := ${OWN}; FORMEMBERS(S, #REVERSE, IF(${OWN} > &M .AND. X > 0, INC(&S))); MIN(ONE, 1000 - &S)`, 'S', 1000],
    [`IF([S:s0], INPUT(), MIN(ONE, 1000 - DSUM(S, X, ${OWN} < THIS(${OWN}))))`, 'S', 1000],
    [nextYear(`${LAST_YEAR} * ${SIZE} / DSUM(S, ${LAST_YEAR})`), 'S YEARS', 2 * SIZE],
    [nextYear(`DSUM(S, ${LAST_YEAR}, PAIR = THIS(PAIR))`), 'S YEARS', 3 * SIZE],
    [`&M := ${OWN}; FORMEMBERS(S, #FORWARD, INC(&S, ONE); IF(${OWN} = &M, RETURN(&S)))`, 'S', triangle],
    [`&M := ${OWN}; FORMEMBERS(S, #REVERSE, INC(&S, ONE); IF(${OWN} = &M, RETURN(&S)))`, 'S', triangle],
    [`FOR(&I, 1, ${OWN}, INC(&S, AT(S, &I, ONE))); WHILE(&S < 0, &S := &S / 2); &S`, 'S', triangle],
    [`FOR(&I, 1, ${OWN}, INC(&S, STEPS(AT(S, &I, ONE)))); &S`, 'S', triangle],
    [`WHILE(&I < 2 * ${OWN}, INC(&I, 2); INC(&S, AT(S, &I / 2, ONE))); &S`, 'S', triangle],
  ])('%s', (rule, over, total) => {
    expect(loadSketch(sketchOf(SIZE, over, rule)).get('X')).toBe(total);
  });
});

describe('cells share no pass', () => {
  const iterating = { circular: { iterate: true, maxChange: 1e-9 } };

  const cases: [what: string, rule: string, more?: Partial<Sketch>][] = [
    ['that starts from other variables', `&S := ODD; IF(FIRST(S), 1, ${spent('X / 64')}; &S)`],
    [
      'that reads blank in one and 0 in another',
      `&T := IF(ODD, 0, #BLANK); FOR(&I, 1, ${OWN}, INC(&U, IF(&U >= 0, &T) = #BLANK)); IF(FIRST(S), 0, X[S:s0]); &U`,
    ],
    ['that reads other values', `IF(FIRST(S), 1, FOR(&I, 1, ${OWN} - 1, INC(&S, ODD + AT(S, &I, X) / 64)); &S)`],
    ['whose recursive function reads other values', `FOR(&I, 1, ${OWN}, INC(&S, DOWN(MOD(&I, 3)))); &S`],
    ['that read a value which was not yet final', '1 + K + DSUM(S, X) / 200', iterating],
    ['of an earlier recalculation', `FOR(&I, 1, ${OWN}, INC(&S, K); IF(&S < 0, RETURN(0))); &S`],
    [
      'without counting it',
      `IF(FIRST(S), 1, FOR(&I, 1, ${OWN} - 1, FOR(&J, 0, 1, INC(&S, AT(S, &I, X) > 0))); &S)`,
      { limits: { loopPasses: 210 } },
    ],
    ['beyond their own bound', `WHILE(&S < 300 - ${OWN}, INC(&I); INC(&S, IF(MOD(&I, 3), 20, -37) + K)); &I`],
  ];

  test.each(cases.map(([what, rule, more]) => ({ what, rule, more })))('$what', ({ rule, more }) => {
    const sketch = sketchOf(80, 'S', rule, more);
    const [plan, reference] = [loadSketch(sketch), new ReferencePlan(sketch)];
    for (const value of [1, 2]) {
      for (const each of [plan, reference]) each.set('K', {}, value);
      reference.recalculate();
      const cells = reference.everyCell('X');
      expect(cells.map(({ at }) => plan.get('X', at))).toEqual(cells.map((cell) => cell.value));
    }
  });
});

test('the calls of a pass that is skipped count toward the limit', () => {
  const rule = `FOR(&I, 1, ${OWN}, INC(&S, STEPS(10 * AT(S, &I, ONE)))); &S`;
  const plan = loadSketch(sketchOf(2000, 'S', rule, { limits: { loopPasses: 9000 } }));
  expect(['s99', 's1999'].map((S) => plan.get('X', { S }))).toEqual([1000, { code: '#LIMIT' }]);
});

test('a loop may be hoisted out of a cell that counts its passes', () => {
  const functions = { UP_TO: `&M := ${OWN}; FORMEMBERS(S, #FORWARD, INC(&S, ONE); IF(${OWN} = &M, RETURN(&S)))` };
  const sketch = sketchOf(80, 'S YEARS', 'WHILE(&H < 2, &H := 2 * &H + 1); &H + UP_TO()', { functions });
  expect(loadSketch(sketch, { storeBackgroundUpTo: 0 }).get('X', { S: 's9' })).toBe(2 * 13);
});
