import { Host } from '../hosting/testing/host.js';
import { loadSketch, named, type Sketch } from '../testing/sketch.js';

const CIRCULAR = { code: '#CIRC' };

/** Each cell of X takes an eighth of its line's total, which the override computes. */
const sharing = (override: string, rule = 'N + X[M:all] / 8'): Sketch => ({
  dimensions: { P: { total: 'every', members: named('p', 100) }, M: { total: 'all', members: ['a', 'b'] } },
  cubes: { 'N P M': {}, 'ON P': {}, 'X P M': { rule, overrides: { M: 'TOTAL' } }, 'COPY P': 'X[M:all]' },
  functions: { TOTAL: override },
  data: { N: named('p', 100).map((p) => [p, 'a', 1]), ON: [['p7', 1]] },
  circular: { iterate: true, maxChange: 1e-12 },
});

describe('a total in a circular system with details', () => {
  test('is #CIRC with them although its rule ignores the error, and only while the cycle lasts', () => {
    const plan = loadSketch({ ...sharing('IF(ON, &A := X[M:a]); 3'), circular: { iterate: false } });
    const seen = () => [plan.get('X', { P: 'p7' }), plan.get('COPY', { P: 'p7' }), plan.get('X')];
    expect([...seen(), plan.get('X', { P: 'p8' })]).toEqual([CIRCULAR, CIRCULAR, CIRCULAR, 3]);
    plan.set('ON', { P: 'p7' }, 0);
    expect(seen()).toEqual([3, 3, 300]);
  });

  // The first pass gives 9 - 1, and the override keeps the highest value that it has had.
  const HIGHEST = 'MAX(THISCUBE(), 9 - X[M:a])';

  test('has the solution that they were calculated from', () => {
    const plan = loadSketch(sharing(HIGHEST));
    const seen = (P: string) => [plan.get('X', { P, M: 'a' }), plan.get('X', { P }), plan.get('COPY', { P })];
    expect([seen('p7'), plan.get('X')]).toEqual([[2, 8, 8], 800]);
    plan.set('N', { P: 'p7', M: 'a' }, 4);
    plan.recalculate();
    const before = plan.work.run;
    plan.set('N', { P: 'p7', M: 'a' }, 5);
    expect(seen('p7')).toEqual([5.5, 4, 4]);
    expect(plan.work.run - before).toBe(3);
    expect([seen('p8'), plan.get('X')]).toEqual([[2, 8, 8], 796]);
  });

  test('keeps it through a reload, which does not solve a system with state again', () => {
    const host = new Host(sharing(HIGHEST, 'N + X[M:all] / 8 + 0 * RAND()'));
    host.set('N', { P: 'p7', M: 'a' }, 5);
    host.reload();
    expect([host.get('X', { P: 'p7' }), host.get('COPY', { P: 'p8' })]).toEqual([4, 8]);
  });

  test.each(['#N/A', '1 / 0', 'WHILE(1, 0)'])('is #CIRC if it is a sum, beside a detail that gives %s', (rule) => {
    const plan = loadSketch({
      dimensions: { M: { total: 'all', members: ['a', 'b'] } },
      cubes: { 'X M': `IF([M:a], ${rule}, X[M:all])` },
      limits: { loopPasses: 10 },
    });
    expect([plan.get('X'), plan.get('X', { M: 'b' })]).toEqual([CIRCULAR, CIRCULAR]);
  });

  test('adds up exactly, however coarse the iteration', () => {
    const plan = loadSketch({
      dimensions: { A: { tree: ['top', ['middle', ['low', 'a'], 'b'], 'c'], overrides: [['low', 'TWICE', '']] } },
      cubes: { 'X A': '1 + X[A:top] / 8' },
      functions: { TWICE: '2 * X[A:a]' },
      circular: { iterate: true, maxChange: 0.1 },
    });
    const [top, a, c] = ['top', 'a', 'c'].map((A) => plan.get('X', { A }) as number);
    expect([top, c]).toEqual([expect.closeTo(4 * a, 12), a]);
  });
});
