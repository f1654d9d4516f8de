import { extend, model } from './testing/build.js';
import { testCases } from './testing/test-cases.js';

/** A cube X over a dimension D, loaded from the record IN. */
const loading = (record: string, collection = '') =>
  model(`
  dimensions:
    D: { total: All }
  cubes:
    X: { dimensions: [D] }
  collections:
    IN: { record: IN, cubes: [X], ${collection} }
  records:
    IN: { ${record} }
`);

const TWICE = { 'data/IN.csv': 'D,X\na,1\nb,5\na,2\nb,\n' };
const OUTSIDE = { '../outside.csv': 'D,X\na,1\n' };

testCases([
  {
    name: 'only format and name are required',
    model: 'format: 1\nname: BARE\n',
    steps: [{ evaluate: '1 + 1', is: 2 }],
  },
  { name: 'a folder without model.yaml', rejects: { code: 'NOT_FOUND' } },
  {
    name: 'broken YAML',
    model: 'format: 1\nname: TEST\ncubes: { A: [\n',
    rejects: { code: 'MODEL_INVALID', diagnostics: [{ file: 'model.yaml' }] },
  },
  {
    name: 'part names in any case, empty parts, notes and organizers',
    model: model(`
      description: A model.
      dimensions:
        months: { members: [Jan], note: One month., label: title }
        Spare:
      cubes:
        units:
        title: { dimensions: [Months], format: text }
        Twice: { dimensions: [Months], rule: Units * 2, description: Doubled. }
      collections:
        out: { cubes: [twice] }
      organizers:
        work: { cubes: [units], dimensions: [months], collections: [out] }
    `),
    steps: [
      { set: { UNITS: 4 } },
      { 'TWICE[MONTHS:Jan]': 8 },
      { members: 'SPARE', is: [] },
      {
        rows: 'OUT',
        is: [
          ['MONTHS', 'TWICE'],
          ['Jan', 8],
        ],
      },
    ],
  },
  {
    name: 'an unknown key gives its line and the nearest known key',
    model: 'format: 1\nname: TEST\ncubes:\n  A:\n    rule: 1\n    virtaul: true\n',
    rejects: { code: 'MODEL_INVALID', diagnostics: [{ message: 'virtual', file: 'model.yaml', line: 6 }] },
  },
  {
    name: 'a rule that YAML cuts short at a constant is an error',
    model: 'format: 1\nname: TEST\ncubes:\n  A:\n    rule: 1; #N/A\n',
    rejects: { code: 'MODEL_INVALID', diagnostics: [{ line: 5 }] },
  },
  {
    name: 'scalars are the text as typed, and keys keep their order',
    model: model(`
      dimensions:
        D: { members: [007, 1.10, NO, 2004-01-01, true, 1e3, 0x1F] }
        YEARS: { tree: T }
      cubes:
        CODE: { dimensions: [D], format: text }
      collections:
        IN: { record: IN, cubes: [CODE] }
      records:
        IN: { rows: [[D, CODE], [007, 0042], [1.10, 2.50], [NO, ""], [true, null]] }
      trees:
        T: { nodes: { All: { 2025: [12, 01], 2024: [3.0] } } }
    `),
    steps: [
      { members: 'D', is: ['007', '1.10', 'NO', '2004-01-01', 'true', '1e3', '0x1F'] },
      { 'CODE[D:007|1.10|NO|true]': ['0042', '2.50', null, null] },
      { members: 'YEARS', is: ['+All', '+2025 < All', '12 < 2025', '01 < 2025', '+2024 < All', '3.0 < 2024'] },
    ],
  },
  {
    name: 'member names are case-sensitive and may be any text',
    model: loading(''),
    files: { 'data/IN.csv': 'D,X\na,1\nA,2\n__proto__,4\nconstructor,8\nnull,16\n' },
    steps: [{ 'X[D:a|A|__proto__|constructor|null|All]': [1, 2, 4, 8, 16, 31] }],
  },
  {
    name: 'a number field names its members by their shortest form',
    model: loading('types: { D: number }', 'duplicates: sum'),
    files: { 'data/IN.csv': 'D,X\n007,1\n7.0,2\n1.50,4\n' },
    steps: [{ members: 'D', is: ['+All', '7 < All', '1.5 < All'] }, { 'X[D:7]': 3 }],
  },
  {
    name: 'fields: mapped, unmapped and ignored columns',
    model: model(`
      dimensions:
        D: {}
      cubes:
        X: { dimensions: [D] }
        Y: { dimensions: [D] }
      collections:
        IN: { record: IN, cubes: [X, Y], fields: { D: item code, X: Qty, Y: null } }
      records:
        IN: { file: input/items.csv }
    `),
    files: { 'input/items.csv': 'Remark, ITEM CODE ,Y,qty\nhello,  a b ,5, 1 \n' },
    steps: [
      { members: 'D', is: ['a b'] },
      { 'X[D:a b]': 1, 'Y[D:a b]': null },
    ],
  },
  {
    name: 'a mapped field that the file lacks',
    model: loading(''),
    files: { 'data/IN.csv': 'D,Other\na,1\n' },
    rejects: { code: 'DATA_INVALID', diagnostics: [{ message: 'no column "X"' }] },
  },
  { name: 'a missing file', model: loading(''), rejects: { code: 'NOT_FOUND' } },
  {
    name: 'a writable record needs no file',
    model: loading('mode: writable'),
    steps: [{ set: { 'X[D:a]': 1 } }, { recalculate: true }, { X: 1 }],
  },
  {
    name: 'derive makes a key of several columns',
    model: loading('derive: { key: "{unit}-{account} ({unit})" }', 'fields: { D: key }'),
    files: { 'data/IN.csv': 'unit,account,X\n01,0100,1\n02,0100,2\n' },
    steps: [{ members: 'D', is: ['+All', '01-0100 (01) < All', '02-0100 (02) < All'] }, { X: 3 }],
  },
  {
    name: 'unpivot, up to a column and up to the last',
    model: model(`
      dimensions:
        D: {}
        MONTHS: {}
        YEARS: {}
      cubes:
        X: { dimensions: [D, MONTHS] }
        Y: { dimensions: [D, YEARS] }
      collections:
        MONTHLY: { record: MONTHLY, cubes: [X] }
        YEARLY: { record: YEARLY, cubes: [Y], fields: { YEARS: year, Y: amount } }
      records:
        MONTHLY: { unpivot: { from: Jan, to: Mar, into: MONTHS, value: X } }
        YEARLY: { unpivot: { from: 2024, into: year, value: amount } }
    `),
    files: {
      'data/MONTHLY.csv': 'D,Jan,Feb,Mar,Total\na,1,2,3,6\nb,4,,0,4\n',
      'data/YEARLY.csv': 'D,2023,2024,2025\na,7,8,9\n',
    },
    steps: [
      { members: 'MONTHS', is: ['Jan', 'Feb', 'Mar'] },
      { members: 'YEARS', is: ['2024', '2025'] },
      {
        'X[D:*][MONTHS:*]': [
          [1, 2, 3],
          [4, null, 0],
        ],
        'Y[D:a][YEARS:*]': [8, 9],
      },
    ],
  },
  {
    name: 'duplicates: different values fail the load',
    model: loading(''),
    files: TWICE,
    rejects: { code: 'DATA_INVALID', diagnostics: [{ file: 'IN.csv' }] },
  },
  {
    name: 'duplicates: equal values and empty fields pass',
    model: loading(''),
    files: { 'data/IN.csv': 'D,X\na,1\na,1.0\na,\n' },
    steps: [{ X: 1 }],
  },
  { name: 'duplicates: sum', model: loading('', 'duplicates: sum'), files: TWICE, steps: [{ 'X[D:a|b]': [3, 5] }] },
  { name: 'duplicates: last', model: loading('', 'duplicates: last'), files: TWICE, steps: [{ 'X[D:a|b]': [2, 5] }] },
  {
    name: 'an instance reads only its own rows',
    model: loading('scenarioManaged: true'),
    options: { instance: 'BUDGET02' },
    files: { 'data/IN.csv': 'PROBINST,D,X\nBUDGET01,a,1\nBUDGET02,b,2\nBUDGET02,c,4\nBUDGET03,b,8\n' },
    steps: [{ members: 'D', is: ['+All', 'b < All', 'c < All'] }, { X: 6 }],
  },
  {
    name: 'records are read in their own order, and a collection may supply members alone',
    model: extend(loading('rows: [[D, X], [b, 1], [a, 2]]'), 'records', ['LIST: { rows: [[D], [c], [a]] }']).replace(
      'collections:\n',
      'collections:\n  LIST: { record: LIST, dimensions: [D] }\n',
    ),
    steps: [{ members: 'D', is: ['+All', 'b < All', 'a < All', 'c < All'] }],
  },
  {
    name: 'a path that leaves the folder is refused',
    model: loading('file: ../outside.csv'),
    files: OUTSIDE,
    rejects: { code: 'DATA_INVALID', diagnostics: [{ message: 'outside the model folder' }] },
  },
  {
    name: 'a link that leaves the folder is refused',
    model: loading('file: in.csv'),
    files: { ...OUTSIDE, 'in.csv': { linkTo: '../outside.csv' } },
    rejects: { code: 'DATA_INVALID', diagnostics: [{ message: 'outside the model folder' }] },
  },
]);
