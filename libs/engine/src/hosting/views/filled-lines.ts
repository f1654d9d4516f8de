import type { BoundCube } from '#metadata';
import {
  type Candidates,
  coordinateOf,
  filledLayers,
  isFilled,
  type MemberKind,
  partsOf,
} from '../../instance/row-candidates.js';
import { axisOf, type Term } from '../../terms/term.js';
import type { Scope } from '../scope.js';
import { CUBES, type ViewLevel } from './level.js';
import { LayerCounter, LineCounts } from './line-counts.js';

/** By dimension, then by member index: 1 for the members that a view shows and whose cells the caller may read. */
export function readableMasks(scope: Scope, levels: readonly ViewLevel[]): Map<number, Uint8Array> {
  const { dimensions } = scope.graph.setting;
  return new Map(
    levels
      .filter(({ dimension }) => dimension !== CUBES)
      .map(({ dimension, items }) => {
        const mask = new Uint8Array(dimensions[dimension].members.length);
        for (const { index } of items) if (scope.opens(dimension, index)) mask[index] = 1;
        return [dimension, mask];
      }),
  );
}

/** The lines of an axis that have a cell other than blank or 0, somewhere across the rest of the view. */
export class FilledLines {
  /** False if `candidates` may hold empty lines, as where a cube has a value for the cells that it does not store. */
  isExact: boolean = true;
  private readonly counters: LayerCounter[] = [];
  /** Blocks whose lines have the same form count into the same ones. */
  private readonly counts: Map<string, LineCounts> = new Map();
  private listed: Candidates[] | null = null;

  /** `own` has the dimensions of the axis, and `CUBES` if the cubes are on it. */
  constructor(
    scope: Scope,
    cubes: readonly BoundCube[],
    readonly masks: ReadonlyMap<number, Uint8Array>,
    own: ReadonlySet<number>,
  ) {
    const { graph } = scope;
    const kindsOf = (index: number): MemberKind[] => {
      const [mask, { detailCount }] = [masks.get(index) as Uint8Array, graph.setting.dimensions[index]];
      const totals: MemberKind[] = mask.includes(1, detailCount + 1)
        ? ['aggregates']
        : mask[detailCount]
          ? ['root']
          : [];
      return mask.subarray(0, detailCount).includes(1) ? ['details', ...totals] : totals;
    };
    for (const cube of cubes) {
      const concealed = cube.memberOf === null ? null : scope.restriction(cube.memberOf);
      const isKept = (value: number): boolean => isFilled(cube, value) && !(concealed && scope.conceals(cube, value));
      const shapes = cube.dimensions.reduce<Term[][]>(
        (all, dimension) =>
          all.flatMap((shape) => kindsOf(dimension).map((kind) => [...shape, coordinateOf(graph, dimension, kind)])),
        [[]],
      );
      for (const shape of shapes) {
        const layers = filledLayers(graph, cube, shape);
        const roots = cube.dimensions.filter(
          (dimension, axis) => own.has(dimension) && shape[axis].form.kind === 'fixed',
        );
        const fixed = new Map(roots.map((dimension) => [dimension, graph.setting.dimensions[dimension].root.index]));
        if (own.has(CUBES)) fixed.set(CUBES, cube.index);
        this.isExact &&= layers.length === 1;
        for (const layer of layers) {
          const told = [
            ...layer.axes.map((axis) => axisOf(axis).dimension.index).filter((dimension) => own.has(dimension)),
            ...fixed.keys(),
          ].sort((a, b) => a - b);
          const open = partsOf(
            shape.filter((_, axis) => own.has(cube.dimensions[axis]) && !told.includes(cube.dimensions[axis])),
          );
          const form = JSON.stringify([told, [...open]]);
          const extents = told.map(
            (field) => (field === CUBES ? graph.model.cubes : graph.setting.dimensions[field].members).length,
          );
          const counts = this.counts.get(form) ?? new LineCounts(told, open, extents, layer.block.cells.size);
          this.counts.set(form, counts);
          this.counters.push(new LayerCounter({ ...layer, masks, fixed, isFilled: isKept }, counts));
        }
      }
    }
  }

  /** Follows the edits since the last call. Returns false if that cannot be done. */
  update(): boolean {
    return this.isExact && this.counters.every((counter) => counter.update());
  }

  /** The same list for as long as no line has become filled or empty. */
  get candidates(): Candidates[] {
    const all = [...this.counts.values()];
    if (!this.listed || all.some(({ hasMoved }) => hasMoved)) this.listed = all.map((counts) => counts.filled());
    return this.listed;
  }
}
