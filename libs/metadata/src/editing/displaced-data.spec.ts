import { define, type Sketch } from '../testing/define.js';
import { displacedData } from './displaced-data.js';

const functions = { GIVEN: 'IF(A > 0, ASK, 0)', ASK: 'INPUT()', PEAK: 'DMAX(MONTHS, THISCUBE())' };
const SHARE = { dimensions: ['MONTHS'], rule: 'A / 12' };
const tree = { name: 'T', detailsStartLevel: 0, discardLevel: 0, overrides: 'O' };

function reasons(before: Sketch, after: Sketch): string[] {
  const places = displacedData(define({ functions, ...before }), define({ functions, ...after }), []);
  return places.filter(({ cube }) => cube === 'SHARE').map(({ cube, reason }) => `${cube}: ${reason}`);
}

describe.each<[string, Sketch]>([
  ['aggregate: none', { cubes: { SHARE: { ...SHARE, aggregate: 'none' } } }],
  ["the cube's override", { cubes: { SHARE: { ...SHARE, overrides: { MONTHS: 'GIVEN' } } } }],
  ["the dimension's override", { cubes: { SHARE }, dimensions: { MONTHS: { override: 'GIVEN' } } }],
  ['an override record', { cubes: { SHARE }, dimensions: { MONTHS: { tree } } }],
])('totals of a calculated cube that take entries through %s', (_, sketch) => {
  test('go with the cube', () => expect(reasons(sketch, {})).toEqual(['SHARE: the cube is removed']));

  test('go once they are calculated', () => {
    expect(reasons(sketch, { cubes: { SHARE } })).toEqual(['SHARE: its totals are now calculated']);
  });

  test('stay while nothing changes', () => expect(reasons(sketch, sketch)).toEqual([]));
});

test("a cube's own override, which takes no entries, goes before the dimension's", () => {
  const cubes = { SHARE: { ...SHARE, overrides: { MONTHS: 'PEAK' } } };
  expect(reasons({ cubes, dimensions: { MONTHS: { override: 'GIVEN' } } }, {})).toEqual([]);
});

test.each<[string, object, object, string[][]]>([
  ['a sum', { aggregate: 'none' }, {}, [['PRODUCTS', 'MONTHS']]],
  ['a sum in one dimension', { aggregate: 'none' }, { overrides: { MONTHS: 'GIVEN' } }, [['PRODUCTS']]],
  ['an override that takes none', { overrides: { MONTHS: 'GIVEN' } }, { overrides: { MONTHS: 'PEAK' } }, [['MONTHS']]],
  ['aggregate: none', { overrides: { MONTHS: 'GIVEN' } }, { aggregate: 'none' }, []],
])('the entered totals of an input cube, after a change to %s', (_, old, now, lost) => {
  const dimensions = { PRODUCTS: {}, MONTHS: {} };
  const [before, after] = [old, now].map((settings) =>
    define({ functions, dimensions, cubes: { GOAL: { dimensions: ['PRODUCTS', 'MONTHS'], ...settings } } }),
  );
  expect(displacedData(before, after, []).map(({ totalsIn }) => totalsIn)).toEqual(lost);
});
