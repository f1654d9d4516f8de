import { AWKWARD } from '../../testing/awkward-names.js';

const numbered = (prefix: string, count: number): string =>
  Array.from({ length: count }, (_, i) => prefix + i).join(', ');
const UNITS = ['Paris', 'Lyon', 'Berlin'].flatMap((store, i) =>
  ['Jan', 'Feb', 'Mar'].map((month, j) => `${store},${month},${(i + 1) * 10 * (j + 1)}`),
);

/** Paris sells 10, 20 and 30 units, Lyon twice and Berlin three times as many. The user `grid_anna` sees only France. */
export const STORES = {
  'model.yaml': `format: 1
name: GRID_STORES
dimensions:
  STORES: { tree: COUNTRIES, access: OWN_STORES }
  MONTHS: { total: Year, members: [Jan, Feb, Mar] }
  NAMES: { members: ${JSON.stringify(AWKWARD)} }
  CONSTRUCTOR: { tree: ODD }
  CODES: { members: [P0, P10, P1] }
  WIDE: { members: [${numbered('W', 2000)}] }
  DEEP: { members: [${numbered('D', 1000)}] }
cubes:
  UNITS: { dimensions: [STORES, MONTHS], display: '#,##0' }
  PRICE: { value: 2.5, display: '0.00' }
  RATE: { value: 0.2, display: 0.0% }
  SALES: { dimensions: [STORES, MONTHS], rule: UNITS * PRICE, display: '#,##0.00' }
  NOTE: { dimensions: [NAMES], format: text }
  SCORE: { dimensions: [NAMES] }
  PARTNER: { dimensions: [NAMES], format: member, memberOf: MONTHS }
  DUE: { dimensions: [NAMES], format: date }
  AMOUNT: { dimensions: [NAMES, CONSTRUCTOR] }
  OTHER: { dimensions: [NAMES], format: member, memberOf: NAMES }
  WEIGHT: { dimensions: [CODES] }
  STOCK: { dimensions: [WIDE, DEEP] }
functions:
  OWN_STORES: OPRID() <> "grid_anna" .OR. INSUBTREE(STORES, "France")
  BUSY: UNITS > 100
  OWN_MONTHS: OPRID() <> "grid_anna" .OR. MEMBER(MONTHS) <> [MONTHS:Feb]
collections:
  PLAN: { record: UNITS, cubes: [UNITS, SALES], fields: { SALES: null } }
  TERMS: { cubes: [PRICE, RATE] }
  NOTES: { cubes: [NOTE, SCORE, PARTNER] }
  DATES: { cubes: [DUE] }
  ODDITIES: { cubes: [AMOUNT, OTHER] }
  WEIGHTS: { cubes: [WEIGHT] }
  LARGE: { cubes: [STOCK] }
records:
  UNITS: { file: units.csv, mode: readWrite, scenarioManaged: true }
trees:
  ODD:
    nodes: { All: { constructor: [__proto__, '=1+1'] } }
  COUNTRIES:
    nodes:
      World:
        France: [Paris, Lyon]
        Germany: [Berlin]
`,
  'units.csv': ['STORES,MONTHS,UNITS', ...UNITS].join('\n'),
};
