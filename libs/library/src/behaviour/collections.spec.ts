import type { RowOptions } from '../index.js';
import { model } from './testing/build.js';
import type { Step } from './testing/case.js';
import { testCases } from './testing/test-cases.js';

const shop = (collection: string, products = '{}') =>
  model(`
  dimensions:
    PRODUCTS: ${products}
  cubes:
    SALES: { dimensions: [PRODUCTS] }
    STOCK: { dimensions: [PRODUCTS] }
    PRODUCT_COLOR: { dimensions: [PRODUCTS], format: text }
  functions:
    BIG: IF (SALES > 2000, RETURN(1), RETURN(0))
    RED: IF(PRODUCT_COLOR = "RED", RETURN(1), RETURN(0))
    CAMERAS: IF(MEMBER(PRODUCTS) = [PRODUCTS:Digital Cameras], RETURN(1), RETURN(0))
    ODD: "CASE([PRODUCTS:Monitors] : -3, [PRODUCTS:Cables] : \\"yes\\", [PRODUCTS:adapters] : 1 / 0, #DEFAULT : #BLANK)"
    NOT_SMALL: .NOT. [PRODUCTS:Small]
  collections:
    IN: { record: IN, cubes: [SALES, STOCK, PRODUCT_COLOR] }
    OUT: { cubes: [SALES, STOCK], ${collection} }
  records:
    IN:
      rows:
        - [PRODUCTS, SALES, STOCK, PRODUCT_COLOR]
        - [Monitors, 3000, 1, GREY]
        - [Cables, 2000, 2, RED]
        - [Digital Cameras, 5000, 1, RED]
        - [adapters, 2000, 3, red]
  trees:
    T: { nodes: { All: { Small: [Cables, adapters], Large: [Monitors, Digital Cameras] } } }
`);
const products = (names: string[], options?: RowOptions): Step => ({
  rows: 'OUT',
  options,
  is: [['PRODUCTS'], ...names.map((name) => [name])],
});

const GRID = model(`
  dimensions:
    PRODUCTS: { total: All, members: [Cola, Tea] }
    MONTHS: { total: Year, members: [Jan, Feb] }
  cubes:
    UNITS: { dimensions: [MONTHS, PRODUCTS] }
    PRICE: { dimensions: [PRODUCTS], aggregate: none }
  functions:
    SELLS: UNITS > 4
  collections:
    OUT: { cubes: [UNITS] }
    PRICED: { cubes: [UNITS, PRICE] }
    SELLING: { cubes: [UNITS], filters: { PRODUCTS: SELLS } }
`);
const HEADER = ['PRODUCTS', 'MONTHS', 'UNITS'];

testCases([
  {
    name: 'rows: the order, empty rows and totals',
    model: GRID,
    steps: [
      { rows: 'OUT', count: 0 },
      { set: { 'UNITS[PRODUCTS:Tea][MONTHS:Jan]': 3, 'UNITS[PRODUCTS:Cola][MONTHS:Feb|Jan]': [2, 0] } },
      { rows: 'OUT', is: [HEADER, ['Cola', 'Feb', 2], ['Tea', 'Jan', 3]] },
      {
        rows: 'OUT',
        options: { empty: true },
        is: [HEADER, ['Cola', 'Jan', 0], ['Cola', 'Feb', 2], ['Tea', 'Jan', 3], ['Tea', 'Feb', null]],
      },
      {
        rows: 'OUT',
        options: { aggregates: true },
        is: [
          HEADER,
          ['All', 'Year', 5],
          ['All', 'Jan', 3],
          ['All', 'Feb', 2],
          ['Cola', 'Year', 2],
          ['Cola', 'Feb', 2],
          ['Tea', 'Year', 3],
          ['Tea', 'Jan', 3],
        ],
      },
    ],
  },
  {
    name: 'rows: a cube with fewer dimensions repeats its value',
    model: GRID,
    steps: [
      { set: { 'PRICE[PRODUCTS:Tea]': 4, 'UNITS[PRODUCTS:Cola][MONTHS:Feb]': 2 } },
      {
        rows: 'PRICED',
        is: [
          [...HEADER, 'PRICE'],
          ['Cola', 'Feb', 2, null],
          ['Tea', 'Jan', null, 4],
          ['Tea', 'Feb', null, 4],
        ],
      },
    ],
  },
  {
    name: 'a filter reads other dimensions at their totals, and changes no total',
    model: GRID,
    steps: [
      {
        set: {
          'UNITS[PRODUCTS:*][MONTHS:*]': [
            [2, 3],
            [4, null],
          ],
        },
      },
      { rows: 'SELLING', is: [HEADER, ['Cola', 'Jan', 2], ['Cola', 'Feb', 3]] },
      {
        rows: 'SELLING',
        options: { aggregates: true },
        is: [
          HEADER,
          ['All', 'Year', 9],
          ['All', 'Jan', 6],
          ['All', 'Feb', 3],
          ['Cola', 'Year', 5],
          ['Cola', 'Jan', 2],
          ['Cola', 'Feb', 3],
        ],
      },
    ],
  },
  {
    name: 'a data filter follows edits',
    model: shop('filters: { PRODUCTS: BIG }'),
    steps: [
      products(['Monitors', 'Digital Cameras']),
      { set: { 'SALES[PRODUCTS:Cables|Monitors]': [2001, 5] } },
      products(['Cables', 'Digital Cameras']),
    ],
  },
  {
    name: 'a filter on text',
    model: shop('filters: { PRODUCTS: RED }'),
    steps: [products(['Cables', 'Digital Cameras'])],
  },
  { name: 'a member filter', model: shop('filters: { PRODUCTS: CAMERAS }'), steps: [products(['Digital Cameras'])] },
  {
    name: 'blank, text or an error hides the member',
    model: shop('filters: { PRODUCTS: ODD }'),
    steps: [products(['Monitors'])],
  },
  {
    name: 'a hidden parent hides what is under it',
    model: shop('filters: { PRODUCTS: NOT_SMALL }', '{ tree: T }'),
    steps: [
      products(['Monitors', 'Digital Cameras']),
      products(['All', 'Large', 'Monitors', 'Digital Cameras'], { aggregates: true }),
      { SALES: 12000 },
    ],
  },
  {
    name: 'OPRID: each user sees the bonus of their own department',
    model: model(`
      dimensions:
        USERID: {}
        DEPT_DIM: {}
      cubes:
        DEPT_CUBE: { dimensions: [USERID], format: member, memberOf: DEPT_DIM }
        BONUS_AMT: { dimensions: [DEPT_DIM] }
      functions:
        OWN: IF(AT(USERID, TXT2MBR(USERID, OPERID()), DEPT_CUBE) = MEMBER(DEPT_DIM),RETURN(1), RETURN(0))
        ANONYMOUS: OPRID() = ""
      collections:
        USERS: { record: USERS, cubes: [DEPT_CUBE] }
        BONUSES: { record: BONUSES, cubes: [BONUS_AMT] }
        OUT: { cubes: [BONUS_AMT], filters: { DEPT_DIM: OWN } }
        PUBLIC: { cubes: [BONUS_AMT], filters: { DEPT_DIM: ANONYMOUS } }
      records:
        USERS: { rows: [[USERID, DEPT_CUBE], [Juan, Doc], [Albert, Dev], [Nigel, PM]] }
        BONUSES: { rows: [[DEPT_DIM, BONUS_AMT], [Doc, 4000], [Dev, 5000], [PM, 7000]] }
    `),
    steps: [
      ...[
        ['Juan', 'Doc', 4000],
        ['Albert', 'Dev', 5000],
        ['Nigel', 'PM', 7000],
      ].map(([user, ...row]) => ({
        rows: 'OUT',
        options: { user: String(user) },
        is: [['DEPT_DIM', 'BONUS_AMT'], row],
      })),
      { rows: 'OUT', options: { user: 'Stranger' }, count: 0 },
      { rows: 'OUT', count: 0 },
      { rows: 'PUBLIC', count: 3 },
      { rows: 'PUBLIC', options: { user: 'Juan' }, count: 0 },
    ],
  },
  {
    name: 'sort by name, by code point',
    model: shop('sort: { PRODUCTS: name }'),
    steps: [products(['Cables', 'Digital Cameras', 'Monitors', 'adapters'])],
  },
  {
    name: 'sort by name, descending',
    model: shop('sort: { PRODUCTS: -name }'),
    steps: [products(['adapters', 'Monitors', 'Digital Cameras', 'Cables'])],
  },
  {
    name: 'sort by a key is stable, also descending, and follows edits',
    model: shop('sort: { PRODUCTS: [-SALES] }'),
    steps: [
      products(['Digital Cameras', 'Monitors', 'Cables', 'adapters']),
      { set: { 'SALES[PRODUCTS:adapters]': 10000 } },
      products(['adapters', 'Digital Cameras', 'Monitors', 'Cables']),
      { members: 'PRODUCTS', is: ['Monitors', 'Cables', 'Digital Cameras', 'adapters'] },
    ],
  },
  {
    name: 'a later key breaks ties, and only siblings change places',
    model: shop('sort: { PRODUCTS: [-SALES, -STOCK] }', '{ tree: T }'),
    steps: [
      products(['All', 'Large', 'Digital Cameras', 'Monitors', 'Small', 'adapters', 'Cables'], { aggregates: true }),
      { set: { 'SALES[PRODUCTS:Cables]': 5500 } },
      products(['Digital Cameras', 'Monitors', 'Cables', 'adapters']),
    ],
  },
]);
