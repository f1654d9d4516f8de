format: 1
name: WORKFORCE
description: The 2027 staff budget, position by position. Each manager sees only their own part.

# On a server, an access function decides which members a user may read and write, in every collection.
dimensions:
  DEPARTMENTS: { tree: ORGANIZATION, access: MANAGES_DEPARTMENT }
  POSITIONS: { total: All positions, label: ROLE, access: MANAGES_POSITION }
  GRADES:
  MONTHS: { tree: CALENDAR }
  USERS: { access: ADMINISTRATORS_ONLY }

cubes:
  # Policy
  MERIT_RISE: { value: 0.035, display: 0.0%, description: For those who started before the budget year. }
  MERIT_DATE: { format: date, value: 2027-04-01 }
  TAX_RATE: { value: 0.08, display: 0.0%, description: The employer's payroll tax. }
  TAX_CEILING: { value: 120000, display: '#,##0', description: Pay beyond this in the year is not taxed. }
  BONUS_RATE: { dimensions: [GRADES], aggregate: none, display: 0% }
  MONTHLY_BENEFITS: { dimensions: [GRADES], aggregate: none, display: '#,##0', description: For one full-time post. }
  SCOPE: { dimensions: [USERS], format: text, description: The department or division that the user manages. }

  # What managers type
  ROLE: { dimensions: [POSITIONS], format: text }
  DEPARTMENT: { dimensions: [POSITIONS], format: member, memberOf: DEPARTMENTS }
  GRADE: { dimensions: [POSITIONS], format: member, memberOf: GRADES }
  SALARY: { dimensions: [POSITIONS], aggregate: none, display: '#,##0', description: For a full-time year. }
  FTE: { dimensions: [POSITIONS], display: '0.0' }
  START_DATE: { dimensions: [POSITIONS], format: date }
  END_DATE: { dimensions: [POSITIONS], format: date, description: Empty if the position does not end. }

  # Results by position. DATE() is the first day of the month being calculated.
  ACTIVE_FTE:
    description: A position counts for the whole of each month on whose first day it is filled.
    dimensions: [POSITIONS, MONTHS]
    rule: |
      IF(START_DATE <= DATE() .AND. (END_DATE = #BLANK .OR. END_DATE >= DATE()), FTE, 0)
    aggregate: { MONTHS: last } # A quarter shows its closing staff.
    display: '0.0'
  PAY:
    dimensions: [POSITIONS, MONTHS]
    rule: |
      &Rise := IF(DATE() >= MERIT_DATE .AND. YEAR(START_DATE) < YEAR(), MERIT_RISE, 0);
      ACTIVE_FTE * SALARY / 12 * (1 + &Rise)
    display: '#,##0'
  BONUS: { dimensions: [POSITIONS, MONTHS], rule: 'PAY * AT(GRADES, GRADE, BONUS_RATE)', display: '#,##0' }
  BENEFITS:
    dimensions: [POSITIONS, MONTHS]
    rule: ACTIVE_FTE * AT(GRADES, GRADE, MONTHLY_BENEFITS)
    display: '#,##0'
  PAYROLL_TAX:
    dimensions: [POSITIONS, MONTHS]
    rule: |
      << Only the part of this month's pay that lies under the year's ceiling. >>
      &ToDate := CUMSUM(MONTHS, PAY);
      TAX_RATE * (MIN(&ToDate, TAX_CEILING) - MIN(&ToDate - PAY, TAX_CEILING))
    display: '#,##0'
  COST: { dimensions: [POSITIONS, MONTHS], rule: PAY + BONUS + BENEFITS + PAYROLL_TAX, display: '#,##0' }
  YEAR_COST: { dimensions: [POSITIONS], rule: COST, display: '#,##0' }

  # Results by department. GROUPSUM adds up the positions that DEPARTMENT places in each.
  STAFF:
    dimensions: [DEPARTMENTS, MONTHS]
    rule: GROUPSUM(POSITIONS, ACTIVE_FTE, DEPARTMENT)
    aggregate: { MONTHS: last }
    display: '0.0'
  STAFF_COST: { dimensions: [DEPARTMENTS, MONTHS], rule: 'GROUPSUM(POSITIONS, COST, DEPARTMENT)', display: '#,##0' }
  CLOSING_STAFF: { dimensions: [DEPARTMENTS], rule: STAFF, display: '0.0' }
  BUDGET: { dimensions: [DEPARTMENTS], rule: STAFF_COST, display: '#,##0' }

functions:
  MANAGES_DEPARTMENT: |
    << OPRID() is the name of the user who is reading. One who is not listed manages nothing. >>
    &Scope := AT(USERS, TEXT2MBR(USERS, OPRID()), SCOPE);
    &Scope <> #BLANK .AND. INSUBTREE(DEPARTMENTS, &Scope)
  MANAGES_POSITION: AT(DEPARTMENTS, DEPARTMENT, MANAGES_DEPARTMENT)
  MY_POSITION:
    note: A filter that hid the total would hide every position under it.
    rule: '[POSITIONS:All positions] .OR. MANAGES_POSITION'
  ADMINISTRATORS_ONLY:
    note: Keeps no member, so that no manager can widen their own scope.
    rule: '#FALSE'

collections:
  # Loaded from records
  GRADE_TERMS: { record: GRADES, cubes: [BONUS_RATE, MONTHLY_BENEFITS], fields: { GRADES: grade } }
  MANAGERS: { record: MANAGERS, cubes: [SCOPE], fields: { USERS: login } }
  ROSTER:
    record: POSITIONS
    cubes: [ROLE, DEPARTMENT, GRADE, SALARY, FTE, START_DATE, END_DATE]
    fields: { POSITIONS: code }

  # Reports
  POLICY: { cubes: [MERIT_RISE, MERIT_DATE, TAX_RATE, TAX_CEILING] }
  BY_DEPARTMENT: { cubes: [CLOSING_STAFF, BUDGET] }
  BY_MONTH: { cubes: [STAFF, STAFF_COST] }
  BY_POSITION: { cubes: [ACTIVE_FTE, PAY, BONUS, BENEFITS, PAYROLL_TAX, COST] }
  MY_TEAM:
    cubes: [DEPARTMENT, SALARY, YEAR_COST]
    filters: { POSITIONS: MY_POSITION }
    sort: { POSITIONS: [-YEAR_COST] }

records:
  GRADES: { file: data/grades.csv, mode: readWrite, scenarioManaged: true }
  MANAGERS: { file: data/managers.csv }
  POSITIONS: { file: data/positions.csv, mode: readWrite, scenarioManaged: true }

trees:
  ORGANIZATION:
    nodes:
      Company:
        Product: [Engineering, Design]
        Commercial: [Sales, Support]
        Corporate: [Finance]
  CALENDAR:
    nodes:
      FY2027:
        Q1: [2027-01, 2027-02, 2027-03]
        Q2: [2027-04, 2027-05, 2027-06]
        Q3: [2027-07, 2027-08, 2027-09]
        Q4: [2027-10, 2027-11, 2027-12]
