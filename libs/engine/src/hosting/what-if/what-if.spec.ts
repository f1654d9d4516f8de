import { type Caller, CubewrightError, type EnteredCell } from '#types';
import { Chance } from '../../testing/chance.js';
import { RandomModel } from '../../testing/random-models.js';
import { ANN, company } from '../testing/company.js';
import { ADMIN, Host, type HostSketch } from '../testing/host.js';

const SHOPS = { DEPT: 'Shops', PRODUCT: 'p1' };
const stored = (host: Host): EnteredCell[] => JSON.parse(JSON.stringify(host.last.entered));

function undo(host: Host, cells: EnteredCell[], caller: Caller = ADMIN, force = false): string[] {
  const left = host.instance.undo(caller, { revision: 1, cells, force });
  host.commit();
  return left;
}

function attempt(work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    if (error instanceof CubewrightError) return `${error.code} ${error.message}`;
    throw error;
  }
}

describe('undo', () => {
  it('restores every value, in random models', () => {
    let undone = 0;
    for (let seed = 1; seed <= 30; seed++) {
      const chance = new Chance(seed);
      const random = new RandomModel(chance);
      const { cubes, functions } = random.sketch;
      if (/\b(SELF|RAND)\(/.test(JSON.stringify([cubes, functions]))) continue;
      const host = attempt(() => new Host(random.sketch));
      if (!(host instanceof Host)) continue;
      const everything = () =>
        host.model.cubes.map(({ name }) => host.run('getData', { collection: name, hideEmpty: true }).rows);
      for (let round = 0; round < 3; round++) {
        const before = everything();
        const cells = Array.from({ length: chance.between(1, 4) }, () => random.edit());
        const change = chance.odds(0.3)
          ? () => host.run('spread', { cube: 'N0', value: 100 })
          : () => host.run('setData', { cells, createMembers: true });
        if (attempt(change) !== null) continue;
        const entered = stored(host);
        if (chance.odds(0.3)) host.reload();
        const left = undo(host, entered);
        expect(left.length > 0).toBe(entered.some(({ newTuple }) => newTuple));
        if (left.length > 0) continue;
        expect([seed, everything()]).toEqual([seed, before]);
        undone++;
      }
    }
    expect(undone).toBeGreaterThan(25);
  });

  const FORECAST: HostSketch = {
    dimensions: { M: { members: ['Jan'] } },
    cubes: { CLOSED: { value: '0' }, 'X M': {}, 'PLAN M': 'IF(CLOSED, 7, INPUT())' },
  };

  it('gives back what was typed in a cell that the change had made calculated', () => {
    const host = new Host(FORECAST);
    host.set('PLAN', { M: 'Jan' }, 5);
    host.set('CLOSED', {}, 1);
    undo(host, stored(host));
    host.reload();
    expect(host.get('PLAN')).toBe(5);
  });

  it('follows a rename, and keeps a new member that has been used since', () => {
    const host = new Host(FORECAST);
    host.set('X', { M: 'Feb' }, 1);
    const cells = stored(host);
    host.run('renameMember', { dimension: 'M', name: 'Feb', newName: 'February' });
    host.set('X', { M: 'Feb' }, 2);
    host.set('PLAN', { M: 'February' }, 3);
    expect(host.instance.historyFilter(ADMIN, {}).pick(cells)).toMatchObject([{ at: { M: 'February' } }]);
    expect(undo(host, cells)).toEqual([expect.stringContaining('1 may be in use')]);
    expect([host.get('X', { M: 'February' }), host.get('X', { M: 'Feb' }), host.get('PLAN')]).toEqual([null, 2, 3]);
  });
});

it('discards unsaved entries for good, unless that is undone', () => {
  const host = new Host({
    dimensions: { M: {} },
    cubes: { 'X M': {}, 'SAVED M': {}, K: { value: '2' }, Y: '(X + SAVED) * K' },
    data: { X: [['Jan', 1]], SAVED: [['Jan', 10]] },
    modes: { SAVED: 'readWrite' },
  });
  for (const cube of ['X', 'SAVED']) host.set(cube, { M: 'Jan' }, 20);
  host.set('K', {}, 3);
  const tables = new Map(['X', 'SAVED'].map((record) => [record, host.table(record)]));
  expect(host.instance.discardUnsaved(ADMIN, null, tables)).toBe(2);
  host.commit();
  const cells = stored(host);
  expect([host.get('Y'), host.run('explain', { cube: 'K' })[0].source]).toEqual([42, 'loaded']);
  host.reload();
  expect(host.get('Y')).toBe(42);
  undo(host, cells);
  host.reload();
  expect([host.get('Y'), host.run('explain', { cube: 'K' })[0].source]).toEqual([120, 'entered']);
});

it('runs each case of a sweep from the present state', () => {
  const host = new Host({ cubes: { X: { value: '1' }, NOISE: 'RAND()', HIGH: 'MAX(SELF(), X) + 0 * NOISE' } });
  const run = host.instance.prepareSweep(ADMIN, {
    inputs: [{ cube: 'X' }],
    outputs: [{ cube: 'HIGH' }, { cube: 'NOISE' }],
    cases: [],
  });
  expect([9, 3, 0].map((x) => run([x]).map(({ value }) => value))).toEqual(
    [9, 3, 1].map((high) => [high, host.get('NOISE')]),
  );
  expect([host.get('HIGH'), host.commit().state]).toEqual([1, null]);
});

describe.each(['access', 'filter'] as const)('with members hidden by %s', (way) => {
  /** The collections that a sketch has for each cube get the filter too. */
  function hiding(secret?: Parameters<typeof company>[1]): Host {
    const sketch = company(way, secret);
    const name = secret?.name ?? 'Skunkworks';
    sketch.cubes = { ...sketch.cubes, 'SHARE DEPT PRODUCT': `PAY + 0 * PAY[DEPT:${name}] + 0 * WORK` };
    const { REPORT, ...others } = sketch.collections ?? {};
    const closed = ['PAY', 'COST', 'TITLE', 'SHARE'].map((cube) => [cube, { filters: REPORT.filters }]);
    closed.push(['OWNER', { filters: REPORT.filters, dimensions: ['DEPT'], record: undefined }] as never);
    delete sketch.data?.OWNER;
    const report = { ...REPORT, cubes: [...(REPORT.cubes ?? []), 'SHARE'] };
    return new Host({ ...sketch, collections: { ...Object.fromEntries(closed), ...others, REPORT: report } });
  }

  it('explains and lists history in the same words, whatever is hidden', () => {
    const [first, second] = [
      { name: 'Skunkworks', pay: 1000, product: 'p2' },
      { name: 'Moonshot', pay: 5, product: 'p2' },
    ].map((secret) => {
      const host = hiding(secret);
      const cells = [
        { cube: 'PAY', at: SHOPS, value: 11 },
        { cube: 'PAY', at: { DEPT: secret.name, PRODUCT: 'p2' }, value: secret.pay + 1 },
        { cube: 'OWNER', at: { PRODUCT: 'p3' }, value: secret.name },
      ];
      host.run('setData', { cells });
      const entered = stored(host);
      return {
        share: host.run('explain', { cube: 'SHARE', at: SHOPS }, ANN),
        cost: host.run('explain', { cube: 'COST', at: SHOPS }, ANN),
        history: host.instance.historyFilter(ANN, {}).pick(entered),
        refusals: [
          () => host.run('explain', { cube: 'OWNER', at: { PRODUCT: 'p3' } }, ANN),
          () => host.run('explain', { cube: 'WORK' }, ANN),
          () => undo(host, entered, ANN),
          () => undo(host, entered.slice(1), ANN),
        ].map(attempt),
      };
    });
    expect(first).toEqual(second);
    expect(first).toMatchObject({
      share: [{ withheld: true, rule: null, more: 0 }, { cube: 'PAY' }],
      cost: [{ withheld: false, rule: 'PAY * 2' }, { value: 11 }],
      history: [{ at: SHOPS }],
    });
    expect(first.refusals.map((text) => String(text).split(' ')[0]).join()).toBe(
      'FORBIDDEN,NOT_FOUND,FORBIDDEN,NOT_FOUND',
    );
  });

  it('spreads into no hidden cell', () => {
    const host = hiding();
    const result = attempt(() => host.run('spread', { collection: 'REPORT', cube: 'PAY', value: 1070 }, ANN));
    expect([result, host.get('PAY', SHOPS), host.get('PAY', { DEPT: 'Lab' })]).toEqual(
      way === 'access' ? [expect.stringMatching(/^FORBIDDEN/), 10, 1000] : [null, 20, 1000],
    );
  });

  it('lets a reader neither write nor try values', () => {
    const [host, reader] = [hiding(), { ...ANN, readOnly: true }];
    const cell = { cube: 'PAY', at: SHOPS };
    const attempts = [
      () => host.run('spread', { ...cell, collection: 'REPORT', value: 1 }, reader),
      () => host.run('goalSeek', { change: cell, target: cell, value: 1 }, reader),
      () => host.instance.prepareSweep(reader, { inputs: [cell], outputs: [cell], cases: [] }),
      () => host.instance.discardUnsaved(reader, null, new Map()),
    ];
    for (const work of attempts) expect(attempt(work)).toMatch(/^FORBIDDEN/);
  });
});
