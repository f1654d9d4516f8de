import type { TreeShape, TreeVersion } from '#types';
import { detailNames, faultsOf, loadDimension, node, outlineOf, range, type Setup } from './testing/load-dimension.js';

const outline = (setup: Setup) => outlineOf(loadDimension(setup).dimension);
const WORLD = node('World', node('USA', node('East', 'NY', 'Boston'), node('West', 'LA')), node('UK', 'London'));
const LEVELS: TreeShape = { form: 'levels', record: 'R', root: 'World', levels: ['region', 'country', 'city'] };
const LINKS: TreeShape = { form: 'links', record: 'R', parent: 'above', child: 'below' };
const rows = (lines: string[]) => lines.map((line) => line.split(','));
const levels = (...lines: string[]): Setup => ({
  tree: LEVELS,
  records: { R: rows(['region,country,city', ...lines]) },
});
const links = (...lines: string[]): Setup => ({ tree: LINKS, records: { R: rows(['above,below', ...lines]) } });

describe('the three forms of tree', () => {
  const expected = '+World +Europe<World +Norway<Europe Oslo<Norway Bergen<Norway Monaco<Europe +Asia<World Pune<Asia';

  test.each<[string, Setup]>([
    [
      'nodes',
      { tree: node('World', node('Europe', node('Norway', 'Oslo', 'Bergen'), 'Monaco'), node('Asia', 'Pune')) },
    ],
    ['levels', levels('Europe,Norway,Oslo', ',Asia,Pune', 'Europe,,Monaco', 'Europe,Norway,Bergen', ',Asia,Pune')],
    [
      'links',
      links(
        'Norway,Oslo',
        ',World',
        'World,Europe',
        'Europe,Norway',
        'World,Asia',
        'Asia,Pune',
        'Europe,Monaco',
        'Norway,Bergen',
        'Asia,Pune',
      ),
    ],
  ])('%s', (_, setup) => expect(outline(setup)).toBe(expected));

  test('an empty detail is the blank member, under its own parent', () => {
    expect(outline(levels('Europe,Norway,'))).toBe('+World +Europe<World +Norway<Europe <Norway');
  });

  test.each<[string, Setup]>([
    ['nodes', { tree: node('World') }],
    ['levels', levels()],
    ['links', links(',World')],
  ])('a root that stands alone adds up the orphans: %s', (_, setup) => {
    expect(outline({ ...setup, data: ['a'] })).toBe('+World a<World');
  });

  test('a chain of 100,000 links needs no recursion', () => {
    const chain = Array.from({ length: 100_000 }, (_, i) => [`n${i}`, `n${i + 1}`]);
    const { dimension } = loadDimension({ tree: LINKS, records: { R: [['above', 'below'], ...chain] } });
    expect(detailNames(dimension)).toEqual(['n100000']);
    expect(dimension.contains(dimension.members[50_000], dimension.members[0])).toBe(true);
    expect([...dimension.detailsUnder(dimension.root)]).toEqual([0]);
  });
});

describe('a faulty tree', () => {
  test('a value under two parents is reported once, with both places', () => {
    expect(faultsOf(levels('Europe,Norway,Oslo', 'Europe,Sweden,Oslo', 'Europe,Sweden,Oslo'))).toEqual([
      'Tree T has detail value "Oslo" twice: under "Norway" (R:2:3) and under "Sweden" (R:3:3)',
    ]);
  });

  test('every fault is reported', () => {
    expect(faultsOf(levels('Australia,Australia,Perth', 'Asia,World,Pune'))).toEqual([
      'Tree T has node "Australia" twice: under "World" (R:2:1) and under "Australia" (R:2:2)',
      'Tree T has node "World" twice: as the root (trees/T/root:1:1) and under "Asia" (R:3:2)',
    ]);
  });

  test('two spellings of a number are one value', () => {
    expect(faultsOf({ type: 'number', tree: node('Top', node('A', '07'), '7') })).toEqual([
      'Tree T has detail value "7" twice: under "A" (trees/T/nodes/Top/0/A/0:1:1) and under "Top" (trees/T/nodes/Top/1:1:1)',
    ]);
  });

  test('a second root, a loop, and no root', () => {
    expect(faultsOf(links('World,Oslo', 'Moon,Tycho', 'A,B', 'B,A'))).toEqual([
      'Tree T has two roots: "World" (R:2:1) and "Moon" (R:3:1)',
      'Tree T has a loop: "A" (R:5:2) under "B" (R:4:2) under "A"',
    ]);
    expect(faultsOf(links())).toEqual(['Tree T has no root: no name in R is without a parent']);
  });

  test('a node and a value of one name cannot both become details', () => {
    const setup = { tree: node('All', node('Food', 'Food')), attachment: { detailsStartLevel: 2 } };
    expect(faultsOf(setup)).toEqual([
      expect.stringMatching(/makes "Food" a detail of D twice: under "All" .* under "Food"/),
    ]);
  });

  test('a range that is backwards, or not of the type of the field', () => {
    expect(faultsOf({ tree: node('All', range('900', '1000')) })).toEqual([
      'The range from "900" to "1000" in tree T can hold nothing',
    ]);
    expect(faultsOf({ type: 'number', tree: node('All', range('a', '9')) })).toEqual([
      'The range from "a" to "9" in tree T must be of numbers, as dimension D is',
    ]);
  });
});

describe('roots and levels', () => {
  test('a chosen root makes orphans of the rest, and levels still count from the top', () => {
    const attachment = { root: 'USA', detailsStartLevel: 3 };
    const { dimension, messages } = loadDimension({ tree: WORLD, attachment, data: ['London'] });
    expect(outlineOf(dimension)).toBe('+USA East<USA NY<East Boston<East West<USA LA<West London<USA');
    expect(messages.map(({ text }) => text)).toEqual([
      'Member "London" of D has no place in tree T, so it is under "USA"',
    ]);
  });

  test('start level 1 leaves no aggregate', () => {
    const { dimension } = loadDimension({ tree: node('Boss', 'a'), attachment: { detailsStartLevel: 1 }, data: ['b'] });
    expect(outlineOf(dimension)).toBe('Boss a<Boss b<Boss');
    expect([...dimension.detailsUnder(dimension.root)]).toEqual([1, 2]);
  });

  test('values above the start level and all from the discard level are dropped', () => {
    const tree = node('World', 'Malta', range('A', 'B'), node('USA', node('East', 'NY'), range('N', 'O')));
    const attachment = { detailsStartLevel: 3, discardLevel: 4 };
    expect(outline({ tree, attachment, data: ['NY', 'NJ', 'Aa'] })).toBe(
      '+World +USA<World East<USA NJ<USA NY<World Aa<World',
    );
  });

  test('a childless node is a leaf only in a tree without values', () => {
    expect(outline({ tree: node('All', node('A'), node('B')) })).toBe('+All A<All B<All');
    expect(outline({ tree: node('All', node('A'), 'b') })).toBe('+All +A<All b<All');
  });

  test.each([
    [{ root: 'Esat' }, 'Tree T has no node "Esat"'],
    [{ discardLevel: 3 }, 'A discardLevel of 3 needs a detailsStartLevel that is set and is less'],
    [
      { root: 'East', detailsStartLevel: 2, discardLevel: 3 },
      'The root "East" is on level 3, which a discardLevel of 3 leaves out',
    ],
  ])('%j is refused', (attachment, message) => {
    expect(faultsOf({ tree: WORLD, attachment })).toEqual([`${message} (in dimension D)`]);
  });
});

const version = (root: string, keys: Omit<TreeVersion, 'shape'>): TreeVersion => ({
  ...keys,
  shape: { form: 'nodes', root: node(root, 'a', 'b') },
});
const VERSIONS = [
  version('New', { setId: 'US', effectiveDate: '2025-01-01' }),
  version('Old', { setId: 'US', effectiveDate: '2024-01-01' }),
  version('British', { setId: 'UK', effectiveDate: '2024-01-01' }),
];

describe('versions', () => {
  test.each([
    [{}, 'New'],
    [{ setId: 'UK' }, 'British'],
    [{ setId: 'US', effectiveDate: '2024-01-01' }, 'Old'],
  ])('%j picks %s', (attachment, root) => {
    expect(loadDimension({ tree: VERSIONS, attachment }).dimension.root.name).toBe(root);
  });

  test('the keys must pick exactly one', () => {
    expect(faultsOf({ tree: VERSIONS, attachment: { effectiveDate: '2024-06-01' } })[0]).toContain('has no version');
    expect(faultsOf({ tree: VERSIONS, attachment: { effectiveDate: '2024-01-01' } })[0]).toContain('has 2 versions');
  });
});

describe('the override record', () => {
  const overriding = (...lines: string[]): Setup => ({
    tree: node('All', node('Food', 'Food', 'Bread')),
    attachment: { overrides: 'O' },
    records: { O: rows(['TREE_NODE,ACERULEID,OPERATION', ...lines]) },
  });
  const settings = (setup: Setup) =>
    loadDimension(setup)
      .dimension.listing()
      .map((m) => [m.name, m.sign, m.override]);

  test('a shared name means the aggregate, and a detail takes a sign but no function', () => {
    const setup = overriding('Food,peak,MIN', 'Bread,PEAK,ign', 'Bread,,');
    expect(settings(setup)).toEqual([
      ['All', 1, null],
      ['Food', -1, 'PEAK'],
      ['Food', 1, null],
      ['Bread', 0, null],
    ]);
    expect(loadDimension(setup).dimension.overrideNames).toEqual(['PEAK']);
  });

  test('a row for an unknown member warns once, and applies when the member appears', () => {
    const { dimension, messages } = loadDimension({ ...overriding('Tea,,MIN', 'Jam,,MIN'), data: ['Jam'] });
    dimension.arrange();
    expect(messages.filter(({ code }) => code === 'UNKNOWN_OVERRIDE_MEMBER').map(({ text }) => text)).toEqual([
      'The override row at O:2:1 is for "Tea", which D does not have',
    ]);
    expect(dimension.addDetail('Tea').sign).toBe(-1);
  });

  test('only rows with the keys of the attached version count', () => {
    const O = rows([
      'TREE_NAME,SET_ID,EFFDT,TREE_NODE,ACERULEID,OPERATION',
      'T,US,2025-01-01,a,,MIN',
      'T,US,2024-01-01,b,,MIN',
      'T,UK,2025-01-01,b,,MIN',
      'OTHER,US,2025-01-01,b,,MIN',
      ',,,New,PEAK,',
    ]);
    expect(settings({ tree: VERSIONS, attachment: { overrides: 'O' }, records: { O } })).toEqual([
      ['New', 1, 'PEAK'],
      ['a', -1, null],
      ['b', 1, null],
    ]);
  });

  test.each([
    [['U,,,a,MIN'], 1],
    [['T,SHARE,,a,MIN'], 1],
    [['T,,2024-01-01,a,MIN', 'T,,2024-01-01,b,MIN'], 1],
    [['U,,,a,MIN', 'T,,,b,MIN'], 0],
    [['U,,,a,'], 0],
  ])('keys that leave the tree no row at all are reported: %j', (lines, count) => {
    const O = rows(['TREE_NAME,SET_ID,EFFDT,TREE_NODE,OPERATION', ...lines]);
    const { messages } = loadDimension({ tree: node('All', 'a', 'b'), attachment: { overrides: 'O' }, records: { O } });
    expect(messages.map(({ code }) => code)).toEqual(Array(count).fill('OVERRIDES_UNUSED'));
  });

  test('an unknown function, an unknown operation and a second row fail the load', () => {
    expect(faultsOf(overriding('All,PEEK,', 'Food,,MAX', 'Food,,MIN'))).toEqual([
      'Undefined user function PEEK (in the row of O for "All")',
      'Unknown operation MAX (in the row of O for "Food")',
      'Override record O has two rows for "Food": O:3:1 and O:4:1',
    ]);
  });
});
