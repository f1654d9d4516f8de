import type { Plan } from '../index.js';
import { type CsvRow, exampleRows, openExample, rowWith, sum } from './testing/example.js';

const GRADES = exampleRows('workforce', 'grades');
const MONTHS = Array.from({ length: 12 }, (_, index) => `2027-${String(index + 1).padStart(2, '0')}`);

/** A payroll run for each month, which uses up the taxable allowance as it goes. */
function payroll({ grade, salary, fte, start_date, end_date }: CsvRow, rise: number) {
  const { bonus_rate, monthly_benefits } = rowWith(GRADES, { grade });
  let allowance = 120_000;
  return MONTHS.map((month) => {
    const day = `${month}-01`;
    const staff = start_date <= day && day <= (end_date || day) ? +fte : 0;
    const pay = ((staff * +salary) / 12) * (day >= '2027-04' && start_date < '2027' ? 1 + rise : 1);
    const taxed = Math.min(pay, allowance);
    allowance -= taxed;
    return { month, staff, cost: pay * (1 + +bonus_rate) + staff * +monthly_benefits + 0.08 * taxed };
  });
}

function expectFigures(plan: Plan, positions: CsvRow[], rise: number): void {
  for (const position of positions)
    for (const { month, cost } of payroll(position, rise))
      expect(plan.get('COST', { POSITIONS: position.code, MONTHS: month })).toBeCloseTo(cost, 6);

  const parts = { Company: /./, Product: /Engineering|Design/, Sales: /Sales/, Support: /Support/ };
  for (const [part, departments] of Object.entries(parts)) {
    const runs = positions.filter(({ department }) => departments.test(department)).map((row) => payroll(row, rise));
    expect(plan.get('BUDGET', { DEPARTMENTS: part })).toBeCloseTo(
      sum(runs.flat(), ({ cost }) => cost),
      6,
    );
    expect(plan.get('STAFF', { DEPARTMENTS: part, MONTHS: 'Q3' })).toBeCloseTo(
      sum(runs, (run) => run[8].staff),
      9,
    );
    expect(plan.get('CLOSING_STAFF', { DEPARTMENTS: part })).toBeCloseTo(
      sum(runs, (run) => run[11].staff),
      9,
    );
  }
  expect(plan.messages).toEqual([]);
}

const teamOf = (plan: Plan, user?: string) => [...plan.rows('MY_TEAM', { user })].map((row) => row.POSITIONS);

describe('the workforce example', () => {
  it('agrees with a payroll run', async () => {
    expectFigures(await openExample('workforce'), exampleRows('workforce', 'positions'), 0.035);
  });

  it('follows a larger rise, a later start, a transfer and a new position', async () => {
    const [plan, positions] = [await openExample('workforce'), exampleRows('workforce', 'positions')];
    plan.set('MERIT_RISE', {}, 0.06);
    plan.set('START_DATE', { POSITIONS: 'P105' }, '2027-09-15');
    rowWith(positions, { code: 'P105' }).start_date = '2027-09-15';
    plan.set('DEPARTMENT', { POSITIONS: 'P102' }, 'Support');
    rowWith(positions, { code: 'P102' }).department = 'Support';
    expectFigures(plan, positions, 0.06);

    const hire = { DEPARTMENT: 'Sales', GRADE: 'G4', SALARY: 200_000, FTE: 1, START_DATE: '2027-02-01' };
    for (const [cube, value] of Object.entries(hire)) plan.set(cube, { POSITIONS: 'P305' }, value);
    positions.push({
      code: 'P305',
      department: 'Sales',
      grade: 'G4',
      salary: '200000',
      fte: '1',
      start_date: '2027-02-01',
    });
    expectFigures(plan, positions, 0.06);
  });

  it('shows each manager their own positions, the dearest first', async () => {
    const plan = await openExample('workforce');
    expect(teamOf(plan, 'support_head')).toEqual(['P401', 'P402', 'P403']);
    expect(['cfo', 'product_head', 'stranger', undefined].map((user) => teamOf(plan, user).length)).toEqual([
      16, 7, 0, 0,
    ]);
    plan.set('DEPARTMENT', { POSITIONS: 'P102' }, 'Support');
    expect(teamOf(plan, 'support_head')).toEqual(['P102', 'P401', 'P402', 'P403']);
  });

  it('shows no manager a position that has no department', async () => {
    const plan = await openExample('workforce');
    plan.set('DEPARTMENT', { POSITIONS: 'P403' }, null);
    expect(teamOf(plan, 'support_head')).toEqual(['P401', 'P402']);
    expect(teamOf(plan, 'cfo')).not.toContain('P403');
  });
});
