# The rest of the model that the manual's rules and pieces of YAML speak of.
format: 1
name: MANUAL

dimensions:
  PRODUCTS: { total: All, members: [Cola, Tea] }
  REGIONS: { members: [East] }
  MONTHS: { total: Q1, members: [Jan, Feb, Mar] }
  SCENARIOS: { members: [Actual, Plan] }
  LINE: {}
  CURRENCY: {}

cubes:
  UNITS: { dimensions: [PRODUCTS, MONTHS] }
  PRICE: { dimensions: [PRODUCTS] }
  SALES: { dimensions: [PRODUCTS, MONTHS, SCENARIOS] }
  FIRST_STOCK: { dimensions: [PRODUCTS] }
  RECEIVED: { dimensions: [PRODUCTS, MONTHS] }
  CASH_FLOW: { dimensions: [MONTHS] }
  TARGET: { value: 100 }
  X: { value: 1 }
  AMOUNT: { dimensions: [LINE, MONTHS] }
  SPENT: { dimensions: [LINE] }
  RATE: { dimensions: [CURRENCY] }

collections:
  BUDGET_IN: { record: BUDGET, cubes: [AMOUNT], fields: { MONTHS: month } }
  ACTUALS_IN: { record: ACTUALS, cubes: [SPENT] }
  RATES_IN: { record: RATES, cubes: [RATE] }

records:
  BUDGET: { rows: [[line, month, amount], [Rent, Jan, 1]] }
  ACTUALS: { rows: [[line, spent], [Rent, 1]] }
  RATES: { rows: [[currency, rate], [EUR, 1.1]] }
  CITIES: { rows: [[region, country, city], [Europe, France, Lyon]] }
  STAFF: { rows: [[manager, employee], [Head, Clerk]] }
