/** The files that `init` writes, by path. */
export function starterModel(name: string, schema: string): Record<string, string> {
  const model = `# yaml-language-server: $schema=${schema}\nformat: 1\nname: ${name}\n${MODEL}`;
  return { 'model.yaml': model, 'data/units.csv': UNITS, 'data/prices.csv': PRICES };
}

const MODEL = `description: A quarter's revenue and margin, by product and month.

# What the numbers are broken down by. The products come from the tree at the end.
dimensions:
  PRODUCTS: { tree: PRODUCT_TREE }
  MONTHS: { total: Q1, members: [Jan, Feb, Mar] }

# A cube without a rule is an input. Totals are sums, unless "aggregate" says otherwise.
cubes:
  DISCOUNT: { value: 0.05, display: 0.0% }
  UNITS: { dimensions: [PRODUCTS, MONTHS] }
  PRICE: { dimensions: [PRODUCTS], aggregate: none }
  UNIT_COST: { dimensions: [PRODUCTS], aggregate: none }
  REVENUE:
    dimensions: [PRODUCTS, MONTHS]
    rule: UNITS * PRICE * (1 - DISCOUNT)
    display: '#,##0.00'
  PROFIT:
    dimensions: [PRODUCTS, MONTHS]
    rule: REVENUE - UNITS * UNIT_COST
    display: '#,##0.00'
  MARGIN:
    dimensions: [PRODUCTS, MONTHS]
    rule: IF(REVENUE = 0, 0, PROFIT / REVENUE)
    aggregate: rule
    display: 0.0%

# A collection with a record loads its cubes. One without is a report, which "cubewright calc" prints.
collections:
  UNITS_IN: { record: UNITS, cubes: [UNITS], fields: { PRODUCTS: product, MONTHS: month } }
  PRICES_IN: { record: PRICES, cubes: [PRICE, UNIT_COST], fields: { PRODUCTS: product, UNIT_COST: cost } }
  REPORT: { cubes: [UNITS, REVENUE, PROFIT, MARGIN] }

records:
  UNITS: { file: data/units.csv, unpivot: { from: Jan, into: month, value: units } }
  PRICES: { file: data/prices.csv }

trees:
  PRODUCT_TREE:
    nodes:
      All products:
        Drinks: [Coffee, Tea]
        Food: [Bread]
`;

const UNITS = `product,Jan,Feb,Mar
Coffee,1200,1100,1300
Tea,800,750,700
Bread,500,520,560
`;

const PRICES = `product,price,cost
Coffee,4,1.5
Tea,3,0.8
Bread,5,3
`;
