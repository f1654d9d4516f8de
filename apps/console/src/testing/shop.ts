import { HOSTILE } from './awkward-names.js';

/** A small model with every kind of part. UPLIFT and GROWN are in no collection, and STOCK is on a cycle. */
export const shop = (name: string): Record<string, string> => ({
  'model.yaml': `format: 1
name: ${name}
dimensions:
  PRODUCTS: { tree: RANGE }
  MONTHS: { total: Year, members: [Jan, Feb] }
cubes:
  UPLIFT: { value: 0.5 }
  UNITS: { dimensions: [PRODUCTS, MONTHS] }
  PRICE: { dimensions: [PRODUCTS], aggregate: none }
  SALES: { dimensions: [PRODUCTS, MONTHS], rule: UNITS * PRICE }
  GROWN: { dimensions: [PRODUCTS], rule: SALES * (1 + UPLIFT) }
  STOCK: { dimensions: [MONTHS], rule: 'PREV(MONTHS, STOCK) + UNITS' }
functions:
  SELLS: SALES > 0
explicitSets:
  SOLD: [PRODUCTS, MONTHS]
collections:
  PLAN: { record: UNITS, cubes: [UNITS, SALES], fields: { SALES: null } }
  PRICES: { record: PRICES, cubes: [PRICE] }
  REPORT: { cubes: [SALES], filters: { PRODUCTS: SELLS }, sort: { PRODUCTS: [-SALES] } }
organizers:
  INPUTS: { cubes: [UNITS, PRICE] }
records:
  UNITS: { mode: readWrite, scenarioManaged: true }
  PRICES:
    rows: [[PRODUCTS, PRICE], [Cola, 2], [Bread, 3]]
trees:
  RANGE:
    nodes: { All: { Drinks: [Cola], Food: [Bread, '${HOSTILE}'] } }
  FLAT:
    nodes: { Everything: [Cola, Bread, '${HOSTILE}'] }
`,
  'data/UNITS.csv': 'PRODUCTS,MONTHS,UNITS\nCola,Jan,10\nCola,Feb,20\nBread,Jan,5\n',
});
