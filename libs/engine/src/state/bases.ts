/**
 * A load takes the cells of SELF, RAND and iterated cycles as they were saved, which is right only while all that they
 * came from is the same. A basis is a digest of that: rules, members, and what the cubes upstream remember.
 */
import type { BoundCube } from '#metadata';
import { Cursor } from '../blocks/cursor.js';
import type { Graph } from '../blocks/graph.js';
import type { SolvedTotals } from '../blocks/solved-totals.js';
import { CellDigest, hashText } from './cell-digest.js';

export interface RestoredGroup {
  cubes: BoundCube[];
  /** The cubes that it depends on, and its own. */
  causes: BoundCube[];
}

/** The groups of cubes that would change if they ran again. A lone cube with INPUT does not. */
export function restoredGroups(graph: Graph): RestoredGroup[] {
  const { model, dependencies } = graph.setting;
  const stateful = new Set(graph.cubesWithState().map(({ index }) => index));
  const varies = (cube: number): boolean =>
    (['self', 'random'] as const).some((kind) => dependencies.formulas[cube].kinds.has(kind));
  const groups = dependencies.groups.filter(
    ({ cubes, cyclic }) => stateful.has(cubes[0]) && (cyclic || varies(cubes[0])),
  );
  const effects = groups.length === 0 ? [] : model.cubes.map(({ index }) => dependencies.affectedBy([index]));
  return groups.map(({ cubes }) => ({
    cubes: cubes.map((cube) => model.cubes[cube]),
    causes: model.cubes.filter(({ index }) => effects[index].has(cubes[0])),
  }));
}

/** The solved totals of those groups. They are saved and restored with the details. */
export function restoredTotals(graph: Graph): SolvedTotals[] {
  const { model, dependencies } = graph.setting;
  const stateful = new Set(graph.cubesWithState().map(({ index }) => index));
  return model.cubes.flatMap((cube) =>
    stateful.has(dependencies.cycleThroughTotals(cube.index)[0]) ? (graph.solvedTotals(cube) ?? []) : [],
  );
}

/** Before the first recalculation, from the store. */
export function loadedBasis(graph: Graph, group: RestoredGroup): string {
  return basisOf(graph, group, (cube) => new CellDigest(graph.setting, cube).addCells(graph.store.details(cube).cells));
}

/** After a recalculation, at the cost of what has changed since the last call. */
export function currentBasis(graph: Graph, group: RestoredGroup): string {
  return basisOf(graph, group, (cube) => {
    const block = graph.details(cube);
    block.refresh();
    const known = graph.remember(`digest ${cube.index}`, () => ({
      cursor: new Cursor(block),
      digest: new CellDigest(graph.setting, cube),
    }));
    const { cursor } = known;
    if (cursor.lost) known.digest = new CellDigest(graph.setting, cube).addCells(block.cells);
    else {
      const address = new Int32Array(cube.dimensions.length);
      cursor.forEachChange((cell, before, after) => {
        block.space.addressOf(cell, address);
        known.digest.add(address, before, -1);
        known.digest.add(address, after);
      });
      known.digest.addCells(block.cells, cursor.size);
    }
    cursor.advance();
    return known.digest;
  });
}

function basisOf(graph: Graph, { cubes, causes }: RestoredGroup, detailsOf: (cube: BoundCube) => CellDigest): string {
  const { store } = graph;
  const parts = [graph.remember(`structure ${cubes[0].index}`, () => structureOf(graph, causes))];
  for (const cube of causes) {
    if (store.remembers(cube) || graph.keepsState(cube)) parts.push(detailsOf(cube).text);
    parts.push(cube.explicitSets.map((set) => store.sets[set].size).join());
    if (cube.aggregate === 'none') parts.push(heldTotals(graph, cube).text);
  }
  return [1, 2].map((seed) => (hashText(parts.join(), seed) >>> 0).toString(16)).join('-');
}

/** Zeros are left out, as an aggregate record drops them. */
function heldTotals(graph: Graph, cube: BoundCube): CellDigest {
  const block = graph.heldTotals(cube);
  block.refresh();
  const digest = new CellDigest(graph.setting, cube);
  const { columns, values } = block.cells.list((value) => value !== 0);
  values.forEach((value, i) =>
    digest.add(
      Int32Array.from(columns, (column) => column[i]),
      value,
    ),
  );
  return digest;
}

function structureOf({ model, setting }: Graph, causes: readonly BoundCube[]): string {
  const { circular, functions } = model.definition;
  const rules = causes.map(({ name, definition: { rule, aggregate, overrides, dimensions, format } }) => [
    name,
    rule,
    aggregate,
    overrides,
    dimensions,
    format,
  ]);
  let hash = hashText(JSON.stringify([circular, functions.map(({ name, rule }) => [name, rule]), rules]));
  for (const { members, index } of setting.dimensions) {
    hash = hashText(model.dimensions[index].definition.override ?? '', hash);
    for (const { name, parent, sign, override } of members)
      hash = hashText(`${name} ${parent?.index} ${sign} ${override}`, hash);
  }
  return String(hash);
}
