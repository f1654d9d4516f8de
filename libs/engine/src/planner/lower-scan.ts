import { DIV_ZERO, FIRST_ERROR, OPERATORS, REDUCERS } from '#metadata';
import type { Block } from '../blocks/block.js';
import { runningBlock } from '../blocks/running-block.js';
import { type Finish, sumBlock } from '../blocks/sum-block.js';
import type { Fold } from '../blocks/sum-plan.js';
import { SKIP_NOT_AVAILABLE } from '../terms/operations.js';
import { axisOf, cellsOver, constantOf, isNumeric, isPure, type Term, unite } from '../terms/term.js';
import { cannotFail, conjunctsOf, indexedPosition, lastAllowed, peerGroup, sortConditions } from './conditions.js';
import type { Facts } from './facts.js';
import { type Search, searchOf, throughIndex } from './index-scan.js';
import { chooseLayout } from './layout.js';

/** A loop over so few members beats a block. */
const SHORT_WINDOW = 3;
const SHORT_SCAN = 12;

/** A block that a scan runs over, and the coordinates at which the scan reads it. */
interface Operand {
  block: Block;
  coordinates: readonly Term[];
}

/**
 * Replaces a sum, average, count, maximum or minimum over a dimension by a read of a block that works out all such
 * results in one pass, and a scan that compares members by a search. Any other stays a loop. `window` is given for
 * CUMSUM and CUMAVG.
 */
export function lowerScan(facts: Facts, scan: Term, window?: { last: Term; count: Term }): Term {
  const { form } = scan;
  if (form.kind !== 'scan' || !facts.observes || !isPure(scan)) return scan;
  const { terms } = facts.graph;
  const { variable, reducer, parameterCount } = form;
  const [from, to, condition, ...rest] = scan.args;
  const parameters = rest.slice(0, parameterCount).map(constantOf);
  if (!parameters.every((value) => value !== undefined) || !rest.slice(parameterCount).every(isNumeric)) return scan;
  const searchBy = (...conditions: Term[]): Search => searchOf(facts, variable, conditions, rest.slice(parameterCount));
  const searched = (search: Search): Term | null => throughIndex(facts, scan, search, { reducer, parameters });
  if (!Object.values(REDUCERS).includes(reducer)) {
    const search = searchBy(condition);
    return (!window && scan.type === 'number' && search.bounds.length === 0 ? searched(search) : null) ?? scan;
  }
  const [data = terms.one] = rest;
  const { name } = reducer;
  if (window) {
    if (constantOf(window.count) !== undefined)
      return readRunning(facts, variable, data, name === 'average', window.last, window.count) ?? scan;
    const position = terms.member(variable);
    return (
      searched(searchBy(terms.apply(OPERATORS['>'], position, from), terms.apply(OPERATORS['<='], position, to))) ??
      scan
    );
  }
  const upToHere =
    name === 'max' || name === 'min' ? null : readUpToHere(facts, variable, condition, data, name === 'average');
  if (upToHere) return upToHere;
  // Groups are better where they will do, since an edit then changes only its own group's result.
  const peer = peerGroup(facts, variable, condition);
  const search = searchBy(condition);
  const ungrouped = search.equalities.filter(
    ({ test, wanted }) => test !== peer?.test && wanted.form.kind !== 'member',
  );
  const found = search.bounds.length + ungrouped.length > 0 ? searched(search) : null;
  if (found) return found;
  if (peer) {
    const given = (test: Term): Term =>
      lowerScan(facts, terms.rebuild(scan, scan.args.with(2, terms.substitute(condition, [peer.test], [test]))));
    return terms.if(terms.valid(peer.target), given(peer.within), given(peer.without));
  }
  return readSum(facts, variable, condition, data, name === 'count' ? 'sum' : (name as Finish['kind'])) ?? scan;
}

/** A scan whose condition keeps the members up to one is a running sum. */
function readUpToHere(facts: Facts, variable: Term, condition: Term, data: Term, average: boolean): Term | null {
  const { terms } = facts.graph;
  const conjuncts = conjunctsOf(facts, condition);
  const lasts = conjuncts.map((test) => lastAllowed(facts, variable, test));
  const at = lasts.findIndex((last) => last !== null);
  if (at < 0 || !conjuncts.every((test) => cannotFail(facts, test))) return null;
  const last = lasts[at] as Term;
  const kept = conjuncts.toSpliced(at, 1).reduceRight((inner, filter) => terms.if(filter, inner, terms.blank), data);
  if (last.free.some((free) => kept.free.includes(free))) return null;
  const running = readRunning(facts, variable, kept, average, last, terms.constant(axisOf(variable).size));
  return running && terms.if(terms.valid(last), running, terms.constant(average ? DIV_ZERO : 0));
}

/** A DLOOKUP that compares keys goes through an index: a hash for one equality, else a sorted one. */
export function lowerLookup(facts: Facts, lookup: Term): Term {
  const { terms } = facts.graph;
  const [reverse, condition, data] = lookup.args;
  const direction = constantOf(reverse);
  if (lookup.form.kind !== 'lookup' || !isPure(lookup) || typeof direction !== 'number' || direction >= FIRST_ERROR)
    return lookup;
  const { variable } = lookup.form;
  const dataAt = (position: Term): Term =>
    terms.if(position, terms.substitute(data, [variable], [terms.located(axisOf(variable), position)]), terms.zero);
  const index = indexedPosition(facts, variable, condition, direction !== 0);
  if (index) return index.equality.wanted.free.length === 0 ? lookup : dataAt(index.of(index.equality.wanted));
  const search = searchOf(facts, variable, [condition], []);
  return throughIndex(facts, lookup, search, direction === 0 ? 'first' : 'last', dataAt) ?? lookup;
}

function readRunning(facts: Facts, variable: Term, data: Term, average: boolean, last: Term, count: Term): Term | null {
  const { graph } = facts;
  const length = constantOf(count);
  if (typeof length !== 'number' || length <= SHORT_WINDOW || length >= FIRST_ERROR) return null;
  let operand = plainOperand(data, variable, []);
  if (!operand || facts.use(operand.block).space.tableAxes.includes(operand.coordinates.indexOf(variable))) {
    const variables = unite(data.free, [variable]);
    const { cost } = chooseLayout(facts, { terms: [data], variables, dense: [variable], eager: true });
    if (cost > graph.model.limits.storedCells / 8) return null;
    operand = { block: graph.blockOf(data, variables, [variable]), coordinates: variables };
  }
  const axis = operand.coordinates.indexOf(variable);
  return graph.terms.read(
    runningBlock(graph, operand.block, axis, length, average),
    operand.coordinates.with(axis, last),
  );
}

function readSum(facts: Facts, variable: Term, condition: Term, given: Term, kind: Finish['kind']): Term | null {
  const { graph } = facts;
  const { terms } = graph;
  const { groupings, filters } = sortConditions(facts, variable, condition);
  const moved = groupings.filter(({ target }) => target.form.kind !== 'fixed');
  // Only the members of the group count, so there the group is the member's own.
  const own = (term: Term): Term =>
    terms.substitute(
      term,
      moved.map(({ target }) => target),
      moved.map(({ key }) => key),
    );
  const data =
    filters.length === 0
      ? own(given)
      : own(
          filters.reduceRight(
            (inner, filter) => terms.if(filter, inner, terms.blank),
            terms.apply(SKIP_NOT_AVAILABLE, given),
          ),
        );
  const keyVariables = unite(...groupings.map(({ key }) => key.free));
  let operand = plainOperand(data, variable, keyVariables);
  if (!operand) {
    const variables = unite(data.free, keyVariables, [variable]);
    const { cost } = chooseLayout(facts, { terms: [data], variables, dense: [], eager: true });
    const isSmall =
      cost <= graph.tuning.observeUpTo && axisOf(variable).size > Math.min(SHORT_SCAN, graph.tuning.denseUpTo);
    const pairsMembers = variables.some((other) => other !== variable && axisOf(other) === axisOf(variable));
    if (groupings.length === 0 && !isSmall && (pairsMembers || 4 * cost > cellsOver(variables))) return null;
    operand = { block: graph.blockOf(data, variables), coordinates: variables };
  }
  const { block, coordinates } = operand;
  const extreme = kind === 'max' ? 1 : kind === 'min' ? -1 : 0;
  if (extreme !== 0 && constantOf(facts.use(block).background) === undefined) return null;
  const folds = coordinates.map((coordinate): Fold => ({
    kind: coordinate === variable ? 'collapse' : 'keep',
    weighting: 'all',
  }));
  const groups = groupings.map(({ key, target }) => ({
    key: graph.blockOf(key, key.free, key.free),
    axes: key.free.map((free) => coordinates.indexOf(free)),
    target: axisOf(target),
  }));
  const plan = { folds, groups, extreme, counted: kind === 'average' } as const;
  const sum = sumBlock(graph, block, plan, { kind, skipsNotAvailable: filters.length === 0 });
  return terms.read(sum, [
    ...coordinates.filter((coordinate) => coordinate !== variable),
    ...groupings.map(({ target }) => target),
  ]);
}

/** The data as it is stored, if it is a read that runs straight along the variable and has those of the keys. */
function plainOperand({ form, args }: Term, variable: Term, keyVariables: readonly Term[]): Operand | null {
  if (form.kind !== 'read' || ![variable, ...keyVariables].every((needed) => args.includes(needed))) return null;
  return args.filter(({ free }) => free.includes(variable)).length === 1
    ? { block: form.block, coordinates: args }
    : null;
}
