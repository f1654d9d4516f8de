import { define, type Sketch } from '../testing/define.js';
import { displacedData } from './displaced-data.js';

const functions = { GIVEN: 'IF(A > 0, ASK, 0)', ASK: 'INPUT()', PEAK: 'DMAX(MONTHS, THISCUBE())' };
const SHARE = { dimensions: ['MONTHS'], rule: 'A / 12' };
const tree = { name: 'T', detailsStartLevel: 0, discardLevel: 0, overrides: 'O' };

function reasons(before: Sketch, after: Sketch): string[] {
  const places = displacedData(define({ functions, ...before }), define({ functions, ...after }), []);
  return places.map(({ cube, reason }) => `${cube}: ${reason}`);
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
