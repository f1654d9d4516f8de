import type { Plan } from '../index.js';
import { type CsvRow, exampleRows, openExample, rowWith, sum } from './testing/example.js';

const SERVICES = exampleRows('allocation', 'services');
const HOURS = exampleRows('allocation', 'hours');
const QUARTERS = ['Q1', 'Q2', 'Q3', 'Q4'];

const determinant = ([[a, b, c], [d, e, f], [g, h, i]]: number[][]): number =>
  a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);

/** Three simultaneous equations, by Cramer's rule. */
function solve(matrix: number[][], right: number[]): number[] {
  return right.map(
    (_, unknown) => determinant(matrix.map((row, index) => row.with(unknown, right[index]))) / determinant(matrix),
  );
}

function expectFigures(plan: Plan, usage: CsvRow[], expenses: CsvRow[]): void {
  const share = (service: string, centre: string): number => {
    const rows = usage.filter((row) => row.service === service);
    return sum(rows, (row) => (row.centre === centre ? +row.usage : 0)) / sum(rows, (row) => +row.usage);
  };
  const own = (centre: string, quarter: string): number =>
    sum(expenses, (row) => (row.centre === centre && row.quarter === quarter ? +row.expense : 0));
  const matrix = SERVICES.map((to) => SERVICES.map((from) => Number(from === to) - share(from.service, to.provider)));
  const pools = (quarter: string): number[] =>
    solve(
      matrix,
      SERVICES.map(({ provider }) => own(provider, quarter)),
    );
  const fullCost = (centre: string, quarter: string): number =>
    pools(quarter).reduce(
      (cost, pool, index) => cost + pool * share(SERVICES[index].service, centre),
      own(centre, quarter),
    );

  for (const quarter of QUARTERS) {
    SERVICES.forEach(({ service, provider }, index) => {
      expect(plan.get('POOL', { SERVICES: service, QUARTERS: quarter })).toBeCloseTo(pools(quarter)[index], 5);
      expect(plan.get('FULL_COST', { CENTRES: provider, QUARTERS: quarter })).toBeCloseTo(0, 5);
    });
  }
  for (const centre of ['Machining', 'Assembly', 'Packing']) {
    const cost = sum(QUARTERS, (quarter) => fullCost(centre, quarter));
    const hours = sum(HOURS, (row) => (row.centre === centre ? +row.hours : 0));
    expect(plan.get('FULL_COST', { CENTRES: centre })).toBeCloseTo(cost, 4);
    expect(plan.get('HOURLY_RATE', { CENTRES: centre })).toBeCloseTo(cost / hours, 8);
  }
  expect(plan.get('FULL_COST', { CENTRES: 'Production' })).toBeCloseTo(
    sum(expenses, (row) => +row.expense),
    4,
  );
  expect(plan.messages).toEqual([]);
}

describe('the allocation example', () => {
  it('agrees with the simultaneous equations', async () => {
    expectFigures(
      await openExample('allocation'),
      exampleRows('allocation', 'usage'),
      exampleRows('allocation', 'expenses'),
    );
  });

  it('follows a new driver, a service that uses itself and a new account', async () => {
    const plan = await openExample('allocation');
    const [usage, expenses] = [exampleRows('allocation', 'usage'), exampleRows('allocation', 'expenses')];
    plan.set('USAGE', { SERVICES: 'Premises', CENTRES: 'IT' }, 2500);
    rowWith(usage, { service: 'Premises', centre: 'IT' }).usage = '2500';
    plan.set('USAGE', { SERVICES: 'Computing', CENTRES: 'IT' }, 30);
    usage.push({ service: 'Computing', centre: 'IT', usage: '30' });
    expectFigures(plan, usage, expenses);

    plan.set('EXPENSE', { CENTRES: 'HR', ACCOUNTS: 'Training', QUARTERS: 'Q2' }, 90_000);
    expenses.push({ centre: 'HR', quarter: 'Q2', expense: '90000' });
    expectFigures(plan, usage, expenses);
  });
});
