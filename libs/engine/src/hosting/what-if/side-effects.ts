import { type BoundCube, childrenOf, type Expression, type Member, toCellValue, visitRule } from '#metadata';
import type { CellValue, EnteredCell } from '#types';
import type { Engine, NamedEntry } from '../../instance/engine.js';
import { mayLeaveCellsOut } from '../../planner/state-layout.js';
import type { Space } from '../../storage/space.js';
import { addressOf } from '../../what-if/requests.js';

interface Copy {
  cube: BoundCube;
  space: Space;
  values: Float64Array;
}

/**
 * What entries do beyond their own cells, which an undo has to take back too: they make members and tuples, and they
 * can turn an INPUT cell into a calculated one, which overwrites what was typed there. Made just before the entries.
 */
export class SideEffects {
  private readonly additions: Pick<EnteredCell, 'newMembers' | 'newTuple'>[];
  private readonly members: (readonly Member[])[];
  private readonly copies: Copy[];

  constructor(
    private readonly engine: Engine,
    entries: readonly NamedEntry[],
    cubes: readonly BoundCube[] = entries.map(({ cube }) => cube),
  ) {
    const graph = engine.current();
    const { setting, model } = graph;
    this.members = setting.dimensions.map(({ members }) => members);
    this.additions = entries.map((entry) => this.additionsOf(entry));
    const switching = model.cubes.filter(
      (cube) => setting.dependencies.formulas[cube.index].kinds.has('input') && !mayLeaveCellsOut(graph, cube),
    );
    const changed = setting.dependencies.affectedBy(switching.length > 0 ? cubes.map(({ index }) => index) : []);
    this.copies = switching
      .filter(({ rule }) => rule && decidersOf(rule.body).some((cube) => changed.has(cube)))
      .map((cube) => {
        const { space, cells } = graph.details(cube);
        return { cube, space, values: cells.values.slice(0, cells.size) };
      });
  }

  /** Once the entries are calculated: their cells with what each added, and then the cells that they displaced. */
  describe(entered: readonly EnteredCell[], memberEdits: number): EnteredCell[] {
    const cells = entered.map((cell, i): EnteredCell => ({ ...cell, ...this.additions[i] }));
    const all = cells.concat(this.copies.flatMap((copy) => this.displacedIn(copy)));
    return memberEdits === 0 ? all : all.map((cell) => ({ ...cell, memberEdits }));
  }

  private additionsOf({ cube, names, value }: NamedEntry): Pick<EnteredCell, 'newMembers' | 'newTuple'> {
    const { setting, store } = this.engine.settled();
    const named = names.map((name, axis) => [setting.dimensions[cube.dimensions[axis]], name] as const);
    const address = Int32Array.from(named, ([dimension, name]) => dimension.find(name)?.index ?? -1);
    if (cube.memberOf !== null && typeof value === 'string') named.push([setting.dimensions[cube.memberOf], value]);
    const unknown = named.filter(([dimension, name]) => !dimension.find(name));
    const isDetail = names.every((_, axis) => address[axis] < named[axis][0].detailCount);
    const newTuple = isDetail && store.missingTuples(cube, address).some(({ tuple }) => !tuple.includes(-1));
    return {
      ...(unknown.length > 0 && { newMembers: unknown.map(([dimension, name]) => [dimension.name, name]) }),
      ...(newTuple && { newTuple }),
    };
  }

  private displacedIn({ cube, space, values }: Copy): EnteredCell[] {
    const graph = this.engine.current();
    const { setting } = graph;
    const { cells } = graph.details(cube);
    const moved = (dimension: number, index: number): number => this.members[dimension][index].index;
    const shown = (value: number): CellValue => toCellValue(setting.decode(cube, value));
    const displaced: EnteredCell[] = [];
    const old = new Int32Array(cube.dimensions.length);
    for (let cell = 0; cell < values.length; cell++) {
      if (cells.space === space && Object.is(cells.values[cell], values[cell])) continue;
      space.addressOf(cell, old);
      const address = old.map((index, axis) => moved(cube.dimensions[axis], index));
      const member = cube.memberOf === null ? undefined : this.members[cube.memberOf][values[cell] - 1];
      const [before, after] = [member ? member.index + 1 : values[cell], cells.get(address)];
      if (Object.is(before, after)) continue;
      const at = addressOf(setting, { cube, address });
      displaced.push({ cube: cube.name, at, before: shown(before), after: shown(after), displaced: true });
    }
    return displaced;
  }
}

/** The cubes that may decide whether a rule reaches INPUT. */
function decidersOf(node: Expression): number[] {
  const within = (body: Expression): Expression[] => {
    const nodes: Expression[] = [];
    visitRule({ body, slotCount: 0 }, (part) => nodes.push(part));
    return nodes;
  };
  const readBy = (body: Expression): number[] =>
    within(body).flatMap((part) => (part.kind === 'read' || part.kind === 'isInput' ? part.cube : []));
  if (!within(node).some(({ kind }) => kind === 'input')) return [];
  if (node.kind === 'block') return childrenOf(node).flatMap(decidersOf);
  if (node.kind !== 'if') return readBy(node);
  return [...readBy(node.condition), ...decidersOf(node.then), ...decidersOf(node.otherwise)];
}
