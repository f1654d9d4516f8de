import { CUBES_FIELD, type DimensionView, type GridRequest } from '#types';
import { named } from '../../testing/sketch.js';
import { company } from '../testing/company.js';
import { Host } from '../testing/host.js';

const host = new Host(company('open'));
const grid = (request: Partial<GridRequest>) => host.run('grid', { collection: 'REPORT', ...request });
const rowsOf = (request: Partial<GridRequest>) =>
  grid(request).rows.map((line) => line.map(({ name }) => name).join(' '));
const departments = (view: Partial<DimensionView>, request: Partial<GridRequest> = {}) =>
  rowsOf({ dimensions: [{ dimension: 'DEPT', ...view }], ...request }).join();

describe('a grid', () => {
  it('starts with the first dimension on rows, the cubes on columns, and the rest at their roots', () => {
    expect(grid({})).toMatchObject({
      rowFields: ['DEPT'],
      columnFields: [CUBES_FIELD],
      slice: [{ field: 'PRODUCT', heading: { name: 'Any' } }],
      rowCount: 3,
      columnCount: 3,
    });
    expect(grid({}).cells[1].map(({ value }) => value)).toEqual([35, 70, null]);
  });

  it.each<[Partial<DimensionView>, string]>([
    [{ expandToLevel: 0 }, 'All'],
    [{ nodes: [{ member: 'Sales', expanded: true }] }, 'All,Sales,Shops,Web,Lab'],
    [
      {
        nodes: [
          { member: 'All', expanded: true, all: true },
          { member: 'Sales', expanded: false },
        ],
      },
      'All,Sales,Lab,Skunkworks',
    ],
    [{ expandToLevel: 2, exclude: ['Lab', 'Web', 'Nobody'] }, 'All,Sales,Shops'],
    [{ drill: 'Sales' }, 'Sales,Shops,Web'],
    [{ hierarchy: false }, 'Shops,Web,Skunkworks'],
    [{ expandToLevel: 2, filter: 'big' }, 'All,Sales,Lab,Skunkworks'],
    [{ expandToLevel: 2, sort: { keys: [{ cube: 'PAY', descending: true }] } }, 'All,Lab,Skunkworks,Sales,Web,Shops'],
    [{ sort: { byName: 'ascending' } }, 'All,Lab,Sales'],
  ])('shows a hierarchy with %j', (view, expected) => expect(departments(view)).toBe(expected));

  it('opens a node under one outer member only', () => {
    const dimensions = [
      { dimension: 'DEPT', expandToLevel: 0, nodes: [{ member: 'All', expanded: true, under: { PRODUCT: 'p1' } }] },
    ];
    const request = { rows: ['PRODUCT', 'DEPT'], dimensions };
    expect(rowsOf(request)).toEqual(['Any All', 'p1 All', 'p1 Sales', 'p1 Lab', 'p2 All', 'p3 All']);
    expect(
      grid(request)
        .rows.slice(0, 2)
        .map(([, { expanded }]) => expanded),
    ).toEqual([false, true]);
  });

  it('runs filters at the slice, and again after an edit', () => {
    const own = new Host(company('open'));
    const shown = () =>
      own.run('grid', {
        collection: 'REPORT',
        slice: { PRODUCT: 'p1' },
        dimensions: [{ dimension: 'DEPT', filter: 'BIG' }],
      }).rowCount;
    expect(shown()).toBe(2);
    own.set('PAY', { DEPT: 'Web', PRODUCT: 'p1' }, 1);
    expect(shown()).toBe(0);
  });

  it('falls back to the first member when a filter removes the chosen one', () => {
    expect(
      grid({ slice: { PRODUCT: 'p3' }, dimensions: [{ dimension: 'PRODUCT', filter: 'BIG' }] }).slice[0].heading?.name,
    ).toBe('Any');
  });

  it('marks as editable the input cells that exist', () => {
    const { cells } = grid({ rows: ['PRODUCT'], slice: { DEPT: 'Shops' }, cubes: ['PAY', 'COST'] });
    expect(cells.map((row) => row.map(({ editable }) => Number(editable)).join(''))).toEqual(['00', '10', '00', '00']);
  });

  it.each<[Partial<GridRequest>, string]>([
    [{ rows: ['DEPT'], columns: ['dept'] }, 'DEPT stands on the axes twice.'],
    [{ rows: ['DEPTS'] }, 'Collection REPORT has no dimension "DEPTS". Did you mean "DEPT"?'],
    [{ rowOffset: -1 }, 'rowOffset must be a whole number from 0 up.'],
  ])('refuses %j', (request, message) => expect(() => grid(request)).toThrow(message));
});

describe('an axis of 10^14 lines', () => {
  const rows = ['A', 'B', 'C', 'D', 'E', 'F', 'G'];
  const over = rows.join(' ');
  const vast = new Host({
    dimensions: Object.fromEntries(rows.map((name) => [name, { members: named('m', 100) }])),
    cubes: { [`X ${over}`]: {}, [`Y ${over}`]: 'X + 1' },
    data: { X: [[...rows.map(() => 'm99'), 5]] },
  });

  it('gives any window', () => {
    expect(vast.run('grid', { collection: 'X', rows, rowOffset: 1e14 - 1 })).toMatchObject({
      rowCount: 1e14,
      cells: [[{ value: 5 }]],
    });
  });

  it('hides the empty ones at the cost of what is stored', () => {
    expect(vast.run('grid', { collection: 'X', rows, hideEmptyRows: true }).rowCount).toBe(1);
  });

  it('refuses to list them all', () => {
    expect(() => vast.run('grid', { collection: 'Y', rows, hideEmptyRows: true })).toThrow('axisLines');
  });
});

describe('getData', () => {
  it('pages through the valid combinations, parents first', () => {
    const { rowCount, rows } = host.run('getData', {
      collection: 'PAY',
      order: ['PRODUCT'],
      slice: { DEPT: 'Sales' },
      startRow: 2,
      endRow: 9,
    });
    expect([
      rowCount,
      ...rows.map(({ number, members, cells }) => `${number} ${members.join(' ')} ${cells[0].value}`),
    ]).toEqual([3, '2 p1 Sales 30', '3 p3 Sales 5']);
  });
});
