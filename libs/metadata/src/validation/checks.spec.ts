import type { TreeAttachment, TreeVersion } from '#types';
import { bindModel } from '../index.js';
import { define, errorsOf, type Sketch } from '../testing/define.js';

const OVER_MONTHS = { dimensions: ['MONTHS'] };
const LINKS: TreeVersion = { shape: { form: 'links', record: 'R', parent: 'up', child: 'down' } };
const cube = (settings: NonNullable<Sketch['cubes']>[string]): Sketch => ({
  cubes: { X: settings },
  functions: { F: '1', ASK: 'INPUT()' },
});
const collection = (settings: NonNullable<Sketch['collections']>[string] & object, record = {}): Sketch => ({
  collections: { C: { cubes: ['A'], ...settings } },
  records: { R: record, TOTALS: {} },
  functions: { F: '1', NEEDY: 'ARGUMENTS(@X); 1' },
});
const attached = (tree: Partial<TreeAttachment>, versions = [LINKS]): Sketch => ({
  dimensions: { D: { tree: { name: 'T', detailsStartLevel: 0, discardLevel: 0, ...tree } } },
  trees: { T: { versions } },
  records: { R: { types: [{ field: 'Down', type: 'number' }] } },
});
const typed = (type: string) => ({ types: [{ field: 'a', type }] });

test.each<[string, string, Sketch]>([
  ['cubes.2FAST', 'Invalid name 2FAST', { cubes: { '2FAST': {} } }],
  ['cubes.REGION', 'REGION is already the name of a dimension', { cubes: { REGION: {} } }],
  [
    'dimensions.D.override',
    'WHO cannot be an override, since it reaches OPRID and all users share a cell',
    { dimensions: { D: { override: 'WHO' } }, functions: { WHO: 'OPRID()' } },
  ],
  ['dimensions.D.access', 'Unknown user function F', { dimensions: { D: { access: 'F' } } }],
  ['dimensions.D.label', 'The label A must be a text cube over D alone', { dimensions: { D: { label: 'A' } } }],
  ['dimensions.D.tree.name', 'Unknown tree U', attached({ name: 'U' })],
  ['dimensions.D.tree', 'The tree T has no version with setId EU', attached({ setId: 'EU' })],
  ['dimensions.D.tree.overrides', 'Unknown record S', attached({ overrides: 'S' })],
  [
    'dimensions.D.tree.discardLevel',
    'discardLevel 3 needs a detailsStartLevel above 0 and below 3',
    attached({ detailsStartLevel: 3, discardLevel: 3 }),
  ],
  ['trees.T.1', 'Two versions of the tree T have the same setId and effectiveDate', attached({}, [LINKS, LINKS])],
  ['trees.T.effectiveDate', 'soon is not a date', attached({}, [{ ...LINKS, effectiveDate: 'soon' }])],
  ['trees.T.record', 'Unknown record R', { trees: { T: { versions: [LINKS] } } }],
  ['cubes.X.dimensions.0', 'Unknown dimension NOWHERE', cube({ dimensions: ['NOWHERE'] })],
  ['cubes.X.dimensions.1', 'X lists the dimension MONTHS twice', cube({ dimensions: ['MONTHS', 'MONTHS'] })],
  ['cubes.X', 'The member cube X needs at least one dimension', cube({ format: 'member', memberOf: 'MONTHS' })],
  ['cubes.X.format', 'The member cube X has no target dimension', cube({ ...OVER_MONTHS, format: 'member' })],
  ['cubes.X.memberOf', 'X has memberOf, but its format is number', cube({ memberOf: 'MONTHS' })],
  ['cubes.X.value', 'The value 0x10 of X is not a number', cube({ value: '0x10' })],
  ['cubes.X.value', 'X has dimensions, so it cannot have a value', cube({ ...OVER_MONTHS, value: '1' })],
  ['cubes.X.value', 'X has a rule that would always replace its value', cube({ rule: '2', value: '1' })],
  ['cubes.X.overrides.REGION', 'X does not have the dimension REGION', cube({ overrides: { REGION: 'F' } })],
  ['cubes.X.aggregate', 'X has aggregate: rule, but no rule', cube({ aggregate: 'rule' })],
  [
    'cubes.X.aggregate.MONTHS',
    'The text cube X has no average',
    cube({ ...OVER_MONTHS, format: 'text', aggregate: { MONTHS: 'average' } }),
  ],
  ['cubes.X.virtual', 'The virtual cube X needs a rule', cube({ virtual: true, rule: ' ' })],
  [
    'cubes.X.rule',
    'The virtual cube X cannot reach INPUT or SELF, since it stores nothing',
    cube({ virtual: true, rule: 'IF(A, ASK)' }),
  ],
  [
    'cubes.X.virtual',
    'The virtual cube X cannot depend on itself: X -> X',
    cube({ ...OVER_MONTHS, virtual: true, rule: 'PREVSELF(MONTHS)' }),
  ],
  [
    'collections.C.cubes.0',
    'The virtual cube X cannot be in C, which has a record',
    { ...collection({ record: 'R', cubes: ['X'] }), cubes: { X: { virtual: true, rule: '1' } } },
  ],
  [
    'cubes.X.rule',
    'Circular reference: X -> Y -> Z -> X',
    { cubes: { X: 'Y + A', Y: 'Z', Z: 'BACK' }, functions: { BACK: 'X * 2' } },
  ],
  ['circular.maxIterations', 'maxIterations must be a whole number, 1 or more', { circular: { maxIterations: 0 } }],
  ['explicitSets.S', 'The explicit set S has no dimensions', { explicitSets: { S: {} } }],
  [
    'explicitSets.T',
    'The explicit set T has the same dimensions as S',
    { explicitSets: { S: OVER_MONTHS, T: OVER_MONTHS } },
  ],
  [
    'explicitSets.S',
    'The explicit set S comes before its superset T',
    { explicitSets: { S: OVER_MONTHS, T: { dimensions: ['REGION', 'MONTHS'] } } },
  ],
  ['collections.C.cubes.0', 'Unknown cube Q', collection({ cubes: ['Q'], filters: { MONTHS: 'F' } })],
  [
    'collections.C.filters.MONTHS',
    'NEEDY cannot be a filter, since it has required arguments',
    collection({ filters: { MONTHS: 'NEEDY' } }),
  ],
  [
    'collections.C.filters.REGION',
    'The collection C does not have the dimension REGION',
    collection({ filters: { REGION: 'F' } }),
  ],
  [
    'collections.C.sort.MONTHS.3',
    'A sort has at most 3 keys, not 4',
    collection({ sort: { MONTHS: { by: 'keys', keys: Array(4).fill({ cube: 'A', descending: false }) } } }),
  ],
  ['collections.C.record', 'Unknown record S', collection({ record: 'S' })],
  [
    'collections.C.intermediate',
    'The intermediate collection C cannot have a record',
    collection({ record: 'R', intermediate: true }),
  ],
  [
    'collections.C.aggregateRecord',
    'C has an aggregate record, but no main record',
    collection({ aggregateRecord: 'R' }),
  ],
  [
    'collections.C.cubes.1',
    'C is written to a record, so X must have the same dimensions as A',
    { ...collection({ record: 'R', cubes: ['A', 'X'] }, { mode: 'writable' }), cubes: { X: {} } },
  ],
  [
    'collections.D.cubes.0',
    'A is loaded from two records, R and S',
    { collections: { C: { record: 'R', cubes: ['A'] }, D: { record: 'S', cubes: ['A'] } }, records: { R: {}, S: {} } },
  ],
  ['collections.C.fields.B', 'B is not a cube or a dimension of C', collection({ record: 'R', fields: { B: 'b' } })],
  [
    'collections.C.fields.MONTHS',
    'The dimension MONTHS needs a field',
    collection({ record: 'R', fields: { MONTHS: null } }),
  ],
  [
    'collections.C.fields.A',
    'The field months is mapped to both MONTHS and A',
    collection({ record: 'R', fields: { A: 'months' } }),
  ],
  [
    'collections.C.fields.A',
    'The field PROBINST names the instance, and cannot be mapped',
    collection({ record: 'R', fields: { A: 'probinst' } }),
  ],
  [
    'collections.C.fields.A',
    'The date field A cannot feed the number cube A',
    collection({ record: 'R' }, typed('date')),
  ],
  ['records.R.rows', 'The record R has both file and rows', { records: { R: { file: 'r.csv', rows: [] } } }],
  ['records.R.source', 'The record R needs either a table or a query', { records: { R: { source: 'erp' } } }],
  ['records.R.source', 'The source of record R is empty', { records: { R: { source: '', table: 't' } } }],
  ['records.R.query', 'The query of record R is empty', { records: { R: { source: 'erp', query: ' ' } } }],
  [
    'records.R.mode',
    'The record R is a query, so its mode must be readOnce',
    { records: { R: { source: 'erp', query: 'q', mode: 'writable' } } },
  ],
  ['organizers.O.cubes.0', 'Unknown cube Q', { organizers: { O: { cubes: ['Q'] } } }],
  [
    'organizers.O.organizers',
    'The organizer O contains itself: O -> P -> O',
    { organizers: { O: { organizers: ['P'] }, P: { organizers: ['O'] } } },
  ],
])('error at %s: %s', (file, message, sketch) => {
  expect(errorsOf(sketch)).toMatchObject([{ file, message, severity: 'error' }]);
});

test.each<[string, Sketch]>([
  ['The text field A feeds the number cube A, and may not convert', collection({ record: 'R' }, typed('text'))],
  [
    'The aggregate record R should be listed after the main record TOTALS',
    collection({ record: 'TOTALS', aggregateRecord: 'R' }),
  ],
  ['C has no aggregateRecord in which to save aggregates', collection({ persist: { MONTHS: 'root' } })],
  [
    'The override F never runs, since X calculates no aggregates',
    cube({ ...OVER_MONTHS, aggregate: 'none', overrides: { MONTHS: 'F' } }),
  ],
  ['Circular formula: X -> X', { ...cube({ ...OVER_MONTHS, rule: 'PREVSELF(MONTHS)' }), circular: { warn: true } }],
  ['RATE(...) calls the built-in of that name, not this function', { functions: { RATE: 'ARGUMENTS(@X); 1' } }],
  [
    `The member name ${'m'.repeat(31)} is longer than the 30 characters that ACE allows`,
    { dimensions: { D: { members: ['m'.repeat(31)] } } },
  ],
])('warning: %s', (message, sketch) => {
  expect(bindModel(define(sketch)).warnings).toMatchObject([{ message, severity: 'warning' }]);
});

describe('a circular reference is a cycle of reads that always happen, at the same cell', () => {
  const sketch = (rule: string): Sketch => ({
    cubes: { X: { ...OVER_MONTHS, rule } },
    functions: {
      EARLY: 'IF(A, RETURN(1)); 2',
      ASK: 'IF(A, INPUT())',
      IGNORE: 'ARGUMENTS(@X); 1',
      LOOP: 'X + IF(A, LOOP)',
    },
  });

  test.each([
    'THISCUBE()',
    'IF(X, 1)',
    'X .AND. A',
    'IF(A, 1); X',
    'EARLY + X',
    'X + INPUT()',
    'WHILE(A, BREAK()); X',
    'LOOP',
  ])('%s is one', (rule) => {
    expect(errorsOf(sketch(rule))).toMatchObject([{ message: 'Circular reference: X -> X' }]);
    expect(bindModel(define({ ...sketch(rule), circular: { iterate: true } })).warnings).toEqual([]);
  });

  test.each([
    'IF(A, X)',
    'A .OR. X',
    'X[MONTHS:Jan]',
    'DSUM(MONTHS, X)',
    'IF(A, RETURN(1)); X',
    'ASK + X',
    'ISINPUT(X)',
    'SELF() + CUBEID(X)',
    'IGNORE(X)',
    'WHILE(A, X)',
  ])('%s is left to the cells', (rule) => {
    expect(bindModel(define(sketch(rule))).warnings).toEqual([]);
  });
});

test('a valid model has its settings resolved', () => {
  const model = bindModel(
    define({
      ...attached({}),
      cubes: {
        X: { dimensions: ['D', 'REGION', 'MONTHS'], aggregate: { MONTHS: 'last' } },
        RATE: { value: '1.1%' },
        START: { format: 'date', value: '2004-03-15' },
      },
      explicitSets: {
        PAIR: { dimensions: ['REGION', 'MONTHS'] },
        OVERLAP: { dimensions: ['REGION', 'D'] },
        SINGLE: { dimensions: ['D'] },
      },
      collections: {
        C: { record: 'R', cubes: ['B', 'A'], dimensions: ['REGION'], fields: { B: null, REGION: 'area' } },
      },
    }),
  );
  expect(model.cubes.slice(4)).toMatchObject([
    { dimensions: [0, 1, 2], aggregate: 'sum', balances: new Map([[0, 'last']]), explicitSets: [0, 2], rule: null },
    { firstValue: 0.011 },
    { firstValue: 38_061, aggregate: 'none' },
  ]);
  expect(model.dimensions.map(({ fieldType }) => fieldType)).toEqual(['text', 'text', 'number']);
  expect(model.collections[0]).toMatchObject({
    cubes: [1, 0],
    dimensions: [0, 1],
    explicitSets: [0],
    aggregates: null,
  });
  expect(model.collections[0].main).toEqual({
    record: 'R',
    dimensions: new Map([
      [0, 'MONTHS'],
      [1, 'area'],
    ]),
    cubes: new Map([[0, 'A']]),
  });
});
