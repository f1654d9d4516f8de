import type { BoundCube, BoundModel } from '#metadata';
import { CubewrightError } from '#types';
import { onDemand } from '../compiler/on-demand.js';
import { Trails } from '../compiler/trails.js';
import { CellEvaluator, type CellSource } from '../interpreter/cell-evaluator.js';
import type { Method } from '../model/aggregation.js';
import type { Setting } from '../model/setting.js';
import type { Tuning } from '../model/tuning.js';
import { plainRecipe } from '../planner/cube-recipes.js';
import { sweepRecipe } from '../planner/sweep-recipe.js';
import type { Store } from '../storage/store.js';
import { TupleTable } from '../storage/tuple-table.js';
import { describeTerm } from '../terms/describe-term.js';
import { axisOf, cellsOver, isPure, type Term, unite } from '../terms/term.js';
import { Terms } from '../terms/terms.js';
import type { Block } from './block.js';
import { Calculation } from './calculation.js';
import { CellTable } from './cell-table.js';
import { CycleCalculation } from './cycle-calculation.js';
import { Fusion } from './fusion.js';
import { InputBlock, SetBlock } from './input-block.js';
import { SolvedTotals } from './solved-totals.js';
import { TotalShortcuts } from './total-shortcuts.js';

/** Cells are numbered with 32-bit integers. */
const LARGEST_BLOCK = 2 ** 31 - 1;

/**
 * All that is derived from a store, as blocks that are made and brought up to date on demand. It lasts for one
 * arrangement of the members. `tick` moves on whenever the store has changed.
 */
export class Graph implements CellSource {
  readonly model: BoundModel;
  readonly tuning: Tuning;
  readonly terms: Terms;
  /** Computes totals and virtual cubes for those who ask, from the stored cubes. */
  readonly evaluator: CellEvaluator;
  readonly fusion: Fusion = new Fusion(this);
  readonly trails: Trails;
  tick: number = 0;
  /** How many cells have been calculated, how many added into totals by whole passes, and the second thread's pieces. */
  readonly work: { run: number; added: number; shared: number } = { run: 0, added: 0, shared: 0 };
  /** The cube on whose behalf work is being done, and the one that first needed each block. */
  owner: BoundCube | null = null;
  readonly claims: Map<Block, { owner: BoundCube | null; cells: number }> = new Map();
  private claimed: number = 0;
  private claimedWhenTidy: number = 0;
  private readonly remembered: Map<string, unknown> = new Map();
  private readonly detailBlocks: (Block | undefined)[] = [];
  private readonly groups: { cubes: number[]; cyclic: boolean }[] = [];
  private readonly shortcuts: TotalShortcuts = new TotalShortcuts(this);
  private readonly emptyTables: Set<TupleTable> = new Set();

  constructor(
    readonly setting: Setting,
    readonly store: Store,
  ) {
    this.model = setting.model;
    this.tuning = setting.tuning;
    this.trails = new Trails(this.tuning.trailValues);
    this.terms = new Terms(setting.dimensions);
    this.evaluator = new CellEvaluator(setting, this);
    for (const group of setting.dependencies.groups) for (const cube of group.cubes) this.groups[cube] = group;
  }

  /** Of the cells alone. */
  get bytes(): number {
    return Float64Array.BYTES_PER_ELEMENT * this.claimed;
  }

  /** Takes note that the details of these cubes, or the tuples that they use, have changed in the store. */
  advance(changed: Iterable<number>): void {
    this.tick++;
    for (const cube of this.setting.dependencies.affectedBy(changed)) this.evaluator.forget(cube);
  }

  /** Any cell. The address may hold `UNBOUND`, and is settled in place. */
  cell(cube: BoundCube, address: Int32Array): number {
    return (
      this.known(cube, address, this.setting.aggregation.isDetail(cube, address)) ?? this.evaluator.cell(cube, address)
    );
  }

  known(cube: BoundCube, address: Int32Array, isDetail: boolean): number | undefined {
    if (!isDetail) return this.solvedTotals(cube)?.valueAt(address);
    if (!this.isStored(cube)) return undefined;
    const block = this.details(cube);
    block.refresh();
    return block.valueAt(address);
  }

  held(cube: BoundCube, address: Int32Array): number {
    return this.store.held(cube, address);
  }

  isValid(cube: BoundCube, address: Int32Array): boolean {
    return this.store.isValid(cube, address);
  }

  shortcut(cube: BoundCube, address: Int32Array, method: Method): number | undefined {
    return this.shortcuts.total(cube, address, method);
  }

  /** A virtual cube is stored all the same if it is random, or needs itself through an override. */
  isStored(cube: BoundCube): boolean {
    return !cube.virtual || this.groups[cube.index].cyclic || this.keepsState(cube);
  }

  keepsState(cube: BoundCube): boolean {
    return (
      cube.rule !== null &&
      (this.store.remembers(cube) || this.setting.dependencies.formulas[cube.index].kinds.has('random'))
    );
  }

  /** The cubes to save, and to mark in `Store.restored`, for a reload to change no number: all of a cycle that has state. */
  cubesWithState(): BoundCube[] {
    const { cubes } = this.model;
    return cubes.filter(({ index }) => this.groups[index].cubes.some((other) => this.keepsState(cubes[other])));
  }

  variablesOf({ dimensions }: { dimensions: readonly number[] }): Term[] {
    return dimensions.map((dimension) => this.terms.variable(this.terms.axis(dimension)));
  }

  /** The same, over aggregates too. */
  memberVariablesOf({ dimensions }: BoundCube): Term[] {
    return dimensions.map((dimension) => this.terms.variable(this.terms.axis(dimension, 'members')));
  }

  /** The block of a cube's details. */
  details(cube: BoundCube): Block {
    const known = this.detailBlocks[cube.index];
    if (known) return known;
    if (!cube.rule) {
      return (this.detailBlocks[cube.index] = new InputBlock(
        this,
        cube.name,
        this.variablesOf(cube),
        this.setting.typeOf(cube),
        this.store.details(cube),
      ));
    }
    const { cubes: indexes, cyclic } = this.groups[cube.index];
    const cubes = indexes.map((index) => this.model.cubes[index]);
    const recipe = cyclic ? sweepRecipe(this, cubes) : plainRecipe(this, cube);
    const producer = recipe ? new Calculation(this, recipe) : new CycleCalculation(this, cubes);
    if (producer instanceof Calculation && this.isStored(cube)) this.fusion.candidates.push(producer);
    for (const output of producer.outputs) if (output.cube) this.detailBlocks[output.cube.index] = output;
    return this.details(cube);
  }

  /** The aggregate cells of a cube that were loaded or entered. */
  heldTotals(cube: BoundCube): Block {
    return this.remember(
      `held ${cube.index}`,
      () =>
        new InputBlock(
          this,
          cube.name,
          this.memberVariablesOf(cube),
          this.setting.typeOf(cube),
          this.store.totals(cube),
        ),
    );
  }

  /** For a cube whose totals have rules, and may be solved together with details. */
  solvedTotals(cube: BoundCube): SolvedTotals | undefined {
    const { dependencies } = this.setting;
    const cycle = dependencies.cycleThroughTotals(cube.index);
    if (cycle.length === 0 || dependencies.overrides[cube.index].kinds.size === 0) return undefined;
    return this.remember(`solved ${cube.index}`, () => new SolvedTotals(this, cube, this.model.cubes[cycle[0]]));
  }

  set(set: number): Block {
    const { explicitSets, definition } = this.model;
    return this.remember(
      `set ${set}`,
      () =>
        new SetBlock(
          this,
          definition.explicitSets[set].name,
          this.variablesOf({ dimensions: explicitSets[set] }),
          this.store.sets[set],
        ),
    );
  }

  /** The block that holds a term over `variables`, which include its free ones. */
  blockOf(term: Term, variables: readonly Term[], dense: readonly Term[] = []): Block {
    const ids = (list: readonly Term[]): string => list.map(({ id }) => id).join();
    return this.remember(`term ${term.id} ${ids(variables)} ${ids(dense)}`, () => {
      const outputs = [
        {
          name: describeTerm(term),
          type: term.type === 'nothing' || term.type === 'any' ? 'number' : term.type,
        } as const,
      ];
      return new Calculation(this, { variables, outputs, resolve: () => [term], dense, eager: true }).outputs[0];
    });
  }

  /** A block that holds a term and has at least the `needed` variables, with the variable for each of its axes. */
  operandOf(term: Term, needed: readonly Term[] = []): { block: Block; variables: readonly Term[] } {
    const variables = unite(term.free, needed);
    const { form, args } = term;
    const isPlain =
      form.kind === 'read' &&
      args.length === variables.length &&
      variables.every((variable) => args.includes(variable));
    return isPlain ? { block: form.block, variables: args } : { block: this.blockOf(term, variables), variables };
  }

  onDemand(variables: readonly Term[], term: Term): (address: Int32Array) => number {
    return onDemand(this, variables, term);
  }

  /** The table of a derived coordinate's free variables and its value; `null` if that is large or cannot be had. */
  relationOf(coordinate: Term): TupleTable | null {
    const { free } = coordinate;
    if (!isPure(coordinate) || cellsOver(free) > this.tuning.observeUpTo) return null;
    return this.remember(
      `relation ${coordinate.id}`,
      () => new CellTable(this.blockOf(coordinate, free, free), (index) => index >= 0, axisOf(coordinate).size),
    );
  }

  /** The blocks that the interpreter may read for a cube's formula or totals, but for the details of the own cubes. */
  blocksInReach(
    cube: BoundCube,
    part: 'formula' | 'totals',
    isOwn: (cube: number) => boolean,
  ): { blocks: Block[]; rebinds: ReadonlySet<number> } {
    const { details, totals, rebinds } = this.setting.dependencies.reachOf(cube.index, part);
    const cubes = details.map((index) => this.model.cubes[index]);
    const stored = cubes
      .filter((other) => !isOwn(other.index) && this.isStored(other))
      .map((other) => this.details(other));
    const sets = [...new Set(cubes.flatMap(({ explicitSets }) => explicitSets))].map((set) => this.set(set));
    const ofTotals = totals.flatMap((index) => {
      const other = this.model.cubes[index];
      const solved = this.setting.dependencies.cycleThroughTotals(index).some(isOwn)
        ? undefined
        : this.solvedTotals(other);
      return [this.heldTotals(other), ...(solved ? [solved.marks, solved.values] : [])];
    });
    return { blocks: [...stored, ...sets, ...ofTotals], rebinds };
  }

  /** The table of a block that stores nothing. */
  emptyTable(sizes: readonly number[]): TupleTable {
    const table = this.remember(`empty ${sizes.join()}`, () => new TupleTable(sizes));
    this.emptyTables.add(table);
    return table;
  }

  isEmptyTable(table: TupleTable): boolean {
    return this.emptyTables.has(table);
  }

  /** Makes a thing once. */
  remember<T>(key: string, make: () => T): T {
    if (!this.remembered.has(key)) this.remembered.set(key, make());
    return this.remembered.get(key) as T;
  }

  /**
   * Bounds the memory of blocks that no stored cube needs: totals that were asked for, and parts of plans that have
   * been replaced. Call it when all stored cubes have just been refreshed, and with them every block that they need.
   */
  releaseIdle(): void {
    if (this.claimed <= this.tuning.idleCells || this.claimed === this.claimedWhenTidy) return;
    const idle = [...this.claims]
      .filter(([block, { cells }]) => block.tick < this.tick && cells > 0)
      .sort(([a], [b]) => a.tick - b.tick);
    const inUse = idle.reduce((left, [, { cells }]) => left - cells, this.claimed);
    for (const [block] of idle) if (this.claimed - inUse > Math.max(this.tuning.idleCells, inUse / 4)) block.release();
    this.claimedWhenTidy = this.claimed;
  }

  /** Counts a block's cells toward the limit. */
  claim(block: Block, cells: number): void {
    const claim = this.claims.get(block);
    if (claim?.cells === cells) return;
    this.checkRoom(claim?.owner ?? this.owner, cells, undefined, [block]);
    this.claimed += cells - (claim?.cells ?? 0);
    this.claims.set(block, { owner: claim?.owner ?? this.owner, cells });
  }

  /** Refuses more cells than there is room for, in the place of those that the blocks have now. */
  checkRoom(cube: BoundCube | null, cells: number, reason?: string, replaced: readonly Block[] = []): void {
    const limit = this.model.limits.storedCells;
    const others = replaced.reduce((left, block) => left - (this.claims.get(block)?.cells ?? 0), this.claimed);
    if (others + cells <= limit && cells <= LARGEST_BLOCK) return;
    const count = (number: number): string => Math.round(number).toLocaleString('en-US');
    throw new CubewrightError(
      'LIMIT_EXCEEDED',
      `${cube ? `Cube ${cube.name}` : 'This calculation'} needs ${count(cells)} cells${reason ? `, because ${reason}` : ''}. ` +
        `The limit storedCells is ${count(Math.min(limit, LARGEST_BLOCK))}, and ${count(others)} are in use. ` +
        'Make the rule give 0 or blank where a sparse cube is empty, declare an explicit set, or make the cube virtual.',
    );
  }
}
