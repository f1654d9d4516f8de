import type { BoundCube } from '#metadata';
import type { Solving } from '../compiler/emitter.js';
import { type CellKernel, compileCell, compilePoint, type PointKernel } from '../compiler/kernels.js';
import { CellEvaluator, type CellSource } from '../interpreter/cell-evaluator.js';
import { Shelf } from '../interpreter/cell-memo.js';
import type { CellSolver } from '../interpreter/cell-solver.js';
import type { Method } from '../model/aggregation.js';
import { describeCube, formulaTerm } from '../planner/cube-recipes.js';
import { type CycleLayout, layOutCycle } from '../planner/cycle-layout.js';
import { factorOut } from '../planner/factor-out.js';
import { Facts } from '../planner/facts.js';
import { spaceOf } from '../planner/layout.js';
import { type Cycle, Reads } from '../planner/reads.js';
import { skipEmpty } from '../planner/skip-empty.js';
import { cellTerm } from '../planner/totals.js';
import type { Entry } from '../storage/cell-memory.js';
import type { Space } from '../storage/space.js';
import { ANY, TupleTable } from '../storage/tuple-table.js';
import { axisOf, type Term, whyInterpreted } from '../terms/term.js';
import type { Block } from './block.js';
import { EmptySlice } from './empty-slice.js';
import type { Graph } from './graph.js';
import { OutputBlock, Producer } from './producer.js';
import { Propagation } from './propagation.js';
import type { SolvedTotals } from './solved-totals.js';
import { holdsWild } from './tame.js';

interface Plan {
  facts: Facts;
  terms: Term[];
  layout: CycleLayout;
  /** By output; `null` for one that is interpreted. */
  kernels: (CellKernel | null)[];
  propagations: Propagation[];
  /** By output, if the layout is inferred: the cells that are not stored, and how to calculate one. */
  backgrounds: EmptySlice[];
  points: (PointKernel | null)[];
}

const WHY_DENSE = 'its cells need each other in an order that only calculating them reveals';

/**
 * Calculates cubes that need each other in no fixed order, cell by cell through a solver. After an edit it solves again
 * just the slices, along the parallel dimensions, that hold a dirty cell.
 */
export class CycleCalculation extends Producer implements CellSource, Solving {
  readonly outputs: readonly OutputBlock[];
  /** During a run, these three are those of the run. */
  evaluator: CellEvaluator;
  private shelves: Shelf[] = [];
  private points: (ReturnType<PointKernel> | undefined)[] = [];
  private plan: Plan | null = null;
  private mustRunAll: boolean = true;
  /** By cube: its place among the outputs, or -1. */
  private readonly places: Int32Array;
  private readonly solvedTotals: readonly SolvedTotals[];

  constructor(
    graph: Graph,
    private readonly cubes: readonly BoundCube[],
  ) {
    super(graph);
    this.outputs = cubes.map(
      (cube) => new OutputBlock(graph, this, describeCube(graph, cube), graph.variablesOf(cube)),
    );
    this.places = Int32Array.from(graph.model.cubes, (cube) => cubes.indexOf(cube));
    this.evaluator = graph.evaluator;
    this.solvedTotals = graph.model.cubes.flatMap(
      (cube) => (this.isLive(cube.index, false) && graph.solvedTotals(cube)) || [],
    );
  }

  get notes(): { interpreted: string | null; dense: string | null } {
    return { interpreted: whyInterpreted(this.plan?.terms ?? []), dense: WHY_DENSE };
  }

  get sources(): Block[] | null {
    return this.plan && [...this.plan.facts.used];
  }

  spaceOf(cube: BoundCube): Space | undefined {
    return this.outputs[this.places[cube.index]]?.space;
  }

  shelfOf(cube: BoundCube): Shelf {
    return this.shelves[this.places[cube.index]];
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

  shortcut(cube: BoundCube, address: Int32Array, { kind }: Method): number | undefined {
    return kind === 'detail' ? this.points[this.places[cube.index]]?.(address) : undefined;
  }

  protected update(): void {
    for (const output of this.outputs) output.noteEntries();
    const plan = this.plan?.facts.hold() ? this.plan : this.replan();
    const oldSizes = this.outputs.map(({ cells }) => cells.size);
    const dirty = this.outputs.map((output) => output.grow());
    if (this.acceptRestored(this.outputs, !plan.layout.inferred)) this.mustRunAll = false;
    else if (
      this.mustRunAll ||
      plan.propagations.some(({ hasChanges }) => hasChanges) ||
      this.outputs.some(({ cells }, i) => dirty[i].length > 0 || cells.size > oldSizes[i])
    ) {
      const narrow =
        !this.mustRunAll &&
        !this.wasCutShort &&
        this.outputs.every(({ space }, i) => {
          for (let cell = oldSizes[i]; cell < space.size; cell++) dirty[i].push(cell);
          return plan.propagations[i].collect(space, dirty[i], 16 + space.size / 2);
        });
      this.mustRunAll = true;
      this.running(() => this.run(plan, narrow ? this.slicesWith(dirty, plan.layout.parallel) : null, oldSizes));
      this.mustRunAll = false;
    }
    for (const propagation of plan.propagations) propagation.advance();
  }

  /** Solves those slices, or all. SELF and INPUT read the stored cells, so they are written last. */
  private run(plan: Plan, slices: TupleTable | null, oldSizes: readonly number[]): void {
    const { graph, cubes, outputs } = this;
    const patternsOf = (cube: BoundCube): Int32Array[] =>
      patternsFor(graph.variablesOf(cube), plan.layout.parallel, slices);
    const cells = slices && outputs.map(({ space }, i) => cellsMatching(space, patternsOf(cubes[i])));
    this.shelves = outputs.map(({ space }, i) => new Shelf(cubes[i], space));
    const { solver } = (this.evaluator = new CellEvaluator(graph.setting, this));
    this.points = plan.points.map((point) => point?.());
    const solved = this.gatherTotals(solver);
    this.shelves.forEach((shelf, i) => solver.shelve(shelf, plan.kernels[i]?.()));
    this.shelves.forEach((shelf, i) => {
      if (cells) for (const cell of cells[i]) solver.settle(shelf, cell);
      else for (let cell = 0; cell < shelf.states.length; cell++) solver.settle(shelf, cell);
      graph.work.run += cells ? cells[i].length : shelf.states.length;
    });
    const backgrounds = plan.backgrounds.map((slice, i) =>
      slice.solve((address) => this.evaluator.readCell(cubes[i], address)),
    );
    outputs.forEach((output, i) => {
      const { values } = this.shelves[i];
      if (cells) for (const cell of cells[i]) output.write(cell, values[cell]);
      else {
        const done = output.rewrite(oldSizes[i]);
        output.cells.values.set(values);
        output.setWild(holdsWild(output.cells));
        done();
      }
      output.layOut(output.space, backgrounds[i] ?? graph.terms.blank);
    });
    for (const totals of this.solvedTotals) totals.replace(patternsOf(totals.cube), solved.get(totals.cube) ?? []);
    // Binding the kernels to empty shelves lets go of the full ones.
    this.shelves = cubes.map((cube) => new Shelf(cube, null));
    this.evaluator = graph.evaluator;
    this.points = [];
    for (const kernel of [...plan.kernels, ...plan.points]) kernel?.();
  }

  /** Lists that fill, as the solver runs, with the totals to keep. */
  private gatherTotals(solver: CellSolver): Map<BoundCube, Entry[]> {
    const { aggregation } = this.graph.setting;
    const lists = new Map(this.solvedTotals.map(({ cube }): [BoundCube, Entry[]] => [cube, []]));
    if (lists.size === 0) return lists;
    solver.onSystem = (cells) => {
      if (!cells.some(({ cube, address }) => aggregation.isDetail(cube, address))) return;
      for (const cell of cells) {
        const { kind } = aggregation.methodAt(cell.cube, cell.address);
        if (kind === 'override' || kind === 'rule') lists.get(cell.cube)?.push(cell);
      }
    };
    return lists;
  }

  /** The slices that hold a dirty cell. */
  private slicesWith(dirty: readonly number[][], parallel: readonly Term[]): TupleTable {
    const slices = new TupleTable(parallel.map(() => 0));
    const axesIn = ({ variables }: Block): number[] => parallel.map((variable) => variables.indexOf(variable));
    this.outputs.forEach((output, i) => {
      const [axes, address, slice] = [
        axesIn(output),
        new Int32Array(output.variables.length),
        new Int32Array(parallel.length),
      ];
      for (const cell of dirty[i]) {
        output.space.addressOf(cell, address);
        for (let column = 0; column < axes.length; column++) slice[column] = address[axes[column]];
        slices.add(slice);
      }
    });
    return slices;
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
    const resolved = cubes.map((cube) => formulaTerm(reads, cube));
    const layout = layOutCycle(facts, outputs, resolved);
    outputs.forEach((output, i) => {
      graph.checkRoom(cubes[i], layout.layouts[i].cells, WHY_DENSE, [output]);
      if (output.layOut(spaceOf(facts, layout.layouts[i], output.variables), output.background)) this.mustRunAll = true;
    });
    const terms = resolved.map((term, i) => skipEmpty(facts, factorOut(facts, term, layout.layouts[i].cells)));
    const isOwn = (cube: number): boolean => this.places[cube] >= 0;
    const propagations = terms.map(
      (term, i) => new Propagation(facts, [term], outputs[i].variables, isOwn, this.plan?.propagations[i]),
    );
    if (layout.inferred || this.plan?.layout.inferred || this.plan?.terms.some((term, i) => term !== terms[i]))
      this.mustRunAll = true;
    const kernels = terms.map((term, i) =>
      whyInterpreted([term]) ? null : compileCell(facts, outputs[i], term, this),
    );
    const backgrounds = layout.inferred ? outputs.map((output) => new EmptySlice(graph, output)) : [];
    const points = backgrounds.map((_, i) => kernels[i] && compilePoint(facts, outputs[i].variables, terms[i], this));
    return (this.plan = { facts, terms, layout, kernels, propagations, backgrounds, points });
  }

  private isLive(cube: number, isDetail: boolean): boolean {
    return isDetail ? this.places[cube] >= 0 : this.graph.setting.dependencies.totalsWaitOn(cube, this.cubes[0].index);
  }
}

/** A pattern over `variables` for each slice, or without slices one that matches everything. */
function patternsFor(variables: readonly Term[], parallel: readonly Term[], slices: TupleTable | null): Int32Array[] {
  const columns = variables.map((variable) => slices?.columns[parallel.indexOf(variable)]);
  return Array.from({ length: slices?.size ?? 1 }, (_, slice) =>
    Int32Array.from(columns, (column) => column?.[slice] ?? ANY),
  );
}

function cellsMatching(space: Space, patterns: readonly Int32Array[]): number[] {
  const cells: number[] = [];
  for (const pattern of patterns) space.forEachMatching(pattern, (cell) => cells.push(cell));
  return cells;
}
