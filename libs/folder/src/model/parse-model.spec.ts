import { z } from 'zod';
import { CubewrightError, type Diagnostic, type ModelDefinition } from '#types';
import { modelSchema } from './model-schema.js';
import { parseModel } from './parse-model.js';

const HEAD = 'format: 1\nname: test\n';

function definitionOf(body: string): ModelDefinition {
  const { definition, diagnostics } = parseModel(HEAD + body);
  expect(diagnostics).toEqual([]);
  return definition;
}

function diagnosticsOf(text: string): readonly Diagnostic[] {
  try {
    return parseModel(text).diagnostics;
  } catch (error) {
    if (error instanceof CubewrightError && error.code === 'MODEL_INVALID') return error.diagnostics;
    throw error;
  }
}

const faults = (body: string, head = HEAD): string[] =>
  diagnosticsOf(head + body).map(({ line, column, message }) => `${line}:${column} ${message}`);

describe('the definition', () => {
  it('fills in defaults and puts the names of parts in upper case', () => {
    expect(
      definitionOf(
        'dimensions:\n  months:\ncubes:\n  units: { dimensions: [Months], note: Sold. }\nrecords: { in: {} }',
      ),
    ).toStrictEqual({
      name: 'TEST',
      circular: { iterate: false, maxIterations: 100, maxChange: 0.001, warn: false },
      dimensions: [{ name: 'MONTHS', members: [], order: 'tree' }],
      cubes: [
        { name: 'UNITS', note: 'Sold.', dimensions: ['MONTHS'], format: 'number', virtual: false, overrides: {} },
      ],
      functions: [],
      explicitSets: [],
      collections: [],
      organizers: [],
      records: [{ name: 'IN', mode: 'readOnce', scenarioManaged: false, types: [], derive: [], csv: {} }],
      trees: [],
    });
  });

  it('reads each setting in each of its spellings', () => {
    const model = definitionOf(`
circular: { iterate: true, maxChange: 1e-8 }
dimensions: { A: { tree: t }, B: { tree: { name: t, root: East, discardLevel: 3, overrides: o } } }
cubes: { X: { aggregate: { a: last }, overrides: { b: f } }, Y: { aggregate: rule, virtual: true, rule: 1.0 } }
functions: { F: 1, G: { rule: "2", note: n }, H: }
explicitSets: { S: [a, b], T: { dimensions: [a], note: n } }
collections: { C: { fields: { x: Qty, y: null }, sort: { a: -name, b: [-x, y] }, persist: { a: root } } }
records: { R: { csv: { delimiter: tab } } }
trees: { T: [{ setId: s, record: r, root: All, levels: [a] }, { effectiveDate: 2024-01-01, record: r, parent: p, child: c }] }`);
    expect(model).toMatchObject({
      circular: { iterate: true, maxChange: 1e-8 },
      dimensions: [
        { tree: { name: 'T', discardLevel: 0 } },
        { tree: { name: 'T', root: 'East', discardLevel: 3, overrides: 'O' } },
      ],
      cubes: [
        { aggregate: { A: 'last' }, overrides: { B: 'F' } },
        { aggregate: 'rule', virtual: true, rule: '1.0' },
      ],
      functions: [{ rule: '1' }, { rule: '2', note: 'n' }, { rule: '' }],
      explicitSets: [{ dimensions: ['A', 'B'] }, { dimensions: ['A'], note: 'n' }],
      records: [{ csv: { delimiter: '\t' } }],
    });
    expect(model.collections[0]).toMatchObject({ fields: { X: 'Qty', Y: null }, persist: { A: 'root' } });
    expect(model.collections[0].sort).toEqual({
      A: { by: 'name', descending: true },
      B: {
        by: 'keys',
        keys: [
          { cube: 'X', descending: true },
          { cube: 'Y', descending: false },
        ],
      },
    });
    expect(model.trees[0].versions).toEqual([
      { setId: 's', shape: { form: 'levels', record: 'R', root: 'All', levels: ['a'] } },
      { effectiveDate: '2024-01-01', shape: { form: 'links', record: 'R', parent: 'p', child: 'c' } },
    ]);
  });

  it('keeps scalars as typed', () => {
    const members = ['007', '1.10', 'NO', '2004-01-01', 'true', '1e3', '0x1F', '.inf', 'null'];
    expect(definitionOf(`dimensions: { D: { members: [${members.join(', ')}] } }`).dimensions[0].members).toEqual(
      members,
    );
  });

  it('keeps the order of all keys, and tells 007 from 7', () => {
    const { shape } = definitionOf(
      'trees: { T: { nodes: { All: { 2025: [01], __proto__: [{ from: 1, to: 9 }], 007: , 7: [{ from: [x] }] } } } }',
    ).trees[0].versions[0];
    expect(shape.form === 'nodes' && shape.root.children).toEqual([
      { kind: 'node', name: '2025', children: [{ kind: 'detail', name: '01' }] },
      { kind: 'node', name: '__proto__', children: [{ kind: 'range', from: '1', to: '9' }] },
      { kind: 'node', name: '007', children: [] },
      {
        kind: 'node',
        name: '7',
        children: [{ kind: 'node', name: 'from', children: [{ kind: 'detail', name: 'x' }] }],
      },
    ]);
  });

  it('follows aliases, also to a rule', () => {
    const { cubes } = definitionOf(
      'cubes:\n  A: { dimensions: &both [D, E], rule: &same 1 + 2 }\n  B: { dimensions: *both, rule: *same }',
    );
    expect(cubes[1]).toMatchObject({ dimensions: ['D', 'E'], rule: '1 + 2' });
  });

  it('has a schema that converts to JSON Schema', () => {
    expect(z.toJSONSchema(modelSchema)).toMatchObject({ required: ['format', 'name'], additionalProperties: false });
  });
});

describe('faults', () => {
  it('reports every one, with its part and cure', () => {
    const body = 'cubes:\n  a:\n    virtaul: true\n    format: Text\n  B: { dimensions: MONTHS }\n';
    expect(diagnosticsOf(HEAD + body)).toMatchObject([
      {
        file: 'model.yaml',
        line: 5,
        column: 5,
        part: 'A',
        message: 'Unknown key virtaul in cubes.a; the nearest is virtual',
        excerpt: '    virtaul: true',
      },
      {
        line: 6,
        column: 13,
        message: 'cubes.a.format must be number, text, date or member, but is Text',
        suggestion: 'did you mean text?',
      },
      {
        line: 7,
        column: 20,
        part: 'B',
        message: 'cubes.B.dimensions must be a list, but is MONTHS',
        suggestion: 'write [MONTHS]',
      },
    ]);
  });

  it.each([
    ['cube: {}', '3:1 Unknown key cube; the nearest is cubes'],
    ['cubes: { A: { __proto__: 1 } }', '3:15 Unknown key __proto__ in cubes.A'],
    ['cubes: { A: { virtual: yes } }', '3:24 cubes.A.virtual must be true or false, but is yes'],
    ['cubes: { A: { aggregate: avg } }', '3:26 cubes.A.aggregate must be sum, none, rule or a map, but is avg'],
    [
      'cubes: { A: { aggregate: { D: sum } } }',
      '3:31 cubes.A.aggregate.D must be first, last, average, min or max, but is sum',
    ],
    ['cubes: { A: {}, A: {} }', '3:17 Duplicate key A'],
    ['cubes: { A: {}, a: {} }', '3:17 Duplicate name a: letter case does not tell it from A'],
    ['circular: { maxIterations: 0 }', '3:28 circular.maxIterations must be at least 1, but is 0'],
    ['dimensions: { D: { tree: { root: x } } }', '3:26 The key name is missing in dimensions.D.tree'],
    ['dimensions: { D: { total: [a] } }', '3:27 dimensions.D.total must be text, but is a list'],
    ['records: { R: { file: a, rows: [] } }', '3:32 A record cannot have both file and rows'],
    [
      'records: { R: { csv: { delimiter: ab } } }',
      '3:35 A delimiter is one character, other than a quote or a line end',
    ],
    ['trees: { T: }', '3:10 This tree is empty'],
    ['trees: { T: { record: R, levels: [a] } }', '3:13 No form of tree has just the keys record, levels'],
    ['trees: { T: { nodes: { A: [], B: [] } } }', '3:22 A tree has one root, but this has A, B'],
    [
      'trees: { T: { nodes: { A: { __proto__: b } } } }',
      '3:40 trees.T.nodes.A.__proto__ must be a map or a list, but is b',
    ],
    ['cubes: !!omap [A: {}]', '3:15 cubes must be a map, but is a list'],
    ['note: *nothing', '3:7 No anchor &nothing is complete before the alias *nothing'],
    ['note: &loop [*loop]', '3:14 No anchor &loop is complete before the alias *loop'],
    ['---\nname: B', '3:1 Invalid YAML: a model is one document'],
  ])('refuses %s', (body, fault) => {
    expect(faults(body)).toEqual([fault]);
  });

  it('refuses a file that is empty, is no map, lacks a name, or is of a later format', () => {
    expect(faults('# nothing\n', '')).toEqual(['1:1 The model is empty']);
    expect(faults('- a\n', '')).toEqual(['1:1 A model must be a map, but is a list']);
    expect(faults('format: 1\n', '')).toEqual(['1:1 The key name is missing']);
    expect(faults('format: 2\nfuture: true\n', '')).toEqual([
      '1:9 Unknown format 2: this version of Cubewright reads format 1',
    ]);
  });

  it('points out quotes around a number, and no-break spaces', () => {
    expect(diagnosticsOf('format: "1"\nname: A')).toMatchObject([
      { message: 'format must be 1, but is the text "1"', suggestion: 'remove the quotes' },
    ]);
    expect(diagnosticsOf('format:\u00a01\nname: A')[0].suggestion).toContain('no-break spaces');
  });

  it('refuses aliases that multiply, and nesting without end', () => {
    const levels = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}, *a${i}]`);
    const chain = Array.from({ length: 3 }, (_, i) => `a${i + 1}: &a${i + 1} ${'['.repeat(99)}*a${i}${']'.repeat(99)}`);
    for (const [text, message] of [
      [`a0: &a0 x\n${levels.join('\n')}`, 'Aliases multiply'],
      [`note: ${'['.repeat(20_000)}${']'.repeat(20_000)}`, 'limit of 200 levels'],
      [`a0: &a0 x\n${chain.join('\n')}`, 'limit of 200 levels'],
    ]) {
      expect(() => parseModel(text)).toThrow(
        expect.objectContaining({ code: 'LIMIT_EXCEEDED', message: expect.stringContaining(message) }),
      );
    }
  });
});

describe('rules that YAML misreads', () => {
  it.each([
    ['rule: 1; #N/A', '5:14 This rule is cut short at #N/A, which YAML reads as a comment'],
    ['rule: #blank', '5:11 This rule is cut short at #blank'],
    ['rule: 2 *\n      #PI', '6:7 This rule is cut short at #PI'],
    ['rule: X = "No #1"', '5:19 This rule is cut short at #,'],
    ['rule: &X := 1; &X', '5:11 YAML gives a leading &'],
    ['rule: [D:a]', '5:11 YAML gives a leading ['],
    ['rule: [D:a] * 2', '5:11 YAML gives a leading ['],
    ['rule: @X + 1', '5:11 YAML gives a leading @'],
    ['rule: "a" + B', '5:11 YAML ends this rule at the quote'],
    ['rule: CASE(A : 1)', '5:11 YAML reads the ": "'],
    ['{ rule: IF(A, 1, 2) }', '5:17 This rule is cut short at ","'],
    ['{ rule: A[D:a] }', '5:14 This rule is cut short at "["'],
    ['{ rule: A = #N/A }', '5:17 This rule is cut short at #N/A'],
  ])('explains %s', (setting, fault) => {
    for (const section of ['cubes', 'functions']) {
      expect(faults(`${section}:\n  A:\n    ${setting}\n  B: {}\n`)).toEqual([expect.stringContaining(fault)]);
    }
  });

  it('explains the short spelling of a function', () => {
    expect(faults('functions:\n  F: X = #BLANK\n  G: &X + 1')).toEqual([
      expect.stringMatching(/^4:10 .*#BLANK/),
      expect.stringMatching(/^5:6 .*leading &/),
    ]);
  });

  it('leaves comments, quoted rules and blocks alone', () => {
    const body =
      'functions:\n  A: 1 # all of it\n  B: 2 #extra\n  #ALL of these\n  C: "#N/A" #PI\n  D: |\n    &X := #E\n  E:\n  F: X=#N/A';
    expect(definitionOf(body).functions.map(({ rule }) => rule)).toEqual([
      '1',
      '2',
      '#N/A',
      '&X := #E\n',
      '',
      'X=#N/A',
    ]);
  });
});
