import { printRule, type ChainSyntax, type MemberSyntax, type Named, type ParameterSyntax, type Syntax } from '#parser';
import { CubewrightError } from '#types';
import { CONSTANTS } from '../../built-ins/constants.js';
import { isReservedCall } from '../../editing/references.js';
import { OPERATOR_LEVELS, type MemberNode, type RuleNode } from './rule-node.js';

type Of<Kind extends RuleNode['kind']> = Extract<RuleNode, { kind: Kind }>;

const NOWHERE = { start: 0, end: 0 };

/** The text of a rule. What a name or a literal holds can never be read as anything more. */
export function printNode(root: RuleNode): string {
  const [first, ...rest] = root.kind === 'block' ? root.expressions : [root];
  const hasHeader = first?.kind === 'functionCall' && first.name.toUpperCase() === 'ARGUMENTS';
  const expressions = hasHeader || !first ? rest : [first, ...rest];
  return printRule({
    header: hasHeader ? { parameters: first.args.map(parameter), ...NOWHERE } : null,
    body: expressions.length > 0 ? syntaxOf({ kind: 'block', expressions }) : null,
  });
}

function syntaxOf(node: RuleNode | undefined): Syntax {
  switch (node?.kind) {
    case 'constant':
      return constant(node);
    case 'variable':
      if (node.type === 'dimension') return dimension(node.name);
      if (node.type === 'expression') return named('expressionArgument', node.name);
      return node.type === 'auto' ? named('variable', node.name) : refuse(`${node.type} is no type of variable`);
    case 'memberReference':
      return member(node);
    case 'cube': {
      const { name, indexes } = node;
      const target =
        name.toUpperCase() === 'THISCUBE()'
          ? { ...named('call', 'THISCUBE'), args: [] }
          : name.startsWith('@')
            ? named('expressionArgument', name.slice(1))
            : named('name', name);
      return indexes.length === 0 ? target : { kind: 'slice', target, members: indexes.map(member), ...NOWHERE };
    }
    case 'operation':
    case 'comparison':
      return operation(node);
    case 'functionCall':
      return call(node);
    case 'assignment':
      if (node.variable?.type !== 'auto') return refuse('an assignment needs a variable of type auto');
      return {
        kind: 'assignment',
        target: named('variable', node.variable.name),
        value: syntaxOf(node.expression),
        ...NOWHERE,
      };
    case 'block':
      if (node.expressions.length <= 1) return syntaxOf(node.expressions[0]);
      return { kind: 'sequence', statements: node.expressions.map(syntaxOf), ...NOWHERE };
    default:
      return refuse(
        node ? `${JSON.stringify(node)} is not a rule expression` : 'an operand or an expression is missing',
      );
  }
}

function constant({ type, value }: Of<'constant'>): Syntax {
  if (type === 'number' && typeof value === 'number' && Number.isFinite(value)) {
    const number: Syntax = { kind: 'number', value: Math.abs(value), ...NOWHERE };
    return value < 0 ? { kind: 'prefix', operator: '-', operand: number, ...NOWHERE } : number;
  }
  if (type === 'literal' && typeof value === 'string' && !/[\r\n]/.test(value))
    return { kind: 'text', value, ...NOWHERE };
  const name = String(value).toUpperCase();
  if (type === 'builtin' && CONSTANTS.has(name)) return { kind: 'constant', name, ...NOWHERE };
  return refuse(`${typeof value === 'string' ? JSON.stringify(value) : value} is no constant of type ${type}`);
}

function operation({ type, operand1, operand2 }: Of<'operation' | 'comparison'>): Syntax {
  const first = syntaxOf(operand1);
  if (type === 'neg' || type === 'not') {
    if (operand2) refuse(`${type} takes one operand`);
    return { kind: 'prefix', operator: type === 'neg' ? '-' : '.NOT.', operand: first, ...NOWHERE };
  }
  const level: Record<string, ChainSyntax['links'][0]['operator']> =
    OPERATOR_LEVELS.find((operators) => Object.hasOwn(operators, type)) ?? refuse(`${type} is no operator`);
  const link = { operator: level[type], operand: syntaxOf(operand2) };
  const goesOn = first.kind === 'chain' && Object.values(level).includes(first.links[0].operator);
  return goesOn ? { ...first, links: [...first.links, link] } : { kind: 'chain', first, links: [link], ...NOWHERE };
}

function call({ type, name: typed, args }: Of<'functionCall'>): Syntax {
  const { name } = named('call', typed);
  if (name === 'ARGUMENTS') refuse('ARGUMENTS must come first');
  if (type === 'builtin' && !isReservedCall(name)) refuse(`${name} is not a built-in function`);
  if (type !== 'builtin' && args.length === 0) return named('name', name);
  if (type !== 'builtin' && isReservedCall(name)) refuse(`${name}(...) would call the built-in of that name`);
  if (name !== 'CASE') return { ...named('call', name), args: args.map(syntaxOf) };
  const arms = Array.from({ length: Math.max(Math.ceil(args.length / 2), 1) }, (_, arm) => ({
    condition: syntaxOf(args[2 * arm]),
    result: syntaxOf(args[2 * arm + 1]),
  }));
  return { kind: 'case', arms, ...NOWHERE };
}

function parameter(node: RuleNode): ParameterSyntax {
  const [variable, value] = node.kind === 'assignment' ? [node.variable, syntaxOf(node.expression)] : [node, null];
  if (variable?.kind !== 'variable' || variable.type === 'auto' || (value && variable.type === 'dimension'))
    return refuse('ARGUMENTS takes variables of type dimension or expression, and assignments to the latter');
  return { ...named(variable.type, variable.name.replace(/^\$/, '')), default: value };
}

function member({ dimension: typed, member: name }: MemberNode): MemberSyntax {
  if (typeof name !== 'string' || name === '' || name !== name.trim() || name.includes(']'))
    refuse(`the member ${JSON.stringify(name)} cannot stand in brackets; use TEXT2MBR`);
  return { kind: 'member', dimension: dimension(typed), prefix: null, name, ...NOWHERE };
}

function dimension(name: string): Named<'name'> | Named<'dimensionArgument'> {
  return name.startsWith('$') ? named('dimensionArgument', name.slice(1)) : named('name', name);
}

function named<Kind extends string>(kind: Kind, name: string): Named<Kind> {
  if (!(kind === 'variable' ? /^[A-Z\d]\w*$/i : /^[A-Z]\w*$/i).test(name))
    refuse(`${JSON.stringify(name)} is not a name`);
  return { kind, name: name.toUpperCase(), ...NOWHERE };
}

function refuse(reason: string): never {
  throw new CubewrightError('INVALID_ARGUMENT', `The rule cannot be generated: ${reason}`);
}
