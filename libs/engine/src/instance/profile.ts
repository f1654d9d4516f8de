import type { BoundCube } from '#metadata';
import type { CubeProfile } from '#types';
import type { Block } from '../blocks/block.js';
import type { Graph } from '../blocks/graph.js';
import { OutputBlock } from '../blocks/producer.js';
import { product } from '../storage/space.js';
import type { TupleTable } from '../storage/tuple-table.js';
import type { Effort } from './engine.js';

/** What each cube stores, and what its last recalculation took. */
export function profileCubes(graph: Graph, efforts: readonly Effort[]): CubeProfile[] {
  const counted = new Set<TupleTable>();
  const bytesOf = ({ bytes, space: { table } }: Block): number =>
    bytes + (table && counted.size < counted.add(table).size ? table.bytes : 0);
  const stored = graph.model.cubes.filter((cube) => graph.isStored(cube));
  const detailsOf = new Map(stored.map((cube) => [graph.details(cube), cube]));
  const blocks = new Map<BoundCube | null, Block[]>();
  for (const [block, { owner }] of graph.claims) {
    const cube = detailsOf.get(block) ?? owner;
    blocks.set(cube, [...(blocks.get(cube) ?? []), block]);
  }
  return graph.model.cubes.map((cube) => {
    const own = blocks.get(cube) ?? [];
    const details = graph.isStored(cube) ? graph.details(cube) : null;
    const { interpreted, dense } =
      details instanceof OutputBlock
        ? details.producer.notes
        : { interpreted: null, dense: 'it is small or well filled' };
    const sparse = Boolean(details?.space.table);
    const notes = [
      ...(interpreted ? [`Not compiled: ${interpreted}.`] : []),
      ...(details && !sparse && cube.dimensions.length > 0 ? [`Dense: ${dense}.`] : []),
      ...(details ? [] : ['Computed where it is read.']),
    ];
    return {
      cube: cube.name,
      kind: !cube.rule ? 'input' : cube.virtual ? 'virtual' : 'calculated',
      possibleCells: product(graph.store.sizesOf(cube)),
      storedCells: own.reduce((sum, { cells }) => sum + cells.size, 0),
      bytes: own.reduce((sum, block) => sum + bytesOf(block), 0),
      ...efforts[cube.index],
      compiled: cube.rule !== null && !interpreted,
      sparse,
      notes,
    };
  });
}
