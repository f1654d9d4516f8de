import { type BoundCube, isError, toCellValue } from '#metadata';
import { type CellValue, type CubeDigest, CubewrightError } from '#types';
import type { Graph } from '../blocks/graph.js';
import { isFilled } from '../instance/row-candidates.js';
import { CellDigest } from '../state/cell-digest.js';
import { memberKey } from './member-key.js';
import { forEachDetail } from './saving/cube-watch.js';

const SAMPLES = 100;

export function digestCubes(graph: Graph, mostCells: number): CubeDigest[] {
  return graph.model.cubes.filter((cube) => graph.isStored(cube)).map((cube) => digestCube(graph, cube, mostCells));
}

/** A line for each sampled cell that differs, or for each cube that differs only elsewhere. */
export function describeDifferences(graph: Graph, digests: readonly CubeDigest[], mostCells: number): string[] {
  const { setting } = graph;
  const shown = (value: CellValue): string =>
    value !== null && typeof value === 'object' ? value.code : JSON.stringify(value);
  return digests.flatMap(({ cube: name, digest, samples }) => {
    const cube = graph.model.cubes.find((other) => other.name === name);
    if (!cube) return `The model has no cube ${name}.`;
    if (digest === null || digestCube(graph, cube, mostCells).digest === digest) return [];
    const lines = samples.flatMap(({ at, value }) => {
      const dimensions = cube.dimensions.map((dimension) => setting.dimensions[dimension]);
      const address = Int32Array.from(dimensions, (dimension) => dimension.find(at[dimension.name] ?? '')?.index ?? -1);
      const now = address.includes(-1) ? null : toCellValue(setting.decode(cube, graph.cell(cube, address)));
      const cell = name + dimensions.map((dimension) => `[${dimension.name}:${at[dimension.name]}]`).join('');
      return shown(now) === shown(value) ? [] : `${cell} is ${shown(now)}, but was ${shown(value)}.`;
    });
    return lines.length > 0 ? lines : `Some cells of ${name} are not as they were.`;
  });
}

function digestCube(graph: Graph, cube: BoundCube, mostCells: number): CubeDigest {
  const { setting } = graph;
  const digest = new CellDigest(setting, cube);
  const samples: CubeDigest['samples'] = [];
  const block = graph.details(cube);
  const stride = Math.ceil(block.cells.size / SAMPLES / 10) || 1;
  try {
    forEachDetail(graph, cube, mostCells, (address) => {
      const value = block.valueAt(address);
      if (!isFilled(cube, value)) return;
      const place = digest.add(address, cube.format === 'number' && !isError(value) ? Math.fround(value) : value);
      if (samples.length === SAMPLES || place % stride !== 0) return;
      const at = cube.dimensions.map((index, axis) => {
        const dimension = setting.dimensions[index];
        return [dimension.name, memberKey(dimension, dimension.members[address[axis]])];
      });
      samples.push({ at: Object.fromEntries(at), value: toCellValue(setting.decode(cube, value)) });
    });
  } catch (error) {
    if (error instanceof CubewrightError) return { cube: cube.name, digest: null, samples: [] };
    throw error;
  }
  return { cube: cube.name, digest: digest.text, samples };
}
