import { parseRule, placeInText, printSyntax, RuleSyntaxError, type MemberSyntax, type Syntax } from '#parser';
import { CubewrightError, type ModelDefinition } from '#types';
import { isReservedCall } from '../../editing/references.js';
import {
  Assignment,
  Comparison,
  Constant,
  Cube,
  ExpressionBlock,
  FunctionCall,
  MemberReference,
  Operation,
  type RuleExpression,
  Variable,
} from './rule-expressions.js';
import { OPERATOR_LEVELS, type ComparisonType, type OperationType } from './rule-node.js';

const OPERATORS = new Map<string, string>(
  OPERATOR_LEVELS.flatMap((level) => Object.entries(level).map(([type, sign]) => [sign, type] as const)),
);

/** The statements of a rule's text. A bare name is a cube, unless the model has it as something else. */
export function readExpressions(text: string, model?: ModelDefinition): RuleExpression[] {
  const member = ({ dimension, prefix, name }: MemberSyntax): MemberReference =>
    new MemberReference(printSyntax(dimension), prefix ? `${prefix}.${name}` : name);

  function read(node: Syntax): RuleExpression {
    switch (node.kind) {
      case 'number':
        return new Constant('number', node.value);
      case 'text':
        return new Constant('literal', node.value);
      case 'constant':
        return new Constant('builtin', node.name);
      case 'variable':
        return new Variable('auto', node.name);
      case 'expressionArgument':
        return new Variable('expression', node.name);
      case 'dimensionArgument':
        return new Variable('dimension', `$${node.name}`);
      case 'name':
        if (model?.dimensions.some(({ name }) => name === node.name)) return new Variable('dimension', node.name);
        if (model?.functions.some(({ name }) => name === node.name)) return new FunctionCall('userFunction', node.name);
        return new Cube(node.name);
      case 'member':
        return member(node);
      case 'slice':
        return new Cube(printSyntax(node.target), node.members.map(member));
      case 'call':
        return new FunctionCall(isReservedCall(node.name) ? 'builtin' : 'userFunction', node.name, node.args.map(read));
      case 'case':
        return new FunctionCall(
          'builtin',
          'CASE',
          node.arms.flatMap((arm) => [read(arm.condition), read(arm.result)]),
        );
      case 'prefix':
        if (node.operator === '+') return read(node.operand);
        return new Operation(node.operator === '-' ? 'neg' : 'not', read(node.operand));
      case 'chain':
        return node.links.reduce((left, { operator, operand }) => {
          const type = OPERATORS.get(operator);
          return /^[=<>]/.test(operator)
            ? new Comparison(type as ComparisonType, left, read(operand))
            : new Operation(type as OperationType, left, read(operand));
        }, read(node.first));
      case 'assignment':
        return new Assignment(new Variable('auto', node.target.name), read(node.value));
      case 'sequence':
        return new ExpressionBlock(node.statements.map(read));
    }
  }

  const { header, body } = parsed(text);
  const parameters = header?.parameters.map(({ kind, name, default: value }) => {
    const variable = new Variable(kind, kind === 'dimension' ? `$${name}` : name);
    return value ? new Assignment(variable, read(value)) : variable;
  });
  const statements = body?.kind === 'sequence' ? body.statements : body ? [body] : [];
  return [...(parameters ? [new FunctionCall('builtin', 'ARGUMENTS', parameters)] : []), ...statements.map(read)];
}

function parsed(text: string): ReturnType<typeof parseRule> {
  try {
    return parseRule(text);
  } catch (error) {
    if (!(error instanceof RuleSyntaxError)) throw error;
    const { message, offset, suggestion } = error;
    const place = placeInText('rule', text, offset);
    throw CubewrightError.of('MODEL_INVALID', [{ ...place, message, suggestion, part: null, severity: 'error' }]);
  }
}
