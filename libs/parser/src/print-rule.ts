import { LEVEL, levelOf } from './precedence.js';
import type { ParameterSyntax, Rule, Syntax } from './syntax-tree.js';

/** Text that parses back to the same tree, on one line, with parentheses only where they are needed. */
export function printRule({ header, body }: Rule): string {
  const parts = header ? [`ARGUMENTS(${header.parameters.map(printParameter).join(', ')});`] : [];
  if (body) parts.push(printSyntax(body));
  return parts.join(' ');
}

/** One node, written for a place that takes operators of level `lowest` and tighter. */
export function printSyntax(node: Syntax, lowest: number = LEVEL.sequence): string {
  // An exponent may have signs, which there apply to a primary alone.
  if (node.kind === 'prefix' && node.operator !== '.NOT.' && lowest === EXPONENT) {
    return node.operator + printSyntax(node.operand, EXPONENT);
  }
  return levelOf(node) < lowest ? `(${printBare(node)})` : printBare(node);
}

const EXPONENT = LEVEL.power + 0.5;

function printParameter({ kind, name, default: value }: ParameterSyntax): string {
  if (kind === 'dimension') return `$${name}`;
  return value ? `@${name} := ${printSyntax(value, LEVEL.logic)}` : `@${name}`;
}

function printBare(node: Syntax): string {
  switch (node.kind) {
    case 'number':
      return String(node.value);
    case 'text':
      return `"${node.value.replaceAll('"', '""')}"`;
    case 'name':
      return node.name;
    case 'constant':
      return `#${node.name}`;
    case 'variable':
      return `&${node.name}`;
    case 'dimensionArgument':
      return `$${node.name}`;
    case 'expressionArgument':
      return `@${node.name}`;
    case 'member':
      return `[${printBare(node.dimension)}:${node.prefix ? `${node.prefix}.` : ''}${node.name}]`;
    case 'slice':
      return printBare(node.target) + node.members.map(printBare).join('');
    case 'call':
      return `${node.name}(${node.args.map(printBare).join(', ')})`;
    case 'case': {
      const arms = node.arms.map((arm) => `${printSyntax(arm.condition, LEVEL.logic)} : ${printBare(arm.result)}`);
      return `CASE(${arms.join(', ')})`;
    }
    case 'prefix':
      return (node.operator === '.NOT.' ? '.NOT. ' : node.operator) + printSyntax(node.operand, levelOf(node));
    case 'chain': {
      const level = levelOf(node);
      const right = level === LEVEL.power ? EXPONENT : level + 1;
      const links = node.links.map(({ operator, operand }) => ` ${operator} ${printSyntax(operand, right)}`);
      return printSyntax(node.first, level + 1) + links.join('');
    }
    case 'assignment':
      return `&${node.target.name} := ${printSyntax(node.value, LEVEL.assignment)}`;
    case 'sequence':
      return node.statements.map((statement) => printSyntax(statement, LEVEL.assignment)).join('; ');
  }
}
