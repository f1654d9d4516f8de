import { loadSketch, named } from '../testing/sketch.js';

describe.each([[[]], [[['A', 'B']]]])('with the explicit sets %j', (sets) => {
  const plan = loadSketch(
    {
      dimensions: { A: { total: 'All', members: named('a', 30) }, B: { members: named('b', 40) } },
      // Y is stored sparsely and is 1 elsewhere, so its one 0 is a candidate that has no row.
      cubes: { 'X A B': {}, 'Y A B': '1 - X' },
      sets,
      data: {
        X: [
          ['a1', 'b1', 1],
          ['a2', 'b2', 0],
          ['a2', 'b1', 5],
        ],
      },
    },
    { denseUpTo: 0 },
  );

  it.each([{}, { empty: true }, { aggregates: true }, { aggregates: true, empty: true }])(
    'knows to the row whether %j gives more than a number',
    (options) => {
      for (const name of ['X', 'Y']) {
        const { length } = [...plan.rows(name, options)];
        expect([length - 1, length].map((most) => plan.hasMoreRows(name, options, most))).toEqual([true, false]);
      }
    },
  );
});

it('counts 10^14 rows without going through them', () => {
  const names = [...'ABCDEFG'];
  const plan = loadSketch({
    dimensions: Object.fromEntries(names.map((name) => [name, { members: named('m', 100) }])),
    cubes: { [`X ${names.join(' ')}`]: {} },
  });
  expect([1e14 - 1, 1e14].map((most) => plan.hasMoreRows('X', { empty: true }, most))).toEqual([true, false]);
  expect(plan.hasMoreRows('X', {}, 0)).toBe(false);
});
