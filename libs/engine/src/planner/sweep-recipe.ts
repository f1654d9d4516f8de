import { type BoundCube, type BoundRule, type Scan, stronglyConnected } from '#metadata';
import type { Recipe, Sweep } from '../blocks/calculation.js';
import type { Graph } from '../blocks/graph.js';
import type { OutputDescription } from '../blocks/producer.js';
import { lagOf } from '../blocks/propagation.js';
import type { Term } from '../terms/term.js';
import { describeCube } from './cube-recipes.js';
import { Facts } from './facts.js';
import { NotCompilable } from './not-compilable.js';
import { type Cycle, Reads, type Sweeping } from './reads.js';
import type { Coordinates } from './total-shapes.js';

/** A cube, or a part of the state of a running scan. */
interface Output {
  description: OutputDescription;
  /** The outputs that it reads in its own cell. */
  needs: Set<Output>;
  term?: Term;
}

/**
 * For cubes that need each other, if one pass along a dimension settles them: they have the same dimensions, and read
 * each other in the same cell without a cycle, or a fixed number of members back (or all ahead) along that dimension.
 */
export function sweepRecipe(graph: Graph, group: readonly BoundCube[]): Recipe | null {
  if (group.some(({ dimensions }) => dimensions.join() !== group[0].dimensions.join())) return null;
  const planner = new SweepPlanner(graph, group);
  try {
    planner.resolve(new Facts(graph, false));
  } catch (thrown) {
    if (thrown instanceof NotCompilable) return null;
    throw thrown;
  }
  const { variables, sweep } = planner;
  const outputs = planner.arrange();
  return sweep && outputs ? { variables, sweep, outputs, resolve: (facts) => planner.resolve(facts) } : null;
}

/**
 * Its first `resolve` finds the sweep and the outputs. That must not rest on any data, which could hide a read. Those after
 * `arrange` give the terms.
 */
class SweepPlanner implements Cycle, Sweeping {
  readonly variables: readonly Term[];
  readonly sweeping: Sweeping = this;
  sweep: Sweep | undefined;
  private isTrial: boolean = true;
  private outputs: Output[];
  private readonly cubes: Map<BoundCube, Output>;
  private readonly states: Map<Scan, Output[]> = new Map();
  private needs: Set<Output> = new Set();

  constructor(
    private readonly graph: Graph,
    private readonly group: readonly BoundCube[],
  ) {
    this.variables = graph.variablesOf(group[0]);
    this.cubes = new Map(group.map((cube) => [cube, { description: describeCube(graph, cube), needs: new Set() }]));
    this.outputs = [...this.cubes.values()];
  }

  resolve(facts: Facts): Term[] {
    const reads = new Reads(facts, this);
    for (const output of this.outputs) output.term = undefined;
    for (const [cube, output] of this.cubes) {
      this.needs = output.needs;
      output.term = reads.cell(cube, cube.rule as BoundRule, this.variables);
    }
    return this.outputs.map(({ term }) => term ?? this.graph.terms.blank);
  }

  /** Puts each output after those that it needs, if that can be done. */
  arrange(): OutputDescription[] | null {
    const { outputs } = this;
    const needsOf = (at: number): number[] => [...outputs[at].needs].map((other) => outputs.indexOf(other));
    const order = stronglyConnected(outputs.length, needsOf);
    if (order.some(([at, ...others]) => others.length > 0 || needsOf(at).includes(at))) return null;
    this.isTrial = false;
    this.outputs = order.map(([at]) => outputs[at]);
    return this.outputs.map(({ description }) => description);
  }

  hasEffect(): boolean {
    return false;
  }

  includes(cube: number): boolean {
    return this.group.some(({ index }) => index === cube);
  }

  read(cube: BoundCube, coordinates: Coordinates, atDetails: boolean): Term | null {
    const { dependencies } = this.graph.setting;
    if (!atDetails && dependencies.totalsWaitOn(cube.index, this.group[0].index)) throw new NotCompilable();
    const output = atDetails && this.cubes.get(cube);
    return output ? this.recur(output, coordinates as Term[]) : null;
  }

  carry(scan: Scan, last: Term, length: number, step: (before: Term[], variable: Term) => Term[]): Term[] {
    const { graph, variables, needs } = this;
    const variable = lagOf(last)?.variable as Term;
    // State that is restored would leave nothing to carry on from.
    if (!variables.includes(variable) || this.group.some((cube) => graph.keepsState(cube))) throw new NotCompilable();
    let state = this.states.get(scan);
    if (!state) {
      if (!this.isTrial) throw new NotCompilable();
      const description = { name: `a running sum in ${this.group[0].name}`, type: 'number' } as const;
      const shared = new Set<Output>();
      this.states.set(scan, (state = Array.from({ length }, () => ({ description, needs: shared }))));
      this.outputs.push(...state);
    }
    const stateAt = (coordinate: Term): Term[] =>
      state.map((output) => this.recur(output, variables.with(variables.indexOf(variable), coordinate)));
    this.needs = state[0].needs;
    const after = step(stateAt(graph.terms.shifted(variable, graph.terms.constant(-1))), variable);
    state.forEach((output, i) => (output.term = after[i]));
    this.needs = needs;
    return stateAt(last);
  }

  private recur(output: Output, coordinates: readonly Term[]): Term {
    const shifts = coordinates.map(lagOf);
    if (shifts.some((shift, axis) => shift?.variable !== this.variables[axis])) throw new NotCompilable();
    const moved = shifts.flatMap((shift, axis) => (shift?.lag ? { ...shift, axis } : []));
    if (moved.length === 0) this.needs.add(output);
    else this.sweep ??= { variable: moved[0].variable, direction: moved[0].lag < 0 ? 1 : -1 };
    const { sweep } = this;
    if (moved.some(({ variable, lag }) => variable !== sweep?.variable || lag * sweep.direction > 0))
      throw new NotCompilable();
    const along = moved.length > 0 ? [coordinates[moved[0].axis]] : sweep ? [sweep.variable] : [];
    const form = { kind: 'recur', output: this.outputs.indexOf(output), lag: moved[0]?.lag ?? 0 } as const;
    return this.graph.terms.make(form, along, output.description.type);
  }
}
