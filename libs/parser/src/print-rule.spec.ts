import fc from 'fast-check';
import { parseRule, printRule, RuleSyntaxError, type Rule } from './index.js';

const SEED = 20_240_315;
const LEVELS = [['^'], ['*', '/'], ['+', '-'], ['=', '<>', '<', '>', '<=', '>='], ['.AND.', '.OR.']];

const name = fc.constantFrom('A', 'E', 'SALES_2', 'AND', 'CASE', 'ARGUMENTS', 'THISCUBE');
const node = (kind: string, fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
const named = (kind: string) => node(kind, { name });
const some = (item: fc.Arbitrary<unknown>, minLength: number) => fc.array(item, { minLength, maxLength: 3 });

const member = node('member', {
  dimension: fc.oneof(named('name'), named('dimensionArgument')),
  prefix: fc.constantFrom(null, 'NODE', 'DETAIL'),
  name: fc.constantFrom('Jan', '2004/03', 'a b.c:d', '"<<[', 'NODE.', 'é😀'),
});

const leaf = fc.oneof(
  node('number', { value: fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }) }),
  node('text', { value: fc.string() }),
  node('constant', { name: fc.constantFrom('N/A', 'BLANK', 'N') }),
  ...['name', 'variable', 'dimensionArgument', 'expressionArgument'].map(named),
  member,
  node('slice', {
    target: fc.oneof(
      named('name'),
      named('expressionArgument'),
      fc.constant({ kind: 'call', name: 'THISCUBE', args: [] }),
    ),
    members: some(member, 1),
  }),
);

const { syntax } = fc.letrec((tie) => ({
  syntax: fc.oneof(
    { maxDepth: 4, depthSize: 'medium' },
    leaf,
    node('prefix', { operator: fc.constantFrom('-', '+', '.NOT.'), operand: tie('syntax') }),
    ...LEVELS.map((operators) =>
      node('chain', {
        first: tie('syntax'),
        links: some(fc.record({ operator: fc.constantFrom(...operators), operand: tie('syntax') }), 1),
      }),
    ),
    node('call', { name: fc.constantFrom('IF', 'F'), args: some(tie('syntax'), 0) }),
    node('case', { arms: some(fc.record({ condition: tie('syntax'), result: tie('syntax') }), 1) }),
    node('assignment', { target: named('variable'), value: tie('syntax') }),
    node('sequence', { statements: some(tie('syntax'), 2) }),
  ),
}));

const parameter = fc.oneof(
  node('dimension', { name, default: fc.constant(null) }),
  node('expression', { name, default: fc.option(syntax) }),
);
const rule = fc.record({
  header: fc.option(fc.record({ parameters: some(parameter, 0) }), { freq: 2 }),
  body: fc.option(syntax),
});

const withoutPlaces = (tree: unknown) =>
  JSON.stringify(tree, (key, value) => (key === 'start' || key === 'end' ? undefined : value));

test('printing a tree and parsing the text gives the same tree', () => {
  const property = fc.property(rule, (tree) => {
    expect(JSON.parse(withoutPlaces(parseRule(printRule(tree as Rule))))).toEqual(tree);
  });
  fc.assert(property, { seed: SEED, numRuns: 1000 });
});

test('any run of tokens is refused with a place inside it, or survives printing', () => {
  const tokens = 'A 1 &X @X F( CASE( ( ) ) , ; : := - ^ * < .NOT. .OR. [D:m] " << >> ARGUMENTS('.split(' ');
  const property = fc.property(fc.array(fc.constantFrom(...tokens), { maxLength: 9 }), (picked) => {
    const text = picked.join(' ');
    let tree: Rule;
    try {
      tree = parseRule(text);
    } catch (error) {
      expect(error).toBeInstanceOf(RuleSyntaxError);
      expect((error as RuleSyntaxError).offset).toBeLessThanOrEqual(text.length);
      return;
    }
    expect(withoutPlaces(parseRule(printRule(tree)))).toBe(withoutPlaces(tree));
  });
  fc.assert(property, { seed: SEED, numRuns: 5000 });
});
