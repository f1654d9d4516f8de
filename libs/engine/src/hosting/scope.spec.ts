import { type Caller, CUBES_FIELD, CubewrightError } from '#types';
import { ANN, company } from './testing/company.js';
import { ADMIN, Host, tableOfRows } from './testing/host.js';

const collection = 'REPORT';

function outcome(ask: () => unknown) {
  try {
    return ask();
  } catch (error) {
    if (!(error instanceof CubewrightError)) throw error;
    return `${error.code}: ${error.message}`;
  }
}

const read = (host: Host, cube: string, at = {}, caller: Caller = ANN) =>
  outcome(() => host.run('cells', { collection, cells: [{ cube, at }] }, caller)[0].value);

/** All that Ann can ask. */
function walk(host: Host): unknown[] {
  const sort = { keys: [{ cube: 'PAY', descending: true }] };
  const views = [
    [],
    [
      { dimension: 'PRODUCT', sort },
      { dimension: 'DEPT', sort, expandToLevel: 9 },
    ],
    [
      { dimension: 'PRODUCT', filter: 'BIG' },
      { dimension: 'DEPT', filter: '' },
    ],
  ];
  const asks = [
    ...['Skunkworks', 'Skunkwork', 'Lab', 'NODE.Lab', 'All', 'Sales'].flatMap((DEPT) => [
      () => host.run('cells', { collection, cells: [{ cube: 'PAY', at: { DEPT } }] }, ANN),
      () => host.run('cellProperties', { collection, cube: 'PAY', at: { DEPT, PRODUCT: 'p2' } }, ANN),
      () =>
        host.run(
          'setData',
          { collection, cells: [{ cube: 'PAY', at: { DEPT, PRODUCT: 'p2' }, value: 1 }], createMembers: true },
          ANN,
        ),
      () => host.run('grid', { collection, rows: ['PRODUCT'], slice: { DEPT } }, ANN),
      () =>
        host.run(
          'grid',
          { collection, dimensions: [{ dimension: 'DEPT', drill: DEPT, nodes: [{ member: DEPT, expanded: true }] }] },
          ANN,
        ),
      () => host.run('addMember', { dimension: 'DEPT', name: DEPT }, ANN),
      () => host.run('renameMember', { dimension: 'DEPT', name: 'Web', newName: DEPT }, ANN),
      () => host.instance.upload(ANN, { collection }, tableOfRows([{ DEPT, PRODUCT: 'p2', PAY: 1 }])),
      () =>
        host.run(
          'setData',
          { collection, cells: [{ cube: 'OWNER', at: { PRODUCT: 'p1' }, value: DEPT }], createMembers: true },
          ANN,
        ),
    ]),
    ...views.flatMap((dimensions) =>
      [false, true].flatMap((hide) => [
        () =>
          host.run(
            'grid',
            { collection, dimensions, rows: ['DEPT', 'PRODUCT'], cubes: ['PAY', 'COST'], hideEmptyRows: hide },
            ANN,
          ),
        () =>
          host.run(
            'grid',
            {
              collection,
              dimensions,
              rows: ['PRODUCT'],
              columns: ['DEPT', CUBES_FIELD],
              cubes: ['PAY'],
              hideEmptyRows: hide,
              hideEmptyColumns: hide,
            },
            ANN,
          ),
        () => host.run('getData', { collection, dimensions, hideEmpty: hide }, ANN),
        () => [...host.instance.download(ANN, { collection, dimensions, aggregates: hide }).rows],
      ]),
    ),
    () => host.run('members', { collection, dimension: 'DEPT' }, ANN),
    () => host.run('members', { collection, dimension: 'DEPT', search: 'skunk' }, ANN),
    () => host.run('members', { collection, dimension: 'PRODUCT', filter: 'BIG' }, ANN),
    () => read(host, 'OWNER', { PRODUCT: 'p2' }),
    () => read(host, 'PAY'),
  ];
  return asks.map(outcome);
}

describe('an access function', () => {
  it('gives the same answers whatever is hidden', () => {
    const [one, other] = [undefined, { name: 'Annex', pay: 1, product: 'p2' }].map((secret) =>
      walk(new Host(company('access', secret))),
    );
    expect(one).toEqual(other);
    expect(JSON.stringify(one)).toContain('High street');
  });

  it('opens the totals under which all is kept, and shows the others without values', () => {
    const host = new Host(company('access'));
    expect(read(host, 'PAY', { DEPT: 'Sales' })).toBe(35);
    expect(read(host, 'PAY')).toBe(
      'FORBIDDEN: You may not use the total of DEPT in PAY. Name one of your own members of DEPT.',
    );
    const { rows, cells } = host.run('grid', { collection, cubes: ['PAY'] }, ANN);
    expect(rows.map(([{ name }], i) => [name, cells[i][0].value])).toEqual([
      ['All', null],
      ['Sales', 35],
    ]);
  });

  it('starts a slice at the highest member that the user may read', () => {
    const { slice, cells } = new Host(company('access')).run('grid', { collection, rows: [], cubes: ['PAY'] }, ANN);
    expect([slice[0].heading?.name, cells[0][0].value]).toEqual(['Sales', 35]);
  });

  it("shows the slice of a shared grid wherever the user would start at another member than its author's", () => {
    const hides = (sketch: ReturnType<typeof company>, given: object) => {
      const view = { rows: ['PRODUCT'], ...given };
      const narrowed = new Host(sketch).run('narrowView', { collection, view, instances: [] }, ANN);
      return Boolean(narrowed.hideSlicer || narrowed.hiddenSlices?.includes('DEPT'));
    };
    const flat = company('filter');
    flat.dimensions!.DEPT = { members: ['Skunkworks', 'Shops', 'Web'] };
    flat.functions = { MINE_OR_ALL: 'OPRID() <> "ann" .OR. MEMBER(DEPT) <> [DEPT:Skunkworks]' };
    const open = company('open');
    [open.dimensions!.DEPT, open.functions] = [flat.dimensions!.DEPT, flat.functions];
    for (const hidden of [{ hideSlicer: true }, { hiddenSlices: ['DEPT'] }]) {
      expect(hides(open, hidden)).toBe(true);
      for (const own of [{ filter: 'MINE_OR_ALL' }, { filter: 'GONE' }, { sort: { keys: [{ cube: 'GONE' }] } }])
        expect(hides(open, { ...hidden, dimensions: [{ dimension: 'DEPT', ...own }] })).toBe(false);
      expect(hides(open, { ...hidden, cube: 'GONE' })).toBe(false);
      for (const sketch of [company('access'), flat]) {
        expect(hides(sketch, hidden)).toBe(false);
        expect(hides(sketch, { ...hidden, slice: { DEPT: 'Web' } })).toBe(true);
        expect(hides(sketch, { ...hidden, columns: ['DEPT'] })).toBe(true);
      }
      for (const way of ['filter', 'open'] as const) expect(hides(company(way), hidden)).toBe(true);
    }
  });

  it('does not tell by rows or net changes what hidden members have', () => {
    const host = new Host(company('access'));
    host.set('PAY', { DEPT: 'Skunkworks', PRODUCT: 'p2' }, 7);
    expect(host.run('getData', { collection }, ANN).rows.filter(({ members }) => members[1] === 'p2')).toEqual([]);
    expect(host.run('getData', { collection, netChanges: true }, ANN).rows).toEqual([]);
  });

  it('follows the cells that it reads, for each user apart', () => {
    const sketch = company('access');
    const host = new Host({ ...sketch, functions: { ...sketch.functions, MINE: 'TITLE = OPRID()' } });
    const at = { DEPT: 'Web' };
    expect(read(host, 'PAY', at)).toMatch(/^NOT_FOUND/);
    host.set('TITLE', at, 'ann');
    expect([read(host, 'PAY', at), read(host, 'PAY', at, { ...ANN, user: 'bob' })]).toEqual([
      25,
      expect.stringMatching(/^NOT_FOUND/),
    ]);
  });
});

describe('a filter with OPRID', () => {
  it('never gives the name of a hidden member', () => {
    const [one, other] = [undefined, { name: 'Annex', pay: 1000, product: 'p2' }].map((secret) =>
      walk(new Host(company('filter', secret))),
    );
    expect(one).toEqual(other);
  });

  it('gives a total only if it keeps it, and then with the hidden members', () => {
    const sketch = company('filter');
    expect(read(new Host(sketch), 'PAY')).toBe(1035);
    const host = new Host({ ...sketch, functions: { ...sketch.functions, MINE_OR_ALL: 'MINE' } });
    expect(read(host, 'PAY')).toMatch(/^FORBIDDEN/);
    expect(read(host, 'PAY', {}, ADMIN)).toBe(1035);
  });
});

describe('a non-administrator', () => {
  const host = new Host(company('access'));
  const cells = [{ cube: 'PAY', at: { DEPT: 'Web', PRODUCT: 'p1' }, value: 1 }];

  it.each<[string, () => unknown]>([
    ['leave out the collection', () => host.run('cells', { cells }, ANN)],
    ['use an intermediate collection', () => host.run('grid', { collection: 'WORK' }, ANN)],
    [
      'filter by a cube of another collection',
      () => host.run('members', { collection, dimension: 'PRODUCT', filter: 'WORKS' }, ANN),
    ],
    ['evaluate', () => host.run('evaluate', { rule: 'PAY' }, ANN)],
    ['see the profile', () => host.run('profile', {}, ANN)],
    ['remove hidden cells with a member', () => host.run('removeMember', { dimension: 'PRODUCT', name: 'p2' }, ANN)],
    [
      'overwrite a hidden member in a cell',
      () => host.run('setData', { collection, cells: [{ cube: 'OWNER', at: { PRODUCT: 'p2' }, value: null }] }, ANN),
    ],
    ['write as a reader', () => host.run('setData', { collection, cells }, { ...ANN, readOnly: true })],
  ])('may not %s', (_, ask) => expect(outcome(ask)).toMatch(/^FORBIDDEN/));

  it('is not told of cubes outside the collection', () => {
    expect(read(host, 'WORKS')).toBe('NOT_FOUND: Collection REPORT has no cube "WORKS".');
    expect(host.run('collections', {}, ANN).map(({ name }) => name)).not.toContain('WORK');
  });

  it('gets no messages of a model that hides members', () => {
    const flags = (['access', 'open'] as const).map((way) => {
      const other = new Host(company(way));
      other.run('addMember', { dimension: 'DEPT', name: 'Stray' });
      return other.instance.takeMessages().map(({ code, administratorsOnly }) => [code, administratorsOnly]);
    });
    expect(flags).toEqual([[['ORPHAN_MEMBER', true]], [['ORPHAN_MEMBER', false]]]);
  });
});
