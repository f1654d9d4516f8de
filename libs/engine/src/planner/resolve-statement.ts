import { type Expression, type Member, membersUnder, OVER_LIMIT, type Statement, toTruth } from '#metadata';
import { WHOLE } from '../terms/operations.js';
import { constantOf, isNumeric, type Term } from '../terms/term.js';
import { isBounded } from './effects.js';
import { lowerLookup } from './lower-scan.js';
import { resolveArgument, resolveCall } from './resolve-call.js';
import { resolveBoundedFor } from './resolve-for.js';
import { resolveLoop } from './resolve-loop.js';
import type { Resolver } from './resolver.js';
import { type TermContext, visiting } from './term-context.js';

const DETAILS_SCOPE = 3;
/** A search of so few members, as of tax bands, becomes a chain of tests. */
const SHORT_LOOKUP = 8;

export function resolveStatement(resolver: Resolver, node: Statement, context: TermContext): Term {
  const { terms, flow } = resolver;
  const value = (child: Expression): Term => resolver.resolve(child, context);
  switch (node.kind) {
    case 'sequence':
      return resolver.sequence(node.statements, context);
    case 'variable':
      return flow.variable(node.slot);
    case 'assign':
      return flow.assign(node.slot, value(node.value));
    case 'exit':
      return flow.exit(node.label, value(node.value));
    case 'overLimit':
      return resolver.leaveCell(terms.constant(OVER_LIMIT));
    case 'block':
      return resolver.block(node, context);
    case 'for':
      if (isBounded(node)) return resolveBoundedFor(resolver, node, context);
      return resolver.loop(
        { kind: 'for', label: node.label, slot: node.slot, counted: true },
        terms.apply(WHOLE, value(node.start)),
        terms.apply(WHOLE, value(node.finish)),
        value(node.body),
      );
    case 'while':
      return resolver.loop({ kind: 'while', label: node.label }, value(node.condition), value(node.body));
    case 'forMembers':
      return resolveLoop(resolver, node, false, () => memberLoop(resolver, node, context));
    case 'forChildren':
      return resolveLoop(resolver, node, false, () => childLoop(resolver, node, context));
    case 'lookup': {
      const reverse = value(node.reverse);
      const axis = terms.axis(node.dimension);
      const backward = toTruth(constantOf(reverse) ?? OVER_LIMIT);
      const unrolled =
        backward <= 1 &&
        axis.size <= Math.min(SHORT_LOOKUP, resolver.reads.graph.tuning.denseUpTo) &&
        resolver.unrolling(2 * axis.size, () => unrolledLookup(resolver, node, context, backward === 1));
      if (unrolled) return unrolled;
      const variable = resolver.reads.newVariable(axis);
      const [condition, data] = [node.condition, node.data].map((child) =>
        resolver.resolve(child, visiting(context, variable)),
      );
      return lowerLookup(
        resolver.facts,
        terms.make({ kind: 'lookup', variable }, [reverse, condition, data], isNumeric(data) ? 'number' : 'any'),
      );
    }
    case 'call':
      return resolveCall(resolver, node, context);
    case 'argument':
      return resolveArgument(resolver, node.index, context);
  }
}

function memberLoop(resolver: Resolver, node: Statement & { kind: 'forMembers' }, context: TermContext): Term {
  const variable = resolver.reads.newVariable(resolver.terms.axis(node.dimension));
  const args = [resolver.resolve(node.reverse, context), resolver.resolve(node.body, visiting(context, variable))];
  return resolver.loop({ kind: 'forMembers', label: node.label, variable }, ...args);
}

function childLoop(resolver: Resolver, node: Statement & { kind: 'forChildren' }, context: TermContext): Term {
  const { terms, flow } = resolver;
  const [scope, parent] = [node.scope, node.parent].map((child) => resolver.resolve(child, context));
  const children = knownChildren(resolver, node.dimension, scope, parent);
  const each = ({ index }: Member): Term =>
    resolver.resolve(node.body, visiting(context, terms.fixedAt(node.dimension, index)));
  const unrolled =
    children &&
    resolver.unrolling(children.length, () =>
      flow.block(node.label, [], () => terms.sequence([...children.map(each), terms.zero])),
    );
  if (unrolled) return unrolled;
  const onlyDetails = constantOf(scope) === DETAILS_SCOPE || terms.axis(node.dimension, 'aggregates').size <= 1;
  const variable = resolver.reads.newVariable(terms.axis(node.dimension, onlyDetails ? 'details' : 'members'));
  return resolver.loop(
    { kind: 'forChildren', label: node.label, variable },
    scope,
    parent,
    resolver.resolve(node.body, visiting(context, variable)),
  );
}

/** The children that a FORCHILDREN visits, if they are known. Naming each shows which totals an override needs. */
function knownChildren(resolver: Resolver, dimension: number, scope: Term, parent: Term): readonly Member[] | null {
  const [scopeValue, parentValue] = [constantOf(scope), constantOf(parent)];
  if (scopeValue === undefined || parentValue === undefined) return null;
  const members = membersUnder(resolver.dimension(dimension), scopeValue, parentValue);
  return typeof members === 'number' ? null : members;
}

function unrolledLookup(
  resolver: Resolver,
  node: Statement & { kind: 'lookup' },
  context: TermContext,
  backward: boolean,
): Term {
  const { terms } = resolver;
  const axis = terms.axis(node.dimension);
  const from = (step: number): Term => {
    if (step === axis.size) return terms.zero;
    const inner = visiting(context, terms.fixed(axis, backward ? axis.size - 1 - step : step));
    return resolver.branch(
      resolver.resolve(node.condition, inner),
      () => resolver.resolve(node.data, inner),
      () => from(step + 1),
    );
  };
  return from(0);
}
