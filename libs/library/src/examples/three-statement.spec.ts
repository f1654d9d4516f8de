import type { Plan } from '../index.js';
import { type CsvRow, exampleRows, openExample, rowWith } from './testing/example.js';

const [AFTER_TAX, MINIMUM_CASH, LOAN_RATE, DEPOSIT_RATE] = [0.75, 1000, 0.06, 0.02];

/**
 * The closing surplus S is cash above the minimum, or if negative the revolver. It earns or costs half a year's
 * interest at a rate r that depends only on its sign, so S = A + 0.75 r S / 2, where A is all that does not depend on S.
 */
function closedForm(drivers: CsvRow[], revolverRate: number) {
  let [revenue, cash, working, fixed, loan, revolver, equity] = [24_000, 1200, 3950, 9000, 5000, 0, 9150];
  return drivers.map((year) => {
    revenue *= 1 + +year.growth;
    const cost = revenue * (1 - +year.gross_margin);
    const depreciation = 0.12 * fixed;
    const ebit = revenue - cost - +year.overheads - depreciation;
    const closingWorking = (revenue * +year.receivable_days + cost * (+year.inventory_days - +year.payable_days)) / 365;
    const knownInterest =
      LOAN_RATE * (loan - +year.repayment / 2) + (revolverRate * revolver - DEPOSIT_RATE * (cash + MINIMUM_CASH)) / 2;
    const spent = closingWorking - working + +year.capex + +year.repayment + +year.dividends;
    const known = cash - revolver - MINIMUM_CASH + AFTER_TAX * (ebit - knownInterest) + depreciation - spent;
    const rate = known < 0 ? revolverRate : DEPOSIT_RATE;
    const surplus = known / (1 - (AFTER_TAX * rate) / 2);
    const interest = knownInterest - (rate * surplus) / 2;

    [cash, revolver, working] = [MINIMUM_CASH + Math.max(surplus, 0), Math.max(-surplus, 0), closingWorking];
    fixed += +year.capex - depreciation;
    loan -= +year.repayment;
    equity += AFTER_TAX * (ebit - interest) - +year.dividends;
    return { REVENUE: revenue, INTEREST: interest, CASH: cash, REVOLVER: revolver, EQUITY: equity, IMBALANCE: 0 };
  });
}

function expectFigures(plan: Plan, drivers: CsvRow[], revolverRate: number): void {
  closedForm(drivers, revolverRate).forEach((figures, index) => {
    for (const [cube, figure] of Object.entries(figures))
      expect([cube, plan.get(cube, { YEARS: drivers[index].year })]).toEqual([cube, expect.closeTo(figure, 5)]);
  });
  expect(plan.messages).toEqual([]);
}

describe('the three-statement example', () => {
  it('agrees with the closed form, in years with and without the revolver', async () => {
    const drivers = exampleRows('three-statement', 'drivers');
    expect(closedForm(drivers, 0.08).map(({ REVOLVER }) => REVOLVER > 0)).toEqual([true, true, true, true, false]);
    expectFigures(await openExample('three-statement'), drivers, 0.08);
  });

  it('follows a slump at a higher rate, and then a cancelled investment', async () => {
    const [plan, drivers] = [await openExample('three-statement'), exampleRows('three-statement', 'drivers')];
    plan.set('REVOLVER_RATE', {}, 0.14);
    plan.set('GROWTH', { YEARS: '2028' }, -0.15);
    rowWith(drivers, { year: '2028' }).growth = '-0.15';
    expectFigures(plan, drivers, 0.14);

    plan.set('CAPEX', { YEARS: '2027' }, 0);
    rowWith(drivers, { year: '2027' }).capex = '0';
    expectFigures(plan, drivers, 0.14);
  });
});
