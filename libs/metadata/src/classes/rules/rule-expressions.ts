import { printNode } from './print-node.js';
import type { ComparisonType, OperationType, RuleNode } from './rule-node.js';

/** A piece of a rule. Its fields are its JSON form, and are checked when the text is generated. */
export abstract class RuleExpression {
  abstract readonly kind: RuleNode['kind'];

  /** With parentheses wherever precedence needs them. */
  generateRule(): string {
    return printNode(this as RuleExpression as RuleNode);
  }
}

/** A number, text, or a built-in constant such as `PI`, named without its `#`. */
export class Constant extends RuleExpression {
  readonly kind = 'constant';

  constructor(
    public type: 'number' | 'literal' | 'builtin',
    public value: number | string,
  ) {
    super();
  }
}

/** `&NAME`, `@NAME`, or a dimension as an argument. A dimension that the function itself is given is named `$NAME`. */
export class Variable extends RuleExpression {
  readonly kind = 'variable';

  constructor(
    public type: 'auto' | 'expression' | 'dimension',
    public name: string,
  ) {
    super();
  }
}

export class MemberReference extends RuleExpression {
  readonly kind = 'memberReference';

  constructor(
    public dimension: string,
    public member: string,
  ) {
    super();
  }
}

/** A cube, or a slice of one. The name may also be `@NAME` or `THISCUBE()`. */
export class Cube extends RuleExpression {
  readonly kind = 'cube';

  constructor(
    public name: string,
    private readonly indexes: MemberReference[] = [],
  ) {
    super();
  }

  addIndex(index: MemberReference): this {
    this.indexes.push(index);
    return this;
  }

  getIndexes(): MemberReference[] {
    return [...this.indexes];
  }
}

/** `neg` and `not` take only the first operand. */
export class Operation extends RuleExpression {
  readonly kind = 'operation';

  constructor(
    public type: OperationType,
    public operand1?: RuleExpression,
    public operand2?: RuleExpression,
  ) {
    super();
  }
}

export class Comparison extends RuleExpression {
  readonly kind = 'comparison';

  constructor(
    public type: ComparisonType,
    public operand1?: RuleExpression,
    public operand2?: RuleExpression,
  ) {
    super();
  }
}

/** `CASE` takes conditions and results in turn. `ARGUMENTS`, first in a rule, takes variables and assignments. */
export class FunctionCall extends RuleExpression {
  readonly kind = 'functionCall';

  constructor(
    public type: 'builtin' | 'userFunction',
    public name: string,
    private readonly args: RuleExpression[] = [],
  ) {
    super();
  }

  addArgument(argument: RuleExpression): this {
    this.args.push(argument);
    return this;
  }

  getArguments(): RuleExpression[] {
    return [...this.args];
  }
}

export class Assignment extends RuleExpression {
  readonly kind = 'assignment';

  constructor(
    public variable?: Variable,
    public expression?: RuleExpression,
  ) {
    super();
  }
}

/** Statements, which are separated by `;`. */
export class ExpressionBlock extends RuleExpression {
  readonly kind = 'block';

  constructor(private readonly expressions: RuleExpression[] = []) {
    super();
  }

  addRuleExpression(expression: RuleExpression): this {
    this.expressions.push(expression);
    return this;
  }

  getRuleExpressions(): RuleExpression[] {
    return [...this.expressions];
  }
}
