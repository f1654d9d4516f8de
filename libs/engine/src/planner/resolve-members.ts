import {
  BAD_REFERENCE,
  BAD_VALUE,
  type BindingForm,
  type Expression,
  Member,
  type MemberForm,
  NOT_AVAILABLE,
  OPERATORS,
} from '#metadata';
import type { Dimension } from '../members/dimension.js';
import type { Axis } from '../terms/axis.js';
import { binding, IN_GROUP, IN_PERIOD, periodOf, START_DATE, WHOLE } from '../terms/operations.js';
import { axisOf, constantOf, isNumeric, type Term } from '../terms/term.js';
import type { Resolver } from './resolver.js';
import { rebind, type TermContext } from './term-context.js';

/** The forms that ask about the current members. */
export function resolveMember(resolver: Resolver, node: MemberForm, context: TermContext): Term {
  const { terms } = resolver;
  switch (node.kind) {
    case 'currentMember':
      return resolver.current(context, resolver.dimension(node.dimension));
    case 'memberReference':
      return terms.constant(resolver.dimension(node.dimension).referenced(node.member) ?? BAD_REFERENCE);
    case 'isCurrent': {
      const dimension = resolver.dimension(node.dimension);
      const member = dimension.referenced(node.member);
      return member
        ? terms.apply(OPERATORS['='], resolver.current(context, dimension), terms.constant(member))
        : terms.zero;
    }
    case 'calculationDate':
      return context.dateDimension
        ? terms.apply(START_DATE, resolver.current(context, context.dateDimension))
        : terms.constant(NOT_AVAILABLE);
    case 'inGroup': {
      const association = resolver.resolve(node.association, context);
      const outer = context.outer ?? context;
      const dimension = node.dimension === null ? outer.dateDimension : resolver.dimension(node.dimension);
      if (!dimension) return terms.sequence([association, terms.constant(BAD_VALUE)]);
      const group = outer.coordinates.get(dimension.index);
      const atDetail = group !== undefined && axisOf(group).part === 'details';
      if (node.dimension !== null) {
        const isEquality = atDetail && association.type === dimension;
        return terms.apply(
          isEquality ? OPERATORS['='] : IN_GROUP,
          association,
          group ? terms.member(group) : terms.blank,
        );
      }
      const period = atDetail && resolver.reads.graph.remember(`period ${dimension.index}`, () => periodOf(dimension));
      const member = resolver.current(outer, dimension);
      return period
        ? terms.apply(OPERATORS['='], terms.apply(period, association), member)
        : terms.apply(IN_PERIOD, association, member);
    }
  }
}

/** A built-in that asks about a dimension. */
export function resolveQuestion(
  resolver: Resolver,
  node: Expression & { kind: 'applyToDimension' },
  args: Term[],
): Term {
  const dimension = resolver.dimension(node.dimension);
  const { name, result, apply } = node.operation;
  // The parent of a root is a number, but that of a detail under one is always a member.
  const givesMember =
    name === 'PARENT' &&
    args[0].form.kind === 'member' &&
    axisOf(args[0].args[0]).part === 'details' &&
    dimension.root.aggregate;
  const operation = resolver.reads.graph.remember(`operation ${name} ${dimension.index} ${givesMember}`, () => ({
    name,
    result,
    type: givesMember ? dimension : result,
    apply: apply.bind(null, dimension),
  }));
  return resolver.terms.apply(operation, ...args);
}

/** The forms that move to another member. */
export function resolveBinding(resolver: Resolver, node: BindingForm, context: TermContext): Term {
  if (node.kind === 'atHome') return resolver.resolve(node.body, resolver.home);
  const { terms } = resolver;
  const dimension = resolver.dimension(node.dimension);
  const body = (coordinate: Term | null): Term => resolver.resolve(node.body, rebind(context, dimension, coordinate));
  switch (node.kind) {
    case 'unbind':
      return body(null);
    case 'atLastDetail':
      return resolver.within(resolver.detail('last', context, dimension), context, body, () => terms.zero);
    case 'shift':
      return resolver.unlessError(terms.apply(WHOLE, resolver.resolve(node.count, context)), (count) => {
        const by = node.direction < 0 ? terms.apply(OPERATORS.negate, count) : count;
        const details = terms.axis(dimension.index);
        const current = context.coordinates.get(dimension.index);
        const start =
          current && axisOf(current).part !== 'aggregates'
            ? terms.located(details, terms.member(current))
            : terms.fixed(details, -1);
        return resolver.within(terms.shifted(start, by), context, body, () =>
          resolver.resolve(node.otherwise, context),
        );
      });
    case 'at': {
      const given = resolver.resolve(node.member, context);
      const isPosition = isNumeric(given);
      const member =
        isPosition || given.type === dimension
          ? given
          : terms.apply(
              resolver.reads.graph.remember(`binding ${dimension.index}`, () => binding(dimension)),
              given,
            );
      if (member.form.kind === 'member') return resolver.within(member.args[0], context, body, () => terms.blank);
      const axis = isPosition ? terms.axis(dimension.index) : axisHolding(resolver, member, dimension);
      return resolver.unlessError(member, (once) =>
        resolver.within(terms.located(axis, once), context, body, () => terms.blank),
      );
    }
  }
}

/** The narrowest axis that has every member that the term can give. */
function axisHolding(resolver: Resolver, member: Term, dimension: Dimension): Axis {
  const { terms } = resolver;
  const value = constantOf(member);
  if (value !== undefined)
    return terms.axis(dimension.index, value instanceof Member && value.aggregate ? 'aggregates' : 'details');
  const storedDetail = dimension.rootIsImplied && member.form.kind === 'read';
  return terms.axis(
    dimension.index,
    storedDetail || dimension.members.length === dimension.detailCount
      ? 'details'
      : resolver.facts.partHolding(member, dimension),
  );
}
