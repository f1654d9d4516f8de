import { CubewrightError, type ModelDefinition } from '#types';
import { findPart } from '../../editing/part-kinds.js';
import { printNode } from './print-node.js';
import { readExpressions } from './read-expressions.js';
import { ExpressionBlock, type RuleExpression } from './rule-expressions.js';
import type { RuleNode } from './rule-node.js';

/** Text, or objects that generate it, or their JSON. */
export type RuleSource = string | RuleDefn | RuleExpression | RuleNode;

/** A rule: its text, or the expressions that give it. Only the text is stored. */
export class RuleDefn {
  #content: string | RuleExpression[];
  readonly #model: ModelDefinition | undefined;

  constructor(text?: string);
  /** @internal `model` tells which bare names are dimensions and user functions. */
  constructor(text: string | undefined, model: ModelDefinition);
  constructor(text = '', model?: ModelDefinition) {
    this.#content = text;
    this.#model = model;
  }

  get ruleString(): string {
    return typeof this.#content === 'string' ? this.#content : new ExpressionBlock(this.#content).generateRule();
  }

  set ruleString(text: string) {
    this.#content = text;
  }

  /** Adds a statement. Those that were text become expressions too, without their comments. */
  addRuleExpression(expression: RuleExpression): this {
    this.#content = [...this.getRuleExpressions(), expression];
    return this;
  }

  getRuleExpressions(): RuleExpression[] {
    return typeof this.#content === 'string' ? readExpressions(this.#content, this.#model) : [...this.#content];
  }

  generateRule(): string {
    return this.ruleString;
  }

  toJSON(): RuleNode {
    return JSON.parse(JSON.stringify(new ExpressionBlock(this.getRuleExpressions()))) as RuleNode;
  }
}

/** Text is taken as it is. A user function that an expression calls must exist. */
export function ruleText(source: RuleSource, model: ModelDefinition): string {
  if (typeof source === 'string') return source;
  if (source instanceof RuleDefn) return source.ruleString;
  if (typeof source?.kind !== 'string')
    throw new CubewrightError('INVALID_ARGUMENT', 'A rule must be text, a RuleDefn or a rule expression');
  const nodes = new Set<unknown>([source]);
  for (const node of nodes as Set<RuleNode>) {
    if (node.kind === 'functionCall' && node.type === 'userFunction') findPart(model, 'function', node.name);
    for (const inner of Object.values(node)) if (typeof inner === 'object' && inner !== null) nodes.add(inner);
  }
  return printNode(source as RuleNode);
}
