import type { Explanation } from '#types';
import { loadSketch, named, type Sketch } from '../testing/sketch.js';

const SHOP: Sketch = {
  dimensions: { P: { tree: ['All', ['Drinks', 'Tea', 'Cola'], 'Returns'], overrides: [['Returns', '', 'MIN']] } },
  cubes: {
    'UNITS P': {},
    'PRICE P': { aggregate: { P: 'max' } },
    FLOOR: { value: '7' },
    'SALES P': 'IF(UNITS > 0, UNITS * PRICE, FLOOR)',
    'EACH P': { rule: 'SALES / UNITS', overrides: { P: 'RATIO' } },
    'PLAN P': 'IF([P:Tea], INPUT(), EACH + 1)',
  },
  functions: { RATIO: 'SALES / UNITS' },
  data: { UNITS: [['Tea', 2]], PRICE: [['Tea', 3]] },
};

const outline = ({ cube, at, value, source, causes, subtracted, errorBegan }: Explanation): string =>
  `${subtracted ? '-' : ''}${cube}${at.P ? `[${at.P}]` : ''}=${typeof value === 'object' && value ? value.code : value} ${source}` +
  `${errorBegan ? '!' : ''}${causes.length > 0 ? ` (${causes.map(outline).join(', ')})` : ''}`;

it.each([
  ['SALES', 'Tea', 'SALES[Tea]=6 calculated (UNITS[Tea]=2 loaded, PRICE[Tea]=3 loaded)'],
  ['SALES', 'Cola', 'SALES[Cola]=7 calculated (UNITS[Cola]=null empty, FLOOR=7 loaded)'],
  ['SALES', 'All', 'SALES[All]=6 summed (SALES[Drinks]=13 summed, -SALES[Returns]=7 calculated)'],
  ['PRICE', 'Drinks', 'PRICE[Drinks]=3 max (PRICE[Tea]=3 loaded, PRICE[Cola]=null empty)'],
  ['EACH', 'Drinks', 'EACH[Drinks]=6.5 overridden (SALES[Drinks]=13 summed, UNITS[Drinks]=2 summed)'],
])('explains %s at %s', (cube, P, expected) => {
  expect(outline(loadSketch(SHOP).explain(cube, { P }, { depth: 1 }))).toBe(expected);
});

it('gives the rule, and tells entries from loaded values, also after a rename', () => {
  const plan = loadSketch(SHOP);
  plan.set('PRICE', { P: 'Tea' }, 3);
  plan.set('PLAN', { P: 'Tea' }, 1);
  plan.renameMember('P', 'Cola', 'Soda');
  const { rule, causes } = plan.explain('sales', { P: 'Tea' });
  expect([rule, ...causes.map(({ source }) => source)]).toEqual([SHOP.cubes['SALES P'], 'loaded', 'entered']);
  expect(plan.explain('PLAN', { P: 'Tea' })).toMatchObject({ source: 'entered', rule: null, causes: [], more: 0 });
  expect(plan.explain('EACH', {}, { depth: 0 })).toMatchObject({ at: { P: 'All' }, rule: 'SALES / UNITS', more: null });
  expect(() => plan.explain('SALES', {}, { depth: -1 })).toThrow(/depth must be/);
});

it('follows an error to where it began, whatever the depth', () => {
  expect(outline(loadSketch(SHOP).explain('PLAN', { P: 'Drinks' }, { depth: 0 }))).toBe(
    'PLAN[Drinks]=#DIV/0 summed (PLAN[Cola]=#DIV/0 calculated (EACH[Cola]=#DIV/0 calculated! ' +
      '(SALES[Cola]=7 calculated, UNITS[Cola]=null empty)))',
  );
});

it('follows a long chain, and stops in a cycle', () => {
  const plan = loadSketch({
    dimensions: { P: { members: named('p', 20_000) } },
    cubes: { 'X P': 'IF([P:p0], 1 / 0, PREV(P, X))', A: 'IF(ON, B, 0)', B: 'A', ON: { value: '1' } },
  });
  let [cell, steps] = [plan.explain('X', { P: 'p19999' }), 0];
  for (; !cell.errorBegan; steps++) [cell] = cell.causes;
  expect([cell.at, steps]).toEqual([{ P: 'p0' }, 19_999]);
  expect(outline(plan.explain('A', {}, { depth: Infinity }))).toBe(
    'A=#CIRC calculated (ON=1 loaded, B=#CIRC calculated! (A=#CIRC calculated))',
  );
});

it('cuts a long list and counts the rest, keeping the cells that matter', () => {
  const plan = loadSketch({
    dimensions: { P: { members: named('p', 1000) } },
    cubes: { 'X P': {}, SUM: 'DSUM(P, X * X)' },
    data: { X: [['p900', 5]] },
  });
  for (const { causes, more } of [plan.explain('X'), plan.explain('SUM')])
    expect([causes.length, more, causes.at(-1)?.value]).toEqual([50, 950, 5]);
});

it('shows the branch that RAND took, and uses up no random number', () => {
  const sketch = {
    dimensions: { P: { members: named('p', 20) } },
    cubes: { A: { value: '1' }, B: { value: '2' }, 'X P': 'IF(RAND() < 0.5, A, B)' },
  };
  const [plan, twin] = [loadSketch(sketch), loadSketch(sketch)];
  for (const { value, causes } of plan.explain('X').causes) expect(causes.map((cause) => cause.value)).toEqual([value]);
  expect(plan.evaluate('RAND()')).toBe(twin.evaluate('RAND()'));
});
