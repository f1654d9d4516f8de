import type { CallSyntax, Syntax } from '#parser';
import type { BuiltIn, BuiltInCall } from '../built-ins/built-in.js';
import { arityOf, signatureOf } from '../built-ins/parameters.js';
import { wrongCount } from '../validation/wrong-count.js';
import { bindCondition, bindExpression } from './bind-expression.js';
import { bindDimension, bindOperand, isThisCube, MISPLACED_DIMENSION } from './bind-operand.js';
import { warnOfSplitBound } from './doubt-call.js';
import type { Expression } from './expression.js';
import { constant } from './forms.js';
import type { CubeOperand, CubeOutline } from './operand.js';
import { NO_DIMENSION, type Scope } from './scope.js';
import { namesakeCure } from './spreadsheet-habits.js';

export function bindBuiltIn(builtIn: BuiltIn, node: CallSyntax, scope: Scope): Expression {
  const fault = wrongCount(node.name, node.args.length, ...arityOf(builtIn));
  const cure = namesakeCure(node, scope.frame.catalog);
  if (fault) return scope.fault(node, fault, () => cure ?? `write ${signatureOf(builtIn)}`);
  if (cure) return scope.fault(node.args[0], MISPLACED_DIMENSION, () => cure);
  warnOfSplitBound(node, scope);
  const call = new Call(builtIn, node, scope);
  const expression = builtIn.lower(call);
  call.checkUnused();
  if (expression.kind === 'user' && scope.checks) scope.frame.userOffset ??= node.start;
  return expression;
}

class Call implements BuiltInCall {
  readonly args: readonly Syntax[];
  readonly dimension: number = NO_DIMENSION;
  private readonly used: boolean[] = [];

  constructor(
    private readonly builtIn: BuiltIn,
    private readonly node: CallSyntax,
    private readonly scope: Scope,
  ) {
    this.args = node.args;
    if (builtIn.parameters[0]?.kind === 'dimension') this.dimension = bindDimension(this.take(0), scope);
  }

  value(index: number): Expression {
    return this.given(index) ?? constant(this.builtIn.parameters[index].default?.value ?? 0);
  }

  given(index: number): Expression | null {
    return index < this.args.length ? bindExpression(this.take(index), this.scope) : null;
  }

  condition(index: number): Expression | null {
    return index < this.args.length ? bindCondition(this.take(index), this.scope) : null;
  }

  valueAs(index: number, syntax: Syntax): Expression {
    this.take(index);
    return bindExpression(syntax, this.scope);
  }

  variable(index: number): number {
    const node = this.take(index);
    if (node.kind === 'variable') return this.scope.slotToAssign(node);
    this.scope.fault(
      node,
      `Syntax error: ${this.node.name} needs a variable here`,
      () => 'a variable is written &Name',
    );
    return this.freshSlot();
  }

  cube(index: number, wanted: string, suits?: (cube: CubeOutline) => boolean): CubeOperand | null {
    const { scope } = this;
    const node = this.take(index);
    const faults = scope.report.faults;
    const operand = bindOperand(node, scope);
    if (operand.shape === 'cube' && (suits?.(operand.cube) ?? true)) return operand;
    // What `@X` is, and THISCUBE() outside a formula, differs from use to use: there a wrong one is only #VALUE.
    const target = node.kind === 'slice' ? node.target : node;
    const varies = target.kind === 'expressionArgument' || (isThisCube(target) && operand.shape !== 'cube');
    if (!varies && scope.report.faults === faults)
      scope.fault(node, `Syntax error: ${this.node.name} needs ${wanted} here`);
    return null;
  }

  home(): CubeOutline | null {
    return this.scope.frame.home();
  }

  freshSlot(): number {
    return this.scope.frame.slotCount++;
  }

  loop(build: (label: number) => Expression): Expression {
    const { loops, frame } = this.scope;
    const label = frame.labelCount++;
    loops.push(label);
    const loop = build(label);
    loops.pop();
    return loop;
  }

  labelOf(target: 'rule' | 'loop'): number {
    const { scope } = this;
    if (target === 'loop' && scope.loops.length > 0) return scope.loops[scope.loops.length - 1];
    if (target === 'loop') scope.fault(this.node, 'Syntax error: BREAK stands outside a loop');
    scope.returns = true;
    return scope.label;
  }

  /** Finds the faults in arguments that the lowering had no use for. */
  checkUnused(): void {
    this.args.forEach((_, index) => this.used[index] || this.given(index));
  }

  private take(index: number): Syntax {
    this.used[index] = true;
    return this.args[index];
  }
}
