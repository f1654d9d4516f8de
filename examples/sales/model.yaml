format: 1
name: SALES_PLAN
description: A bicycle maker's plan for 2027, priced in four currencies and reported in US dollars.

dimensions:
  PRODUCTS: { tree: PRODUCT_TREE, label: PRODUCT_NAME }
  MARKETS: { tree: MARKET_TREE }
  CURRENCIES: { members: [USD, CAD, EUR, GBP] }
  MONTHS: { tree: CALENDAR }

cubes:
  # Reference data
  PRODUCT_NAME: { dimensions: [PRODUCTS], format: text }
  UNIT_COST: { dimensions: [PRODUCTS], aggregate: none, display: '#,##0.00', description: In US dollars. }
  CURRENCY: { dimensions: [MARKETS], format: member, memberOf: CURRENCIES }

  # What planners type. A sum of prices or rates would mean nothing, so those have no totals.
  UNITS: { dimensions: [PRODUCTS, MARKETS, MONTHS], display: '#,##0' }
  LIST_PRICE: { dimensions: [PRODUCTS, CURRENCIES], aggregate: none, display: '#,##0.00' }
  DISCOUNT:
    { dimensions: [MARKETS], aggregate: none, display: 0.0%, description: Dealers' discount off the list price. }
  USD_RATE:
    description: US dollars for one unit of the currency.
    dimensions: [CURRENCIES, MONTHS]
    aggregate: none
    display: '0.0000'

  # Results. AT looks up the price and the rate in each market's own currency.
  LOCAL_REVENUE:
    description: In the market's currency. It has no totals, as they would add euros to pounds.
    dimensions: [PRODUCTS, MARKETS, MONTHS]
    rule: UNITS * AT(CURRENCIES, CURRENCY, LIST_PRICE) * (1 - DISCOUNT)
    aggregate: none
    display: '#,##0'
  REVENUE:
    description: In US dollars, at each month's rate.
    dimensions: [PRODUCTS, MARKETS, MONTHS]
    rule: |
      << A missing rate would count as 0, and lose the sale unnoticed. >>
      &Rate := AT(CURRENCIES, CURRENCY, USD_RATE);
      IF(LOCAL_REVENUE <> 0 .AND. &Rate = #BLANK, #N/A, LOCAL_REVENUE * &Rate)
    display: '#,##0'
  PROFIT:
    description: Gross profit, in US dollars.
    dimensions: [PRODUCTS, MARKETS, MONTHS]
    rule: REVENUE - UNITS * UNIT_COST
    display: '#,##0'
  MARGIN:
    dimensions: [PRODUCTS, MARKETS, MONTHS]
    rule: GROSS_MARGIN
    aggregate: rule # A total's margin comes from its own profit and revenue.
    display: 0.0%

  # Summaries. A rule reads the dimensions that its cube lacks at their totals.
  MARKET_UNITS: { dimensions: [MARKETS], rule: UNITS, display: '#,##0' }
  MARKET_REVENUE: { dimensions: [MARKETS], rule: REVENUE, display: '#,##0' }
  MARKET_MARGIN: { dimensions: [MARKETS], rule: GROSS_MARGIN, aggregate: rule, display: 0.0% }
  PRODUCT_REVENUE: { dimensions: [PRODUCTS], rule: REVENUE, display: '#,##0' }
  PRODUCT_SHARE: { dimensions: [PRODUCTS], rule: 'REVENUE / CONSOL(PRODUCTS, REVENUE)', display: 0.0% }
  MONTH_REVENUE: { dimensions: [MONTHS], rule: REVENUE, display: '#,##0' }
  YEAR_TO_DATE: { dimensions: [MONTHS], rule: 'CUMSUM(MONTHS, REVENUE)', aggregate: { MONTHS: last }, display: '#,##0' }

functions:
  GROSS_MARGIN: IF(REVENUE = 0, 0, PROFIT / REVENUE)

collections:
  # Loaded from records. PLAN also shows results beside the units; null keeps them out of the record.
  CATALOGUE:
    record: PRODUCTS
    cubes: [PRODUCT_NAME, UNIT_COST]
    fields: { PRODUCTS: product, PRODUCT_NAME: name }
  TERMS: { record: MARKETS, cubes: [CURRENCY, DISCOUNT], fields: { MARKETS: market } }
  PRICES: { record: PRICES, cubes: [LIST_PRICE], fields: { PRODUCTS: product, CURRENCIES: currency } }
  RATES: { record: RATES, cubes: [USD_RATE], fields: { CURRENCIES: currency, MONTHS: month } }
  PLAN:
    record: UNITS
    cubes: [UNITS, REVENUE, PROFIT, MARGIN]
    fields: { PRODUCTS: product, MARKETS: market, MONTHS: month, REVENUE: null, PROFIT: null, MARGIN: null }

  # Reports
  BY_MARKET: { cubes: [MARKET_UNITS, MARKET_REVENUE, MARKET_MARGIN] }
  BY_PRODUCT: { cubes: [PRODUCT_REVENUE, PRODUCT_SHARE], sort: { PRODUCTS: [-PRODUCT_REVENUE] } }
  BY_MONTH: { cubes: [MONTH_REVENUE, YEAR_TO_DATE] }

# On a server, each instance starts with its own copy of a scenario-managed record, and entries are saved to that.
records:
  PRODUCTS: { file: data/products.csv }
  MARKETS: { file: data/markets.csv, mode: readWrite, scenarioManaged: true }
  PRICES: { file: data/prices.csv, mode: readWrite, scenarioManaged: true }
  RATES: { file: data/rates.csv, mode: readWrite, scenarioManaged: true }
  UNITS: { file: data/units.csv, mode: readWrite, scenarioManaged: true }

trees:
  PRODUCT_TREE: { record: PRODUCTS, root: All products, levels: [family, product] }
  MARKET_TREE:
    nodes:
      World:
        Americas: [USA, Canada]
        Europe: [Germany, France, UK]
  CALENDAR:
    nodes:
      FY2027:
        Q1: [2027-01, 2027-02, 2027-03]
        Q2: [2027-04, 2027-05, 2027-06]
        Q3: [2027-07, 2027-08, 2027-09]
        Q4: [2027-10, 2027-11, 2027-12]
