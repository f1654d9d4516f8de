import { loadSketch, named } from '../testing/sketch.js';
import { endSecondThread, SecondThread } from './second-thread.js';

const [PRODUCTS, MONTHS] = [named('p', 80), named('m', 12)];

/** Every cell of X after each of some changes to a driver, and how many pieces the second thread ran. */
function run(rule: string, shareFrom: number, headStart: number) {
  const plan = loadSketch(
    {
      dimensions: {
        PRODUCTS: { total: 'ALL', members: PRODUCTS },
        MONTHS: { total: 'YEAR', members: MONTHS },
      },
      cubes: { K: {}, 'UNITS PRODUCTS MONTHS': {}, 'V PRODUCTS MONTHS': 'UNITS * K', 'X PRODUCTS MONTHS': rule },
      data: {
        K: [[1]],
        UNITS: PRODUCTS.flatMap((product, p) => MONTHS.map((month, m) => [product, month, ((p * 7 + m) % 90) / 7])),
      },
    },
    { shareFrom, headStart, dedicatedFrom: 1 },
  );
  const results = [0.1, 3, 0, 1e40, 2].map((value) => {
    plan.set('K', {}, value);
    return JSON.stringify([...plan.rows('X', { aggregates: true, empty: true })]);
  });
  return { results, shared: plan.work.shared };
}

describe.each([
  'V * 3 - UNITS',
  'PREVSELF(MONTHS) + V',
  'PREVSELF(PRODUCTS) + V',
  'V / CONSOL(PRODUCTS, V)',
  '1 / (V - 6)',
  'ROUND(V)',
  'V + RAND()',
  'SELF() + V',
])('%s', (rule) => {
  test('gives the same bits with a second thread, whether that leads or races', () => {
    const alone = run(rule, Infinity, 0);
    const led = run(rule, 1, 30_000);
    expect([alone.shared, led.shared > 0]).toEqual([0, true]);
    expect(led.results).toEqual(alone.results);
    expect(run(rule, 1, 0).results).toEqual(alone.results);
  });
});

test('one that was ended is replaced', () => {
  const first = SecondThread.get(0);
  endSecondThread();
  expect([null, first]).not.toContain(SecondThread.get(0));
});
