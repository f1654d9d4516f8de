import { bindModel } from '#metadata';
import { discardEntries } from '#types';
import { Chance } from '../testing/chance.js';
import { hostInstance } from './hosted-instance.js';
import { ADMIN, Host, type HostSketch } from './testing/host.js';
import { everyCell, RandomHost } from './testing/random-host.js';

const SEEDS = Number(process.env.SEEDS ?? 8);

describe('a reload', () => {
  it('changes no number, whatever has been done to a random model', () => {
    let compared = 0;
    for (let seed = 1; seed <= SEEDS; seed++) {
      const chance = new Chance(seed);
      const random = RandomHost.create(chance);
      for (let round = 0; random && round < 4; round++) {
        const { host, steps } = random;
        for (let count = chance.between(0, 6); count > 0; count--) random.step();
        const expected = everyCell(host.instance);
        expect(host.commit()).toEqual({ state: null, records: [], entered: [] });
        if (chance.odds(0.3)) steps.push('snapshot', (host.journal = [host.instance.snapshot()]).length);
        const reloaded = host.load();
        const actual = everyCell(reloaded);
        const wrong = Object.keys(expected).filter((cell) => !Object.is(actual[cell], expected[cell]));
        const shown = wrong.slice(0, 5).map((cell) => [cell, expected[cell], actual[cell]]);
        expect(
          wrong.length === 0 ? null : { seed, shown, steps: steps.map((step) => JSON.stringify(step)) },
        ).toBeNull();
        compared++;
        if (chance.odds(0.5)) continue;
        steps.push('reload');
        host.instance = reloaded;
        host.commit();
      }
    }
    expect(compared).toBeGreaterThan(2 * SEEDS);
  });

  const SKETCH: HostSketch = {
    dimensions: { P: { total: 'all' }, M: {} },
    cubes: {
      'ACTUAL P M': {},
      'RATE M': {},
      'PLAN P M': 'IF(ACTUAL > 0, ACTUAL, INPUT())',
      'RUNS P': 'SELF() + 1 + 0 * ACTUAL',
    },
    data: {
      ACTUAL: [
        ['a', 'jan', 1],
        ['b', 'feb', 2],
      ],
    },
  };
  const changed = (host: Host, change: (definition: Host['model']['definition']) => void) => {
    const definition = structuredClone(host.model.definition);
    change(definition);
    return bindModel(definition);
  };

  it.each([5, 0, null])('keeps the entry %s in place of the first value that the definition gives', (value) => {
    const host = new Host({ dimensions: {}, cubes: { UPLIFT: {}, FACTOR: '1 + UPLIFT' } });
    const model = changed(host, ({ cubes }) => (cubes[0].value = '0.1'));
    const instance = hostInstance(model, new Map());
    instance.run('setData', ADMIN, { cells: [{ cube: 'UPLIFT', value }] });
    const reloaded = hostInstance(model, new Map(), { state: [instance.snapshot()] });
    const cells = reloaded.run('cells', ADMIN, { cells: [{ cube: 'UPLIFT' }, { cube: 'FACTOR' }] });
    expect(cells.map((cell) => cell.value)).toEqual([value, 1 + (value ?? 0)]);
  });

  it('calculates kept cells again if a record has changed meanwhile', () => {
    const host = new Host(SKETCH);
    host.set('PLAN', { P: 'a', M: 'feb' }, 7);
    host.reload();
    expect(host.get('RUNS', { P: 'a' })).toBe(1);
    host.rows.set('ACTUAL', [{ P: 'a', M: 'jan', ACTUAL: 5 }]);
    host.reload();
    expect([host.get('PLAN', { P: 'a' }), host.get('RUNS', { P: 'a' })]).toEqual([12, 2]);
  });

  it('calculates kept cells again if their rule has changed', () => {
    const host = new Host(SKETCH);
    host.reload(changed(host, ({ cubes }) => (cubes[3].rule = 'SELF() + 10')));
    expect(host.get('RUNS', { P: 'a' })).toBe(11);
  });

  it('warns of entries that the model no longer has a place for', () => {
    const host = new Host(SKETCH);
    host.set('RATE', { M: 'jan' }, 3);
    host.reload(changed(host, ({ cubes }) => (cubes[1].dimensions = ['P'])));
    expect(host.get('RATE')).toBeNull();
    expect(host.instance.takeMessages()).toMatchObject([
      { code: 'STATE_LEFT_OUT', text: expect.stringContaining('RATE') },
    ]);
  });

  it('warns that a member which was removed has come back without its rows', () => {
    const host = new Host(SKETCH);
    host.run('removeMember', { dimension: 'P', name: 'a' });
    host.reload();
    expect(host.instance.takeMessages()).toEqual([]);
    host.reload(changed(host, ({ dimensions }) => (dimensions[0].members = ['a'])));
    expect(host.get('ACTUAL', { P: 'a' })).toBeNull();
    expect(host.instance.takeMessages().at(-1)?.text).toContain('The rows of record ACTUAL for "a" are left out');
  });

  it('keeps what a removed member alone gave to a cube with fewer dimensions', () => {
    const host = new Host({ ...SKETCH, collections: { ACTUAL: { cubes: ['ACTUAL', 'RATE'] } } });
    host.rows.set('ACTUAL', [
      { P: 'a', M: 'jan', ACTUAL: 1, RATE: 4 },
      { P: 'b', M: 'feb', ACTUAL: 2, RATE: 5 },
    ]);
    host.reload();
    host.run('removeMember', { dimension: 'P', name: 'b' });
    host.reload();
    expect([host.get('RATE', { M: 'feb' }), host.get('ACTUAL')]).toEqual([5, 1]);
  });

  it('starts from the records again once entries are discarded', () => {
    const host = new Host(SKETCH);
    host.set('RATE', { M: 'mar' }, 3);
    host.set('ACTUAL', { P: 'a', M: 'jan' }, 9);
    const valuesAfter = (options: Parameters<typeof discardEntries>[1]) => {
      const instance = host.load(discardEntries(host.journal, options));
      const cells = instance.run('cells', ADMIN, { cells: [{ cube: 'RATE' }, { cube: 'ACTUAL' }] });
      return [...cells.map(({ value }) => value), instance.run('members', ADMIN, { dimension: 'M' }).length];
    };
    expect(valuesAfter({ cubes: ['rate'] })).toEqual([null, 11, 3]);
    expect(valuesAfter({})).toEqual([null, 3, 3]);
    expect(valuesAfter({ members: true })).toEqual([null, 3, 2]);
  });

  it('refuses a state of a later format', () => {
    expect(() => new Host(SKETCH).load([{ format: 2 }])).toThrow('Upgrade Cubewright');
  });
});
