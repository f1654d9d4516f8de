import { model } from './testing/build.js';
import type { Case } from './testing/case.js';
import { testCases } from './testing/test-cases.js';

const treeOf = (tree: string, rows?: string) =>
  model(`
  dimensions:
    D: { tree: T }
  ${rows ? `records: { LINKS: { rows: ${rows} } }` : ''}
  trees:
    T: { ${tree} }
`);
const LEVELS = 'record: LINKS, root: World, levels: [region, country, city]';
const LINKS = 'record: LINKS, parent: above, child: below';
const WORLD = [
  '+World',
  '+Europe < World',
  '+Norway < Europe',
  'Oslo < Norway',
  'Bergen < Norway',
  'Monaco < Europe',
  '+Asia < World',
  '+India < Asia',
  'Pune < India',
];
const badTree = (name: string, yaml: string, member: string | string[]): Case => ({
  name,
  model: yaml,
  rejects: { code: 'DATA_INVALID', diagnostics: [{ message: member }] },
});

testCases([
  {
    name: 'a tree of nodes',
    model: treeOf('nodes: { World: { Europe: [{ Norway: [Oslo, Bergen] }, Monaco], Asia: { India: [Pune] } } }'),
    steps: [{ members: 'D', is: WORLD }],
  },
  {
    name: 'a tree of levels, with an empty level and a repeated row',
    model: treeOf(
      LEVELS,
      '[[region, country, city], [Europe, Norway, Oslo], [Asia, India, Pune], [Europe, null, Monaco], [Europe, Norway, Bergen], [Asia, India, Pune]]',
    ),
    steps: [{ members: 'D', is: WORLD }],
  },
  {
    name: 'a tree of links',
    model: treeOf(
      LINKS,
      '[[above, below], [World, Europe], [Europe, Norway], [Norway, Oslo], [India, Pune], [World, Asia], [Asia, India], [Europe, Monaco], [Norway, Bergen]]',
    ),
    steps: [{ members: 'D', is: WORLD }],
  },
  badTree(
    'a detail value under two parents',
    treeOf(LEVELS, '[[region, country, city], [Europe, Norway, Oslo], [Europe, Sweden, Oslo]]'),
    ['Oslo', 'Norway', 'Sweden'],
  ),
  badTree(
    'a node under two parents',
    treeOf(LEVELS, '[[region, country, city], [Europe, Turkey, Edirne], [Asia, Turkey, Ankara]]'),
    'Turkey',
  ),
  badTree(
    'a node name on two levels',
    treeOf(LEVELS, '[[region, country, city], [Australia, Australia, Perth]]'),
    'Australia',
  ),
  badTree('a second root', treeOf(LINKS, '[[above, below], [World, Oslo], [Moon, Tycho]]'), 'Moon'),
  badTree('a loop', treeOf(LINKS, '[[above, below], [World, Oslo], [Ring1, Ring2], [Ring2, Ring1]]'), 'Ring'),
]);
