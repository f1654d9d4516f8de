import { bindModel, visitRule, type BoundRule } from '../index.js';
import { define, refusalOf, type Sketch } from '../testing/define.js';
import { show } from '../testing/show.js';

const FUNCTIONS = {
  EMPTY: '<< nothing yet >>',
  SCALE: 'ARGUMENTS(@X, @By := 10, @Plus := @By + 1); @x * @BY + @Plus',
  COUNTER: 'INC(&N)',
  PICK: 'ARGUMENTS(@When); IF(@When, RETURN(1), RETURN(@When))',
  IN_MARCH: 'ARGUMENTS($D, @X); @X[$D:Mar]',
  WHICH: 'ARGUMENTS(@X); CUBEID(@X)',
  GROUPED: 'ARGUMENTS(@X); GROUPBY(@X)',
  REPEAT: 'ARGUMENTS(@Body); FOR(&I, 1, 3, @Body)',
  FEBRUARY: '[MONTHS:Feb]',
  DOWN: 'ARGUMENTS($D, @When, @Cube, @N); IF(@When, CUBEID(@Cube), DOWN($D, @When, @Cube, @N - NUMMEMBERS($D)))',
  LAST_SELF: 'PREVSELF(MONTHS)',
  WHO: 'OPRID()',
} satisfies Sketch['functions'];

function bind(rule: string, options = {}) {
  const model = bindModel(define({ cubes: { X: { dimensions: ['MONTHS'], rule } }, functions: FUNCTIONS }), options);
  const bound = model.cubes[4].rule!;
  return { model, bound, shown: show(bound.body, model) };
}

describe('built-ins are lowered to a few forms', () => {
  test.each([
    ['A * -1', '(* A -1)'],
    ['#BLANK <> A', '(not (isBlank A))'],
    ['IF([MONTHS:Feb] .OR. B, A)', '(if (or (isCurrent MONTHS Feb) B) A 0)'],
    ['CASE(A : 1, B : 2, #DEFAULT : 3)', '(if A 1 (if B 2 3))'],
    ['A[MONTHS:Jan][REGION:East]', '(at MONTHS (memberReference MONTHS Jan) A)'],
    ['AT(MONTHS, TXT2MBR("Feb"), A)', '(at MONTHS (TEXT2MBR MONTHS "Feb") A)'],
    ['PARENT(REGION)', '(PARENT REGION (currentMember REGION))'],
    ['NEXT(MONTHS, A, -2)', '(shift MONTHS 1 -2 A null)'],
    ['PREVSELF(MONTHS, B)', '(shift MONTHS -1 1 X B)'],
    ['PREVSELF(MONTHS, B, 0)', '#NUM'],
    ['PREVSELF(REGION)', '#VALUE'],
    ['PREVSELF(MONTHS, 0, B)', '(if (isPositiveCount (assign &0 B)) (shift MONTHS -1 &0 X 0) 0)'],
    ['CHANGE(MONTHS, A)', '(atLastDetail MONTHS (- A (shift MONTHS -1 1 A 0)))'],
    ['PCT(MONTHS, A)', '(if (shift MONTHS -1 1 1 0) (PCT A (shift MONTHS -1 1 A 0)) 0)'],
    ['GROW(MONTHS, A, B)', '(GROW A B (atLastDetail MONTHS (currentMember MONTHS)))'],
    ['CONSOL(MONTHS, THIS(A))', '(unbind MONTHS (atHome A))'],
    ['CUMSUM(MONTHS, A, 3)', '(scan sum upTo MONTHS 3 A)'],
    ['DMAX(MONTHS)', '(scan max before MONTHS X)'],
    ['GROUPAVG(MONTHS, A, SITE, DUE)', '(scan average all MONTHS (and (inGroup REGION SITE) (inGroup DUE)) A)'],
    ['DLOOKUP(MONTHS, A, B)', '(lookup MONTHS 0 B A)'],
    ['ISINPUT(A[MONTHS:Jan])', '(at MONTHS (memberReference MONTHS Jan) (isInput A))'],
    ['CUBEID(THISCUBE())', '5'],
    ['YEAR()', '(YEAR (calculationDate))'],
    ['DEC(&N); INC(2)', '(block L0 [0] (sequence (assign &0 (- &0 1)) (+ 2 1)))'],
    ['WHILE(A, DSUM(MONTHS, BREAK()))', '(while L1 A (scan sum all MONTHS (exit L1 0)))'],
    ['FORCHILDREN(REGION, A)', '(forChildren L1 REGION 1 (currentMember REGION) A)'],
    ['A; IF(B, RETURN(1), RETURN(RETURN(2)))', '(sequence A (if B 1 2))'],
    ['IF(B, RETURN(1)); RETURN(2)', '(block L0 [] (sequence (if B (exit L0 1) 0) 2))'],
  ])('%s', (rule, shown) => {
    expect(bind(rule).shown).toBe(shown);
  });
});

describe('user functions are inlined, with arguments by name', () => {
  test.each([
    ['EMPTY', 'null'],
    ['SCALE(A, B)', '(+ (* A B) (+ B 1))'],
    ['COUNTER + COUNTER()', '(+ (block L1 [0] (assign &0 (+ &0 1))) (block L2 [1] (assign &1 (+ &1 1))))'],
    ['PICK(([MONTHS:Feb]))', '(if (isCurrent MONTHS Feb) 1 (memberReference MONTHS Feb))'],
    ['IF(FEBRUARY, 1)', '(if (memberReference MONTHS Feb) 1 0)'],
    ['IN_MARCH(MONTHS, A + 1)', '(at MONTHS (memberReference MONTHS Mar) (+ A 1))'],
    ['IN_MARCH(MONTHS, A[MONTHS:Jan])', '(at MONTHS (memberReference MONTHS Jan) A)'],
    ['WHICH(B) + WHICH(1)', '(+ 2 #VALUE)'],
    ['GROUPED(SITE) + GROUPED(DUE)', '(+ (inGroup REGION SITE) #VALUE)'],
    ['WHILE(A, REPEAT(BREAK()))', '(while L1 A (block L2 [0] (for L3 &0 1 3 (exit L1 0))))'],
  ])('%s', (rule, shown) => {
    expect(bind(rule).shown).toBe(shown);
  });

  test('an inlined call past the limit on depth is overLimit', () => {
    expect(bind('EMPTY', { limits: { callDepth: 0 } }).shown).toBe('(overLimit)');
  });
});

test('a recursive function is called, in one copy for each shape of its arguments', () => {
  const { model, bound, shown } = bind(
    'DOWN(MONTHS, [MONTHS:Jan], B, 3) + DOWN(MONTHS, [MONTHS:Jan], B, 4) + DOWN(REGION, 0, A, 5)',
  );
  const callees = new Set<BoundRule>();
  visitRule(bound, (node) => node.kind === 'call' && callees.add(node.callee));
  expect(shown).toBe('(+ (+ (call 3) (call 4)) (call 0 5))');
  expect([...callees].map(({ body }) => show(body, model)).sort()).toEqual([
    '(if (isCurrent MONTHS Jan) 2 (call (- @0 (NUMMEMBERS MONTHS))))',
    '(if @0 1 (call @0 (- @1 (NUMMEMBERS REGION))))',
  ]);
});

describe('the bound model', () => {
  const { model } = bind('IN_MARCH(MONTHS, A) + IN_MARCH(REGION, 1)');
  const [a, b] = model.cubes;

  test('an override is bound once for each home cube', () => {
    expect(model.bindOverride('last_self', a)).toBe(model.bindOverride('LAST_SELF', a));
    expect(show(model.bindOverride('LAST_SELF', b)!.body, model)).toBe('(shift MONTHS -1 1 B 0)');
    expect(model.bindOverride('EMPTY', a)).toBeNull();
  });

  test('not every function can be an override', () => {
    expect(['counter', 'NONE', 'SCALE', 'WHO'].map(model.overrideFault)).toEqual([
      null,
      'Unknown user function NONE',
      'SCALE cannot be an override, since it has required arguments',
      'WHO cannot be an override, since it reaches OPRID and all users share a cell',
    ]);
  });

  test('a filter is a condition, and has no home cube', () => {
    const shown = ['FEBRUARY', 'LAST_SELF', 'WHO'].map((name) => show(model.bindFilter(name).body, model));
    expect(shown).toEqual(['(isCurrent MONTHS Feb)', '#VALUE', '(user)']);
  });

  test('a faulty rule has places in its own text', () => {
    const { code, diagnostics } = refusalOf(() => model.bindRule('1 +\n  SIET'));
    expect(code).toBe('MODEL_INVALID');
    expect(diagnostics).toEqual([
      {
        file: 'rule',
        line: 2,
        column: 3,
        excerpt: '  SIET',
        part: null,
        severity: 'error',
        message: 'Undefined data cube SIET',
        suggestion: 'did you mean SITE?',
      },
    ]);
  });

  test('it lists the members that its own rules name, for each dimension that they are used with', () => {
    model.bindRule('A[MONTHS:Dec]');
    expect(model.memberReferences.map(({ ifMissing }) => `${ifMissing.column} ${ifMissing.message}`)).toEqual([
      '1 Invalid member reference. MONTHS has no member Feb (in the rule of FEBRUARY)',
      '22 Invalid member reference. MONTHS has no member Mar (in the rule of IN_MARCH)',
      '22 Invalid member reference. REGION has no member Mar (in the rule of IN_MARCH)',
    ]);
  });
});
