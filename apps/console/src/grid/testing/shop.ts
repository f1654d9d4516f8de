export const HOSTILE = '<img src=x onerror=alert(1)>';

const numbered = (prefix: string, count: number): string =>
  Array.from({ length: count }, (_, i) => prefix + i).join(', ');
const UNITS = ['Paris', 'Lyon', 'Berlin'].flatMap((store, i) =>
  ['Jan', 'Feb', 'Mar'].map((month, j) => `${store},${month},${(i + 1) * 10 * (j + 1)}`),
);

/** Paris sells 10, 20 and 30 units, Lyon twice and Berlin three times as many. The user `anna` sees only France. */
export const SHOP = {
  'model.yaml': `format: 1
name: SHOP
dimensions:
  STORES: { tree: COUNTRIES, access: OWN_STORES }
  MONTHS: { total: Year, members: [Jan, Feb, Mar] }
  NAMES: { members: ['${HOSTILE}', '=1+1', __proto__] }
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
  STOCK: { dimensions: [WIDE, DEEP] }
functions:
  OWN_STORES: OPRID() <> "anna" .OR. INSUBTREE(STORES, "France")
collections:
  PLAN: { record: UNITS, cubes: [UNITS, SALES], fields: { SALES: null } }
  TERMS: { cubes: [PRICE, RATE] }
  NOTES: { cubes: [NOTE, SCORE, PARTNER] }
  LARGE: { cubes: [STOCK] }
records:
  UNITS: { file: units.csv, mode: readWrite, scenarioManaged: true }
trees:
  COUNTRIES:
    nodes:
      World:
        France: [Paris, Lyon]
        Germany: [Berlin]
`,
  'units.csv': ['STORES,MONTHS,UNITS', ...UNITS].join('\n'),
};
