import { BAD_NUMBER, OPERATORS, type Scan } from '#metadata';
import { WHOLE } from '../terms/operations.js';
import { axisOf, type Form, isNumeric, type Term } from '../terms/term.js';
import { foldScan, readsSweep } from './fold-scan.js';
import { scanOfPrefix } from './loop-prefix.js';
import { lowerScan } from './lower-scan.js';
import type { Resolver } from './resolver.js';
import { type TermContext, visiting } from './term-context.js';

export function resolveScan(resolver: Resolver, node: Scan, context: TermContext): Term {
  const { terms } = resolver;
  const dimension = resolver.dimension(node.dimension);
  const over = (from: Term, to: Term, under: boolean): Term => {
    const variable = resolver.reads.newVariable(terms.axis(dimension.index));
    const parameters = node.parameters.map((parameter) => resolver.resolve(parameter, context));
    const inner = visiting(context, variable);
    const condition = node.condition ? resolver.resolve(node.condition, inner) : terms.one;
    const data = node.data.map((datum) => resolver.resolve(datum, inner));
    const form: Form = { kind: 'scan', variable, reducer: node.reducer, parameterCount: parameters.length, under };
    return terms.make(
      form,
      [from, to, condition, ...parameters, ...data],
      data.every(isNumeric) && node.reducer.result !== 'text' ? 'number' : node.reducer.result,
    );
  };
  const isFolded = readsSweep(resolver, node);
  const current = context.coordinates.get(dimension.index);
  if (node.range === 'all' || (node.range === 'before' && !current)) {
    const scan = over(terms.zero, terms.constant(dimension.detailCount), false);
    return scan.volatile ? scanOfPrefix(resolver.facts, scan) : lowerScan(resolver.facts, scan);
  }
  if (node.range === 'before') {
    const member = resolver.current(context, dimension);
    const before = (): Term => over(terms.zero, terms.apply(OPERATORS['-'], member, terms.one), false);
    const { part } = axisOf(current as Term);
    if (part === 'details' && !isFolded) return before();
    if (part === 'details')
      return foldScan(resolver, node, context, terms.shifted(current as Term, terms.constant(-1)), null);
    const isDetail = part === 'members' ? terms.valid(terms.located(terms.axis(dimension.index), member)) : terms.zero;
    return resolver.branch(isDetail, before, () => over(member, terms.zero, true));
  }
  const whole = node.count
    ? terms.apply(WHOLE, resolver.resolve(node.count, context))
    : terms.constant(dimension.detailCount + 1);
  return resolver.unlessError(isFolded ? whole : resolver.facts.settleScalar(whole), (count) => {
    const window = (last: Term): Term => {
      if (isFolded) return foldScan(resolver, node, context, last, node.count && count);
      const to = terms.apply(WHOLE, terms.member(last));
      return lowerScan(resolver.facts, over(terms.apply(OPERATORS['-'], to, count), to, false), { last, count });
    };
    const inRange = (): Term =>
      resolver.within(resolver.detail('last', context, dimension), context, window, () => terms.zero);
    return resolver.branch(terms.apply(OPERATORS['<'], count, terms.one), () => terms.constant(BAD_NUMBER), inRange);
  });
}
