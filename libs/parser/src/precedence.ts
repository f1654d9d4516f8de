import type { InfixOperator, Syntax } from './syntax-tree.js';

/** A higher level binds tighter. */
export const LEVEL = {
  sequence: 0,
  assignment: 1,
  logic: 2,
  negation: 3,
  comparison: 4,
  sum: 5,
  product: 6,
  sign: 7,
  power: 8,
  primary: 9,
} as const;

export const INFIX_LEVELS: Readonly<Record<InfixOperator, number>> = {
  '.AND.': LEVEL.logic,
  '.OR.': LEVEL.logic,
  '=': LEVEL.comparison,
  '<>': LEVEL.comparison,
  '<': LEVEL.comparison,
  '>': LEVEL.comparison,
  '<=': LEVEL.comparison,
  '>=': LEVEL.comparison,
  '+': LEVEL.sum,
  '-': LEVEL.sum,
  '*': LEVEL.product,
  '/': LEVEL.product,
  '^': LEVEL.power,
};

/** The level of a node's outermost operator. */
export function levelOf(node: Syntax): number {
  switch (node.kind) {
    case 'sequence':
    case 'assignment':
      return LEVEL[node.kind];
    case 'chain':
      return INFIX_LEVELS[node.links[0].operator];
    case 'prefix':
      return node.operator === '.NOT.' ? LEVEL.negation : LEVEL.sign;
    default:
      return LEVEL.primary;
  }
}

/** Whether the outermost operator is a comparison, `.NOT.`, `.AND.` or `.OR.`. */
export function isWrittenAsCondition(node: Syntax): boolean {
  return levelOf(node) >= LEVEL.logic && levelOf(node) <= LEVEL.comparison;
}
