format: 1
name: COST_ALLOCATION
description: A factory's service costs, charged to its production centres by the reciprocal method.

# The services also serve one another, so each one's full cost depends on that of the others.
circular: { iterate: true, maxChange: 0.0000001 }

dimensions:
  SERVICES: { total: All services, label: DRIVER }
  CENTRES: { tree: CENTRE_TREE }
  ACCOUNTS: { total: All accounts }
  QUARTERS: { total: FY2027, members: [Q1, Q2, Q3, Q4] }

cubes:
  # Reference data
  PROVIDER: { dimensions: [SERVICES], format: member, memberOf: CENTRES, description: The centre that bears its cost. }
  DRIVER: { dimensions: [SERVICES], format: text, description: What its use is measured in. }

  # What planners type
  EXPENSE: { dimensions: [CENTRES, ACCOUNTS, QUARTERS], display: '#,##0' }
  HOURS: { dimensions: [CENTRES, QUARTERS], display: '#,##0', description: Hours of production. }
  USAGE:
    description: In the service's own driver. It has no totals, as they would add people to square metres.
    dimensions: [SERVICES, CENTRES]
    aggregate: none
    display: '#,##0'

  # The circle: POOL needs CHARGED_IN, which is the total of CHARGE, which needs POOL.
  SHARE: { dimensions: [SERVICES, CENTRES], rule: 'USAGE / DSUM(CENTRES, USAGE)', aggregate: none, display: 0.0% }
  POOL:
    description: What a service costs, with what the other services charge it.
    dimensions: [SERVICES, QUARTERS]
    rule: AT(CENTRES, PROVIDER, OWN_COST + CHARGED_IN)
    display: '#,##0'
  CHARGE: { dimensions: [SERVICES, CENTRES, QUARTERS], rule: SHARE * POOL, display: '#,##0' }

  # Each centre's account. A rule reads the dimensions that its cube lacks at their totals.
  OWN_COST: { dimensions: [CENTRES, QUARTERS], rule: EXPENSE, display: '#,##0' }
  CHARGED_IN: { dimensions: [CENTRES, QUARTERS], rule: CHARGE, display: '#,##0' }
  CHARGED_OUT: { dimensions: [CENTRES, QUARTERS], rule: 'GROUPSUM(SERVICES, POOL, PROVIDER)', display: '#,##0' }
  FULL_COST: { dimensions: [CENTRES, QUARTERS], rule: OWN_COST + CHARGED_IN - CHARGED_OUT, display: '#,##0' }
  HOURLY_RATE:
    dimensions: [CENTRES, QUARTERS]
    rule: |
      IF(HOURS = 0, #BLANK, FULL_COST / HOURS)
    aggregate: rule # The year's rate is the year's cost over the year's hours.
    display: '#,##0.00'

collections:
  # Loaded from records. DRIVERS also shows the shares; null keeps them out of the record.
  PROVIDERS: { record: SERVICES, cubes: [PROVIDER, DRIVER], fields: { SERVICES: service } }
  DRIVERS: { record: USAGE, cubes: [USAGE, SHARE], fields: { SERVICES: service, CENTRES: centre, SHARE: null } }
  EXPENSES: { record: EXPENSES, cubes: [EXPENSE], fields: { CENTRES: centre, ACCOUNTS: account, QUARTERS: quarter } }
  ACTIVITY: { record: HOURS, cubes: [HOURS], fields: { CENTRES: centre, QUARTERS: quarter } }

  # Reports
  BY_CENTRE: { cubes: [OWN_COST, CHARGED_IN, CHARGED_OUT, FULL_COST, HOURLY_RATE] }
  CHARGES: { cubes: [CHARGE] }

records:
  SERVICES: { file: data/services.csv }
  USAGE: { file: data/usage.csv, mode: readWrite, scenarioManaged: true }
  EXPENSES: { file: data/expenses.csv, mode: readWrite, scenarioManaged: true }
  HOURS: { file: data/hours.csv, mode: readWrite, scenarioManaged: true }

trees:
  CENTRE_TREE:
    nodes:
      Factory:
        Support: [IT, HR, Facilities]
        Production: [Machining, Assembly, Packing]
