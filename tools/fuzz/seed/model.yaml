# A small model that uses most of the format, for the fuzzer to spoil.
format: 1
name: SEED
circular: { iterate: true, maxIterations: 20, maxChange: 0.001, warn: true }

dimensions:
  P: { tree: { name: GOODS, overrides: SIGNS }, label: TITLE }
  M: { total: Year, members: [Jan, Feb, Mar], order: data, override: LAST }
  R: { tree: PLACES, access: SELLS }
  D: { tree: { name: DAYS, setId: A, effectiveDate: 2024-01-01, detailsStartLevel: 3, discardLevel: 4 } }

cubes:
  RATE: { value: 10% }
  TITLE: { dimensions: &p [P], format: text }
  HOME: { dimensions: *p, format: member, memberOf: R }
  SINCE: { dimensions: *p, format: date }
  UNITS: { dimensions: [P, M], display: '#,##0' }
  STOCK: { dimensions: [P, M], aggregate: { M: last }, rule: 'PREV(M, STOCK) + UNITS' }
  DAILY: { dimensions: [D, R], overrides: { R: LAST } }
  DICE: { dimensions: [M], rule: RAND() + SELF() }
  SHARE:
    dimensions: [P, M]
    aggregate: rule
    virtual: true
    rule: |
      &T := CONSOL(P, UNITS);
      IF(&T = 0, #N/A, SCALED(UNITS) / &T)

functions:
  LAST: UNITS[M:Mar]
  SELLS: UNITS > 0
  SCALED: { rule: 'ARGUMENTS(@X, @BY := RATE); @X * @BY', note: Scales. }

explicitSets:
  OPEN: [D, R]

collections:
  CATALOGUE: { record: ITEMS, cubes: [TITLE, HOME, SINCE], fields: { P: item } }
  PLAN: { record: UNITS, cubes: [UNITS], duplicates: sum, aggregateRecord: TOTALS, persist: { P: root } }
  DIARY: { record: DIARY, cubes: [DAILY], fields: { R: key } }
  REPORT: { cubes: [UNITS, STOCK, SHARE, DICE], filters: { P: SELLS }, sort: { P: [-UNITS], M: name } }

organizers:
  ALL: { cubes: [UNITS], functions: [LAST] }

records:
  ITEMS: { file: data/items.csv, mode: readable }
  UNITS:
    file: data/units.csv
    scenarioManaged: true
    unpivot: { from: Jan, to: Mar, into: M, value: UNITS }
    csv: { decimal: ',', dateOrder: dmy }
  TOTALS: { mode: writable }
  DIARY:
    types: { D: date }
    derive: { key: '{country}-{town}' }
    rows:
      - [D, country, town, DAILY]
      - [2024-01-05, UK, Bath, 3]
      - [2024-02-05, FR, Nice, null]
  LINKS: { rows: [[up, down], [World, UK], [UK, UK-Bath], [World, FR-Nice]] }
  SIGNS: { rows: [[TREE_NODE, ACERULEID, OPERATION], [Food, LAST, MIN]] }

trees:
  GOODS: { record: ITEMS, root: All, levels: [family, item] }
  PLACES: { record: LINKS, parent: up, child: down }
  DAYS:
    - setId: A
      effectiveDate: 2024-01-01
      nodes: { Ever: { Early: [{ from: 2024-01-01, to: 2024-01-31 }], Late: [2024-02-05] } }
    - { setId: B, nodes: { Never: [] } }
