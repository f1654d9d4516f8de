import type { BoundCube } from '#metadata';
import type { Graph } from '../blocks/graph.js';
import type { OutputBlock } from '../blocks/producer.js';
import { axisOf, cellsOver, type Term, unite, walk } from '../terms/term.js';
import type { Facts } from './facts.js';
import { type Layout, validLayout } from './layout.js';
import { Sparsity } from './sparsity.js';
import { enteredSupport, isWorthInferring, mayLeaveCellsOut, validAtoms, withoutEntries } from './state-layout.js';
import { constrained, estimateRows, forSome, union } from './support.js';

export interface CycleLayout {
  /** By output. */
  layouts: Layout[];
  /** The variables along which the cells of one member never read those of another. */
  parallel: Term[];
  /** Whether only the slices in a table are stored, all the others being alike. */
  inferred: boolean;
}

/** Whether a live read is of a detail for certain. */
const readsDetail = ({ terms }: Graph, { args }: Term): boolean =>
  args.every((arg) => axisOf(arg).part === 'details' && terms.valid(arg) !== terms.zero);

/** Lays out cubes that a solver calculates: all their valid cells, or just the slices that a sparse operand touches. */
export function layOutCycle(facts: Facts, outputs: readonly OutputBlock[], terms: readonly Term[]): CycleLayout {
  const { graph } = facts;
  const cubes = outputs.map(({ cube }) => cube as BoundCube);
  const live: Term[] = [];
  walk(
    terms,
    (term) => (term.form.kind === 'interpret' || (term.form.kind === 'cell' && term.form.live)) && live.push(term),
  );
  const parallel = outputs[0].variables.filter(
    (variable) =>
      outputs.every(({ variables }) => variables.includes(variable)) &&
      live.every((read) => staysAt(graph, read, variable)),
  );
  const layouts = outputs.map(({ variables }, i) =>
    validLayout(facts, validAtoms(graph, cubes[i], variables), {
      terms: [terms[i]],
      variables,
      dense: [],
      eager: true,
    }),
  );
  const canInfer =
    layouts.some((layout) => isWorthInferring(graph, layout)) &&
    cubes.every((cube) => mayLeaveCellsOut(graph, cube)) &&
    live.every((read) => isTransparent(graph, read));
  const inferred = canInfer ? inferredLayouts(facts, outputs, terms, live, parallel) : null;
  const cellsOf = (all: readonly Layout[]): number => all.reduce((sum, { cells }) => sum + cells, 0);
  return inferred && cellsOf(inferred) < cellsOf(layouts)
    ? { layouts: inferred, parallel, inferred: true }
    : { layouts, parallel, inferred: false };
}

function staysAt(graph: Graph, read: Term, variable: Term): boolean {
  const { form, args } = read;
  if (!args.includes(variable) || !('cube' in form)) return false;
  if (form.kind === 'cell' && readsDetail(graph, read)) return true;
  return !graph.setting.dependencies
    .reachOf(form.cube.index, form.kind === 'cell' ? 'totals' : 'formula')
    .rebinds.has(axisOf(variable).dimension.index);
}

/** Whether a live read takes in nothing but the cells of the cycle, so that the terms show all that matters. */
function isTransparent(graph: Graph, read: Term): boolean {
  const { form } = read;
  if (form.kind !== 'cell') return false;
  return (
    readsDetail(graph, read) ||
    (form.cube.aggregate !== 'none' && graph.setting.dependencies.overrides[form.cube.index].kinds.size === 0)
  );
}

function inferredLayouts(
  facts: Facts,
  outputs: readonly OutputBlock[],
  terms: readonly Term[],
  live: readonly Term[],
  parallel: readonly Term[],
): Layout[] | null {
  const { graph } = facts;
  // A live read stays within its slice, so it does not set slices apart.
  const anywhere = live.map((read) =>
    graph.terms.rebuild(
      read,
      read.args.map((arg) => (parallel.includes(arg) ? graph.terms.fixed(axisOf(arg), 0) : arg)),
    ),
  );
  const sparsity = new Sparsity(facts, parallel, { narrowOperands: false, exceptions: false });
  const splits = terms.map((term) =>
    sparsity.splitRule(withoutEntries(graph, graph.terms.substitute(term, live, anywhere))),
  );
  const varying = unite(...splits.map(({ rest }) => rest.free));
  const others = unite(...outputs.map(({ variables }) => variables)).filter(
    (variable) => !parallel.includes(variable) || varying.includes(variable),
  );
  const apart = [...splits.map(({ support }) => support), enteredSupport(graph, outputs)].map((support) =>
    others.reduce(forSome, support),
  );
  const support = union(...apart);
  const head = constrained(support, parallel);
  if (head.length === 0) return null;
  return outputs.map(({ variables }) => {
    const cells = estimateRows(support, head) * cellsOver(variables.filter((variable) => !head.includes(variable)));
    return { support, rests: [], cells, cost: cells };
  });
}
