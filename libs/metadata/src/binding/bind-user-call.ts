import { printRule, type Named, type Syntax } from '#parser';
import { BUILT_INS } from '../built-ins/table.js';
import { didYouMean } from '../validation/problems.js';
import { wrongCount } from '../validation/wrong-count.js';
import { BAD_VALUE } from '../values/value.js';
import { bindBody, type Arguments } from './bind-body.js';
import { bindExpression } from './bind-expression.js';
import { bindDimension, bindOperand } from './bind-operand.js';
import type { Expression } from './expression.js';
import { constant } from './forms.js';
import { Scope } from './scope.js';
import { COUNTERPARTS } from './spreadsheet-habits.js';
import { requiredCount, type UserFunction } from './user-function.js';

/** The most syntax, with its callees', that is inlined for one call; and for one frame. */
const INLINE_SIZE = 2000;
const FRAME_BUDGET = 20_000;
/** The most levels that inlining adds to the binder's own recursion. */
const INLINE_HEIGHT = 150;
/** An argument counts once for each use, so these are judged on the result: its growth over the arguments, and its depth. */
const RESULT_GROWTH = 4000;
const RESULT_DEPTH = 400;

/** Inlines a user function where that stays small, and otherwise calls it. */
export function bindUserCall(node: Named<string>, args: readonly Syntax[], scope: Scope): Expression {
  const { frame } = scope;
  const callee = frame.catalog.functions.get(node.name);
  if (callee?.state !== 'sound') return bindFaultyCall(node, args, scope);
  const { parameters } = callee;
  const fault = wrongCount(node.name, args.length, requiredCount(callee), parameters.length);
  if (fault) return scope.fault(node, fault, () => declarationOf(callee));

  const given: Arguments = { dimensions: [], operands: [] };
  for (const [index, arg] of args.entries()) {
    if (parameters[index].kind === 'dimension') given.dimensions.push(bindDimension(arg, scope));
    else given.operands.push(bindOperand(arg, scope));
  }
  frame.size += args.length;
  frame.callees.push(callee);
  if (callee.reach.usesUser && scope.checks) frame.userOffset ??= node.start;

  if (!frame.expandsCalls) return constant(BAD_VALUE);
  if (scope.calls >= frame.catalog.limits.callDepth) return { kind: 'overLimit' };
  return inline(callee, given, scope) ?? call(callee, given, scope);
}

function inline(callee: UserFunction, given: Arguments, { frame, calls }: Scope): Expression | null {
  const { size, height } = callee.reach;
  // An inlined function has paid for its callees already.
  if (calls === 0) {
    if (size > INLINE_SIZE || height > INLINE_HEIGHT || frame.inlined + size > FRAME_BUDGET) return null;
    frame.inlined += size;
  }
  const { slotCount } = frame;
  const body = bindBody(callee, given, new Scope(frame, callee.report, false, calls + 1));
  const extent = frame.measure(body);
  const argumentSize = given.operands.reduce((sum, { expression }) => sum + frame.measure(expression).size, 0);
  const growth = extent.size - argumentSize;
  if (growth > RESULT_GROWTH || extent.depth > RESULT_DEPTH) {
    frame.slotCount = slotCount;
    return null;
  }
  if (calls === 0) frame.inlined += Math.max(0, growth - size);
  return body;
}

/** Cubes and member references need no frame, so they are built into the callee. Only the rest are passed. */
function call(callee: UserFunction, { dimensions, operands }: Arguments, { frame, calls }: Scope): Expression {
  const args: Expression[] = [];
  const inside = operands.map((operand): Arguments['operands'][number] => {
    if (operand.shape !== 'other') return operand;
    return { shape: 'other', expression: { kind: 'argument', index: args.push(operand.expression) - 1 } };
  });
  const home = callee.reach.usesHome ? frame.home() : null;
  const rule = frame.linker.specialize(callee, { dimensions, operands: inside }, home, frame.report);
  return { kind: 'call', callee: rule, args, depth: calls + 1 };
}

function bindFaultyCall(node: Named<string>, args: readonly Syntax[], scope: Scope): Expression {
  const { functions, cubes, dimensions } = scope.frame.catalog;
  const { name } = node;
  const state = functions.get(name)?.state;
  if (state === 'faultyHeader') scope.fault(node, `Error in ARGUMENTS of user function ${name}.`);
  if (!state) {
    scope.fault(node, `Invalid function ${name}`, () =>
      cubes.has(name)
        ? `${name} is a cube: write it without parentheses`
        : (COUNTERPARTS.get(name) ??
          didYouMean(name, [...functions.keys(), ...BUILT_INS.map((builtIn) => builtIn.name)])),
    );
  }
  for (const arg of args) {
    const isDimension = arg.kind === 'dimensionArgument' || (arg.kind === 'name' && dimensions.has(arg.name));
    if (!isDimension) bindExpression(arg, scope);
  }
  return constant(BAD_VALUE);
}

function declarationOf({ parameters }: UserFunction): string | undefined {
  if (parameters.length === 0) return undefined;
  return `it declares ${printRule({ header: { parameters: [...parameters], start: 0, end: 0 }, body: null })}`;
}
