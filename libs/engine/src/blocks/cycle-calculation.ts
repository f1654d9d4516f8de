import type { BoundCube } from '#metadata';
import { compilePoint, type PointKernel } from '../compiler/kernels.js';
import { CellEvaluator, type CellSource } from '../interpreter/cell-evaluator.js';
import { describeCube, formulaTerm } from '../planner/cube-recipes.js';
import { factorOut } from '../planner/factor-out.js';
import { Facts } from '../planner/facts.js';
import { spaceOf, validLayout } from '../planner/layout.js';
import { type Cycle, Reads } from '../planner/reads.js';
import { cellTerm } from '../planner/totals.js';
import { ANY, TupleTable } from '../storage/tuple-table.js';
import { axisOf, type Term, walk, whyInterpreted } from '../terms/term.js';
import type { Block } from './block.js';
import { holdsWild } from './tame.js';
import type { Graph } from './graph.js';
import { OutputBlock, Producer, validAtoms } from './producer.js';
import { Propagation } from './propagation.js';

interface Plan {
  facts: Facts;
  terms: Term[];
  /** By output; `null` for one that is interpreted. */
  kernels: (PointKernel | null)[];
  propagations: Propagation[];
  /** Dimensions along which the cells of one member never read those of another. */
  parallel: number[];
}

const WHY_DENSE = 'its cells need each other in an order that only calculating them reveals';

/**
 * Calculates cubes that need each other in no fixed order, cell by cell through a solver. After an edit it solves again
 * just the slices, along the parallel dimensions, that hold a dirty cell.
 */
export class CycleCalculation extends Producer implements CellSource {
  readonly outputs: readonly OutputBlock[];
  /** Live reads in the kernels go here. */
  readonly host: { evaluator: CellEvaluator };
  private plan: Plan | null = null;
  private running: (ReturnType<PointKernel> | undefined)[] = [];
  private mustRunAll: boolean = true;
  /** By cube: its place among the outputs, or -1. */
  private readonly places: Int32Array;

  constructor(
    graph: Graph,
    private readonly cubes: readonly BoundCube[],
  ) {
    super(graph);
    this.outputs = cubes.map(
      (cube) => new OutputBlock(graph, this, describeCube(graph, cube), graph.variablesOf(cube)),
    );
    this.places = Int32Array.from(graph.model.cubes, (cube) => cubes.indexOf(cube));
    this.host = { evaluator: graph.evaluator };
  }

  get notes(): { interpreted: string | null; dense: string | null } {
    return { interpreted: whyInterpreted(this.plan?.terms ?? []), dense: WHY_DENSE };
  }

  get sources(): Block[] | null {
    return this.plan && [...this.plan.facts.used];
  }

  known(cube: BoundCube, address: Int32Array, isDetail: boolean): number | undefined {
    return this.isLive(cube.index, isDetail) ? undefined : this.graph.cell(cube, address);
  }

  held(cube: BoundCube, address: Int32Array): number {
    return this.graph.store.held(cube, address);
  }

  isValid(cube: BoundCube, address: Int32Array): boolean {
    return this.graph.store.isValid(cube, address);
  }

  shortcut(cube: BoundCube, address: Int32Array, { kind }: { kind: string }): number | undefined {
    return kind === 'detail' ? this.running[this.places[cube.index]]?.(address) : undefined;
  }

  protected update(): void {
    const plan = this.plan?.facts.hold() ? this.plan : this.replan();
    const oldSizes = this.outputs.map(({ cells }) => cells.size);
    for (const { space } of this.outputs) space.table?.refresh();
    const dirty = this.outputs.map((output) => output.grow());
    if (this.acceptRestored(this.outputs)) {
      this.mustRunAll = false;
      return plan.propagations.forEach((propagation) => propagation.advance());
    }
    const narrow = this.outputs.every(({ space }, i) => {
      for (let cell = oldSizes[i]; !this.mustRunAll && cell < space.size; cell++) dirty[i].push(cell);
      return !this.mustRunAll && plan.propagations[i].collect(space, dirty[i], 16 + space.size);
    });
    if (narrow && dirty.every(({ length }) => length === 0))
      return plan.propagations.forEach((propagation) => propagation.advance());
    this.mustRunAll = true;
    const cells = narrow
      ? this.slicesWith(dirty, plan.parallel)
      : this.outputs.map(({ space }) => new Int32Array(space.size).map((_, cell) => cell));
    this.running = plan.kernels.map((kernel) => kernel?.());
    // SELF and INPUT read the stored cells, so nothing is written until all is known.
    const results = this.solve(cells);
    this.outputs.forEach((output, i) => {
      if (narrow) return results[i].forEach((value, n) => output.write(cells[i][n], value));
      const done = output.rewrite(oldSizes[i]);
      output.cells.values.set(results[i]);
      output.setWild(holdsWild(output.cells));
      done();
    });
    for (const propagation of plan.propagations) propagation.advance();
    this.mustRunAll = false;
  }

  private solve(cells: readonly Int32Array[]): Float64Array[] {
    const evaluator = (this.host.evaluator = new CellEvaluator(this.graph.setting, this));
    const results = this.cubes.map((cube, i) => {
      const address = new Int32Array(cube.dimensions.length);
      this.graph.work.run += cells[i].length;
      return Float64Array.from(cells[i], (cell) => {
        this.outputs[i].space.addressOf(cell, address);
        return evaluator.readCell(cube, address);
      });
    });
    this.host.evaluator = this.graph.evaluator;
    return results;
  }

  /** All the cells of each output in the slices that hold a dirty cell. */
  private slicesWith(dirty: readonly number[][], parallel: readonly number[]): Int32Array[] {
    const slices = new TupleTable(parallel.map(() => 0));
    const axesIn = ({ dimensions }: BoundCube): number[] => parallel.map((dimension) => dimensions.indexOf(dimension));
    this.cubes.forEach((cube, i) => {
      const [axes, address] = [axesIn(cube), new Int32Array(cube.dimensions.length)];
      for (const cell of dirty[i]) {
        this.outputs[i].space.addressOf(cell, address);
        slices.add(Int32Array.from(axes, (axis) => address[axis]));
      }
    });
    return this.cubes.map((cube, i) => {
      const [axes, pattern] = [axesIn(cube), new Int32Array(cube.dimensions.length).fill(ANY)];
      const cells: number[] = [];
      for (let slice = 0; slice < slices.size; slice++) {
        axes.forEach((axis, column) => (pattern[axis] = slices.columns[column][slice]));
        this.outputs[i].space.forEachMatching(pattern, (cell) => cells.push(cell));
      }
      return Int32Array.from(cells);
    });
  }

  private replan(): Plan {
    const { graph, cubes, outputs } = this;
    const facts = new Facts(graph);
    const cycle: Cycle = {
      read: (cube, coordinates, atDetails) => {
        const mayBeDetail = coordinates.every((coordinate) => coordinate && axisOf(coordinate).part !== 'aggregates');
        const live = (mayBeDetail && this.isLive(cube.index, true)) || (!atDetails && this.isLive(cube.index, false));
        return live ? cellTerm(graph, cube, coordinates, true) : null;
      },
      hasEffect: (cube) => this.isLive(cube, true) || this.isLive(cube, false),
    };
    const reads = new Reads(facts, cycle);
    const terms = cubes.map((cube, i) => {
      const { variables } = outputs[i];
      const term = formulaTerm(reads, cube);
      const layout = validLayout(facts, validAtoms(facts, cube, variables), {
        terms: [term],
        variables,
        dense: [],
        eager: true,
      });
      graph.checkRoom(cube, layout.cells, WHY_DENSE, [outputs[i]]);
      if (outputs[i].layOut(spaceOf(facts, layout, variables), graph.terms.blank)) this.mustRunAll = true;
      return factorOut(facts, term, layout.cells);
    });
    const isOwn = (cube: number): boolean => this.places[cube] >= 0;
    const propagations = terms.map(
      (term, i) => new Propagation(facts, [term], outputs[i].variables, isOwn, this.plan?.propagations[i]),
    );
    if (this.plan?.terms.some((term, i) => term !== terms[i])) this.mustRunAll = true;
    const kernels = terms.map((term, i) =>
      whyInterpreted([term]) ? null : compilePoint(facts, outputs[i].variables, term, this.host),
    );
    return (this.plan = { facts, terms, kernels, propagations, parallel: this.parallelDimensions(terms) });
  }

  private parallelDimensions(terms: readonly Term[]): number[] {
    const { graph, cubes } = this;
    let parallel = cubes[0].dimensions.filter((dimension) =>
      cubes.every(({ dimensions }) => dimensions.includes(dimension)),
    );
    walk(terms, ({ form, args }) => {
      if (form.kind !== 'interpret' && !(form.kind === 'cell' && form.live)) return;
      const atDetails =
        form.kind === 'cell' &&
        args.every((arg) => axisOf(arg).part === 'details' && graph.terms.valid(arg) !== graph.terms.zero);
      const rebinds = atDetails
        ? null
        : graph.setting.dependencies.reachOf(form.cube.index, form.kind === 'cell' ? 'totals' : 'formula').rebinds;
      parallel = parallel.filter(
        (dimension) => args.includes(graph.terms.variable(graph.terms.axis(dimension))) && !rebinds?.has(dimension),
      );
    });
    return parallel;
  }

  private isLive(cube: number, isDetail: boolean): boolean {
    return isDetail ? this.places[cube] >= 0 : this.graph.setting.dependencies.totalsWaitOn(cube, this.cubes[0].index);
  }
}
