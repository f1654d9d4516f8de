import { compileKernels, type Kernels } from '../compiler/kernels.js';
import { factorOut } from '../planner/factor-out.js';
import { Facts } from '../planner/facts.js';
import { chooseLayout, type Layout, type LayoutRequest, spaceOf } from '../planner/layout.js';
import { skipEmpty } from '../planner/skip-empty.js';
import { layoutWithState } from '../planner/state-layout.js';
import type { Space } from '../storage/space.js';
import { ZERO_OR_BLANK } from '../terms/operations.js';
import {
  cellsOver,
  constantOf,
  isInlinable,
  isMixedZero,
  isPure,
  type Term,
  unite,
  walk,
  whyInterpreted,
} from '../terms/term.js';
import type { Block } from './block.js';
import { calledTerm } from './called-term.js';
import type { Fusible } from './fusion.js';
import type { Graph } from './graph.js';
import { OutputBlock, type OutputDescription, Producer } from './producer.js';
import { Propagation } from './propagation.js';

/** The outputs read each other along this variable, only behind the cell at hand (1) or only ahead of it (-1). */
export interface Sweep {
  variable: Term;
  direction: 1 | -1;
}

export interface Recipe {
  variables: readonly Term[];
  /** In the order in which they are calculated for each cell. */
  outputs: readonly OutputDescription[];
  /** A term for each output. It is called again whenever the facts that it used have changed. */
  resolve(facts: Facts): Term[];
  sweep?: Sweep;
  /** Variables along which every member is stored. */
  dense?: readonly Term[];
  /** Stores every cell if nothing is sparse, even if the terms lack some variables. */
  eager?: boolean;
}

interface Plan {
  facts: Facts;
  layout: Layout;
  terms: Term[];
  propagation: Propagation;
  kernels: Kernels;
}

/** Runs compiled terms over the cells where they need to run, and after an edit over those that it may have changed. */
export class Calculation extends Producer {
  readonly outputs: readonly OutputBlock[];
  private plan: Plan | null = null;
  private mustRunAll: boolean = true;

  constructor(
    graph: Graph,
    private readonly recipe: Recipe,
  ) {
    super(graph);
    this.outputs = recipe.outputs.map((output) => new OutputBlock(graph, this, output, recipe.variables));
  }

  get notes(): { interpreted: string | null; dense: string | null } {
    return {
      interpreted: whyInterpreted(this.plan?.terms ?? []),
      dense: this.plan && !this.plan.layout.support ? this.whyDense(this.plan.layout) : null,
    };
  }

  get sources(): Block[] | null {
    return this.plan && [...this.plan.facts.used];
  }

  get fusible(): Fusible | null {
    const { plan, outputs } = this;
    if (!plan || this.recipe.sweep || this.statefulCube()) return null;
    return { calculation: this, output: outputs[0], term: plan.terms[0], facts: plan.facts };
  }

  /** Takes note that a fused loop has written every cell. */
  ranFused(wild: boolean): void {
    const [output] = this.outputs;
    output.setWild(wild);
    output.log.reset();
    this.plan?.propagation.advance();
    this.graph.work.run += output.cells.size;
  }

  protected override forget(): void {
    this.plan = null;
    this.mustRunAll = true;
    for (const output of this.outputs) output.drop();
  }

  protected update(): void {
    for (const output of this.outputs) output.noteEntries();
    const plan = this.plan?.facts.hold() ? this.plan : this.replan();
    const { space, cells } = this.outputs[0];
    const oldSize = cells.size;
    const dirty = this.outputs.flatMap((output) => output.grow());
    if (this.acceptRestored(this.outputs, plan.layout.isValidCells === true)) {
      this.mustRunAll = false;
      return plan.propagation.advance();
    }
    if (!this.mustRunAll && dirty.length === 0 && oldSize === space.size && !plan.propagation.hasChanges) return;
    const limit = 16 + space.size * this.graph.tuning.dirtyShare;
    let narrow = !this.mustRunAll && !this.wasCutShort && space.size - oldSize <= limit;
    for (let cell = oldSize; narrow && cell < space.size; cell++) dirty.push(cell);
    narrow &&= plan.propagation.collect(space, dirty, limit);
    this.mustRunAll = true;
    this.running(() =>
      narrow ? this.runSome(plan.kernels, this.inOrder(dirty, space)) : this.runAll(plan.kernels, oldSize),
    );
    plan.propagation.advance();
    this.mustRunAll = false;
  }

  private runAll(kernels: Kernels, oldSize: number): void {
    const leader = oldSize >= this.graph.tuning.fuseFrom && this.fusible;
    if (leader && this.graph.fusion.run(leader)) return;
    const finishers = this.outputs.map((output) => output.rewrite(oldSize));
    const wild = kernels.runAll(oldSize > 0);
    this.outputs.forEach((output, i) => output.setWild(wild[i] === 1));
    for (const finish of finishers) finish();
    this.graph.work.run += this.outputs.length * this.outputs[0].cells.size;
  }

  private runSome(kernels: Kernels, cells: Int32Array): void {
    if (cells.length === 0) return;
    const wild = kernels.runSome(cells);
    this.outputs.forEach((output, i) => output.setWild(output.wild || wild[i] === 1));
    this.graph.work.run += this.outputs.length * cells.length;
  }

  /** Each cell once. In a sweep a change carries on to the end of its line, and the order is that of the sweep. */
  private inOrder(dirty: number[], space: Space): Int32Array {
    const { sweep, variables } = this.recipe;
    const sorted = Int32Array.from(dirty).sort();
    if (!sweep) return sorted.filter((cell, i) => i === 0 || cell !== sorted[i - 1]);
    const axis = variables.indexOf(sweep.variable);
    const [stride, length] = [space.strides[axis], space.sizes[axis]];
    const lines = new Set<number>();
    const cells: number[] = [];
    for (const cell of sweep.direction > 0 ? sorted : sorted.reverse()) {
      const from = Math.floor(cell / stride) % length;
      const first = cell - from * stride;
      if (lines.size === lines.add(first).size) continue;
      for (let i = from; i >= 0 && i < length; i += sweep.direction) cells.push(first + i * stride);
    }
    return Int32Array.from(cells);
  }

  private replan(): Plan {
    const { graph, recipe, outputs } = this;
    const { variables, sweep } = recipe;
    const facts = new Facts(graph);
    const resolved = recipe.resolve(facts);
    const request: LayoutRequest = {
      terms: resolved,
      variables,
      dense: recipe.dense ?? (sweep ? [sweep.variable] : []),
      eager: recipe.eager ?? false,
    };
    const layout = layoutWithState(facts, outputs, request);
    graph.checkRoom(outputs[0].cube ?? graph.owner, layout.cells * outputs.length, this.whyDense(layout), outputs);
    const space = spaceOf(facts, layout, variables);
    space.table?.refresh();
    const backgrounds = layout.support ? this.backgrounds(facts, layout.rests) : outputs.map(() => graph.terms.blank);
    const terms = resolved.map((term) => skipEmpty(facts, factorOut(facts, term, space.size)));
    const propagation = new Propagation(
      facts,
      terms,
      variables,
      (cube) => outputs.some((output) => output.cube?.index === cube),
      this.plan?.propagation,
    );
    // Whoever reads a block reads its background too, so what that needs is kept up to date with the block.
    walk(backgrounds, ({ form }) => form.kind === 'read' && facts.use(form.block));
    outputs.forEach((output, i) => (this.mustRunAll = output.layOut(space, backgrounds[i]) || this.mustRunAll));
    // The same rule may resolve to other terms, as when a count that was a constant has changed.
    if (this.plan?.terms.some((term, i) => term !== terms[i])) this.mustRunAll = true;
    return (this.plan = { facts, layout, terms, propagation, kernels: compileKernels(facts, outputs, terms, sweep) });
  }

  private backgrounds(facts: Facts, rests: readonly Term[]): Term[] {
    const { graph, recipe } = this;
    const { terms } = graph;
    const variables = unite(...rests.map(({ free }) => free));
    if (recipe.sweep && rests.some(({ pinned }) => pinned)) {
      const outputs = recipe.outputs.map(({ name, type }) => ({ name, type }));
      const key = `background sweep ${recipe.sweep.direction} ${rests.map(({ id }) => id).join()}`;
      const sweep = graph.remember(
        key,
        () =>
          new Calculation(graph, { variables, outputs, resolve: () => [...rests], sweep: recipe.sweep, eager: true }),
      );
      return sweep.outputs.map((output) => facts.settle(terms.read(output)));
    }
    return rests.map((rest) => {
      if (isMixedZero(rest)) return this.mixedBackground(facts, rest);
      if (constantOf(rest) !== undefined || (rest.form.kind === 'read' && isInlinable(rest))) return rest;
      const { cost } = chooseLayout(facts, { terms: [rest], variables: rest.free, dense: [], eager: true });
      if (cost > graph.tuning.storeBackgroundUpTo && isInlinable(rest)) return rest;
      const stored = terms.read(graph.blockOf(rest, rest.free));
      return isPure(rest) ? stored : facts.settle(stored);
    });
  }

  private mixedBackground(facts: Facts, rest: Term): Term {
    const { graph } = this;
    const lean = factorOut(facts, rest.args[0], cellsOver(rest.free));
    return graph.terms.apply(ZERO_OR_BLANK, isInlinable(lean) ? lean : calledTerm(graph, lean));
  }

  /** A cube among the outputs whose cells are state or random, so that each must be stored. */
  private statefulCube(): OutputBlock['cube'] {
    return this.outputs.find(({ cube }) => cube && this.graph.keepsState(cube))?.cube ?? null;
  }

  private whyDense({ denseReason, support, isValidCells }: Layout): string {
    if (isValidCells) return denseReason ?? 'INPUT, SELF and RAND keep a value in every valid cell';
    if (support) return 'its operands have that many cells between them';
    return denseReason ?? 'it is small';
  }
}
