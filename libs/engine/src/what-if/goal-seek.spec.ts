import { CubewrightError, type Plan } from '#types';
import { Chance } from '../testing/chance.js';
import { RandomModel } from '../testing/random-models.js';
import { loadSketch, type Sketch } from '../testing/sketch.js';

const seek = (rule: string, start: number, value: number) =>
  loadSketch({ cubes: { X: { value: String(start) }, Y: rule } }).goalSeek({
    change: { cube: 'X' },
    target: { cube: 'Y' },
    value,
  });

it.each([
  ['X * 0.1 + 3', 7, 15, 120],
  ['X * 1e9 - 123456789012', 1, 0, 123.456789012],
  ['X - 5', 0, -5, 0],
  ['X + 1e12', 0, 3e12, 2e12],
  ['X * X', 3, 2, Math.SQRT2],
  ['X * X', -3, 4, -2],
  ['(X - 3) ^ 2', 10, 0, 3],
  ['(X - 700) * (X - 701)', 1, 0, 700],
  ['1 / X', 0, 4, 0.25],
  ['1 / (X - 1)', 5, -10, 0.9],
  ['LN(X)', 100, -20, Math.exp(-20)],
  ['SQRT(X - 1000)', 0, 0.01, 1000.0001],
  ['MAX(0, X - 5000) * 0.2', 1, 100, 5500],
  ['1.07 ^ X', 1, 1e30, Math.log(1e30) / Math.log(1.07)],
  ['IF(X < 10, X, X - 100)', 0, 50, 150],
])('solves %s from %d for %d', (rule, start, value, expected) => {
  const { found, input } = seek(rule, start, value);
  expect(found).toBe(true);
  expect(Math.abs(Number(input) - expected)).toBeLessThanOrEqual(1e-6 * Math.abs(expected));
});

it('gives a round input where there is one, and any input of a step', () => {
  expect(seek('X * 0.1 + 3', 7, 15)).toEqual({ found: true, input: 120 });
  expect(seek('5', 7, 5)).toEqual({ found: true, input: 7 });
  expect(Math.round(Number(seek('ROUND(X)', 1, 42).input))).toBe(42);
});

it.each([
  ['X * X', -1],
  ['1 / X', 0],
  ['1 / (X - 2)', 0],
  ['ROUND(X)', 2.5],
  ['IF(X > 5, 10, 0)', 5],
  ['MIN(X, 100)', 101],
  ['5', 6],
  ['#N/A + X', 1],
])('finds no solution of %s = %d', (rule, value) =>
  expect(seek(rule, 3, value)).toEqual({ found: false, input: null }),
);

const STATEFUL: Sketch = {
  dimensions: { P: { total: 'All', members: ['a', 'b'] }, Q: { members: ['q'] } },
  cubes: {
    'X P Q': {},
    NOISE: 'RAND()',
    COUNT: 'SELF() + 1 + 0 * X',
    HIGH: 'MAX(SELF(), X)',
    KEPT: 'IF(X > 50, X, INPUT())',
    LOOP: 'IF(X > 6, LOOP, 0)',
    'Y P Q': 'X * 2 + NOISE + COUNT + KEPT + 0 * HIGH',
  },
  sets: [['P', 'Q']],
  data: { X: [['a', 'q', 5]] },
};

it('leaves state, tuples, random numbers and messages as they were, and its input then gives the value', () => {
  const [plan, twin] = [loadSketch(STATEFUL), loadSketch(STATEFUL)];
  const all = (one: Plan) => [
    ...['X', 'NOISE', 'COUNT', 'HIGH', 'KEPT', 'Y'].map((cube) => [...one.rows(cube, { empty: true })]),
    ...[one.messages, one.evaluate('RAND()')],
  ];
  for (const one of [plan, twin]) one.set('KEPT', {}, 3);
  const change = { cube: 'X', at: { P: 'b', Q: 'q' } };
  const { input } = plan.goalSeek({ change, target: { cube: 'Y', at: { P: 'All' } }, value: 60 });
  expect(plan.goalSeek({ change, target: { cube: 'LOOP' }, value: 1 }).found).toBe(false);
  expect(all(plan)).toEqual(all(twin));
  plan.set('X', change.at, input);
  expect(plan.get('Y')).toBeCloseTo(60, 9);
});

it.each([
  ['READ_ONLY_CELL', { change: { cube: 'COUNT' } }],
  ['READ_ONLY_CELL', { change: { cube: 'X', at: { P: 'All', Q: 'q' } } }],
  ['INVALID_ARGUMENT', { change: { cube: 'X', at: { P: 'a' } } }],
  ['NOT_FOUND', { change: { cube: 'X', at: { P: 'new', Q: 'q' } } }],
  ['INVALID_ARGUMENT', { change: undefined }],
  ['INVALID_ARGUMENT', { value: NaN }],
])('is refused with %s for %j', (code, fault) => {
  const goal = { change: { cube: 'KEPT' }, target: { cube: 'Y' }, value: 1, ...fault };
  expect(() => loadSketch(STATEFUL).goalSeek(goal as never)).toThrow(expect.objectContaining({ code }));
});

it('finds only inputs that really give the value, in random models', () => {
  let found = 0;
  for (let seed = 1; seed <= 40; seed++) {
    const chance = new Chance(seed);
    const random = new RandomModel(chance);
    const sketch = { ...random.sketch, circular: { iterate: false } };
    const edits = Array.from({ length: 20 }, () => random.edit());
    const { cube, at } = edits.find((edit) => edit.cube === 'N0') ?? edits[0];
    try {
      const [plan, twin] = [loadSketch(sketch), loadSketch(sketch)];
      twin.set(cube, at, 6.5);
      const target = ['R0', 'R1'].find(
        (name) => typeof twin.get(name) === 'number' && twin.get(name) !== plan.get(name),
      );
      if (!target) continue;
      const value = twin.get(target) as number;
      const { input } = plan.goalSeek({ change: { cube, at }, target: { cube: target }, value });
      if (input === null) continue;
      plan.set(cube, at, input);
      expect([seed, plan.get(target)]).toEqual([seed, expect.closeTo(value, 5)]);
      found++;
    } catch (error) {
      if (!(error instanceof CubewrightError)) throw error;
    }
  }
  expect(found).toBeGreaterThan(5);
});
