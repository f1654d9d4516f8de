import {
  BAD_REFERENCE,
  bindModel,
  BLANK,
  DateValue,
  isError,
  toCellValue,
  toTruth,
  type Expression,
  type Scan,
  type Value,
} from '../index.js';
import { define } from './define.js';
import { sampleHierarchy } from './sample-hierarchy.js';

export const MONTHS = sampleHierarchy({ Q1: ['2004-01-01', '2004-02-01'] });
export const REGION = sampleHierarchy({ World: ['USA', 'UK'], USA: ['East', 'West'] });

const model = bindModel(define());
const HIERARCHIES = [MONTHS, REGION];

/**
 * The result of a rule that needs no context, with an error as its code. The cubes A and B are the series given, for
 * scans to run over, and DUE is 2004-03-15.
 */
export function calculate(rule: string, a: (number | null)[] = [], b: (number | null)[] = []): unknown {
  const slots: Value[] = [];

  const scan = (node: Scan): Value => {
    const reduction = node.reducer.start(...node.parameters.map((parameter) => evaluate(parameter, 0)));
    if (typeof reduction === 'number') return reduction;
    for (const row of a.keys()) {
      if (node.condition && toTruth(evaluate(node.condition, row)) === 0) continue;
      const error = reduction.add(...node.data.map((datum) => evaluate(datum, row)));
      if (error) return error;
    }
    return reduction.finish();
  };

  const evaluate = (node: Expression, row: number): Value => {
    const here = (child: Expression) => evaluate(child, row);
    switch (node.kind) {
      case 'constant':
        return node.value;
      case 'read':
        return node.cube > 1 ? new DateValue(38_061) : ([a, b][node.cube][row] ?? BLANK);
      case 'apply':
        return node.operation.apply(...node.args.map(here));
      case 'applyToDimension':
        return node.operation.apply(HIERARCHIES[node.dimension], ...node.args.map(here));
      case 'memberReference':
        return HIERARCHIES[node.dimension].referenced(node.member) ?? BAD_REFERENCE;
      case 'currentMember':
        return HIERARCHIES[node.dimension].root;
      case 'if': {
        const truth = toTruth(here(node.condition));
        return isError(truth) ? truth : here(truth ? node.then : node.otherwise);
      }
      case 'sequence':
        return node.statements.map(here).at(-1)!;
      case 'assign':
        return (slots[node.slot] = here(node.value));
      case 'variable':
        return slots[node.slot];
      case 'scan':
        return scan(node);
      default:
        throw new Error(`${node.kind} needs the engine`);
    }
  };

  const result = toCellValue(evaluate(model.bindRule(rule).body, 0));
  return typeof result === 'object' && result ? result.code : result;
}

/** One test for each rule. A fraction has to agree to nine decimals. */
export function testRules(expected: Record<string, unknown>, a?: (number | null)[], b?: (number | null)[]): void {
  test.each(Object.entries(expected))('%s gives %p', (rule, value) => {
    const close = typeof value === 'number' && !Number.isInteger(value);
    expect(calculate(rule, a, b)).toEqual(close ? expect.closeTo(value, 9) : value);
  });
}
