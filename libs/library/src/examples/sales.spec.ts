import type { Plan } from '../index.js';
import { exampleRows, openExample, rowWith, sum } from './testing/example.js';

const readData = () => ({
  products: exampleRows('sales', 'products'),
  markets: exampleRows('sales', 'markets'),
  prices: exampleRows('sales', 'prices'),
  rates: exampleRows('sales', 'rates'),
  units: exampleRows('sales', 'units'),
});

function salesOf({ products, markets, prices, rates, units }: ReturnType<typeof readData>) {
  return units.map(({ product, market, month, units }) => {
    const { currency, discount } = rowWith(markets, { market });
    const { family, unit_cost } = rowWith(products, { product });
    const price = +rowWith(prices, { product, currency }).list_price * +rowWith(rates, { currency, month }).usd_rate;
    const revenue = +units * price * (1 - +discount);
    return { product, family, market, month, revenue, profit: revenue - +units * +unit_cost };
  });
}
type Sale = ReturnType<typeof salesOf>[number];

function expectFigures(plan: Plan, sales: Sale[]): void {
  const revenue = (keep: (sale: Sale) => boolean) => sum(sales.filter(keep), (sale) => sale.revenue);
  const margin = (keep: (sale: Sale) => boolean) => sum(sales.filter(keep), (sale) => sale.profit) / revenue(keep);
  const all = () => true;
  const inEurope = ({ market }: Sale) => ['Germany', 'France', 'UK'].includes(market);
  const inCorner = (sale: Sale) => inEurope(sale) && sale.family === 'E-bikes' && sale.month <= '2027-03';

  for (const { product, market, month, profit } of sales)
    expect(plan.get('PROFIT', { PRODUCTS: product, MARKETS: market, MONTHS: month })).toBeCloseTo(profit, 5);
  expect(plan.get('REVENUE')).toBeCloseTo(revenue(all), 5);
  expect(plan.get('MARGIN', { PRODUCTS: 'E-bikes', MARKETS: 'Europe', MONTHS: 'Q1' })).toBeCloseTo(margin(inCorner), 9);
  expect(plan.get('MARKET_REVENUE', { MARKETS: 'Europe' })).toBeCloseTo(revenue(inEurope), 5);
  expect(plan.get('MARKET_MARGIN', { MARKETS: 'World' })).toBeCloseTo(margin(all), 9);
  expect(plan.get('YEAR_TO_DATE', { MONTHS: 'Q3' })).toBeCloseTo(
    revenue(({ month }) => month <= '2027-09'),
    5,
  );
  expect(plan.get('PRODUCT_SHARE', { PRODUCTS: 'Bikes' })).toBeCloseTo(
    revenue(({ family }) => family === 'Bikes') / revenue(all),
    9,
  );
  expect(plan.messages).toEqual([]);
}

describe('the sales example', () => {
  it('agrees with plain arithmetic', async () => {
    expectFigures(await openExample('sales'), salesOf(readData()));
  });

  it('shows a missing rate, and does not take it for 0', async () => {
    const plan = await openExample('sales');
    plan.set('USD_RATE', { CURRENCIES: 'GBP', MONTHS: '2027-02' }, null);
    expect([plan.get('REVENUE'), plan.get('REVENUE', { MARKETS: 'France' })]).toEqual([
      { code: '#N/A' },
      expect.any(Number),
    ]);
  });

  it('follows a new rate, price, currency and sale', async () => {
    const [plan, data] = [await openExample('sales'), readData()];
    plan.set('USD_RATE', { CURRENCIES: 'EUR', MONTHS: '2027-02' }, 0.9);
    rowWith(data.rates, { currency: 'EUR', month: '2027-02' }).usd_rate = '0.9';
    plan.set('LIST_PRICE', { PRODUCTS: 'E100', CURRENCIES: 'GBP' }, 2100);
    rowWith(data.prices, { product: 'E100', currency: 'GBP' }).list_price = '2100';
    expectFigures(plan, salesOf(data));

    plan.set('CURRENCY', { MARKETS: 'Canada' }, 'USD');
    rowWith(data.markets, { market: 'Canada' }).currency = 'USD';
    plan.set('UNITS', { PRODUCTS: 'E200', MARKETS: 'Canada', MONTHS: '2027-06' }, 12);
    data.units.push({ product: 'E200', market: 'Canada', month: '2027-06', units: '12' });
    expectFigures(plan, salesOf(data));
  });
});
