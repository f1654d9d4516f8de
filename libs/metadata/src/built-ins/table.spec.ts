import { readFileSync } from 'node:fs';
import { bindModel, BLANK, BUILT_INS, functionReference, isBlank, visitRule, type Operation } from '../index.js';
import { define } from '../testing/define.js';

const overProducts = { dimensions: ['PRODUCTS', 'MONTHS'] };
const EXAMPLES = BUILT_INS.map(({ name, example }) => ({ name, example }));
const model = bindModel(
  define({
    dimensions: { PRODUCTS: {}, CATEGORIES: {} },
    cubes: {
      ...Object.fromEntries(
        ['SALES', 'UNITS', 'CASH_FLOW', 'DISCOUNT', 'LOCKED', 'OWNER', 'LAUNCH'].map((name) => [name, overProducts]),
      ),
      CATEGORY: { dimensions: ['PRODUCTS'], format: 'member', memberOf: 'CATEGORIES' },
      ...Object.fromEntries(
        EXAMPLES.filter(({ name }) => name !== 'OPRID').map(({ name, example }) => [
          `X_${name}`,
          { ...overProducts, rule: example },
        ]),
      ),
    },
  }),
);

test('names are unique, and each example is a valid rule that uses its function', () => {
  expect(new Set(BUILT_INS.map(({ name }) => name)).size).toBe(BUILT_INS.length);
  expect(EXAMPLES.filter(({ name, example }) => !example.includes(`${name}(`))).toEqual([]);
  expect(EXAMPLES.map(({ example }) => model.bindRule(example))).toHaveLength(BUILT_INS.length);
});

test('on numbers and blanks, the quick form of an operation equals its full form and gives a proper value', () => {
  const arities = new Map<Operation, number>();
  const operators = model.bindRule('-A + A - A * A / A ^ A = A <> A < A > A <= A >= A; .NOT. A = #BLANK = #N/A');
  for (const rule of [operators, ...model.cubes.flatMap(({ rule }) => rule ?? [])]) {
    visitRule(rule, (node) => node.kind === 'apply' && arities.set(node.operation, node.args.length));
  }
  const samples = [BLANK, 0, 1, -1, -2.5, 1e-320, 1e308];
  const faults: unknown[] = [];
  for (const [{ name, apply, onNumbers }, arity] of arities) {
    for (let i = 0; onNumbers && i < samples.length ** arity; i += arity > 3 ? 11 : 1) {
      const args = Array.from(
        { length: arity },
        (_, place) => samples[Math.floor(i / samples.length ** place) % samples.length],
      );
      const quick = onNumbers(...args);
      if (!Object.is(quick, apply(...args)) || !Number.isFinite(quick) || isBlank(quick))
        faults.push([name, args, quick]);
    }
  }
  expect(arities.size).toBeGreaterThan(50);
  expect(faults).toEqual([]);
});

test('docs/functions.md is current', () => {
  expect(readFileSync(new URL('../../../../docs/functions.md', import.meta.url), 'utf8')).toBe(functionReference());
});
