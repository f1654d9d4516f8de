format: 1
name: THREE_STATEMENT
description: Five years of income statement, cash flow and balance sheet, in thousands of dollars.

# Interest is charged on average balances. It lowers the profit, which lowers the cash, which changes the borrowing
# and so the interest. Iteration solves that circle for each year.
circular: { iterate: true, maxChange: 0.0000001 }

dimensions:
  YEARS: { members: [2027, 2028, 2029, 2030, 2031] }

cubes:
  # The last actual year
  LAST_REVENUE: { value: 24000, display: '#,##0' }
  OPENING_CASH: { value: 1200, display: '#,##0' }
  OPENING_RECEIVABLES: { value: 2950, display: '#,##0' }
  OPENING_INVENTORY: { value: 2400, display: '#,##0' }
  OPENING_FIXED_ASSETS: { value: 9000, display: '#,##0' }
  OPENING_PAYABLES: { value: 1400, display: '#,##0' }
  OPENING_LOAN: { value: 5000, display: '#,##0' }
  OPENING_EQUITY:
    rule: |
      OPENING_CASH + OPENING_RECEIVABLES + OPENING_INVENTORY + OPENING_FIXED_ASSETS - OPENING_PAYABLES - OPENING_LOAN
    display: '#,##0'

  # Terms that hold for all years
  TAX_RATE: { value: 0.25, display: 0.0% }
  DEPRECIATION_RATE: { value: 0.12, display: 0.0%, description: Of the year's opening fixed assets. }
  LOAN_RATE: { value: 0.06, display: 0.0% }
  REVOLVER_RATE: { value: 0.08, display: 0.0% }
  DEPOSIT_RATE: { value: 0.02, display: 0.0% }
  MINIMUM_CASH: { value: 1000, display: '#,##0' }

  # What planners type for each year
  GROWTH: { dimensions: [YEARS], display: 0.0% }
  GROSS_MARGIN: { dimensions: [YEARS], display: 0.0% }
  OVERHEADS: { dimensions: [YEARS], display: '#,##0' }
  RECEIVABLE_DAYS: { dimensions: [YEARS], display: '0' }
  INVENTORY_DAYS: { dimensions: [YEARS], display: '0' }
  PAYABLE_DAYS: { dimensions: [YEARS], display: '0' }
  CAPEX: { dimensions: [YEARS], display: '#,##0' }
  REPAYMENT: { dimensions: [YEARS], display: '#,##0' }
  DIVIDENDS: { dimensions: [YEARS], display: '#,##0' }

  # Income statement
  REVENUE: { dimensions: [YEARS], rule: 'PREVSELF(YEARS, LAST_REVENUE) * (1 + GROWTH)', display: '#,##0' }
  COST_OF_SALES: { dimensions: [YEARS], rule: REVENUE * (1 - GROSS_MARGIN), display: '#,##0' }
  DEPRECIATION:
    dimensions: [YEARS]
    rule: DEPRECIATION_RATE * BROUGHT_FORWARD(FIXED_ASSETS, OPENING_FIXED_ASSETS)
    display: '#,##0'
  EBIT: { dimensions: [YEARS], rule: REVENUE - COST_OF_SALES - OVERHEADS - DEPRECIATION, display: '#,##0' }
  INTEREST:
    dimensions: [YEARS]
    rule: |
      LOAN_RATE * AVERAGE_BALANCE(LOAN, OPENING_LOAN)
      + REVOLVER_RATE * AVERAGE_BALANCE(REVOLVER, 0)
      - DEPOSIT_RATE * AVERAGE_BALANCE(CASH, OPENING_CASH)
    display: '#,##0'
  TAX:
    description: A loss gives a credit in the same year.
    dimensions: [YEARS]
    rule: TAX_RATE * (EBIT - INTEREST)
    display: '#,##0'
  NET_INCOME: { dimensions: [YEARS], rule: EBIT - INTEREST - TAX, display: '#,##0' }

  # Cash flow
  OPERATING_FLOW:
    dimensions: [YEARS]
    rule: |
      NET_INCOME + DEPRECIATION
      - INCREASE(RECEIVABLES, OPENING_RECEIVABLES)
      - INCREASE(INVENTORY, OPENING_INVENTORY)
      + INCREASE(PAYABLES, OPENING_PAYABLES)
    display: '#,##0'
  INVESTING_FLOW: { dimensions: [YEARS], rule: -CAPEX, display: '#,##0' }
  FINANCING_FLOW: { dimensions: [YEARS], rule: 'INCREASE(REVOLVER, 0) - REPAYMENT - DIVIDENDS', display: '#,##0' }
  NET_FLOW: { dimensions: [YEARS], rule: OPERATING_FLOW + INVESTING_FLOW + FINANCING_FLOW, display: '#,##0' }

  # Balance sheet
  CASH: { dimensions: [YEARS], rule: 'PREVSELF(YEARS, OPENING_CASH) + NET_FLOW', display: '#,##0' }
  RECEIVABLES: { dimensions: [YEARS], rule: REVENUE * RECEIVABLE_DAYS / 365, display: '#,##0' }
  INVENTORY: { dimensions: [YEARS], rule: COST_OF_SALES * INVENTORY_DAYS / 365, display: '#,##0' }
  FIXED_ASSETS:
    dimensions: [YEARS]
    rule: PREVSELF(YEARS, OPENING_FIXED_ASSETS) + CAPEX - DEPRECIATION
    display: '#,##0'
  PAYABLES: { dimensions: [YEARS], rule: COST_OF_SALES * PAYABLE_DAYS / 365, display: '#,##0' }
  LOAN: { dimensions: [YEARS], rule: 'PREVSELF(YEARS, OPENING_LOAN) - REPAYMENT', display: '#,##0' }
  REVOLVER:
    description: Drawn to keep the minimum of cash, and repaid from any surplus.
    dimensions: [YEARS]
    rule: |
      &Cash := BROUGHT_FORWARD(CASH, OPENING_CASH) + OPERATING_FLOW + INVESTING_FLOW - REPAYMENT - DIVIDENDS;
      MAX(0, PREVSELF(YEARS) + MINIMUM_CASH - &Cash)
    display: '#,##0'
  EQUITY: { dimensions: [YEARS], rule: 'PREVSELF(YEARS, OPENING_EQUITY) + NET_INCOME - DIVIDENDS', display: '#,##0' }
  IMBALANCE:
    description: Assets less liabilities and equity. It is 0 unless a rule is wrong.
    dimensions: [YEARS]
    rule: ROUND(CASH + RECEIVABLES + INVENTORY + FIXED_ASSETS - PAYABLES - LOAN - REVOLVER - EQUITY, 3)
    display: '#,##0'

# An argument is evaluated where it is used, so PREV reads @Balance in the year before.
functions:
  BROUGHT_FORWARD: |
    ARGUMENTS(@Balance, @Opening);
    IF(FIRST(YEARS), @Opening, PREV(YEARS, @Balance))
  INCREASE: |
    ARGUMENTS(@Balance, @Opening);
    @Balance - BROUGHT_FORWARD(@Balance, @Opening)
  AVERAGE_BALANCE: |
    ARGUMENTS(@Balance, @Opening);
    (BROUGHT_FORWARD(@Balance, @Opening) + @Balance) / 2

collections:
  DRIVERS:
    record: DRIVERS
    cubes: [GROWTH, GROSS_MARGIN, OVERHEADS, RECEIVABLE_DAYS, INVENTORY_DAYS, PAYABLE_DAYS, CAPEX, REPAYMENT, DIVIDENDS]
    fields: { YEARS: year }

  # Reports
  TERMS: { cubes: [TAX_RATE, DEPRECIATION_RATE, LOAN_RATE, REVOLVER_RATE, DEPOSIT_RATE, MINIMUM_CASH] }
  INCOME_STATEMENT: { cubes: [REVENUE, COST_OF_SALES, OVERHEADS, DEPRECIATION, EBIT, INTEREST, TAX, NET_INCOME] }
  CASH_FLOW: { cubes: [OPERATING_FLOW, INVESTING_FLOW, FINANCING_FLOW, NET_FLOW] }
  BALANCE_SHEET: { cubes: [CASH, RECEIVABLES, INVENTORY, FIXED_ASSETS, PAYABLES, LOAN, REVOLVER, EQUITY, IMBALANCE] }

records:
  DRIVERS: { file: data/drivers.csv, mode: readWrite, scenarioManaged: true }
