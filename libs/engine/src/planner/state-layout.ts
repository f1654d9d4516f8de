import type { BoundCube, BoundRule, Expression } from '#metadata';
import { childrenOf } from '#metadata';
import type { Graph } from '../blocks/graph.js';
import type { OutputBlock } from '../blocks/producer.js';
import { type Term, walk } from '../terms/term.js';
import type { Facts } from './facts.js';
import { chooseLayout, type Layout, type LayoutRequest, validLayout } from './layout.js';
import type { Atom, Support } from './support.js';

/** Below this many times the size of a small block, a cube that takes input just stores all its valid cells. */
const WORTH_INFERRING = 256;

const KEEPS_ZEROS = 'a cell that turns to INPUT keeps its last value, even 0, so only #BLANK cells can be left out';

/** The atoms that hold at the valid cells of a cube. */
export function validAtoms({ store }: Graph, cube: BoundCube, variables: readonly Term[]): Atom[] {
  return cube.explicitSets.map((set) => ({
    table: store.sets[set],
    args: store.axesOf(set, cube.dimensions).map((axis) => variables[axis]),
  }));
}

/**
 * Whether a cell that is not stored has no history to lose. That is so without state, and where member references alone
 * decide which cells take input, since then no cell ever turns from calculated to input.
 */
export function mayLeaveCellsOut(graph: Graph, cube: BoundCube): boolean {
  return !graph.keepsState(cube) || (keepsOnlyInput(graph, cube) && hasFixedInputs((cube.rule as BoundRule).body));
}

function keepsOnlyInput({ setting }: Graph, { index }: BoundCube): boolean {
  const { kinds } = setting.dependencies.formulas[index];
  return !kinds.has('self') && !kinds.has('random') && !kinds.has('call');
}

function hasFixedInputs(node: Expression): boolean {
  const reachesInput = (part: Expression): boolean => part.kind === 'input' || childrenOf(part).some(reachesInput);
  const namesMembers = (part: Expression): boolean =>
    part.kind === 'isCurrent' ||
    part.kind === 'constant' ||
    (['and', 'or', 'apply'].includes(part.kind) && childrenOf(part).every(namesMembers));
  if (node.kind === 'input' || !reachesInput(node)) return true;
  if (node.kind === 'block') return hasFixedInputs(node.body);
  return (
    node.kind === 'if' && namesMembers(node.condition) && hasFixedInputs(node.then) && hasFixedInputs(node.otherwise)
  );
}

export const isWorthInferring = ({ tuning }: Graph, valid: Layout): boolean =>
  valid.cells > WORTH_INFERRING * tuning.denseUpTo;

/** The term as it is in a cell that was never given a value. */
export function withoutEntries({ terms }: Graph, term: Term): Term {
  const selves: Term[] = [];
  walk([term], (part) => part.form.kind === 'self' && selves.push(part));
  return terms.substitute(
    term,
    selves,
    selves.map(() => terms.blank),
  );
}

/** Where the outputs that take input were given a value. */
export function enteredSupport(graph: Graph, outputs: readonly OutputBlock[]): Support {
  return outputs.flatMap((output) =>
    output.cube && graph.keepsState(output.cube) ? [[{ table: output.enteredTable(), args: output.variables }]] : [],
  );
}

/** The layout of outputs that share a space, some of which may keep state. */
export function layoutWithState(facts: Facts, outputs: readonly OutputBlock[], request: LayoutRequest): Layout {
  const { graph } = facts;
  const stateful = outputs.flatMap(({ cube }) => (cube && graph.keepsState(cube) ? cube : []));
  if (stateful.length === 0) return chooseLayout(facts, request);
  const valid = validLayout(facts, validAtoms(graph, stateful[0], request.variables), request);
  if (!isWorthInferring(graph, valid) || !stateful.every((cube) => keepsOnlyInput(graph, cube))) return valid;
  // A cell that turns from calculated to input keeps its value, so only one that is blank may be left out.
  const turning = outputs.filter(({ cube }) => cube && !mayLeaveCellsOut(graph, cube));
  for (const output of turning) output.noteHeld();
  const terms = request.terms.map((term) => withoutEntries(graph, term));
  const inferred = chooseLayout(facts, { ...request, terms, also: enteredSupport(graph, outputs) });
  const losesNothing = turning.every((output) => inferred.rests[outputs.indexOf(output)] === graph.terms.blank);
  if (!inferred.support || inferred.cost >= valid.cost) return valid;
  return losesNothing ? inferred : { ...valid, denseReason: KEEPS_ZEROS };
}
