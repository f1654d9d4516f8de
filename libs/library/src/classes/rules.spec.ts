import {
  Assignment,
  Comparison,
  Constant,
  Cube,
  ExpressionBlock,
  FunctionCall,
  MemberReference,
  Operation,
  RuleDefn,
  Variable,
} from '../index.js';
import { refusal, shop } from './testing/shop.js';

const [a, b, c] = ['a', 'b', 'c'].map((name) => new Cube(name));

it("generates the manual's example", () => {
  const call = new FunctionCall('builtin', 'AT')
    .addArgument(new Variable('dimension', 'GENERAL2'))
    .addArgument(new MemberReference('GENERAL2', '4'))
    .addArgument(new Cube('LOOKUPVALUES'));
  expect(new RuleDefn().addRuleExpression(call).generateRule()).toBe('AT(GENERAL2, [GENERAL2:4], LOOKUPVALUES)');
  expect(call.getArguments()).toHaveLength(3);
});

it.each([
  ['(A + B) * C', new Operation('mult', new Operation('plus', a, b), c)],
  ['A - B + C', new Operation('plus', new Operation('minus', a, b), c)],
  ['A / (B / C)', new Operation('div', a, new Operation('div', b, c))],
  ['(-2) ^ -A', new Operation('exp', new Constant('number', -2), new Operation('neg', a))],
  [
    '.NOT. (A .OR. B) .AND. #TRUE',
    new Operation('and', new Operation('not', new Operation('or', a, b)), new Constant('builtin', 'true')),
  ],
  ['A <> "say ""hi"""', new Comparison('notEq', a, new Constant('literal', 'say "hi"'))],
  [
    'A[D:x][E:NODE.y]',
    new Cube('A').addIndex(new MemberReference('D', 'x')).addIndex(new MemberReference('E', 'NODE.y')),
  ],
  [
    '&X := A; @Y',
    new ExpressionBlock()
      .addRuleExpression(new Assignment(new Variable('auto', 'x'), a))
      .addRuleExpression(new Variable('expression', 'y')),
  ],
])('generates %s', (text, expression) => {
  expect(expression.generateRule()).toBe(text);
});

it.each([
  new Cube('A + B'),
  new Cube('A', [new MemberReference('D', 'x] + B[D:y')]),
  new Constant('literal', 'two\nlines'),
  new Constant('number', NaN),
  new Constant('builtin', 'TAU'),
  new Operation('plus', a),
  new Operation('modulo' as never, a, b),
  new FunctionCall('builtin', 'NOTHING'),
  new FunctionCall('userFunction', 'ABS', [a]),
  new FunctionCall('builtin', 'CASE', [a]),
  new Assignment(new Variable('dimension', 'D'), a),
])('refuses %j', (expression) => {
  expect(refusal(() => expression.generateRule())).toMatch(/^INVALID_ARGUMENT The rule cannot be generated/);
});

it.each([
  'ARGUMENTS($D, @X := 1 + 2); DSUM($D, @X[$D:a]) + THISCUBE()[E:DETAIL.b]',
  'CASE(A = 1 : &X := 2; &X, A >= 2 .OR. A <= 0 : #N/A, #DEFAULT : F(A > B, A < B))',
  '(A; B) * -C ^ 2 ^ 3',
  '',
])('turns %j into JSON and back', (text) => {
  const json = JSON.parse(JSON.stringify(new RuleDefn(text)));
  const model = shop();
  model.addUserFunction('F');
  expect(model.getUserFunction('SELLS').setRule(json).getRule().ruleString).toBe(text);
});

it("reads a part's rule as expressions, and adds to it", () => {
  const cube = shop().getCube('SALES').setRule('DSUM(ITEMS, UNITS[MONTHS:Jan], SELLS)');
  const rule = cube.getRule();
  const [call] = rule.getRuleExpressions() as FunctionCall[];
  const [dimension, slice, condition] = call.getArguments();
  expect([dimension, condition]).toEqual([
    new Variable('dimension', 'ITEMS'),
    new FunctionCall('userFunction', 'SELLS'),
  ]);
  expect((slice as Cube).getIndexes()).toEqual([new MemberReference('MONTHS', 'Jan')]);
  expect(cube.setRule(rule.addRuleExpression(a)).getRule().ruleString).toBe('DSUM(ITEMS, UNITS[MONTHS:Jan], SELLS); A');
  rule.ruleString = '1 +';
  expect(refusal(() => rule.getRuleExpressions())).toMatch(/^MODEL_INVALID rule:1:4/);
});

it('refuses a call of a user function that the model lacks', () => {
  const cube = shop().getCube('SALES');
  const call = new Operation('neg', new FunctionCall('userFunction', 'SELS'));
  expect(refusal(() => cube.setRule(call))).toBe('NOT_FOUND Unknown user function SELS; did you mean SELLS?');
  expect(new ExpressionBlock([call]).getRuleExpressions()).toEqual([call]);
});
