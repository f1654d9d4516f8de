import fc from 'fast-check';
import type { Address, Plan, SpreadOptions } from '#types';
import { loadSketch, named, type Sketch } from '../testing/sketch.js';

const MONTHS = ['Jan', 'Feb', 'Mar'];
const YEAR = { M: 'Year' };

function months(values: (number | null)[], more: Partial<Sketch> = {}): Plan {
  const data = { X: MONTHS.flatMap((month, i) => (values[i] === null ? [] : [[month, values[i] ?? '']])) };
  return loadSketch({ dimensions: { M: { total: 'Year', members: MONTHS } }, cubes: { 'X M': {} }, data, ...more });
}
const cellsOf = (plan: Plan) => MONTHS.map((M) => plan.get('X', { M }));
const refusal = (message: RegExp) =>
  expect.objectContaining({ code: 'INVALID_ARGUMENT', message: expect.stringMatching(message) });

it.each<[(number | null)[], number, SpreadOptions, (number | null)[]]>([
  [[], 120, {}, [40, 40, 40]],
  [[0, null, 0], 120, {}, [40, 40, 40]],
  [[5, 10, 15], 50, { hold: [{ M: 'Feb' }] }, [10, 10, 30]],
  [[null, 10, null], 50, { hold: [{ M: 'Feb' }] }, [20, 10, 20]],
  [[1, null, 3], 8, {}, [2, null, 6]],
  [[1, -3, 4], 0, {}, [0, 0, 0]],
  [[], 100, { decimals: 2 }, [33.34, 33.33, 33.33]],
  [[], -100, { decimals: 2 }, [-33.34, -33.33, -33.33]],
  [[1, 2, 4], 10, { decimals: 0 }, [1, 3, 6]],
  [[0.1, 0.1, 0.4], 100, { decimals: 2 }, [16.67, 16.67, 66.66]],
  [[], 0.29, { decimals: 2 }, [0.1, 0.1, 0.09]],
  [[], 10_000, { decimals: -3 }, [4000, 3000, 3000]],
])('%j, given %d with %j, becomes %j', (before, value, options, after) => {
  const plan = months(before);
  plan.spread('X', YEAR, value, options);
  expect(cellsOf(plan)).toEqual(after);
});

it.each<[RegExp, number[], unknown, object, Partial<Sketch>?]>([
  [/every cell under it is held/, [1, 2, 3], 9, { hold: [YEAR] }],
  [/cancel to zero/, [0.1, 0.2, -0.3], 9, {}],
  [/cannot add up to 1.005/, [1, 2, 3], 1.005, { decimals: 2 }],
  [/cannot keep 9 decimals/, [1, 2, 3], 1e12, { decimals: 9 }],
  [/too large/, [1e300, -1e300, 1e290], 1e300, {}],
  [/finite number/, [1, 2, 3], '9', {}],
  [/decimals must be/, [1, 2, 3], 9, { decimals: 1.5 }],
  [/hold must be a list/, [1, 2, 3], 9, { hold: { M: 'Jan' } }],
  [/"holds". Use hold/, [1, 2, 3], 9, { holds: [] }],
  [
    /not a sum, because of aggregate: last along M/,
    [1, 2, 3],
    9,
    {},
    { cubes: { 'X M': { aggregate: { M: 'last' } } } },
  ],
  [/not a sum, because of aggregate: none/, [1, 2, 3], 9, {}, { cubes: { 'X M': { aggregate: 'none' } } }],
  [/override F/, [1, 2, 3], 9, {}, { cubes: { 'X M': { overrides: { M: 'F' } } }, functions: { F: '1' } }],
  [/calculated by its rule/, [], 9, {}, { cubes: { 'X M': '1' }, data: {} }],
  [/follow the entered ones/, [1], 9, {}, { cubes: { 'X M': 'IF([M:Jan], INPUT(), X[M:Jan])' } }],
])('is refused with %s, and changes nothing', (...[message, before, value, options, sketch]) => {
  const plan = months(before, sketch);
  const cells = cellsOf(plan);
  expect(() => plan.spread('X', YEAR, value as number, options)).toThrow(refusal(message));
  expect(cellsOf(plan)).toEqual(cells);
});

it('leaves the cells that are not editable', () => {
  const plan = months([0, 1, 3], { cubes: { 'X M': 'IF([M:Jan], 100, INPUT())' } });
  plan.spread('X', {}, 140);
  expect(cellsOf(plan)).toEqual([100, 10, 30]);
});

it('keeps to the tuples of an explicit set', () => {
  const plan = loadSketch({
    dimensions: { P: { members: ['a', 'b'] }, M: { members: MONTHS } },
    cubes: { 'X P M': {} },
    sets: [['P', 'M']],
    data: {
      X: [
        ['a', 'Jan', 0],
        ['b', 'Mar', 0],
      ],
    },
  });
  plan.spread('X', {}, 8);
  expect([...plan.rows('X', { empty: true })].map(({ X }) => X)).toEqual([4, 4]);
});

it('finds the few filled cells among 10^14, and refuses to fill them all', () => {
  const names = ['A', 'B', 'C', 'D', 'E', 'F', 'G'];
  const at = (member: string): Address => Object.fromEntries(names.map((name) => [name, member]));
  const plan = loadSketch({
    dimensions: Object.fromEntries(names.map((name) => [name, { members: named('m', 100) }])),
    cubes: { [`X ${names.join(' ')}`]: {} },
  });
  expect(() => plan.spread('X', {}, 1)).toThrow(
    expect.objectContaining({ code: 'LIMIT_EXCEEDED', message: expect.stringContaining('too many cells') }),
  );
  plan.set('X', at('m1'), 1);
  plan.set('X', at('m70'), 3);
  plan.spread('X', {}, 100);
  expect([plan.get('X', at('m1')), plan.get('X', at('m70'))]).toEqual([25, 75]);
});

it('hits its total, and leaves alone what is held or lies elsewhere', () => {
  const under: Record<string, string[]> = { All: [...'abcde'], Net: [...'abc'], Costs: [...'bc'], Year: MONTHS };
  const details = under.All.flatMap((P) => MONTHS.map((M) => ({ P, M })));
  const covers = (at: Address, cell: Address) =>
    Object.entries(at).every(([dimension, name]) => (under[name] ?? [name]).includes(cell[dimension]));
  const address = fc.record(
    { P: fc.constantFrom('All', 'Net', 'Costs', ...under.All), M: fc.constantFrom('Year', ...MONTHS) },
    { requiredKeys: [] },
  );
  const amount = fc.integer({ min: -2000, max: 100_000 }).map((cents) => cents / 100);
  const values = fc.array(fc.option(amount, { freq: 2 }), { maxLength: details.length, size: 'max' });
  let spreads = 0;
  const check = (given: (number | null)[], at: Address, value: number, hold: Address[], rounds: boolean) => {
    const plan = loadSketch({
      dimensions: {
        P: { tree: ['All', ['Net', 'a', ['Costs', 'b', 'c']], 'd', 'e'], overrides: [['Costs', '', 'MIN']] },
        M: { total: 'Year', members: MONTHS },
      },
      cubes: { 'X P M': {} },
    });
    given.forEach((one, i) => plan.set('X', details[i], one));
    const stays = details.map((cell) => !covers(at, cell) || hold.some((held) => covers(held, cell)));
    const run = () => plan.spread('X', at, value, { hold, decimals: rounds ? 2 : undefined });
    if (stays.every(Boolean)) return expect(run).toThrow(refusal(/held/));
    run();
    spreads++;
    expect(plan.get('X', at)).toBeCloseTo(value, 8);
    const after = details.map((cell) => plan.get('X', cell) as number | null);
    expect(after.filter((_, i) => stays[i])).toEqual(
      details.map((_, i) => given[i] ?? null).filter((_, i) => stays[i]),
    );
    if (rounds) return expect(after.map((one) => one && Number(one.toFixed(2)))).toEqual(after);
    const factors = after.flatMap((one, i) => (!stays[i] && given[i] ? Number(one) / given[i] : []));
    for (const factor of factors) expect(factor).toBeCloseTo(factors[0], 6);
  };
  fc.assert(fc.property(values, address, amount, fc.array(address, { maxLength: 2 }), fc.boolean(), check), {
    seed: 1,
    numRuns: 200,
  });
  expect(spreads).toBeGreaterThan(80);
});
