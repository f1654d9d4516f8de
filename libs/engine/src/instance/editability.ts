import type { BoundCube, BoundRule } from '#metadata';
import type { Graph } from '../blocks/graph.js';
import { CellEvaluator } from '../interpreter/cell-evaluator.js';
import type { Method } from '../model/aggregation.js';
import type { Setting } from '../model/setting.js';

/** Why no detail cell of the cube takes entries, `null` if all do, or `undefined` if that depends on the cell. */
export function detailRefusal({ dependencies }: Setting, cube: BoundCube): string | null | undefined {
  if (!cube.rule) return null;
  return dependencies.formulas[cube.index].kinds.has('input') ? undefined : 'it is calculated by its rule';
}

/**
 * Why a cell takes no entry, or `null` if it does. This is no read: of the cubes in `stale`, those that keep state, or
 * need one that does, are interpreted as far as the rule asks and are left as they were.
 */
export function refusalAt(
  graph: Graph,
  cube: BoundCube,
  address: Int32Array,
  stale: () => ReadonlySet<number>,
): string | null {
  const { setting, store } = graph;
  const method: Method = setting.aggregation.methodAt(cube, address);
  if (method.kind === 'detail') {
    const refusal = detailRefusal(setting, cube);
    if (refusal !== undefined) return refusal;
    return takesInput(graph, cube, address, cube.rule as BoundRule, stale())
      ? null
      : 'its rule does not reach INPUT there';
  }
  if (cube.virtual) return 'the cube is virtual';
  if (!store.isValid(cube, address)) return 'no tuple of its explicit set lies beneath it';
  const isGiven =
    method.kind === 'held' ||
    (method.kind === 'override' && method.rule !== null && takesInput(graph, cube, address, method.rule, stale()));
  return isGiven ? null : 'it is a total; enter the details under it';
}

function takesInput(
  graph: Graph,
  cube: BoundCube,
  address: Int32Array,
  rule: BoundRule,
  stale: ReadonlySet<number>,
): boolean {
  const { setting, store, model } = graph;
  const newTuples = setting.aggregation.isDetail(cube, address) ? store.missingTuples(cube, address) : [];
  if (stale.size === 0 && newTuples.length === 0) return settledTrial(graph).takesInput(cube, address, rule);
  const untouchable = model.cubes.filter(({ index, explicitSets }) => {
    return (
      (stale.has(index) && graph.keepsState(model.cubes[index])) ||
      newTuples.some(({ set }) => explicitSets.includes(set))
    );
  });
  const interpreted = setting.dependencies.affectedBy(untouchable.map(({ index }) => index));
  const hasNewTuple = (set: number, other: BoundCube, at: Int32Array): boolean =>
    newTuples.some((added) => {
      return (
        added.set === set &&
        store.axesOf(set, other.dimensions).every((axis, column) => {
          const dimension = setting.dimensions[other.dimensions[axis]];
          const [given, member] = [dimension.members[at[axis]], dimension.members[added.tuple[column]]];
          return given === member || (given.aggregate && dimension.contains(given, member));
        })
      );
    });
  const source = {
    known: (other: BoundCube, at: Int32Array, isDetail: boolean) =>
      interpreted.has(other.index) && (other.rule || !isDetail) ? undefined : graph.cell(other, at),
    held: (other: BoundCube, at: Int32Array) => store.held(other, at),
    isValid: (other: BoundCube, at: Int32Array) =>
      other.explicitSets.every((set) => hasNewTuple(set, other, at) || store.hasTuple(set, other, at)),
  };
  // Nothing of a trial may last: no message, and no draw from the instance's random numbers.
  return new CellEvaluator(setting, source, () => undefined, Math.random).takesInput(cube, address, rule);
}

/** With nothing stale the graph knows every cell, so one evaluator serves all trials and remembers nothing. */
function settledTrial(graph: Graph): CellEvaluator {
  return graph.remember('trial of INPUT', () => {
    const source = {
      known: (cube: BoundCube, at: Int32Array) => graph.cell(cube, at),
      held: (cube: BoundCube, at: Int32Array) => graph.held(cube, at),
      isValid: (cube: BoundCube, at: Int32Array) => graph.isValid(cube, at),
    };
    return new CellEvaluator(graph.setting, source, () => undefined, Math.random);
  });
}
