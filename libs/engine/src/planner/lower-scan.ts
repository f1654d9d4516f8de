import { FIRST_ERROR, REDUCERS } from '#metadata';
import type { Block } from '../blocks/block.js';
import { runningBlock } from '../blocks/running-block.js';
import { type Finish, sumBlock } from '../blocks/sum-block.js';
import type { Fold } from '../blocks/sum-plan.js';
import { SKIP_NOT_AVAILABLE } from '../terms/operations.js';
import { axisOf, cellsOver, constantOf, isNumeric, isPure, operationOf, type Term, unite } from '../terms/term.js';
import type { Facts } from './facts.js';
import { chooseLayout } from './layout.js';

/** A loop over so few members beats a block. */
const SHORT_WINDOW = 3;
const SHORT_SCAN = 12;

/** A block that a scan runs over, and the coordinates at which the scan reads it. */
interface Operand {
  block: Block;
  coordinates: readonly Term[];
}

/** The scanned member belongs to the group at `target` if `key` is that coordinate. */
interface Grouping {
  key: Term;
  target: Term;
}

/**
 * Replaces a sum, average, count, maximum or minimum over a dimension by a read of a block that works out all such
 * results in one pass. Any other scan stays a loop. `window` is given for CUMSUM and CUMAVG.
 */
export function lowerScan(facts: Facts, scan: Term, window?: { last: Term; count: Term }): Term {
  const { form } = scan;
  if (form.kind !== 'scan' || !facts.observes || !isPure(scan) || !Object.values(REDUCERS).includes(form.reducer))
    return scan;
  const [, , condition, data = facts.graph.terms.one] = scan.args;
  if (!isNumeric(data)) return scan;
  const { name } = form.reducer;
  if (window) return readRunning(facts, form.variable, data, name === 'average', window.last, window.count) ?? scan;
  const { terms } = facts.graph;
  const peer = peerGroup(facts, form.variable, condition);
  if (peer) {
    const within = (group: Term): Term =>
      lowerScan(facts, terms.rebuild(scan, scan.args.with(2, peer.conditionFor(group))));
    return terms.if(terms.valid(peer.target), within(terms.member(peer.target)), within(terms.blank));
  }
  return readSum(facts, form.variable, condition, data, name === 'count' ? 'sum' : (name as Finish['kind'])) ?? scan;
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
    if (groupings.length === 0 && !isSmall && 4 * cost > cellsOver(variables)) return null;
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
  const sum = sumBlock(graph, block, { folds, groups, extreme }, { kind, skipsNotAvailable: filters.length === 0 });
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

/** Splits a condition into tests of membership in a group, and the others. An error in a test reaches every group. */
function sortConditions(facts: Facts, variable: Term, condition: Term): { groupings: Grouping[]; filters: Term[] } {
  const groupings: Grouping[] = [];
  const filters: Term[] = [];
  for (const conjunct of conjunctsOf(facts, condition)) {
    const grouping = filters.every((filter) => cannotFail(facts, filter))
      ? groupingOf(facts, variable, conjunct)
      : null;
    if (grouping) groupings.push(grouping);
    else filters.push(conjunct);
  }
  return { groupings, filters };
}

/** Finds a test like `DEPT = THIS(DEPT)`: for a group that another association names, or for the members without one. */
function peerGroup(
  facts: Facts,
  variable: Term,
  condition: Term,
): { target: Term; conditionFor(group: Term): Term } | null {
  const { terms } = facts.graph;
  for (const test of conjunctsOf(facts, condition)) {
    if (operationOf(test) !== '=') continue;
    const [association, group] = test.args[0].free.includes(variable) ? test.args : test.args.toReversed();
    const dimension = facts.graph.setting.dimensions.find((each) => each === group.type && each === association.type);
    if (
      !dimension ||
      group.form.kind !== 'read' ||
      group.free.includes(variable) ||
      !association.free.includes(variable)
    )
      continue;
    if (facts.magnitude(group) === Infinity || facts.partHolding(group, dimension) !== 'details') continue;
    const conditionFor = (member: Term): Term =>
      terms.substitute(
        condition,
        [test],
        [
          terms.rebuild(
            test,
            test.args.map((arg) => (arg === group ? member : arg)),
          ),
        ],
      );
    return { target: terms.located(terms.axis(dimension.index), group), conditionFor };
  }
  return null;
}

function conjunctsOf(facts: Facts, condition: Term): Term[] {
  const { one, zero } = facts.graph.terms;
  if (condition === one) return [];
  if (condition.form.kind !== 'if' || condition.args[2] !== zero) return [condition];
  return [...conjunctsOf(facts, condition.args[0]), ...conjunctsOf(facts, condition.args[1])];
}

const cannotFail = (facts: Facts, condition: Term): boolean =>
  isNumeric(condition) && facts.magnitude(condition) < Infinity;

function groupingOf(facts: Facts, variable: Term, test: Term): Grouping | null {
  const { terms, tuning } = facts.graph;
  if (operationOf(test) !== '=') return null;
  const [association, group] = test.args[0].free.includes(variable) ? test.args : test.args.toReversed();
  const isOneMember = group.form.kind === 'member' && !group.free.includes(variable);
  if (!isOneMember || association.type !== group.type || !association.free.includes(variable)) return null;
  const [target] = group.args;
  if (cellsOver(association.free) > 8 * tuning.observeUpTo || facts.magnitude(association) === Infinity) return null;
  return { key: terms.located(axisOf(target), association), target };
}
