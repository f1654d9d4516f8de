import type { CellEntry } from '#types';
import { named } from '../testing/sketch.js';
import { ADMIN, Host, type HostSketch } from './testing/host.js';

const SHOP: HostSketch = {
  dimensions: { P: { total: 'all' }, M: { total: 'year' } },
  cubes: { 'UNITS P M': {}, 'PRICE P': {}, 'SALES P M': 'UNITS * PRICE', 'PLAN P M': 'IF(UNITS > 0, UNITS, INPUT())' },
  data: {
    UNITS: [
      ['a', 'jan', 1],
      ['b', 'feb', 2],
    ],
    PRICE: [
      ['a', 10],
      ['b', 20],
    ],
  },
  modes: { UNITS: 'readWrite', PRICE: 'readable', RESULTS: 'readWrite', TOTALS: 'readWrite' },
  collections: { SALES: { record: 'RESULTS', aggregateRecord: 'TOTALS', persist: { P: 'root' } } },
};

const rowsOf = ({ last }: Host) =>
  last.records.flatMap((change) =>
    'keys' in change
      ? change.keys[0].values.map((_, row) =>
          [
            change.kind,
            change.record,
            ...[...change.keys, ...('fields' in change ? change.fields : [])].map(({ values }) => values[row]),
          ].join(' '),
        )
      : Object.values(change).join(' '),
  );

describe('setData', () => {
  it.each<[string, CellEntry, string]>([
    ['an unknown cube', { cube: 'UNIT', value: 1 }, 'NOT_FOUND'],
    ['a wrong type', { cube: 'PRICE', at: { P: 'a' }, value: 'x' }, 'INVALID_ARGUMENT'],
    ['a name that a database cannot hold', { cube: 'PRICE', at: { P: 'a\0' }, value: 1 }, 'INVALID_ARGUMENT'],
    ['a calculated cube', { cube: 'SALES', at: { P: 'a', M: 'jan' }, value: 1 }, 'READ_ONLY_CELL'],
    ['a total', { cube: 'UNITS', at: { P: 'all', M: 'mar' }, value: 1 }, 'READ_ONLY_CELL'],
    ['a cell that does not reach INPUT', { cube: 'PLAN', at: { P: 'a', M: 'jan' }, value: 1 }, 'READ_ONLY_CELL'],
  ])('changes nothing if one entry has %s', (_, bad, code) => {
    const host = new Host(SHOP);
    const cells = [{ cube: 'UNITS', at: { P: 'new', M: 'jan' }, value: 5 }, bad];
    expect(() => host.run('setData', { cells, createMembers: true })).toThrow(expect.objectContaining({ code }));
    expect(host.commit()).toEqual({ state: null, records: [], entered: [] });
    expect([host.get('SALES'), host.run('members', { dimension: 'P' }).length]).toEqual([50, 3]);
  });

  it('makes no member unasked', () => {
    const cells = [{ cube: 'PRICE', at: { P: 'c' }, value: 1 }];
    expect(() => new Host(SHOP).run('setData', { cells })).toThrow('P has no member "c"');
  });

  it('writes an entry to its writable record, and any other to the journal', () => {
    const host = new Host(SHOP);
    host.set('UNITS', { P: 'a', M: 'feb' }, 0);
    expect([rowsOf(host), host.last.state?.entries]).toEqual([['upsert UNITS a feb 0'], undefined]);
    host.set('PRICE', { P: 'a' }, 11);
    expect([rowsOf(host), host.last.state?.entries?.[0].values]).toEqual([[], [11]]);
    expect(host.last.entered).toEqual([{ cube: 'PRICE', at: { P: 'a' }, before: 10, after: 11 }]);
  });

  it('refuses more cells than the limit', () => {
    const host = new Host(SHOP, { limits: { requestCells: 2 } });
    const cells = Array<CellEntry>(3).fill({ cube: 'PRICE', at: { P: 'a' }, value: 1 });
    for (const name of ['setData', 'cells'] as const)
      expect(() => host.run(name, { cells })).toThrow('The limit requestCells is 2');
    expect(() => host.run('getData', { collection: 'UNITS' })).toThrow('requestCells');
    expect(() => host.run('grid', { collection: 'UNITS' })).toThrow('requestCells');
  });

  it('gives nothing to commit after an entry that the model has no room for', () => {
    const members = named('m', 20);
    const host = new Host({
      dimensions: { A: { members }, B: { members }, C: { members } },
      cubes: { K: {}, 'X A B C': {}, 'Y A B C': 'IF(K = 1, RAND(), X)' },
      limits: { storedCells: 20 ** 3 + 100 },
    });
    expect(() => host.run('addMember', { dimension: 'A', name: 'more' })).toThrow('storedCells');
    expect(host.instance.spoiled).toBe(true);
    expect(() => host.instance.takeChanges()).toThrow('loaded again');
  });
});

describe('recalculate', () => {
  it('writes only the rows that have changed, also after a reload', () => {
    const host = new Host(SHOP);
    host.recalculate();
    expect(rowsOf(host)).toEqual([
      'upsert RESULTS a jan 10',
      'upsert RESULTS b feb 40',
      'upsert TOTALS all jan 10',
      'upsert TOTALS all feb 40',
    ]);
    host.reload();
    expect(host.recalculate().records).toEqual([]);
    host.set('UNITS', { P: 'a', M: 'jan' }, 0);
    host.recalculate();
    expect(rowsOf(host)).toEqual(['update RESULTS a jan 0', 'delete TOTALS all jan']);
  });

  it('replaces the rows of a record that is only written', () => {
    const host = new Host({ ...SHOP, modes: { ...SHOP.modes, RESULTS: 'writable' } });
    host.rows.set('RESULTS', [{ P: 'old', M: 'jan', SALES: 1 }]);
    host.reload();
    host.recalculate();
    expect(host.rows.get('RESULTS')?.map(({ P }) => P)).toEqual(['a', 'b']);
    expect(host.recalculate().records).toEqual([]);
  });

  it('takes in added, changed and removed rows, but keeps an unsaved entry', () => {
    const host = new Host(SHOP);
    host.set('PRICE', { P: 'b' }, 21);
    host.rows.set('PRICE', [
      { P: 'b', PRICE: 99 },
      { P: 'c', PRICE: 3 },
    ]);
    host.rows.set('UNITS', [{ P: 'b', M: 'feb', UNITS: 4 }]);
    host.recalculate('PRICE', 'UNITS');
    expect([...['a', 'b', 'c'].map((P) => host.get('PRICE', { P })), host.get('SALES')]).toEqual([null, 21, 3, 84]);
  });

  it('changes nothing if the new rows clash', () => {
    const host = new Host({ ...SHOP, collections: { PRICE: { duplicates: 'error' } } });
    host.rows.set('PRICE', [
      { P: 'c', PRICE: 1 },
      { P: 'c', PRICE: 2 },
    ]);
    expect(() => host.recalculate('PRICE')).toThrow(expect.objectContaining({ code: 'DATA_INVALID' }));
    expect([host.get('SALES'), host.run('members', { dimension: 'P' }).length]).toEqual([50, 3]);
  });

  it('starts the net changes anew, keeping those that it took in', () => {
    const host = new Host(SHOP);
    const changed = () =>
      host.instance
        .run('getData', ADMIN, { collection: 'SALES', netChanges: true })
        .rows.map(({ members }) => members.join(' '));
    expect(changed()).toEqual([]);
    host.set('UNITS', { P: 'a', M: 'jan' }, 3);
    host.recalculate();
    expect(changed()).toEqual(['all year', 'all jan', 'a year', 'a jan']);
    host.recalculate();
    expect(changed()).toEqual([]);
  });
});

it('counts a total as changed when a new tuple makes its override run', () => {
  const host = new Host({
    ...SHOP,
    functions: { SEVEN: '7' },
    sets: [['P', 'M']],
    cubes: { ...SHOP.cubes, 'FLAG P M': { overrides: { P: 'SEVEN' } } },
  });
  host.run('addMember', { dimension: 'M', name: 'mar' });
  host.recalculate();
  host.recalculate();
  host.set('UNITS', { P: 'a', M: 'mar' }, 1);
  expect(
    host.run('getData', { collection: 'FLAG', netChanges: true }).rows.map(({ members }) => members.join()),
  ).toContain('all,mar');
});

it('rewrites the keys of writable records alone when a member is renamed', () => {
  const host = new Host(SHOP);
  host.run('renameMember', { dimension: 'P', name: 'a', newName: 'z' });
  expect(rowsOf(host)).toEqual(['replace UNITS P a z', 'replace RESULTS P a z', 'replace TOTALS P a z']);
  host.reload();
  expect(host.get('SALES', { P: 'z' })).toBe(10);
});
