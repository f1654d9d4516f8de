import { EMPTY_MODEL, FIXTURE, extend, formulas, model } from './testing/build.js';
import { testCases } from './testing/test-cases.js';

const withFunctions = (...lines: string[]) => extend(FIXTURE, 'functions', lines);

/** A dimension TRIAL and one input cube over it, so that a rule is tried with several values at once. */
const trials = (cube: string, count: number) =>
  model(`
  dimensions:
    TRIAL: { members: [${Array.from({ length: count }, (_, i) => `t${i + 1}`).join(', ')}] }
    MONTHS: { members: [Jan, Feb, Mar] }
  cubes:
    ${cube}: { dimensions: [TRIAL] }
    CASH_FLOW: { dimensions: [MONTHS] }
    THE_ABSOLUTE_MAXIMUM: { value: 100 }
    BASE: { value: 2 }
`);

testCases([
  formulas(
    'variables, SET and statements',
    FIXTURE,
    {
      '&X': 0,
      '&X := 5': 5,
      'SET(&X, 4)': 4,
      'SET(&Index, 1); &Index + 1': 2,
      '&A := &B := 3; &A + &B': 6,
      '1; 2; 3;': 3,
      '1 / 0; 7': 7,
      '&X := 1 / 0; 7': 7,
      '&X := 1 / 0; &X': '#DIV/0',
      '(&X := 2; &X * 3) + &X': 8,
      'IF(1, &X := 2; &Y := 3); &X * &Y': 6,
      '&X := "abc"; &X := LEN(&X); &X * 2': 6,
    },
    {
      over: 'MONTHS',
      'INC(&Total, SALES); &Total': [10, 20, 40, 30],
      'IF(SALES = 20, &X := 9); &X': [0, 9, 0, 0],
    },
  ),

  formulas('INC and DEC', EMPTY_MODEL, {
    'INC(&X)': 1,
    'INC(&X, 5); INC(&X); &X': 6,
    'INC(2, 3)': 5,
    'DEC(&X)': -1,
    '&X := 10; DEC(&X, 4); &X': 6,
    'DEC(2, 3)': -1,
    'INC(&Profit, 100); DEC(&Profit, 30)': 70,
    '&StartMonth := 2; &EndMonth := 7; &NumMonths := 10; INC(&NumMonths, &EndMonth - &StartMonth - 1)': 14,
    '&StartMonth := 2; &EndMonth := 7; &NumMonths := 10; DEC(&NumMonths, &EndMonth - &StartMonth - 1)': 6,
  }),

  formulas(
    'IF and CASE',
    trials('SALES', 4),
    {
      set: { 'SALES[TRIAL:*]': [50000, 45000, 20000, 14999] },
      over: 'TRIAL',
      'IF(SALES >= 20000, 0.1 * SALES, 0.05 * SALES)': [5000, 4500, 2000, 749.95],
      'CASE(SALES >= 50000 : 0.10, SALES >= 30000 : 0.08, SALES >= 15000 : 0.05)': [0.1, 0.08, 0.05, 0],
      'CASE(SALES >= 50000 : 0.10, SALES >= 30000 : 0.08, SALES >= 15000 : 0.05, #DEFAULT : 0.03)': [
        0.1, 0.08, 0.05, 0.03,
      ],
      'CASE(SALES > 45000 : 1; SALES > 20000 : &X := 2; &X * 10; #DEFAULT : 3; )': [1, 20, 3, 3],
    },
    {
      'IF(0, 5)': 0,
      'IF(-1, 5)': 5,
      'IF(1, 2, 1 / 0)': 2,
      'IF(0, INC(&X), 0); &X': 0,
      'CASE(1 : 2)': 2,
      'CASE(#DEFAULT : 1, 1 : 2)': 1,
      'CASE(1 : 2, 1 / 0 : 3)': 2,
      'CASE(1 / 0 : 3, 1 : 2)': '#DIV/0',
    },
  ),

  formulas(
    'RETURN and WHILE',
    trials('TARGET_BALANCE', 2),
    {
      set: { 'CASH_FLOW[MONTHS:*]': [100, 200, 300], 'TARGET_BALANCE[TRIAL:*]': [250, 1000] },
      over: 'TRIAL',
      [`WHILE(&Balance < TARGET_BALANCE,
        IF(&Month > NUMMEMBERS(MONTHS), RETURN(#N/A));
        INC(&Month);
        INC(&Balance, AT(MONTHS, &Month, CASH_FLOW))
      );
      RETURN(&Month)`]: [2, '#N/A'],
      [`WHILE(&Balance < TARGET_BALANCE .AND. &Month < NUMMEMBERS(MONTHS),
        INC(&Month);
        INC(&Balance, AT(MONTHS, &Month, CASH_FLOW)));
      IF(&Month <= NUMMEMBERS(MONTHS), &Month, #N/A)`]: [2, 3],
    },
    {
      'RETURN(1); 2': 1,
      '10 + ABS(RETURN(-3))': -3,
      'DSUM(MONTHS, IF(CASH_FLOW > 100, RETURN(CASH_FLOW), 1)); 0': 200,
      'WHILE(0, INC(&X)); &X': 0,
      'WHILE(&X < 3, INC(&X))': 0,
      'WHILE(1 / 0, 1)': '#DIV/0',
    },
  ),

  formulas(
    'BREAK',
    trials('ENOUGH_ALREADY', 3),
    {
      set: { 'ENOUGH_ALREADY[TRIAL:*]': [14, 10, 200] },
      over: 'TRIAL',
      format: 'text',
      [`SET(&Value, 1);
      WHILE(&Value < THE_ABSOLUTE_MAXIMUM,
        SET(&Value, &Value * 2);
        IF(&Value = ENOUGH_ALREADY, BREAK());
        INC(&Value));
      IF(&Value > ENOUGH_ALREADY, "More than enough", "Just right")`]: ['Just right', 'More than enough', 'Just right'],
    },
    {
      'FOR(&I, 1, 3, FOR(&J, 1, 5, IF(&J > 2, BREAK()); INC(&N))); &N': 6,
      'FOR(&I, 1, 3, INC(&N); DSUM(MONTHS, BREAK())); &N': 1,
      'FORMEMBERS(MONTHS, #FORWARD, INC(&N); IF([MONTHS:Feb], BREAK())); &N': 2,
    },
  ),

  formulas(
    'FOR',
    trials('EXPONENT', 4),
    {
      set: { 'EXPONENT[TRIAL:*]': [3, -2, 1.5, 0] },
      over: 'TRIAL',
      [`IF(EXPONENT <> TRUNC(EXPONENT), RETURN(0.0));
      SET(&Result, 1);
      FOR(&Index, 1, ABS(EXPONENT), SET(&Result, &Result * BASE));
      IF(EXPONENT >= 0, &Result, 1 / &Result)`]: [8, 0.25, 0, 4],
    },
    {
      'FOR(&I, 3, 1, &N := &N * 10 + &I); &N': 321,
      'FOR(&I, 1.9, 3.9, &N := &N * 10 + &I); &N': 123,
      'FOR(&I, 1, 3, &I := 100; INC(&N)); &N': 3,
      '&Last := 3; FOR(&I, 1, &Last, INC(&Last)); &Last': 6,
      'FOR(&I, 1, 4, 0); &I': 4,
      'FOR(&I, 1, 4, 9)': 0,
      'FOR(&I, 1, #N/A, 9)': '#N/A',
    },
  ),

  formulas(
    'FORMEMBERS',
    FIXTURE,
    {
      format: 'text',
      '&T := ""; FORMEMBERS(REGION, #FORWARD, &T := &T + MBR2TEXT(REGION) + "/"); &T': 'East/West/UK/',
      '&T := ""; FORMEMBERS(REGION, 7, &T := &T + MBR2TEXT(REGION) + "/"); &T': 'UK/West/East/',
      'FORMEMBERS(MONTHS, #FORWARD, IF(SALES > &MaxSales, SET(&MaxSales, SALES); SET(&Best, MEMBER(MONTHS)))); &Best':
        'Mar',
      'SET(&MaxSales, DMAX(MONTHS, SALES)); DLOOKUP(MONTHS, MEMBER(MONTHS), SALES = &MaxSales)': 'Mar',
    },
    {
      'FORMEMBERS(MONTHS, #REVERSE, IF(SALES < 25, RETURN(SALES))); RETURN(0)': 20,
      'FORMEMBERS(MONTHS, #FORWARD, SALES)': 0,
    },
    {
      over: 'MONTHS',
      'FORMEMBERS(MONTHS, #FORWARD, IF([MONTHS:Feb], BREAK())); SALES': [10, 20, 40, 30],
    },
  ),

  formulas(
    'FORCHILDREN',
    FIXTURE,
    {
      format: 'text',
      '&T := ""; FORCHILDREN(REGION, &T := &T + MBR2TEXT(REGION) + "/", #ALL, [REGION:World]); &T': 'USA/East/West/UK/',
      '&T := ""; FORCHILDREN(REGION, &T := &T + MBR2TEXT(REGION) + "/", #DIRECT, [REGION:World]); &T': 'USA/UK/',
      '&T := ""; FORCHILDREN(REGION, &T := &T + MBR2TEXT(REGION) + "/", #DETAILS); &T': 'East/West/UK/',
      'FORCHILDREN(Region, IF(Revenue > & MaxSales, &MaxSales := Revenue; &Region:= MEMBER(Region); ), #DIRECT, [Region:USA]);\n&Region;':
        'West',
    },
    {
      'FORCHILDREN(REGION, INC(&N, REVENUE); BREAK()); &N': 13,
      'FORCHILDREN(REGION, INC(&N), #ALL, [REGION:UK]); &N': 0,
    },
  ),

  formulas(
    'a runaway cell holds #LIMIT, and the others are calculated',
    withFunctions('DEPTH: ARGUMENTS(@N); &N := @N; IF(&N = 0, 0, 1 + DEPTH(&N - 1))'),
    {
      'WHILE(1, INC(&N)); 5': '#LIMIT',
      'FOR(&I, 1, 1000000, INC(&N)); &N': 1000000,
      'DEPTH(200)': 200,
      'DEPTH(300); 5': '#LIMIT',
      '1 + 1': 2,
    },
  ),

  formulas(
    'user functions: calls, defaults and own variables',
    withFunctions(
      'DOUBLED: SALES * 2',
      'SCALE: { rule: "ARGUMENTS(@X, @By := 10, @Plus := @By + 1); @x * @BY + @Plus", note: Has two defaults. }',
      'COUNTER: INC(&N); INC(&N)',
      'EARLY: RETURN(1); 2',
      'FACTORIAL: ARGUMENTS(@N); IF(@N <= 1, 1, @N * FACTORIAL(@N - 1))',
    ),
    {
      'SCALE(2)': 31,
      'SCALE(2, 3)': 10,
      'SCALE(2, 3, 0)': 6,
      'SCALE(SCALE(1, 1))': 41,
      '&N := 10; COUNTER + COUNTER() + &N': 14,
      'EARLY + 10': 11,
      'FACTORIAL(10)': 3628800,
      'AT(MONTHS, 3, DOUBLED)': 80,
    },
    {
      over: 'MONTHS',
      DOUBLED: [20, 40, 80, 60],
      'doubled()': [20, 40, 80, 60],
    },
  ),

  formulas(
    'user functions: arguments are passed by name',
    withFunctions(
      'LOOKUP: |',
      '  ARGUMENTS($Dim, @ExprToLookup, @Condition, @Direction := #FORWARD);',
      '  FORMEMBERS($Dim, @Direction, IF(@Condition, RETURN(@ExprToLookup)));',
      '  RETURN(0)',
      'TWICE: ARGUMENTS(@X); &N := 100; @X + @X',
      'IGNORE: ARGUMENTS(@X); 1',
      'REPEAT: ARGUMENTS(@Body); FOR(&I, 1, 3, @Body)',
    ),
    {
      'LOOKUP(MONTHS, SALES, SALES > 15)': 20,
      'LOOKUP(MONTHS, SALES, SALES > 15, #REVERSE)': 30,
      'LOOKUP(MONTHS, SALES, SALES > 99)': 0,
      'LOOKUP(EMPLOYEES, SALARY, IS_OFFICER)': 200,
      'TWICE(INC(&N)) * 10 + &N': 32,
      'IGNORE(INC(&N)); &N': 0,
      'IGNORE(1 / 0)': 1,
      'TWICE(RETURN(7)); 99': 7,
      'FOR(&I, 1, 5, INC(&N); REPEAT(BREAK())); &N': 1,
    },
  ),

  formulas(
    'user functions: dimension arguments and slices of arguments',
    withFunctions(
      'SIZE: ARGUMENTS($D); NUMMEMBERS($D)',
      'AREA: ARGUMENTS($A, $B); SIZE($A) * SIZE($B)',
      'IN_MARCH: "ARGUMENTS($D, @X); @X[$D:Mar]"',
    ),
    {
      'SIZE(REGION)': 3,
      'AREA(MONTHS, DEPARTMENTS)': 12,
      'IN_MARCH(MONTHS, SALES)': 40,
    },
  ),

  formulas('CUBEID', withFunctions('WHICH: ARGUMENTS(@MyCube); IF(CUBEID(@MYCUBE) = CUBEID(REVENUE), 1, 2)'), {
    'CUBEID(THISCUBE())': 10,
    'CUBEID(SALES)': 1,
    'CUBEID(SALARY)': 3,
    'CUBEID(SALES[MONTHS:Jan])': 1,
    'WHICH(REVENUE)': 1,
    'WHICH(SALES)': 2,
    'WHICH(1 + 1)': '#VALUE',
  }),
]);
