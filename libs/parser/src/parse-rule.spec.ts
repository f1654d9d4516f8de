import { parseRule, placeInText, printRule, RuleLimitError, RuleSyntaxError } from './index.js';

const reprint = (text: string) => printRule(parseRule(text));

function faultOf(text: string, limits = {}): RuleSyntaxError {
  try {
    parseRule(text, limits);
  } catch (error) {
    if (error instanceof RuleSyntaxError) return error;
    throw error;
  }
  throw new Error(`${text} was accepted`);
}

describe('tokens', () => {
  test.each([
    ['.5', '0.5'],
    ['1e-3', '0.001'],
    ['2E+2', '200'],
    ['1.1%', '0.011'],
    ['1e2%', '1'],
    ['1.AND.2', '1 .AND. 2'],
    ['1 .and. .not. 0', '1 .AND. .NOT. 0'],
    ['1 << one >> + << two\nlines, "and a quote >> 2', '1 + 2'],
    ['"say ""hi"" << b >>"', '"say ""hi"" << b >>"'],
    ['& Max_1 := #n/a', '&MAX_1 := #N/A'],
    ['a<=b<>c', 'A <= B <> C'],
    ['x [ months . 2004/03 ][$d:NODE. A << b]', 'X[MONTHS:2004/03][$D:NODE.A << b]'],
    ['[D:node.js]', '[D:node.js]'],
    ['thiscube ( ) [D:DETAIL.a]', 'THISCUBE()[D:DETAIL.a]'],
    ['case + arguments', 'CASE + ARGUMENTS'],
    [' << nothing >> ', ''],
  ])('%j is read as %j', (text, printed) => {
    expect(reprint(text)).toBe(printed);
  });

  test('each node has its offsets', () => {
    expect(parseRule(' (a) * -F(1)').body).toEqual({
      kind: 'chain',
      start: 1,
      end: 12,
      first: { kind: 'name', name: 'A', start: 2, end: 3 },
      links: [
        {
          operator: '*',
          operand: {
            kind: 'prefix',
            operator: '-',
            start: 7,
            end: 12,
            operand: {
              kind: 'call',
              name: 'F',
              start: 8,
              end: 12,
              args: [{ kind: 'number', value: 1, start: 10, end: 11 }],
            },
          },
        },
      ],
    });
  });
});

describe('precedence', () => {
  // The printer drops parentheses only where the tree is the same without them.
  test.each([
    ['3 + (2 * 4)', '3 + 2 * 4'],
    ['(3 + 2) * 4', '(3 + 2) * 4'],
    ['5 - (2 + 1)', '5 - (2 + 1)'],
    ['-(2 ^ 2)', '-2 ^ 2'],
    ['(-2) ^ 2', '(-2) ^ 2'],
    ['2 ^ (-1) ^ 2', '2 ^ -1 ^ 2'],
    ['2 ^ (-1 ^ 2)', '2 ^ -(1 ^ 2)'],
    ['(-A) * B', '-A * B'],
    ['.NOT. (A = B)', '.NOT. A = B'],
    ['(.NOT. A) .AND. B', '.NOT. A .AND. B'],
    ['1 .OR. (0 .AND. 0)', '1 .OR. (0 .AND. 0)'],
    ['&A := (&B := 3); 1;', '&A := &B := 3; 1'],
    ['CASE(A : 1; B : &X := 2; &X; #DEFAULT : 3;, )', 'CASE(A : 1, B : &X := 2; &X, #DEFAULT : 3)'],
  ])('%s is %s', (text, printed) => {
    expect(reprint(text)).toBe(printed);
  });
});

describe('syntax errors', () => {
  const MEMBER = 'Invalid member reference syntax. Valid syntax is [DIMENSION:Member].';

  test.each([
    ['A + B +', 7, 'Syntax error: expected a value but found the end of the rule'],
    ['Profit 0.50', 7, "Syntax error: expected an operator but found '0.50'"],
    ['A $ B', 2, 'Syntax error: unknown symbol $'],
    ['A + * 😀', 4, "Syntax error: expected a value but found '*'"],
    ['A + 😀', 4, 'Syntax error: unknown symbol 😀'],
    ['A * (B + C))', 11, 'Syntax error: this ) closes nothing'],
    ['(A + B', 0, 'Unbalanced parentheses'],
    ['IF(FIRST(MONTH), 0, SET(&RunningTotal , &RunningTotal + THISCUBE())', 2, 'Unbalanced parentheses'],
    ['CASE(A : 1;', 4, 'Unbalanced parentheses'],
    ['IF(A,,B)', 5, "Syntax error: expected a value but found ','"],
    ['CASE(A, 1)', 6, "Syntax error: expected ':' after the condition but found ','"],
    ['1 + .NOT. A', 4, "Syntax error: expected a value but found '.NOT.'"],
    ['1 + "open\n"', 4, 'Syntax error: the text is not closed'],
    ['1 << open', 2, 'Syntax error: the comment is not closed'],
    ['1e999', 0, 'Syntax error: the number is too large'],
    ['A := 1', 0, 'Syntax error: only a variable can stand before :='],
    ['1; ARGUMENTS(@X); 1', 3, 'Syntax error: ARGUMENTS must come first in a rule'],
    ['ARGUMENTS(@X) 1', 14, "Syntax error: expected ';' after ARGUMENTS(...) but found '1'"],
    ['ARGUMENTS(X); 1', 10, "Syntax error: expected $Name or @Name but found 'X'"],
    ['A[MONTHS]', 1, MEMBER],
    ['A[MONTHS: ]', 1, MEMBER],
    ['A[MONTHS:Jan', 1, MEMBER],
  ])('%j', (text, offset, message) => {
    const fault = faultOf(text);
    expect([fault.offset, fault.message]).toEqual([offset, message]);
  });

  test('habits from other languages get a cure', () => {
    expect(faultOf('A and B').suggestion).toBe('did you mean .AND.?');
    expect(faultOf("A = 'x'").suggestion).toBe('text goes in double quotes');
  });

  test('a fault is in the header only up to its semicolon', () => {
    expect(faultOf('ARGUMENTS($D := 1); 1').inHeader).toBe(true);
    expect(faultOf('ARGUMENTS($D); ?').inHeader).toBe(false);
  });

  test('an offset has a line, a column and an excerpt', () => {
    expect(placeInText('rule', '1 +\r\n  2 ?\n3', 9)).toEqual({ file: 'rule', line: 2, column: 5, excerpt: '  2 ?' });
  });
});

describe('limits', () => {
  test('length', () => {
    const fault = faultOf('1 + 2', { ruleLength: 4 });
    expect(fault).toBeInstanceOf(RuleLimitError);
    expect(fault.message).toBe('The rule has 5 characters, and may have 4 (limit ruleLength)');
  });

  test.each([
    ['(', ')'],
    ['ABS(', ')'],
    ['CASE(1:', ')'],
    ['-', ''],
    ['.NOT.', ''],
    ['&X:=', ''],
  ])('nesting of %s', (opening, closing) => {
    const nested = (depth: number) => `${opening.repeat(depth)}1${closing.repeat(depth)}`;
    expect(parseRule(nested(200)).body).not.toBeNull();
    expect(faultOf(nested(201)).message).toBe('The rule is nested more than 200 levels deep (limit ruleNesting)');
    expect(faultOf(nested(20_000), { ruleNesting: Infinity })).toBeInstanceOf(RuleLimitError);
  });

  test('a chain of the greatest length is flat', () => {
    expect(reprint(`A${'+A'.repeat(131_071)}`)).toBe(`A${' + A'.repeat(131_071)}`);
  });
});

test.each([
  'IF(CASH_BALANCE < CASH_MINIMUM,CASH_MINIMUM - CASH_BALANCE, 0)',
  'ADVERTISING + PROMOTION < 0.5 * (MARKETING_EXPENSE - MARKETING_SALARIES)',
  'CASH_REMAINING < 1000 .OR. PROJECT_DONE',
  '.NOT. IS_FIRST .AND. .NOT. IS_LAST',
  '.NOT. (IS_FIRST .OR. IS_LAST)',
  'PI( ) * RADIUS ^ 2',
  'IF (SALES > 2000, RETURN(1), RETURN(0))',
  'SALES [REGIONS.East] [PRODUCTS.Hard Drives] [MONTHS.2004/03]',
  'IF([DEPARTMENTS:Administration], - EXPENSE, EXPENSE[DEPARTMENTS:Administration] / (NUMMEMBERS(DEPARTMENTS) - 1))',
  `CASE([DEPARTMENTS:Administration] : ADMINISTRATION_RESULT, [DEPARTMENTS:Data Processing] : DATA_PROCESSING_RESULT,
     #DEFAULT : RESULT_FOR_ALL_OTHER_DEPARTMENTS)`,
  `&AcctCode := LEFT(MBR2TEXT(ACCOUNTS), 1);
   CASE(&AcctCode = "1" : [ACCT_CAT:Assets], &AcctCode = "2" : [ACCT_CAT:Liabilities],
     &AcctCode = "3" : [ACCT_CAT:Income], #DEFAULT : [ACCT_CAT: Expense])`,
  'CASE(&RevenueMethod = "Data Entry": Do_Something; &RevenueMethod = "Repeat Value": Do_Something_ELSE; )',
  'INC(&Profit, REVENUE); DEC(&Profit, EXPENSE)',
  `ARGUMENTS($Dim, @ExprToLookup, @Condition, @Direction := #FORWARD);
   FORMEMBERS($Dim, @Direction, IF(@Condition, RETURN(@ExprToLookup)));
   RETURN(0)`,
  'FORCHILDREN(Region, IF(Sales > & MaxSales, &MaxSales := Sales; &Region:= Member; ), #DIRECT, [Region:USA]);\n&Region;',
  `WHILE(&Balance < TARGET_BALANCE .AND. &Month < NUMMEMBERS(MONTHS), INC(&Month); INC(&Balance, AT(MONTHS, &Month, CA)));
   IF(&Month <= NUMMEMBERS(MONTHS), &Month, #N/A)`,
  'AT (DIMENSION, Parent(DIMENSION), THISCUBE() / CHILDCOUNT(DIMENSION, #DIRECT))',
  'AT(Product, TXT2MBR(""), SALES)',
  'IF(MBR2TXT(Product) = "", X, Y)',
  'IF(AT(USERID, TXT2MBR(USERID, OPERID()), DEPT_CUBE) = MEMBER(DEPT_DIM),RETURN(1), RETURN(0))',
])("the manual's rule %# keeps all but its spaces, case and separators", (text) => {
  const essence = (rule: string) => rule.replace(/[\s;,.:]/g, '').toUpperCase();
  expect(essence(reprint(text))).toBe(essence(text));
});
