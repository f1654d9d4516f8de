import type { BoundCube } from '#metadata';
import type { Graph } from '../blocks/graph.js';
import { aggregateShapes } from '../planner/shapes.js';
import type { Entry } from '../storage/cell-memory.js';
import { Space } from '../storage/space.js';
import { axisOf } from '../terms/term.js';

/** Whether some aggregate cells of the cube are computed with SELF, and so are state. */
export function keepsTotals({ setting }: Graph, cube: BoundCube): boolean {
  return setting.dependencies.overrides[cube.index].kinds.has('self');
}

/** Computes every aggregate cell of the cube that a rule governs, to be held from the next recalculation on. */
export function computeKeptTotals(graph: Graph, cube: BoundCube): Entry[] {
  const { aggregation } = graph.setting;
  const entries: Entry[] = [];
  for (const shape of aggregateShapes(graph, cube.dimensions).slice(1)) {
    const axes = shape.map(axisOf);
    const space = new Space(axes.map(({ size }) => size));
    graph.checkRoom(cube, 16 * space.size, 'SELF keeps a value in every aggregate cell');
    for (let cell = 0; cell < space.size; cell++) {
      const coordinates = new Int32Array(axes.length);
      space.addressOf(cell, coordinates);
      const address = coordinates.map((coordinate, axis) => coordinate + axes[axis].offset);
      const { kind } = aggregation.methodAt(cube, address);
      if (kind === 'override' || kind === 'rule') entries.push({ address, value: graph.cell(cube, address) });
    }
  }
  return entries;
}
