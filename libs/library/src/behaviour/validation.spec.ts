import { extend, model } from './testing/build.js';
import type { Case, ExpectedDiagnostic } from './testing/case.js';
import { testCases } from './testing/test-cases.js';

const BASE = model(`
  dimensions:
    MONTHS: { members: [Jan, Feb] }
    REGION: { members: [East] }
  cubes:
    A: { dimensions: [MONTHS] }
    B: { dimensions: [MONTHS] }
`);

const invalid = (name: string, yaml: string, ...diagnostics: ExpectedDiagnostic[]): Case => ({
  name,
  model: yaml,
  rejects: { code: 'MODEL_INVALID', diagnostics },
});

/** Each rule becomes a part of its own (BAD1, BAD2, ...), and each must be reported with its message. */
function badRules(name: string, section: string, rules: Record<string, string>): Case {
  const entries = Object.entries(rules).map(([rule, message], index) => ({ part: `BAD${index + 1}`, rule, message }));
  const settings = section === 'cubes' ? { dimensions: ['MONTHS'] } : {};
  const lines = entries.map(({ part, rule }) => `${part}: ${JSON.stringify({ ...settings, rule })}`);
  return invalid(name, extend(BASE, section, lines), ...entries.map(({ part, message }) => ({ part, message })));
}

/** The base model with lines added to its sections. */
const adding = (sections: Record<string, string | string[]>) =>
  Object.entries(sections).reduce((yaml, [section, lines]) => extend(yaml, section, [lines].flat()), BASE);

const SYNTAX = 'Syntax error';

testCases([
  badRules("the manual's syntax errors, all reported in one run", 'cubes', {
    'A + B +': SYNTAX,
    '3 + 5 *': SYNTAX,
    'A 0.50': SYNTAX,
    'A $ B': SYNTAX,
    'A * (B + 1))': SYNTAX,
    '(A + B': 'Unbalanced parentheses',
    'IF(FIRST(MONTHS), 0, SET(&RunningTotal , &RunningTotal + A)': 'Unbalanced parentheses',
  }),

  badRules('other syntax errors', 'cubes', {
    '"open': SYNTAX,
    '1 << open': SYNTAX,
    'IF(A,,B)': SYNTAX,
    'BREAK()': SYNTAX,
    'DSUM(MONTHS, BREAK())': SYNTAX,
    '@X + 1': SYNTAX,
    'ARGUMENTS(@X); 1': SYNTAX,
    'A := 1': SYNTAX,
    'SET(A, 1)': SYNTAX,
    'FOR(1, 1, 2, 0)': SYNTAX,
  }),

  badRules('wrong number or type of arguments', 'cubes', {
    'ABS()': SYNTAX,
    'ABS(1, 2)': SYNTAX,
    'PI(1)': SYNTAX,
    'PMT(0.1, 10, 100)': SYNTAX,
    'CUBEID(1)': SYNTAX,
    'MAX(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17)': SYNTAX,
    'DCOUNT(MONTHS, GROUPBY(A))': SYNTAX,
    'GROUPSUM(MONTHS, A, B)': SYNTAX,
  }),

  badRules('unknown names', 'cubes', {
    'A + MISSING': 'Undefined data cube MISSING',
    'NOSUCH(1)': 'Invalid function NOSUCH',
    'AVG(A)': 'Invalid function AVG',
    '#MAYBE': 'Invalid constant',
    'DSUM(PRODUCTS, A)': 'Invalid dimension PRODUCTS',
    'PREV(B, A)': 'Invalid dimension',
    'MONTHS + 1': 'A dimension argument cannot be used here.',
    'MAX(MONTHS, A)': 'A dimension argument cannot be used here.',
  }),

  badRules('member references', 'cubes', {
    'A[NOWHERE:Jan]': 'Invalid member reference.',
    'A[MONTHS]': 'Invalid member reference syntax. Valid syntax is [DIMENSION:Member].',
    'A[MONTHS:]': 'Invalid member reference',
    'A[MONTHS:Jan][MONTHS:Feb]': 'Duplicate dimensions in member references.',
  }),

  badRules('ARGUMENTS', 'functions', {
    'ARGUMENTS(@X, $D); 1': 'All dimension arguments must be declared before any expression arguments are declared.',
    'ARGUMENTS(@X := 1, @Y); 1': 'All required arguments must be declared before any optional arguments are declared.',
    'ARGUMENTS(@X, @X); 1': 'Duplicate argument name',
    'ARGUMENTS($X, @X); 1': 'Duplicate argument name',
    '1; ARGUMENTS(@X); 1': SYNTAX,
    'ARGUMENTS(@X); @Y': SYNTAX,
    'ARGUMENTS($D); $D + 1': 'A dimension argument cannot be used here.',
  }),

  invalid(
    'calls of user functions',
    adding({
      cubes: ['C: { rule: "FAULTY(1, 2)" }', 'D: { rule: NEEDS_ONE() }', 'G: { rule: "NEEDS_ONE(1, 2)" }'],
      functions: ['FAULTY: ARGUMENTS(@X, @X); 1', 'NEEDS_ONE: ARGUMENTS(@X); @X'],
    }),
    { part: 'C', message: 'Error in ARGUMENTS of user function FAULTY' },
    { part: 'D', message: SYNTAX },
    { part: 'G', message: SYNTAX },
  ),

  invalid(
    'a diagnostic gives the file and the line',
    'format: 1\nname: TEST\ncubes:\n  A: { value: 1 }\n  B:\n    rule: A + MISSING\n',
    { message: 'Undefined data cube MISSING', part: 'B', file: 'model.yaml', line: 6 },
  ),

  invalid('circular reference: a cube reads itself', adding({ cubes: 'C: { rule: C + B }' }), {
    message: 'Circular reference',
  }),

  invalid(
    'circular reference: through other cubes and a function',
    adding({
      cubes: [
        'FIRST_CUBE: { rule: SECOND_CUBE + A }',
        'SECOND_CUBE: { rule: THIRD_CUBE + A }',
        'THIRD_CUBE: { rule: BACK + B }',
      ],
      functions: 'BACK: FIRST_CUBE * 2',
    }),
    { message: ['Circular reference', 'FIRST_CUBE', 'SECOND_CUBE', 'THIRD_CUBE'] },
  ),

  invalid('OPRID in a formula', adding({ cubes: 'C: { format: text, rule: OPRID() }' }), {
    part: 'C',
    message: 'cannot reach OPRID',
  }),
  invalid(
    'OPRID in a formula, through a call',
    adding({ cubes: 'C: { format: text, rule: WHO }', functions: 'WHO: OPERID()' }),
    { part: 'C', message: 'cannot reach OPRID' },
  ),

  invalid('a name that breaks the pattern', adding({ cubes: '2FAST: {}' }), { message: 'Invalid name' }),
  invalid('a cube with the name of a dimension', adding({ cubes: 'REGION: {}' }), { message: 'already the name' }),
  invalid('a cube over an unknown dimension', adding({ cubes: 'C: { dimensions: [NOWHERE] }' }), {
    message: 'NOWHERE',
  }),
  invalid('a member cube without a dimension', adding({ cubes: 'C: { format: member, memberOf: MONTHS }' }), {
    part: 'C',
    message: 'at least one dimension',
  }),
  invalid(
    'an override on a dimension that the cube lacks',
    adding({ cubes: 'C: { dimensions: [MONTHS], overrides: { REGION: ONE } }', functions: 'ONE: 1' }),
    { part: 'C', message: 'does not have the dimension' },
  ),
  invalid(
    'a filter with a required argument',
    adding({
      functions: 'NEEDS_ONE: ARGUMENTS(@X); @X',
      collections: 'OUT: { cubes: [A], filters: { MONTHS: NEEDS_ONE } }',
    }),
    { message: 'cannot be a filter' },
  ),
  invalid(
    'four sort keys',
    adding({
      cubes: ['C: { dimensions: [MONTHS] }', 'D: { dimensions: [MONTHS] }'],
      collections: 'OUT: { cubes: [A], sort: { MONTHS: [A, B, C, D] } }',
    }),
    { message: 'at most 3 keys' },
  ),
  invalid(
    'an organizer that contains itself',
    adding({ organizers: ['OUTER: { organizers: [INNER] }', 'INNER: { organizers: [OUTER] }'] }),
    { message: 'contains itself' },
  ),

  invalid(
    'a cube loaded from two records',
    adding({
      collections: ['ONE: { record: R1, cubes: [A] }', 'TWO: { record: R2, cubes: [A] }'],
      records: ['R1: { rows: [[MONTHS, A], [Jan, 1]] }', 'R2: { rows: [[MONTHS, A], [Feb, 2]] }'],
    }),
    { message: 'two records' },
  ),
]);
