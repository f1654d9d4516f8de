/** Sales are 2,200 for Cola and 330 for Bread. */
export const SHOP = {
  'model.yaml': `format: 1
name: SHOP
dimensions:
  PRODUCTS: { total: All, members: [Cola, Tea, Bread], label: TITLE }
cubes:
  UPLIFT: { value: 0.1 }
  OPENED: { format: date }
  TITLE: { dimensions: [PRODUCTS], format: text }
  UNITS: { dimensions: [PRODUCTS] }
  PRICE: { dimensions: [PRODUCTS], aggregate: none }
  GROSS: { dimensions: [PRODUCTS], rule: UNITS * PRICE }
  SALES: { dimensions: [PRODUCTS], rule: GROSS + GROSS * UPLIFT, display: "#,##0.00" }
functions:
  MINE: OPRID() = "" .OR. OPRID() = MBR2TEXT(PRODUCTS)
collections:
  IN: { record: IN, cubes: [TITLE, UNITS, PRICE] }
  REPORT: { cubes: [UNITS, SALES], filters: { PRODUCTS: MINE } }
  SETTINGS: { cubes: [UPLIFT] }
  WORKINGS: { cubes: [GROSS], intermediate: true }
records:
  IN: {}
`,
  'data/IN.csv': 'PRODUCTS,TITLE,UNITS,PRICE\nCola,Fizzy drink,1000,2\nBread,Rye loaf,100,3\n',
};
