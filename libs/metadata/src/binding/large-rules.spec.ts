import { bindModel, childrenOf, visitRule, type BoundRule, type Expression } from '../index.js';
import { calculate } from '../testing/calculate.js';
import { define, refusalOf, type Sketch } from '../testing/define.js';

const times = <Item>(count: number, item: (index: number) => Item) => Array.from({ length: count }, (_, i) => item(i));
const ruleOf = (rule: string, functions: Sketch['functions'] = {}) =>
  bindModel(define({ cubes: { X: rule }, functions })).cubes[4].rule!;
const depthOf = (node: Expression): number =>
  1 + childrenOf(node).reduce((most, child) => Math.max(most, depthOf(child)), 0);
const sizeOf = (node: Expression): number => childrenOf(node).reduce((sum, child) => sum + sizeOf(child), 1);

function countNodes(rule: BoundRule): number {
  let count = 0;
  visitRule(rule, () => count++);
  return count;
}

test('a chain of the greatest length is shallow, and keeps its order', () => {
  const rule = `0${'-1'.repeat(131_071)}`;
  expect(depthOf(ruleOf(rule).body)).toBeLessThan(110);
  expect(calculate(rule)).toBe(-131_071);
});

test('a CASE of thousands of arms is shallow, and stops at the first true or faulty condition', () => {
  const rule = `CASE(${times(3000, (i) => `A = ${i % 2000} : ${i}`)}, 1 / (A + 1) > 0 : "last")`;
  expect(depthOf(ruleOf(rule).body)).toBeLessThan(110);
  expect([0, 99, 100, 999, 1999, 5000, -1, -2].map((a) => calculate(rule, [a]))).toEqual([
    0,
    99,
    100,
    999,
    1999,
    'last',
    '#DIV/0',
    0,
  ]);
});

test.each([
  ['1+'.repeat(140_000), 'limit ruleLength'],
  [`${'('.repeat(201)}1${')'.repeat(201)}`, 'limit ruleNesting'],
  [`${'('.repeat(200)}A${`${'+A'.repeat(90)})`.repeat(200)}`, '1000 operations deep (limit ruleNesting)'],
  [`${'ABS(1; 1 .OR. 1 = 1 + 1 * 1 ^ '.repeat(200)}A${')'.repeat(200)}`, '1000 operations deep (limit ruleNesting)'],
  [`${'CHANGE(MONTHS, '.repeat(60)}A${')'.repeat(60)}`, '2000000 operations (limit ruleLength)'],
])('rule %# is refused, naming its limit', (rule, limit) => {
  const { code, message, diagnostics } = refusalOf(() => ruleOf(rule));
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  expect([code, message, errors.length]).toEqual(['LIMIT_EXCEEDED', expect.stringContaining(limit), 1]);
});

test('the deepest nesting that is allowed binds', () => {
  expect(calculate(`${'ABS(1 + 1 * '.repeat(200)}0${')'.repeat(200)}`)).toBe(200);
});

test('functions that double at each level do not expand in full', () => {
  const functions = Object.fromEntries(times(200, (i) => [`F${i}`, i === 0 ? 'A' : `F${i - 1} + F${i - 1}`]));
  expect(countNodes(ruleOf('F199', functions))).toBeLessThan(10_000);
});

test('nor does an argument that is used twice at each level', () => {
  const rule = ruleOf(`${'TWICE('.repeat(150)}A${')'.repeat(150)}`, { TWICE: 'ARGUMENTS(@X); @X + @X' });
  expect(sizeOf(rule.body)).toBeLessThan(50_000);
});

test('thousands of cubes share one line of thousands of calls', () => {
  const functions = Object.fromEntries(times(3000, (i) => [`F${i}`, i === 0 ? 'A' : `F${i - 1} + 1`]));
  const cubes = Object.fromEntries(times(3000, (i) => [`C${i}`, i === 0 ? 'F2999' : `C${i - 1} + F2999`]));
  const bound = bindModel(define({ functions, cubes })).cubes;
  const calleeOf = (cube: number) =>
    childrenOf(bound[cube].rule!.body).flatMap((node) => (node.kind === 'call' ? node.callee : []))[0];
  expect(calleeOf(5).slotCount).toBe(0);
  expect(calleeOf(3003)).toBe(calleeOf(5));
});

test('recursion through every order of many dimensions is refused', () => {
  const names = times(10, (i) => `$D${i}`);
  const [first, second, ...rest] = names;
  const functions = { F: `ARGUMENTS(${names}); F(${[second, first, ...rest]}) + F(${[second, ...rest, first]})` };
  const dimensions = Object.fromEntries(times(10, (i) => [`D${i}`, {}]));
  const refusal = refusalOf(() =>
    bindModel(define({ dimensions, functions, cubes: { X: `F(${Object.keys(dimensions)})` } })),
  );
  expect(refusal.code).toBe('LIMIT_EXCEEDED');
});
