import type { Named, PrefixSyntax, Syntax } from '#parser';
import { CONSTANTS } from '../built-ins/constants.js';
import { OPERATORS } from '../built-ins/operators.js';
import { BUILT_INS_BY_NAME } from '../built-ins/table.js';
import { didYouMean } from '../validation/problems.js';
import { BAD_VALUE, checked } from '../values/value.js';
import { bindBuiltIn } from './bind-built-in.js';
import { bindCase, bindChain } from './bind-chain.js';
import { bindOperand, MISPLACED_DIMENSION } from './bind-operand.js';
import { bindUserCall } from './bind-user-call.js';
import type { Expression } from './expression.js';
import { apply, assign, constant, variable } from './forms.js';
import { MOST_DEPTH, MOST_SIZE } from './frame.js';
import type { Scope } from './scope.js';
import { nodesOf } from './visit-rule.js';

const ACTING_FORMS: ReadonlySet<Expression['kind']> = new Set(['assign', 'for', 'while', 'exit', 'input']);
const TOO_DEEP = `The rule is more than ${MOST_DEPTH} operations deep (limit ruleNesting)`;
const TOO_LARGE = `The rule expands to more than ${MOST_SIZE} operations (limit ruleLength)`;

/** Resolves the names in a piece of syntax and lowers it to the forms of `Expression`. */
export function bindExpression(node: Syntax, scope: Scope): Expression {
  const { frame } = scope;
  frame.size++;
  frame.height = Math.max(frame.height, ++frame.level);
  const expression = frame.level > MOST_DEPTH ? null : lower(node, scope);
  frame.level--;
  if (!expression) return refuse(node, scope, TOO_DEEP);
  const { depth, size } = frame.measure(expression);
  // An inlined body that turns out too large is replaced by a call, so only the frame's own text can pass a limit.
  if (scope.calls > 0 || (depth < MOST_DEPTH && size <= MOST_SIZE)) return expression;
  return refuse(node, scope, depth < MOST_DEPTH ? TOO_LARGE : TOO_DEEP);
}

function refuse(node: Syntax, { frame, report }: Scope, message: string): Expression {
  const offset = report.path === frame.report.path ? node.start : 0;
  frame.report.limit(offset, message, 'move part of it into a variable or another cube');
  return constant(BAD_VALUE);
}

/** As `bindExpression`, but a member reference tests the current member. */
export function bindCondition(node: Syntax, scope: Scope): Expression {
  if (node.kind !== 'member' && node.kind !== 'expressionArgument') return bindExpression(node, scope);
  const operand = bindOperand(node, scope);
  return operand.shape === 'member' ? { kind: 'isCurrent', ...operand.pin } : operand.expression;
}

function lower(node: Syntax, scope: Scope): Expression {
  switch (node.kind) {
    case 'number':
      return constant(checked(node.value));
    case 'text':
      return constant(node.value);
    case 'constant':
      return bindConstant(node, scope);
    case 'variable':
      return variable(scope.slotToRead(node));
    case 'assignment':
      return assign(scope.slotToAssign(node.target), bindExpression(node.value, scope));
    case 'sequence':
      return bindSequence(node.statements, scope);
    case 'prefix':
      return bindPrefix(node, scope);
    case 'chain':
      return bindChain(node, scope);
    case 'case':
      return bindCase(node, scope);
    case 'dimensionArgument':
      return scope.fault(
        node,
        scope.dimensions.has(node.name)
          ? MISPLACED_DIMENSION
          : `Syntax error: $${node.name} is not declared in ARGUMENTS`,
      );
    case 'name':
      return bindName(node, scope);
    case 'member':
    case 'slice':
    case 'expressionArgument':
      return bindOperand(node, scope).expression;
    case 'call': {
      const builtIn = BUILT_INS_BY_NAME.get(node.name);
      return builtIn ? bindBuiltIn(builtIn, node, scope) : bindUserCall(node, node.args, scope);
    }
  }
}

/** Where decimals have a comma, spreadsheets put `;` between arguments. Here `ROUND(X; 2)` is `ROUND(2)`. */
function bindSequence(written: readonly Syntax[], scope: Scope): Expression {
  const { frame, report } = scope;
  const callsBefore = frame.callees.length;
  const first = bindExpression(written[0], scope);
  const mayAct = (): boolean =>
    frame.callees.length > callsBefore || [...nodesOf(first, false)].some(({ kind }) => ACTING_FORMS.has(kind));
  if (scope.checks && frame.level > 1 && !mayAct())
    report.warn(written[0].end, 'The value before this ; is dropped', 'separate arguments with a comma');
  return { kind: 'sequence', statements: [first, ...written.slice(1).map((next) => bindExpression(next, scope))] };
}

function bindConstant(node: Named<'constant'>, scope: Scope): Expression {
  const value = CONSTANTS.get(node.name);
  if (value !== undefined) return constant(value);
  const spellings = [...CONSTANTS.keys()].map((name) => `#${name}`);
  return scope.fault(node, `Invalid constant #${node.name}`, () => didYouMean(`#${node.name}`, spellings));
}

function bindPrefix({ operator, operand }: PrefixSyntax, scope: Scope): Expression {
  if (operator === '.NOT.') return apply(OPERATORS.not, bindCondition(operand, scope));
  const value = bindExpression(operand, scope);
  if (operator === '+') return value;
  return value.kind === 'constant' ? constant(OPERATORS.negate.apply(value.value)) : apply(OPERATORS.negate, value);
}

function bindName(node: Named<'name'>, scope: Scope): Expression {
  const { cubes, functions, dimensions } = scope.frame.catalog;
  const { name } = node;
  const cube = cubes.get(name);
  if (cube) return { kind: 'read', cube: cube.index };
  if (functions.has(name)) return bindUserCall(node, [], scope);
  if (dimensions.has(name))
    return scope.fault(node, MISPLACED_DIMENSION, () => `its current member is MEMBER(${name})`);
  return scope.fault(node, `Undefined data cube ${name}`, () => {
    if (scope.variables.has(name)) return `did you mean &${name}?`;
    if (scope.operands.has(name)) return `did you mean @${name}?`;
    if (BUILT_INS_BY_NAME.has(name)) return `the function ${name} needs parentheses`;
    if (CONSTANTS.has(name)) return `did you mean #${name}?`;
    return didYouMean(name, [...cubes.keys(), ...functions.keys()]);
  });
}
