/**
 * Functions that are not inlined, as when they recurse, become JavaScript functions. The language evaluates an argument
 * anew wherever it is used. Here it is evaluated once, before the call, so a call compiles only if that gives the same.
 */
import { type BoundRule, childrenOf, type Expression, type Statement, visitRule } from '#metadata';
import { isBinding } from '../model/dependencies.js';
import { axisOf, isNumeric, type Term, type TermType } from '../terms/term.js';
import { effectsOf } from './effects.js';
import { NotCompilable } from './not-compilable.js';
import { Resolver } from './resolver.js';
import type { TermContext } from './term-context.js';

type Call = Statement & { kind: 'call' };

const MOST_FUNCTIONS = 64;
/** Arguments are in slots from here downward, apart from all others. */
const FIRST_ARGUMENT = -1_000_000;
const ANYWHERE_THE_SAME = ['constant', 'variable', 'apply', 'if', 'and', 'or', 'memberReference', 'atHome'];

/** All that one call from a rule leads to. A callee has a function for each kind of context and of arguments. */
interface Family {
  /** The dimensions along which a callee may move. */
  moved: ReadonlySet<number>;
  result: TermType;
  callees: BoundRule[];
  ids: Map<string, number>;
  functions: Term[];
  /** Why one of them does not compile. Its callers try again in another way, and must not take it for made. */
  failure?: unknown;
}

export interface CallFrame {
  family: Family;
  entry: TermContext;
  args: readonly { term: Term; movesAlong: boolean }[];
}

export function resolveCall(resolver: Resolver, node: Call, context: TermContext): Term {
  if (resolver.frame) return call(resolver, resolver.frame.family, node, context);
  const moved = dimensionsMovedBy(resolver, node.callee);
  const giving = (result: TermType): Term => {
    const family: Family = { moved, result, callees: [], ids: new Map(), functions: [] };
    const first = call(resolver, family, node, context);
    return result === 'any' || family.functions.every(isNumeric)
      ? resolver.terms.make({ kind: 'functions' }, [first, ...family.functions], result)
      : giving('any');
  };
  return giving('number');
}

export function resolveArgument({ frame }: Resolver, index: number, context: TermContext): Term {
  const { entry, args } = frame as CallFrame;
  if (args[index].movesAlong && context !== entry)
    throw new NotCompilable('a recursive function uses an argument at other members than it was called at');
  return args[index].term;
}

function dimensionsMovedBy({ reads }: Resolver, callee: BoundRule): Set<number> {
  const moved = new Set<number>();
  visitRule(callee, (node) => {
    if (node.kind === 'inGroup') throw new NotCompilable('a recursive function uses GROUPBY');
    if (node.kind === 'atHome') for (const dimension of reads.graph.model.dimensions.keys()) moved.add(dimension);
    if (isBinding(node)) moved.add(node.dimension);
  });
  return moved;
}

function call(resolver: Resolver, family: Family, node: Call, context: TermContext): Term {
  const { terms, reads } = resolver;
  if (family.failure) throw family.failure;
  const values = node.args.map((arg) => resolver.resolve(arg, context));
  if (values.some(({ volatile }, i) => volatile || effectsOf(node.args[i], resolver.temporaries).writes.size > 0))
    throw new NotCompilable('an argument of a recursive function has an assignment, a loop or such a call');
  const args = values.map((value, i) => ({
    term: terms.make({ kind: 'slot', slot: FIRST_ARGUMENT - i }, [], isNumeric(value) ? 'number' : value.type),
    movesAlong: movesAlong(resolver, family, node.args[i]),
  }));
  const bound = [...context.coordinates].sort(([a], [b]) => a - b);
  const passed = bound.filter(([dimension]) => family.moved.has(dimension));
  if (!family.callees.includes(node.callee)) family.callees.push(node.callee);
  const key = JSON.stringify([
    family.callees.indexOf(node.callee),
    bound.map(([dimension, at]) => (family.moved.has(dimension) ? `axis ${axisOf(at).id}` : at.id)),
    context.dateDimension?.index,
    args.map((arg) => [arg.term.id, arg.movesAlong]),
  ]);
  if (!family.ids.has(key)) {
    const id = family.ids.size;
    if (id === MOST_FUNCTIONS) throw new NotCompilable('it calls too many functions that are not inlined');
    family.ids.set(key, id);
    const parameters = passed.map(([dimension, at]) => [dimension, reads.newVariable(axisOf(at))] as const);
    const entry = {
      coordinates: new Map([...bound, ...parameters]),
      dateDimension: context.dateDimension,
      outer: null,
    };
    const body = parameters.reduceRight(
      (inner, [, variable]) => terms.make({ kind: 'parameter', variable }, [inner], inner.type),
      resolveCallee(new Resolver(reads, resolver.cube, resolver.home, { family, entry, args }), family, node.callee),
    );
    const slots = args.map(({ term }, i) => [FIRST_ARGUMENT - i, term.type] as const);
    family.functions[id] = terms.make({ kind: 'function', id, slots }, [body], body.type);
  }
  const form = { kind: 'call', id: family.ids.get(key) as number, depth: node.depth } as const;
  return terms.make(form, [...passed.map(([, at]) => at), ...values], family.result);
}

function resolveCallee(resolver: Resolver, family: Family, callee: BoundRule): Term {
  try {
    return resolver.resolveRule(callee);
  } catch (thrown) {
    family.failure = thrown;
    throw thrown;
  }
}

/** Whether an argument may have another value where a callee has moved to. */
function movesAlong(resolver: Resolver, { moved }: Family, argument: Expression): boolean {
  const parts = new Set([argument]);
  for (const part of parts) {
    if (part.kind === 'argument') {
      if (resolver.frame?.args[part.index].movesAlong) return true;
    } else if (part.kind === 'read') {
      if (resolver.reads.graph.model.cubes[part.cube].dimensions.some((dimension) => moved.has(dimension))) return true;
    } else if (!ANYWHERE_THE_SAME.includes(part.kind)) return true;
    else if (part.kind !== 'atHome') for (const child of childrenOf(part)) parts.add(child);
  }
  return false;
}
