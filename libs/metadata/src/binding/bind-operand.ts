import { printSyntax, type MemberSyntax, type Named, type SliceSyntax, type Syntax } from '#parser';
import { didYouMean } from '../validation/problems.js';
import { bindExpression } from './bind-expression.js';
import { cubeOperand, pinned, type Operand, type Pin } from './operand.js';
import { NO_DIMENSION, type Scope } from './scope.js';

export const MISPLACED_DIMENSION = 'A dimension argument cannot be used here.';
const LONGEST_QUOTE = 40;

/** Binds an expression, and keeps the fact that it was written as a cube or a member reference. */
export function bindOperand(node: Syntax, scope: Scope): Operand {
  const { frame } = scope;
  if (node.kind === 'slice') return bindSlice(node, scope);
  if (node.kind === 'member') {
    const pin = bindPin(node, scope);
    return { shape: 'member', pin, expression: { kind: 'memberReference', ...pin } };
  }
  if (node.kind === 'expressionArgument') {
    return (
      scope.operands.get(node.name) ?? { shape: 'other', expression: undeclared('@', node, scope.operands, scope) }
    );
  }
  const cube = node.kind === 'name' ? frame.catalog.cubes.get(node.name) : isThisCube(node) && frame.home();
  return cube ? cubeOperand(cube) : { shape: 'other', expression: bindExpression(node, scope) };
}

export function isThisCube(node: Syntax): boolean {
  return node.kind === 'call' && node.name === 'THISCUBE' && node.args.length === 0;
}

/** The dimension that stands where one is required. */
export function bindDimension(node: Syntax, scope: Scope, opening: string = 'Invalid dimension'): number {
  if (node.kind === 'dimensionArgument') {
    if (!scope.dimensions.has(node.name)) undeclared('$', node, scope.dimensions, scope);
    return scope.dimensions.get(node.name) ?? NO_DIMENSION;
  }
  const { dimensions } = scope.frame.catalog;
  const dimension = node.kind === 'name' ? dimensions.get(node.name) : undefined;
  if (dimension !== undefined) return dimension;
  const text = printSyntax(node);
  const quote = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
  scope.fault(node, `${opening} ${quote}`, () => didYouMean(text, dimensions.keys()));
  return NO_DIMENSION;
}

function undeclared(
  sign: string,
  node: Named<string>,
  declared: Map<string, unknown>,
  scope: Scope,
): Operand['expression'] {
  const written = sign + node.name;
  const suggest = (): string | undefined =>
    didYouMean(
      written,
      [...declared.keys()].map((name) => sign + name),
    );
  return scope.fault(node, `Syntax error: ${written} is not declared in ARGUMENTS`, suggest);
}

function bindPin(node: MemberSyntax, scope: Scope): Pin {
  const dimension = bindDimension(node.dimension, scope, 'Invalid member reference. There is no dimension');
  const pin = { dimension, member: { name: node.name, prefix: node.prefix } };
  if (dimension !== NO_DIMENSION) scope.frame.linker.mention(pin, scope.report, node.start);
  return pin;
}

function bindSlice({ target, members }: SliceSyntax, scope: Scope): Operand {
  const operand = bindOperand(target, scope);
  const written = new Set<string>();
  const pins = new Map<number, Pin>();
  for (const member of members) {
    const dimension = printSyntax(member.dimension);
    if (written.has(dimension)) scope.fault(member, 'Duplicate dimensions in member references.');
    written.add(dimension);
    const pin = bindPin(member, scope);
    pins.set(pin.dimension, pin);
  }
  if (operand.shape !== 'cube') return { shape: 'other', expression: pinned([...pins.values()], operand.expression) };

  // A pin that came with an `@` argument lies nearer to the cube, so it wins.
  for (const pin of operand.pins) pins.set(pin.dimension, pin);
  const { cube } = operand;
  return cubeOperand(
    cube,
    [...pins.values()].filter(({ dimension }) => cube.dimensions.includes(dimension)),
  );
}
