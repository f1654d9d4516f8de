/**
 * Functions that are not inlined, as when they recurse, become JavaScript functions. The language evaluates an argument
 * anew wherever it is used. Where it gives the same to evaluate it once, before the call, that is done. Any other
 * argument is deferred: it becomes a function too, of the members at which it is used.
 */
import { type BoundRule, childrenOf, type Expression, nodesOf, type Statement } from '#metadata';
import { isNumeric, type Term, type TermType } from '../terms/term.js';
import { CallContexts } from './call-contexts.js';
import { effectsOf, slotsIn } from './effects.js';
import { NotCompilable } from './not-compilable.js';
import { Resolver } from './resolver.js';
import type { TermContext } from './term-context.js';

type Call = Statement & { kind: 'call' };

const MOST_FUNCTIONS = 64;
const MOST_DEFERRALS = 2000;
/** Arguments are in slots from here downward, apart from all others. */
const FIRST_ARGUMENT = -1_000_000;
const ANYWHERE_THE_SAME = ['constant', 'variable', 'apply', 'if', 'and', 'or', 'memberReference', 'atHome'];
const VOLATILE = ['for', 'while', 'call', 'random'];

/** All that one call from a rule leads to. A callee has a function for each kind of context and of arguments. */
interface Family {
  root: Resolver;
  contexts: CallContexts;
  callees: BoundRule[];
  /** These three are learned along the way. If that outdates what has been made, it is all made again. */
  result: TermType;
  usesArgumentsElsewhere: boolean;
  /** By function and argument: an example of each kind of context in which a deferred one is used. */
  uses: Map<string, Map<string, TermContext>>;
  attempt: Attempt;
}

interface Attempt {
  ids: Map<string, number>;
  functions: Term[];
  /** The keys of `uses` for which an argument has been made. */
  served: Set<string>;
  isOutdated: boolean;
  /** Why a function does not compile. Its callers try again in another way, and must not take it for made. */
  failure?: unknown;
}

/** `value` is `null` for a deferred one. */
interface Argument {
  value: Term | null;
  movesAlong: boolean;
}

export interface CallFrame {
  family: Family;
  key: string;
  entry: TermContext;
  args: readonly Argument[];
}

const newAttempt = (): Attempt => ({ ids: new Map(), functions: [], served: new Set(), isOutdated: false });

const slotType = ({ value }: Argument): TermType => (!value ? 'any' : isNumeric(value) ? 'number' : value.type);

export function resolveCall(resolver: Resolver, node: Call, context: TermContext): Term {
  if (resolver.frame) return call(resolver, resolver.frame.family, node, context);
  const family: Family = {
    root: resolver,
    contexts: new CallContexts(resolver.reads, node),
    callees: [],
    result: 'number',
    usesArgumentsElsewhere: false,
    uses: new Map(),
    attempt: newAttempt(),
  };
  for (; ; family.attempt = newAttempt()) {
    const first = call(resolver, family, node, context);
    const { isOutdated, functions } = family.attempt;
    if (!isOutdated) return resolver.terms.make({ kind: 'functions' }, [first, ...functions], family.result);
  }
}

export function resolveArgument({ frame, terms }: Resolver, index: number, context: TermContext): Term {
  const { family, key, entry, args } = frame as CallFrame;
  const slot = FIRST_ARGUMENT - index;
  if (args[index].value) {
    if (args[index].movesAlong && context !== entry) family.usesArgumentsElsewhere = family.attempt.isOutdated = true;
    return terms.make({ kind: 'slot', slot }, [], slotType(args[index]));
  }
  const uses = usesOf(family, `${key} ${index}`);
  const kind = family.contexts.kindOf(context);
  if (!uses.has(kind)) {
    uses.set(kind, context);
    family.attempt.isOutdated ||= family.attempt.served.has(`${key} ${index}`);
  }
  const form = { kind: 'force', slot, use: [...uses.keys()].indexOf(kind) } as const;
  return terms.make(form, family.contexts.passed(context), family.result);
}

function usesOf({ uses }: Family, key: string): Map<string, TermContext> {
  if (!uses.has(key)) uses.set(key, new Map());
  return uses.get(key) as Map<string, TermContext>;
}

function call(resolver: Resolver, family: Family, node: Call, context: TermContext): Term {
  const { terms, reads, cube, home } = resolver;
  const { attempt, contexts, callees } = family;
  if (attempt.failure) throw attempt.failure;
  const args = argumentsOf(resolver, family, node, context);
  if (!callees.includes(node.callee)) callees.push(node.callee);
  const kinds = args.map((arg, i) =>
    arg.value ? [terms.make({ kind: 'slot', slot: i }, [], slotType(arg)).id, arg.movesAlong] : null,
  );
  const key = JSON.stringify([callees.indexOf(node.callee), contexts.kindOf(context), kinds]);
  if (!attempt.ids.has(key)) {
    const id = attempt.ids.size;
    if (id === MOST_FUNCTIONS) throw new NotCompilable('it calls too many functions that are not inlined');
    attempt.ids.set(key, id);
    const body = bodyOf(family, context, (entry) =>
      new Resolver(reads, cube, home, { family, key, entry, args }).resolveRule(node.callee),
    );
    const slots = args.map((arg, i) => [FIRST_ARGUMENT - i, slotType(arg)] as const);
    attempt.functions[id] = terms.make({ kind: 'function', id, slots }, [body], body.type);
  }
  const values = args.map(({ value }, i) => value ?? deferred(resolver, family, node.args[i], `${key} ${i}`));
  const form = { kind: 'call', id: attempt.ids.get(key) as number, depth: node.depth } as const;
  return terms.make(form, [...contexts.passed(context), ...values], family.result);
}

function argumentsOf(resolver: Resolver, family: Family, node: Call, context: TermContext): Argument[] {
  const effects = node.args.map((arg) => effectsOf(arg, resolver.temporaries));
  const written = effects.flatMap(({ writes }) => slotsIn(writes));
  return node.args.map((arg, i) => {
    const moves = movesAlong(resolver, family, arg);
    const mustWait =
      (moves && family.usesArgumentsElsewhere) ||
      effects[i].writes.size > 0 ||
      slotsIn(effects[i].uses).some((slot) => written.includes(slot)) ||
      [...nodesOf(arg, false)].some(({ kind }) => VOLATILE.includes(kind));
    const value = mustWait ? null : resolver.resolve(arg, context);
    return { value: value?.volatile ? null : value, movesAlong: moves };
  });
}

function deferred(resolver: Resolver, family: Family, argument: Expression, key: string): Term {
  const { attempt, root } = family;
  attempt.served.add(key);
  const bodies = [...usesOf(family, key).values()].map((example) => {
    if (++root.deferrals > MOST_DEFERRALS) throw new NotCompilable('its recursive calls are nested too deeply');
    // A rule's own argument teaches the family nothing, and may hold further such calls.
    if (attempt.isOutdated && resolver === root) return resolver.terms.blank;
    return bodyOf(family, example, (entry) => resolver.resolve(argument, entry));
  });
  return resolver.terms.make({ kind: 'deferred' }, bodies, 'any');
}

/** The body of a function that is called in contexts like the example. */
function bodyOf(family: Family, example: TermContext, resolve: (entry: TermContext) => Term): Term {
  try {
    const body = family.contexts.parameterized(example, resolve);
    if (!isNumeric(body) && family.result !== 'any') [family.result, family.attempt.isOutdated] = ['any', true];
    return body;
  } catch (thrown) {
    family.attempt.failure = thrown;
    throw thrown;
  }
}

/** Whether an argument may have another value where a callee has moved to. */
function movesAlong(resolver: Resolver, { contexts }: Family, argument: Expression): boolean {
  const { cubes } = resolver.reads.graph.model;
  const parts = new Set([argument]);
  for (const part of parts) {
    if (part.kind === 'argument') {
      if (resolver.frame?.args[part.index].movesAlong) return true;
    } else if (part.kind === 'read') {
      if (cubes[part.cube].dimensions.some((dimension) => contexts.moved.has(dimension))) return true;
    } else if (!ANYWHERE_THE_SAME.includes(part.kind)) return true;
    else if (part.kind !== 'atHome') for (const child of childrenOf(part)) parts.add(child);
  }
  return false;
}
