import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { ALL_KINDS, applyEdit, partsOf } from '#metadata';
import { CubewrightError, type ModelDefinition, type ModelEdit, type PartKind, type Rename } from '#types';
import { modelText, readDefinition } from './model-text.js';

const HEAD = 'format: 1\nname: M\n';

const definitions = new Map<string, ModelDefinition>();
const definitionIn = (text: string): ModelDefinition =>
  definitions.get(text) ?? definitions.set(text, readDefinition(text).definition).get(text)!;

/** It also checks that the text says what was meant. */
function edited(text: string, ...edits: ModelEdit[]): string {
  const definition = edits.reduce(applyEdit, definitionIn(text));
  const renames = edits.flatMap((edit): Rename[] =>
    edit.action === 'rename' ? [{ kind: edit.kind, from: edit.name, to: edit.newName }] : [],
  );
  const result = modelText(definition, text, renames);
  expect(definitionIn(result)).toEqual(definition);
  return result;
}
const set = (kind: PartKind, name: string, settings: Record<string, unknown>): ModelEdit => ({
  action: 'set',
  kind,
  name,
  settings,
});
const add = (kind: PartKind, name: string, settings = {}, position?: number): ModelEdit => ({
  action: 'add',
  kind,
  name,
  settings,
  position,
});
const rename = (kind: PartKind, name: string, newName: string): ModelEdit => ({
  action: 'rename',
  kind,
  name,
  newName,
  force: true,
});
const remove = (kind: PartKind, name: string): ModelEdit => ({ action: 'delete', kind, name, force: true });
const move = (kind: PartKind, name: string, position: number): ModelEdit => ({ action: 'move', kind, name, position });

const VERSION = (root: string, setId?: string) => ({
  setId,
  shape: { form: 'nodes', root: { kind: 'node', name: root, children: [{ kind: 'detail', name: 'x' }] } },
});

const CASES: [what: string, before: string, edit: ModelEdit, after: string][] = [
  [
    'quotes and padding',
    `cubes:\n  A: {rule:   "1",value: 007}  # why\n`,
    set('cube', 'A', { rule: '2' }),
    `cubes:\n  A: {rule:   "2",value: 007}  # why\n`,
  ],
  [
    'a rule that needs quotes',
    'cubes:\n  A: { rule: B }\n',
    set('cube', 'A', { rule: 'MAX(B, #PI)' }),
    "cubes:\n  A: { rule: 'MAX(B, #PI)' }\n",
  ],
  [
    'a rule that grows lines',
    'cubes:\n  A:\n    rule: B # why\n',
    set('cube', 'A', { rule: 'B;\n  C' }),
    'cubes:\n  A:\n    rule: |- # why\n      B;\n        C\n',
  ],
  [
    'a block',
    'functions:\n  F: | # why\n       1\n\n  G: 2\n',
    set('function', 'F', { rule: '3;\n4\n' }),
    'functions:\n  F: | # why\n       3;\n       4\n\n  G: 2\n',
  ],
  [
    'folded text',
    'cubes:\n  a:\nfunctions:\n  F: >\n    a +\n    A << a >>\n',
    rename('cube', 'A', 'BB'),
    'cubes:\n  BB:\nfunctions:\n  F: >\n    BB +\n    BB << a >>\n',
  ],
  [
    'a default that is spelt out',
    'cubes:\n  A: { format: number, virtual: false }\n',
    set('cube', 'A', { format: 'text' }),
    'cubes:\n  A: { format: text, virtual: false }\n',
  ],
  [
    'a part without settings',
    'dimensions:\n  D: # why\n',
    set('dimension', 'D', { total: 'null' }),
    "dimensions:\n  D: { total: 'null' } # why\n",
  ],
  [
    'a short form that grows',
    'functions:\n  F: X # why\n',
    set('function', 'F', { note: 'n' }),
    'functions:\n  F: { note: n, rule: X } # why\n',
  ],
  [
    'a long form that could be short',
    'functions:\n  F:\n    note: n\n    rule: X\n',
    set('function', 'F', { note: null }),
    'functions:\n  F:\n    rule: X\n',
  ],
  [
    'a list by lines',
    'dimensions:\n  D:\n    members:\n    - a # one\n    - b\n    - 1.10\n',
    set('dimension', 'D', { members: ['1.10', 'a', 'c'] }),
    'dimensions:\n  D:\n    members:\n    - 1.10\n    - a # one\n    - c\n',
  ],
  [
    'comments in brackets',
    'explicitSets:\n  S: [\n    A, # a\n    B, # b\n    C # c\n  ]\n',
    set('explicitSet', 'S', { dimensions: ['A', 'C', 'D'] }),
    'explicitSets:\n  S: [\n    A, # a\n    C, # c\n    D\n  ]\n',
  ],
  [
    'a heading over a deleted part',
    'cubes:\n  A:\n\n  # Results\n  B:\n  C:\n',
    remove('cube', 'B'),
    'cubes:\n  A:\n\n  # Results\n  C:\n',
  ],
  [
    "a moved part's comments",
    'dimensions:\n  # a\n  A:\n  # b\n  B: # bb\n',
    move('dimension', 'B', 0),
    'dimensions:\n  # b\n  B: # bb\n  # a\n  A:\n',
  ],
  [
    'a new section, in its place',
    'dimensions:\n    D:\n\nrecords:\n    R:\n',
    add('cube', 'A', { dimensions: ['D'] }),
    'dimensions:\n    D:\n\ncubes:\n    A: { dimensions: [D] }\n\nrecords:\n    R:\n',
  ],
  [
    'an alias that can follow',
    'dimensions: { D: }\ncubes:\n  A: &same { dimensions: [D] }\n  B: *same\n',
    rename('dimension', 'D', 'E'),
    'dimensions: { E: }\ncubes:\n  A: &same { dimensions: [E] }\n  B: *same\n',
  ],
  [
    'an alias that must not follow',
    'cubes:\n  A: &same { value: 1 }\n  B: *same\n',
    set('cube', 'A', { value: 2 }),
    'cubes:\n  A: &same { value: 2 }\n  B: { value: 1 }\n',
  ],
  [
    'an alias whose anchor goes',
    'cubes:\n  A: &same { value: 1 }\n  B: *same\n',
    remove('cube', 'A'),
    'cubes:\n  B: { value: 1 }\n',
  ],
  [
    'a second version of a tree',
    'trees:\n  T:\n    nodes:\n      A: [x] # why\n',
    set('tree', 'T', { versions: [VERSION('A'), VERSION('B', 'S')] }),
    'trees:\n  T:\n    - nodes:\n        A: [x] # why\n    - setId: S\n      nodes:\n        B: [x]\n',
  ],
  [
    'one cell of rows',
    'records:\n  R:\n    rows:\n      - [a,    b]\n      - [007,  1.10]\n',
    set('record', 'R', {
      rows: [
        ['a', 'b'],
        ['007', 2],
      ],
    }),
    'records:\n  R:\n    rows:\n      - [a,    b]\n      - [007,  2]\n',
  ],
];

it.each(CASES)('keeps the layout: %s', (_, before, edit, after) => {
  expect(edited(HEAD + before, edit)).toBe(HEAD + after);
});

it('keeps a byte-order mark, Windows line ends, and a last line without one', () => {
  expect(edited('\uFEFFformat: 1\r\nname: M\r\ncubes:\r\n  A:', add('cube', 'B'))).toBe(
    '\uFEFFformat: 1\r\nname: M\r\ncubes:\r\n  A:\r\n  B: {}',
  );
});

const examples = new URL('../../../../examples/', import.meta.url);
const EXAMPLES = readdirSync(examples).map((name) => [
  name,
  readFileSync(new URL(`${name}/model.yaml`, examples), 'utf8'),
]);

/** The lines that differ, once those that both texts begin and end with are set aside. */
function hunk(before: string, after: string): { removed: string[]; added: string[] } {
  const [removed, added] = [before.split('\n'), after.split('\n')];
  while (removed.length > 0 && removed[0] === added[0]) [removed, added].forEach((lines) => lines.shift());
  while (removed.length > 0 && removed.at(-1) === added.at(-1)) [removed, added].forEach((lines) => lines.pop());
  return { removed, added };
}

describe.each(EXAMPLES)('the example %s', (_, text) => {
  const { definition } = readDefinition(text);
  // The first part of each kind, one from the middle, and the last.
  const parts = ALL_KINDS.flatMap((kind) =>
    partsOf(definition, kind).flatMap(({ name }, position, { length }) =>
      [0, length >> 1, length - 1].includes(position) ? { kind, name, position } : [],
    ),
  );
  const words = (lines: string[]): string[] => lines.join(' ').match(/[^\s,:{}]+/g) ?? [];

  it('stays as it is without a change, and can be written anew', () => {
    expect(edited(text)).toBe(text);
    expect(readDefinition(modelText(definition)).definition).toEqual(definition);
  });

  it('gains only lines for a new part or a copy, and loses just those again', () => {
    const edits = parts.flatMap(({ kind, name, position }): ModelEdit[] => [
      { action: 'copy', kind, name, newName: 'NEW' },
      ...(kind === 'tree' ? [] : [add(kind, 'NEW', {}, position + 1)]),
    ]);
    for (const edit of [...edits, add('organizer', 'NEW'), add('explicitSet', 'NEW')]) {
      const grown = edited(text, edit);
      expect(hunk(text, grown).removed).toEqual([]);
      expect(edited(grown, remove(edit.kind as PartKind, 'NEW'))).toBe(text);
    }
  });

  it('changes one line for a setting, and loses no word of it', () => {
    for (const { kind, name } of parts) {
      const { removed, added } = hunk(text, edited(text, set(kind, name, { description: 'X' })));
      const isShort = kind === 'function' && removed.length > 1;
      expect([name, isShort || (removed.length <= 1 && added.length <= (kind === 'function' ? 3 : 1))]).toEqual([
        name,
        true,
      ]);
      if (!/description/.test(removed.join()) && kind !== 'function')
        expect(words(added)).toEqual(expect.arrayContaining(words(removed)));
    }
  });

  it('changes one line for a change in one line of a rule', () => {
    for (const { name, rule } of definition.cubes
      .filter(({ rule }) => rule)
      .filter(({ rule }, i) => i % 4 === 0 || rule?.includes('\n'))) {
      const { removed, added } = hunk(text, edited(text, set('cube', name, { rule: rule?.replace(/\n?$/, ' + 1$&') })));
      expect([removed.length, added.join().replace(' + 1', '').length]).toEqual([1, removed[0].length]);
    }
  });

  it('changes only the name in a rename, but for the field that the part had by that name', () => {
    for (const { kind, name } of parts) {
      const renamed = edited(text, rename(kind, name, 'NEW_NAME'));
      const pinned = `NEW_NAME: ${name}\\b`;
      const unpinned = renamed.replace(
        new RegExp(`(\\n +|, )(fields: \\{ ${pinned} \\}|${pinned}(?=[ ,\\n]))`, 'g'),
        '',
      );
      expect(unpinned.replaceAll('NEW_NAME', name)).toBe(text);
    }
  });

  it('keeps every line in a move', () => {
    const lines = (yaml: string): string[] => yaml.split('\n').filter(Boolean).sort();
    for (const { kind, name } of parts) expect(lines(edited(text, move(kind, name, 0)))).toEqual(lines(text));
  });

  it('changes no line that does not hold a deleted part or refer to it', () => {
    for (const { kind, name } of parts) {
      const [before, after] = [text, edited(text, remove(kind, name))].map((yaml) => yaml.split('\n'));
      const gone = before.filter((line) => !after.includes(line));
      const ownBlock = new RegExp(`^  ${name}:.*(\\n    .*)*`, 'gm');
      const own = (text.match(ownBlock) ?? []).join('\n').split('\n');
      const unexpected = gone.filter((line) => !own.includes(line) && !line.includes(name) && /^ +[^ #]/.test(line));
      // A collection also forgets the fields of the dimensions that came with the cube.
      expect(unexpected.filter((line) => !line.includes('fields:'))).toEqual([]);
      expect(after.filter((line) => !before.includes(line)).length).toBeLessThanOrEqual(gone.length);
    }
  });
});

it('writes any edits, with any text, into any layout', () => {
  const pieces = fc.constantFrom(
    ...'a B 7 007 null ~ true __proto__ - ? : , # [ ] { } ( ) " \' \\ & * ! | > % @ é --- <<'.split(' '),
    ' ',
    '\n',
    '\t',
    '\r',
    '\u0085',
    '\0',
    ': ',
    ' #',
  );
  const anyText = fc.array(pieces, { maxLength: 5 }).map((all) => all.join(''));
  const texts = fc.array(anyText, { maxLength: 3 });
  const layouts = [
    ...CASES.flatMap(([, before, , after]) => [HEAD + before, HEAD + after]),
    '{ format: 1, name: M, cubes: { A: {} } }',
  ];
  const step = fc.record({ choice: fc.nat(6), at: fc.nat(), to: fc.nat(), text: anyText, list: texts });
  fc.assert(
    fc.property(fc.constantFrom(...layouts), fc.array(step, { minLength: 1, maxLength: 4 }), (first, steps) => {
      let yaml = first;
      for (const [index, { choice, at, to, text, list }] of steps.entries()) {
        const definition = definitionIn(yaml);
        const parts = ALL_KINDS.flatMap((kind) => partsOf(definition, kind).map(({ name }) => ({ kind, name })));
        if (parts.length === 0) return;
        const { kind, name } = parts[at % parts.length];
        const children = list.map((name, i) =>
          i === to % 4 ? { kind: 'node', name, children: [] } : { kind: 'detail', name },
        );
        const own = {
          dimension: { members: list, total: text },
          cube: { rule: text },
          function: { rule: text },
          explicitSet: { dimensions: list },
          collection: { fields: { A: text }, cubes: ['A'] },
          organizer: { cubes: list },
          record: { file: null, rows: [list, [text]] },
          tree: { versions: [{ shape: { form: 'nodes', root: { kind: 'node', name: text, children } } }] },
        }[kind];
        const edit = [
          set(kind, name, own),
          set(kind, name, { note: text }),
          add(kind, `N${index}`, own, 0),
          add('function', `N${index}`, { rule: text }),
          rename(kind, name, `N${index}`),
          move(kind, name, to % partsOf(definition, kind).length),
          remove(kind, name),
        ][choice];
        yaml = edited(yaml, edit);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

it('refuses text whose settings have the wrong shape, as it could not keep them', () => {
  expect(() => edited(`${HEAD}cubes: { A: { rul: 1 } }`)).toThrow(CubewrightError);
});
