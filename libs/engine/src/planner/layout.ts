import { SupportTable } from '../blocks/support-table.js';
import { Space } from '../storage/space.js';
import { describeTerm } from '../terms/describe-term.js';
import { axisOf, cellsOver, isMixedZero, type Term, unite } from '../terms/term.js';
import type { Facts } from './facts.js';
import { type Policy, Sparsity } from './sparsity.js';
import { splitAll } from './split-sweep.js';
import { type Atom, conjunctionKey, constrained, estimateRows, forSome, type Support, union } from './support.js';

/** What is to be laid out: terms over the same variables that will share one space. */
export interface LayoutRequest {
  terms: readonly Term[];
  variables: readonly Term[];
  /** Variables along which every member must be stored. */
  dense: readonly Term[];
  /** Without a support, store every cell rather than none. */
  eager: boolean;
  /** Cells to store whatever the terms need. */
  also?: Support;
}

export interface Layout {
  /** `null`: every cell is stored. */
  support: Support | null;
  /** For each term, its value outside the support. */
  rests: readonly Term[];
  /** About how many cells are stored, and the work that they and the background take. */
  cells: number;
  cost: number;
  /** Why a large layout is dense. */
  denseReason?: string;
  /** It stores every valid cell, with no inference. */
  isValidCells?: boolean;
}

/** Weighs storing every cell against the supports that each policy infers, and takes the cheapest. */
export function chooseLayout(facts: Facts, request: LayoutRequest): Layout {
  const { terms, variables, dense } = request;
  const all = cellsOver(variables);
  const open = variables.filter((variable) => !dense.includes(variable));
  let best: Layout = { support: null, rests: terms, cells: all, cost: all };
  if (all <= facts.graph.tuning.denseUpTo || open.length === 0) return best;
  const policies: Policy[] = [{ narrowOperands: true, exceptions: false }];
  let widest: Sparsity | undefined;
  for (const policy of policies) {
    const sparsity = new Sparsity(facts, open, policy);
    const layout = sparseLayout(facts, request, sparsity);
    if (layout && layout.cost < best.cost) best = layout;
    if (!policy.exceptions) widest = sparsity;
    if (!policy.exceptions && sparsity.met.exceptions) policies.push({ ...policy, exceptions: true });
    if (policy === policies[0] && sparsity.met.narrowOperands) policies.push({ ...policy, narrowOperands: false });
  }
  return best.support ? best : { ...best, denseReason: whyDense(facts, widest as Sparsity) };
}

function sparseLayout(facts: Facts, request: LayoutRequest, sparsity: Sparsity): Layout | null {
  const { terms, variables, dense, eager, also = [] } = request;
  const splits = splitAll(facts, sparsity, request);
  const rests = splits.map(({ rest }) => rest);
  const support = simplified(dense.reduce(forSome, union(also, ...splits.map((split) => split.support))), variables);
  // A mix of 0 and blank is never stored, unless it is itself what is asked for or goes into a sweep's background.
  const isFree = (rest: Term, i: number): boolean =>
    isMixedZero(rest) && !isMixedZero(terms[i]) && !rests.some(({ pinned }) => pinned);
  const costly = rests.filter((rest, i) => !isFree(rest, i));
  const restVariables = unite(...costly.map(({ free }) => free));
  const head = constrained(support, variables);
  if (variables.every((variable) => restVariables.includes(variable) || dense.includes(variable))) return null;
  if (support.length === 0 ? eager && costly.length > 0 : head.length === 0) return null;
  const rows = support.length === 0 ? 0 : estimateRows(support, head);
  const cells = rows * cellsOver(variables.filter((variable) => !head.includes(variable)));
  const tableCost = wholeTable(support, variables) ? 0 : rows * (2 + head.length / 2);
  const restDense = dense.filter((variable) => restVariables.includes(variable));
  const background = chooseLayout(facts, { terms: costly, variables: restVariables, dense: restDense, eager: true });
  return { support, rests, cells, cost: cells + tableCost + background.cost };
}

/** The layout of a cube that keeps state: just its valid cells. */
export function validLayout(facts: Facts, sets: readonly Atom[], { terms, variables, dense }: LayoutRequest): Layout {
  const support = dense.reduce<Support>(forSome, [sets]);
  const head = constrained(support, variables);
  const cells =
    (head.length === 0 ? 1 : estimateRows(support, head)) *
    cellsOver(variables.filter((variable) => !head.includes(variable)));
  return {
    support: head.length === 0 ? null : support,
    rests: terms.map(() => facts.graph.terms.blank),
    cells,
    cost: cells,
    isValidCells: true,
  };
}

/** The space of a layout. Blocks with the same support get the same table, and so the same rows. */
export function spaceOf(facts: Facts, { support }: Pick<Layout, 'support'>, variables: readonly Term[]): Space {
  const { graph } = facts;
  const sizes = variables.map((variable) => axisOf(variable).size);
  if (!support) return new Space(sizes);
  if (support.length === 0)
    return new Space(
      sizes,
      graph.emptyTable(sizes),
      sizes.map((_, axis) => axis),
    );
  const whole = wholeTable(support, variables);
  if (whole)
    return new Space(
      sizes,
      whole.table,
      whole.args.map((arg) => variables.indexOf(arg as Term)),
    );
  const head = constrained(support, variables);
  const key = support
    .map((conjunction) => conjunctionKey(conjunction, head))
    .sort()
    .join('|');
  const { owner } = graph;
  const table = graph.remember(`support ${head.map((variable) => axisOf(variable).id).join()} ${key}`, () => {
    return new SupportTable(support, head, (rows) => graph.checkRoom(owner, rows));
  });
  return new Space(
    sizes,
    table,
    head.map((variable) => variables.indexOf(variable)),
  );
}

/** The atom, if the support is just one table over distinct variables. */
function wholeTable(support: Support, variables: readonly Term[]): Atom | null {
  if (support.length !== 1 || support[0].length !== 1) return null;
  const [[atom]] = support;
  return new Set(atom.args.filter((arg) => variables.includes(arg as Term))).size === atom.args.length ? atom : null;
}

/** Drops each conjunction that another is known to include. */
function simplified(support: Support, variables: readonly Term[]): Support {
  const distinct = [
    ...new Map(support.map((conjunction) => [conjunctionKey(conjunction, variables), conjunction])).values(),
  ];
  const wholes = distinct.flatMap((conjunction) => wholeTable([conjunction], variables) ?? []);
  return distinct.filter((conjunction) => {
    const isIn = (whole: Atom): boolean =>
      conjunction.some(
        ({ table, args }) => table === whole.table && args.every((arg, column) => arg === whole.args[column]),
      ) ||
      (whole.table instanceof SupportTable && whole.table.parts.has(conjunctionKey(conjunction, whole.args)));
    return !wholes.some((whole) => (conjunction.length > 1 || conjunction[0] !== whole) && isIn(whole));
  });
}

/** Names the smallest part of a rule that varies with as many dimensions as any, where the sparse operands are empty. */
function whyDense({ graph }: Facts, { splits }: Sparsity): string {
  const parts = [...splits].filter(([term]) => term.type !== 'coordinate');
  parts.sort(
    ([a, { rest: restA }], [b, { rest: restB }]) => restB.free.length - restA.free.length || a.depth - b.depth,
  );
  const [[part, { rest }]] = parts;
  const dimensions = rest.free.map((variable) => axisOf(variable).dimension.name).join(', ');
  const name = describeTerm(part);
  if (part.form.kind !== 'read') return `${name} gives a value for every combination of ${dimensions}`;
  const cube = graph.model.cubes.find((each) => each.name === name);
  if (!cube) return `a part of it has a value for every combination of ${dimensions}`;
  if (part.args.length !== cube.dimensions.length)
    return `it reads totals of ${name}, which fill much of ${dimensions}`;
  return `it reads ${name}, which is ${rest === part ? 'dense' : 'well filled'}`;
}
