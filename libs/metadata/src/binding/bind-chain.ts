import type { CaseSyntax, ChainSyntax, Syntax } from '#parser';
import { OPERATORS } from '../built-ins/operators.js';
import { bindCondition, bindExpression } from './bind-expression.js';
import { notePositionTest, warnOfBareDate, warnOfRange, warnOfUnlikeTest } from './doubt-chain.js';
import type { Expression, Operation } from './expression.js';
import { apply, assign, branch, constant, variable } from './forms.js';
import type { Scope } from './scope.js';

/** A chain or CASE is cut into runs of this length, joined through a variable, so that its depth stays bounded. */
const RUN = 100;

export function bindChain(node: ChainSyntax, scope: Scope): Expression {
  const { first, links } = node;
  warnOfBareDate(node, scope);
  warnOfRange(node, scope);
  warnOfUnlikeTest(node, scope);
  const bind = ['.AND.', '.OR.'].includes(links[0].operator) ? bindCondition : bindExpression;
  const slot = links.length > RUN ? scope.frame.slotCount++ : -1;
  const statements: Expression[] = [];
  let left = bind(first, scope);
  for (const [index, { operator, operand }] of links.entries()) {
    if (index > 0 && index % RUN === 0) {
      statements.push(assign(slot, left));
      left = variable(slot);
    }
    const right = bind(operand, scope);
    if (operator === '.AND.' || operator === '.OR.') {
      left = { kind: operator === '.AND.' ? 'and' : 'or', left, right };
      continue;
    }
    if (index === 0) notePositionTest(node, left, right, scope);
    const equates = operator === '=' || operator === '<>';
    const test = equates && (literalTest(operand, left) ?? (index === 0 && literalTest(first, right)));
    if (test) left = operator === '=' ? test : apply(OPERATORS.not, test);
    else left = apply(OPERATORS[operator], left, right);
  }
  return statements.length === 0 ? left : { kind: 'sequence', statements: [...statements, left] };
}

const LITERAL_TESTS: ReadonlyMap<string, Operation> = new Map([
  ['BLANK', OPERATORS.isBlank],
  ['N/A', OPERATORS.isNotAvailable],
]);

/** `= #BLANK` and `= #N/A`, written just so, are tests that an error passes through as false. */
function literalTest(literal: Syntax, subject: Expression): Expression | null {
  const operation = literal.kind === 'constant' && LITERAL_TESTS.get(literal.name);
  return operation ? apply(operation, subject) : null;
}

export function bindCase(node: CaseSyntax, scope: Scope): Expression {
  const arms = node.arms.map((arm) => [bindCondition(arm.condition, scope), bindExpression(arm.result, scope)]);
  const choose = (run: Expression[][], none: Expression): Expression =>
    run.reduceRight((otherwise, [condition, result]) => {
      // A closing #DEFAULT is the `otherwise` of the arm before it.
      const closes = otherwise === none && condition.kind === 'constant' && condition.value === 1;
      return closes && run[0][0] !== condition ? result : branch(condition, result, otherwise);
    }, none);
  if (arms.length <= RUN) return choose(arms, constant(0));

  // A run ends the search unless it falls through all its arms, which sets `done` back to 0 and gives 0.
  const done = scope.frame.slotCount++;
  const result = scope.frame.slotCount++;
  const statements = [assign(done, constant(0))];
  for (let start = 0; start < arms.length; start += RUN) {
    const chosen = choose(arms.slice(start, start + RUN), assign(done, constant(0)));
    const attempt: Expression = { kind: 'sequence', statements: [assign(done, constant(1)), assign(result, chosen)] };
    statements.push(branch(variable(done), constant(0), attempt));
  }
  return { kind: 'sequence', statements: [...statements, variable(result)] };
}
