import { errorsOf } from '../testing/define.js';

const MISPLACED = 'A dimension argument cannot be used here.';
const functions = { ONE: 'ARGUMENTS(@X); @X', SIZE: 'ARGUMENTS($D); 1', WHO: 'OPERID()', ASKS_WHO: 'WHO' };

test.each([
  ['A + SIET', 5, 'Undefined data cube SIET', 'did you mean SITE?'],
  ['PI', 1, 'Undefined data cube PI', 'the function PI needs parentheses'],
  ['&N := 1; N', 10, 'Undefined data cube N', 'did you mean &N?'],
  ['DAVR(MONTHS, A)', 1, 'Invalid function DAVR', 'did you mean DAVG?'],
  ['A(1)', 1, 'Invalid function A', 'A is a cube: write it without parentheses'],
  ['#TRU', 1, 'Invalid constant #TRU', 'did you mean #TRUE?'],
  ['DSUM(MONTH, A)', 6, 'Invalid dimension MONTH', 'did you mean MONTHS?'],
  ['SIZE(1 + 2)', 6, 'Invalid dimension 1 + 2', undefined],
  ['ABS(MONTHS)', 5, MISPLACED, 'its current member is MEMBER(MONTHS)'],
  ['MAX(MONTHS, A)', 5, MISPLACED, 'over its members, use DMAX(MONTHS, Data); its current member is MEMBER(MONTHS)'],
  ['AND(A, B)', 1, 'Invalid function AND', 'write A .AND. B'],
  ['COUNTIF(A, 1)', 1, 'Invalid function COUNTIF', 'use DCOUNT(Dimension, Condition)'],
  [
    'DATE(2027, 1, 1)',
    1,
    'Syntax error: DATE takes no arguments, not 3',
    'for a fixed date, use a date cube or INCDATE("YYYY-MM-DD", 0, 0)',
  ],
  ['=A + B', 1, "Syntax error: expected a value but found '='", 'a rule begins without =, and a single = compares'],
  ['A[REGOIN:x]', 3, 'Invalid member reference. There is no dimension REGOIN', 'did you mean REGION?'],
  ['A[MONTHS:a][months:b]', 12, 'Duplicate dimensions in member references.', undefined],
  ['(A + B', 1, 'Unbalanced parentheses', 'this ( is never closed'],
  ['PI(1)', 1, 'Syntax error: PI takes no arguments, not 1', 'write PI()'],
  ['PREV(MONTHS)', 1, 'Syntax error: PREV takes 2 or 3 arguments, not 1', 'write PREV(Dimension, Data, {Count = 1})'],
  [`MAX(${'1,'.repeat(16)}1)`, 1, 'Syntax error: MAX takes 1 to 16 arguments, not 17', 'write MAX(Value, ...)'],
  ['ONE', 1, 'Syntax error: ONE takes 1 argument, not 0', 'it declares ARGUMENTS(@X);'],
  ['SET(A, 1)', 5, 'Syntax error: SET needs a variable here', 'a variable is written &Name'],
  ['CUBEID(1)', 8, 'Syntax error: CUBEID needs a cube here', undefined],
  ['GROUPBY(DUE)', 9, 'Syntax error: GROUPBY needs a member cube here', undefined],
  ['GROUPSUM(MONTHS, A, B)', 21, 'Syntax error: GROUPSUM needs a member cube or a date cube here', undefined],
  ['ISINPUT(NOTHING)', 9, 'Undefined data cube NOTHING', undefined],
  ['PREVSELF(MONTHS, NOTHING)', 18, 'Undefined data cube NOTHING', undefined],
  ['DSUM(MONTHS, BREAK())', 14, 'Syntax error: BREAK stands outside a loop', undefined],
  ['@X + 1', 1, 'Syntax error: @X is not declared in ARGUMENTS', undefined],
  ['ARGUMENTS(@X); @X', 1, 'Syntax error: only a user function can have ARGUMENTS', undefined],
  [
    '1 + ASKS_WHO',
    5,
    'A formula cannot reach OPRID, since all users share its cells',
    'use it in a filter or an access function',
  ],
])('the formula %s', (rule, column, message, suggestion) => {
  expect(errorsOf({ cubes: { X: rule }, functions })).toEqual([
    {
      file: 'cubes.X.rule',
      line: 1,
      column,
      excerpt: rule,
      part: 'X',
      severity: 'error',
      message: `${message} (in the rule of X)`,
      suggestion,
    },
  ]);
});

test.each([
  [
    'ARGUMENTS(@X, $D); 1',
    15,
    'All dimension arguments must be declared before any expression arguments are declared.',
  ],
  [
    'ARGUMENTS(@X := 1, @Y); 1',
    20,
    'All required arguments must be declared before any optional arguments are declared.',
  ],
  ['ARGUMENTS($X, @x); 1', 15, 'Duplicate argument name X'],
  ['ARGUMENTS(@X := @Y, @Y := 1); 1', 17, 'Syntax error: @Y is not declared in ARGUMENTS'],
  ['ARGUMENTS($D); $D + 1', 16, MISPLACED],
  ['NUMMEMBERS($D)', 12, 'Syntax error: $D is not declared in ARGUMENTS'],
])('the function %s, although nothing calls it', (rule, column, message) => {
  expect(errorsOf({ functions: { F: rule } })).toMatchObject([
    { part: 'F', column, message: `${message} (in the rule of F)` },
  ]);
});

test('a fault in a body is reported once, and one in a header also at each call', () => {
  const errors = errorsOf({
    functions: { BODY: 'NOTHING', CUT: 'ARGUMENTS(@X); 1 +', HEADER: 'ARGUMENTS(X); 1' },
    cubes: { X: 'BODY + BODY + CUT(1) + HEADER(MONTHS, OTHER)' },
  });
  expect(errors.map(({ message }) => message)).toEqual([
    'Syntax error: expected a value but found the end of the rule (in the rule of CUT)',
    "Syntax error: expected $Name or @Name but found 'X' (in the rule of HEADER)",
    'Undefined data cube NOTHING (in the rule of BODY)',
    'Error in ARGUMENTS of user function HEADER. (in the rule of X)',
    'Undefined data cube OTHER (in the rule of X)',
  ]);
});
