import type { BoundCube } from '#metadata';
import { UNBOUND } from '../interpreter/context.js';
import { Tally } from '../interpreter/tally.js';
import type { Addends, Method } from '../model/aggregation.js';
import { shapeOf, standsApart } from '../planner/total-shapes.js';
import { totalBlock, uniformMethod } from '../planner/totals.js';
import { product } from '../storage/space.js';
import { ANY } from '../storage/tuple-table.js';
import { axisOf, isZero, type Term } from '../terms/term.js';
import type { Block } from './block.js';
import type { Graph } from './graph.js';

/** A pass over a block takes about this many cells in the time that one takes by itself. */
const BLOCK_SPEED_UP = 64;
/** It also has to place each row of a table. */
const ROW_SPEED_UP = 4;
/** However few cells it has, a total counts as this share of a pass, so that a grid of them soon gets its block. */
const TOTALS_PER_PASS = 2048;
const VIRTUAL_SLICES = 8;
const DIRECT_VIRTUAL_CELLS = 256;

/** The totals of one cube that have the same kind of member on each axis. */
interface Family {
  /** Cells taken one by one for these totals so far. */
  spent: number;
  slices: number;
  block: Block | null;
  /** The cube's axis and the offset along it, for each axis of the block. */
  axes: { axis: number; offset: number }[];
}

/**
 * Chooses how to get a total that someone asks for. A few totals over few cells are added up directly. Once that has
 * cost as much as a pass over the cube, the whole family becomes a block, which edits then keep up to date.
 */
export class TotalShortcuts {
  private readonly families: Map<string, Family> = new Map();
  private readonly weights: WeakMap<Int32Array, Int8Array> = new WeakMap();

  constructor(private readonly graph: Graph) {}

  total(cube: BoundCube, address: Int32Array, method: Method): number | undefined {
    if (method.kind !== 'sum' && method.kind !== 'balance') return undefined;
    if (method.kind === 'sum' && !method.ofDetails) return undefined;
    const { graph } = this;
    const family = this.familyOf(cube, address, method);
    if (family.block) return valueIn(family.block, family.axes, address);
    const coordinates = [...address].map((index, axis) =>
      index === UNBOUND ? null : graph.terms.fixedAt(cube.dimensions[axis], index),
    );
    const cells = product([...address].map((_, axis) => this.detailsAlong(cube, address, axis, method)));
    if (cells === 0 || !uniformMethod(graph, cube, coordinates)) return undefined;
    let shape = shapeOf(graph, cube, coordinates, method);

    if (graph.isStored(cube)) {
      const details = graph.details(cube);
      details.refresh();
      const pattern = method.kind === 'sum' ? this.gatherPattern(details, address, method.addends) : null;
      const matches = pattern ? details.space.countMatching(pattern) : Infinity;
      family.spent += Math.max(Math.min(cells, matches), details.cells.size / TOTALS_PER_PASS);
      const pass = details.cells.size / BLOCK_SPEED_UP + (details.space.table?.size ?? 0) / ROW_SPEED_UP;
      if (family.spent <= Math.max(graph.tuning.addDirectlyUpTo, pass)) {
        return pattern && method.kind === 'sum' && matches < cells
          ? this.gather(details, pattern, method.addends, cells)
          : undefined;
      }
    } else {
      const possible = product(graph.store.sizesOf(cube));
      if (
        cells <= Math.min(DIRECT_VIRTUAL_CELLS, 4 * graph.tuning.addDirectlyUpTo) &&
        (family.spent += cells) <= possible / BLOCK_SPEED_UP
      )
        return undefined;
      const isDetail = (coordinate: Term | null): boolean =>
        coordinate !== null && axisOf(coordinate).part === 'details';
      if (
        coordinates.some(isDetail) &&
        (family.slices++ < VIRTUAL_SLICES || possible > graph.tuning.storeBackgroundUpTo)
      ) {
        shape = shape.map((coordinate, axis) => (isDetail(coordinate) ? coordinates[axis] : coordinate));
        return valueIn(totalBlock(graph, cube, shape, method), variableAxes(shape), address);
      }
    }
    family.block = totalBlock(graph, cube, shape, method);
    family.axes = variableAxes(shape);
    return valueIn(family.block, family.axes, address);
  }

  /** How many details along an axis the total takes in. */
  private detailsAlong(cube: BoundCube, address: Int32Array, axis: number, method: Method): number {
    const dimension = this.graph.setting.dimensions[cube.dimensions[axis]];
    const addends = method.kind === 'sum' ? method.addends.find((each) => each.axis === axis) : undefined;
    if (addends) return addends.members.length;
    return address[axis] < dimension.detailCount
      ? 1
      : Math.max(1, dimension.detailsUnder(dimension.members[address[axis]]).length);
  }

  private familyOf(cube: BoundCube, address: Int32Array, method: Method): Family {
    let key = `${cube.index} ${method.kind === 'sum' ? method.addends.length : 0} `;
    for (let axis = 0; axis < address.length; axis++) {
      const { detailCount } = this.graph.setting.dimensions[cube.dimensions[axis]];
      key +=
        address[axis] === UNBOUND ? 'u' : address[axis] < detailCount ? 'd' : address[axis] === detailCount ? 'r' : 'a';
      if (address[axis] > detailCount && standsApart(this.graph, cube, axis, method)) key += address[axis];
    }
    let family = this.families.get(key);
    if (!family) this.families.set(key, (family = { spent: 0, slices: 0, block: null, axes: [] }));
    return family;
  }

  /** The stored cells to look through, if the total is a sum of details and the others are all blank or all 0. */
  private gatherPattern(details: Block, address: Int32Array, addends: readonly Addends[]): Int32Array | null {
    const pattern = address.slice();
    for (const { axis } of addends) pattern[axis] = ANY;
    return details.space.table &&
      isZero(details.background) &&
      details.sizes.every((size, axis) => pattern[axis] < size)
      ? pattern
      : null;
  }

  private gather(details: Block, pattern: Int32Array, addends: readonly Addends[], cells: number): number {
    const tally = new Tally();
    const address = new Int32Array(pattern.length);
    const weights = addends.map((along) => this.weightsOf(along, details.space.sizes[along.axis]));
    let stored = 0;
    details.space.forEachMatching(pattern, (cell) => {
      details.space.addressOf(cell, address);
      const sign = addends.reduce((all, { axis }, i) => all * weights[i][address[axis]], 1);
      if (sign === 0) return;
      tally.include(details.cells.values[cell], sign);
      stored++;
    });
    this.graph.work.added += stored;
    if (stored < cells && details.background === this.graph.terms.zero) tally.include(0, 1);
    return tally.value;
  }

  private weightsOf({ members, signs }: Addends, size: number): Int8Array {
    let weights = this.weights.get(members);
    if (!weights) {
      this.weights.set(members, (weights = new Int8Array(size)));
      for (let i = 0; i < members.length; i++) weights[members[i]] = signs ? signs[i] : 1;
    }
    return weights;
  }
}

function variableAxes(shape: readonly (Term | null)[]): Family['axes'] {
  return shape.flatMap((coordinate, axis) =>
    coordinate?.form.kind === 'variable' ? { axis, offset: axisOf(coordinate).offset } : [],
  );
}

function valueIn(block: Block, axes: Family['axes'], address: Int32Array): number {
  block.refresh();
  const at = new Int32Array(axes.length);
  for (let i = 0; i < axes.length; i++) at[i] = address[axes[i].axis] - axes[i].offset;
  return block.valueAt(at);
}
