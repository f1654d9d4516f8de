import type { BoundCube } from '#metadata';
import { CubewrightError } from '#types';
import type { Block } from '../../blocks/block.js';
import { Cursor } from '../../blocks/cursor.js';
import type { Graph } from '../../blocks/graph.js';
import type { Engine } from '../../instance/engine.js';
import { filledCells, isFilled, validCells } from '../../instance/row-candidates.js';
import { combinations } from '../../instance/row-order.js';
import { constantOf } from '../../terms/term.js';
import { mostCombinations } from '../most-combinations.js';

/** Each address is good until the next. */
export type Visit = (address: Int32Array) => void;

/** Whether every cell that the block does not store is blank or 0. */
export function storesAll(graph: Graph, cube: BoundCube, { space, background }: Block): boolean {
  const constant = constantOf(background);
  return !space.table || (constant !== undefined && !isFilled(cube, graph.setting.codec.encode(constant)));
}

export function forEachStored(
  { space, cells }: Block,
  visit: Visit,
  keep: (value: number) => boolean = () => true,
): void {
  const address = new Int32Array(space.sizes.length);
  for (let cell = 0; cell < cells.size; cell++) {
    if (!keep(cells.values[cell])) continue;
    space.addressOf(cell, address);
    visit(address);
  }
}

/** Visits at least the details of a cube that are neither blank nor 0, and those that it stores as 0. */
export function forEachDetail(graph: Graph, cube: BoundCube, most: number, visit: Visit): void {
  const block = graph.details(cube);
  block.refresh();
  if (storesAll(graph, cube, block)) return forEachStored(block, visit, (value) => !Object.is(value, -0));
  const levels = cube.dimensions.map((dimension) => {
    const { members, detailCount } = graph.setting.dimensions[dimension];
    return { dimension, members: members.slice(0, detailCount) };
  });
  const groups = [filledCells(graph, cube, false), ...cube.explicitSets.map((set) => validCells(graph, set, false))];
  if (mostCombinations(levels, groups) > most) {
    throw new CubewrightError(
      'LIMIT_EXCEEDED',
      `Cube ${cube.name} has a value in more than ${most} cells, which is the limit fileCells. Make its rule give 0 or blank where its sparse operands are empty.`,
    );
  }
  const address = new Int32Array(levels.length);
  for (const members of combinations(levels, groups)) {
    members.forEach(({ index }, axis) => (address[axis] = index));
    visit(address);
  }
}

/** Follows a block of one cube, by default its details, from one recalculation to a later one, and across changes of the members. */
export class CubeWatch {
  private cursor: Cursor | null = null;
  private version: number = -1;

  constructor(
    private readonly engine: Engine,
    readonly cube: BoundCube,
    private readonly blockIn: (graph: Graph) => Block = (graph) => graph.details(cube),
  ) {}

  /** Visits the stored cells that may have changed since the last call. Returns false if any of them may have. */
  advance(visit: Visit): boolean {
    const graph = this.engine.current();
    if (!this.isBehind) return true;
    const block = this.blockIn(graph);
    block.refresh();
    const cursor = this.cursor?.block === block ? this.cursor : new Cursor(block);
    const { lost } = cursor;
    const address = new Int32Array(this.cube.dimensions.length);
    if (!lost) {
      cursor.forEachCell((cell) => {
        block.space.addressOf(cell, address);
        visit(address);
      });
    }
    cursor.advance();
    this.cursor = cursor;
    this.version = this.engine.versions[this.cube.index];
    return !lost;
  }

  /** Whether a recalculation has reached the cube since the last call of `advance`. */
  get isBehind(): boolean {
    return this.version !== this.engine.versions[this.cube.index];
  }

  /** Makes the next call of `advance` return false. */
  lose(): void {
    this.cursor = null;
    this.version = -1;
  }
}
