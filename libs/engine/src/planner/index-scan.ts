/**
 * A scan whose condition compares each member with the cell at hand, as a ranking or a search of bands does, would take
 * a pass for each cell. Here it becomes a search of the members, sorted once by what is compared.
 */
import type { Operation } from '#metadata';
import type { Block } from '../blocks/block.js';
import { askIndex } from '../blocks/scan-index.js';
import type { Question, Relation } from '../blocks/sorted-scan.js';
import { AS_NUMBER, IS_ERROR } from '../terms/operations.js';
import { axisOf, cellsOver, isNumeric, type Term, unite } from '../terms/term.js';
import { COMPARISONS, MIRRORED } from '../terms/terms.js';
import { conjunctsOf } from './conditions.js';
import type { Facts } from './facts.js';
import { chooseLayout } from './layout.js';

/** `key relation wanted`, where only `key` depends on the scanned member. */
interface Comparison<Kind = Relation | '='> {
  test: Term;
  key: Term;
  relation: Kind;
  wanted: Term;
}

/** A condition taken apart. All `bounds` have the same key. */
export interface Search {
  variable: Term;
  data: readonly Term[];
  filters: Term[];
  equalities: Comparison[];
  bounds: Comparison<Relation>[];
  /** The variables, besides `variable`, of all but the wanted values. */
  lines: Term[];
}

export function searchOf(facts: Facts, variable: Term, conditions: readonly Term[], data: readonly Term[]): Search {
  const search: Search = { variable, data, filters: [], equalities: [], bounds: [], lines: [] };
  const comparisons: Comparison[] = [];
  for (const test of conditions.flatMap((condition) => conjunctsOf(facts, condition))) {
    const comparison = comparisonOf(variable, test);
    if (comparison) comparisons.push(comparison);
    else search.filters.push(test);
  }
  const lines = (): Term[] =>
    unite(...[...data, ...search.filters, ...comparisons.map(({ key }) => key)].map(({ free }) => free)).filter(
      (free) => free !== variable,
    );
  for (const comparison of comparisons) {
    const { test, key, relation, wanted } = comparison;
    const [first] = search.bounds;
    if (wanted.free.every((free) => lines().includes(free))) search.filters.push(test);
    else if (relation === '=') search.equalities.push(comparison);
    else if (!first || (first.key === key && first.relation !== '<>' && relation !== '<>'))
      search.bounds.push({ ...comparison, relation });
    else search.filters.push(test);
  }
  return { ...search, lines: lines() };
}

function comparisonOf(variable: Term, test: Term): Comparison | null {
  const { form, args } = test;
  if (form.kind !== 'apply' || !COMPARISONS.has(form.operation.name)) return null;
  const isText = form.operation.name === '=' && args.every(({ type }) => type === 'text');
  const [left, right] = args.map(({ free }) => free.includes(variable));
  if (left === right || !(form.raw || isText)) return null;
  const relation = (left ? form.operation.name : MIRRORED[form.operation.name]) as Comparison['relation'];
  return { test, key: args[left ? 0 : 1], relation, wanted: args[left ? 1 : 0] };
}

/**
 * `use` of the search's result, in the place of `loop`; `null` if the loop is cheaper, or a key is an error. The loop,
 * or `otherwise`, stays for the cells where a wanted value is one.
 */
export function throughIndex(
  facts: Facts,
  loop: Term,
  { variable, data, filters, equalities, bounds, lines }: Search,
  gives: Question['gives'],
  use: (result: Term) => Term = (result) => result,
  otherwise: Term = loop,
): Term | null {
  const { graph } = facts;
  const { terms, tuning } = graph;
  const comparisons = [...equalities, ...bounds];
  const members = cellsOver([...lines, variable]);
  const most = Math.min(8 * tuning.observeUpTo, graph.model.limits.storedCells / 32);
  if (!facts.observes || comparisons.length === 0 || members === 0 || members > most) return null;
  const { size } = axisOf(variable);
  if (size < tuning.indexCost || ![...filters, ...data].every(isNumeric)) return null;
  const searches = chooseLayout(facts, { terms: [loop], variables: loop.free, dense: [], eager: true }).cost;
  if (searches * size < tuning.indexCost * (members + searches)) return null;

  const asNumber = (term: Term): Term =>
    isNumeric(term) ? term : terms.apply(term.type === 'text' ? textCode(facts) : AS_NUMBER, term);
  const blockOf = (term: Term): Block => graph.blockOf(term, term.free, term.free);
  const filter = blockOf(filters.reduceRight((inner, test) => terms.if(test, inner, terms.zero), terms.one));
  const keys = [...equalities, ...bounds.slice(0, 1)].map(({ key }) => blockOf(asNumber(key)));
  if ([filter, ...keys].some((block) => facts.use(block).wild)) return null;
  const name =
    typeof gives === 'string'
      ? gives
      : [gives.reducer.name, ...gives.parameters.map((parameter) => terms.constant(parameter).id)].join();
  const found = askIndex(
    graph,
    { variable, lines, filter, keys, data: data.map(blockOf) },
    { relations: bounds.map(({ relation }) => relation), gives },
    name,
    comparisons.map(({ wanted }) => asNumber(wanted)),
  );
  const failure = comparisons
    .filter(({ wanted }) => facts.magnitude(wanted) === Infinity)
    .reduce((others, { wanted }) => terms.if(terms.apply(IS_ERROR, wanted), terms.one, others), terms.zero);
  return terms.if(failure, otherwise, use(found));
}

/** Equal texts have equal codes, and a blank has that of the empty text. */
function textCode({ graph }: Facts): Operation {
  return graph.remember('text code', () => ({
    name: 'textCode',
    result: 'number',
    apply: (text) => graph.setting.codec.encode(text),
  }));
}
