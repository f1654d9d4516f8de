/**
 * Calculates "what if these were entered now" on a copy, so that the instance's cells, state, tuples, random numbers
 * and messages stay as they are. The copy has only the causes of the outputs. Every trial enters the same cells, so one
 * copy serves them all, each at the cost of an edit. But where a trial would leave a trace (SELF, RAND, or INPUT under a
 * condition), each gets a copy of its own.
 */
import type { BoundCube } from '#metadata';
import type { Graph } from '../blocks/graph.js';
import { Engine, type MemberEntry } from '../instance/engine.js';
import { keepsTotals } from '../instance/kept-totals.js';
import { randomNumbers } from '../instance/random-numbers.js';
import type { Setting } from '../model/setting.js';
import { mayLeaveCellsOut } from '../planner/state-layout.js';
import { restoredGroups, restoredTotals } from '../state/bases.js';
import { type CellList, Cells } from '../storage/cells.js';
import { Store } from '../storage/store.js';
import { type Cell, membersAt } from './requests.js';

/** Every trial draws the same random numbers, so that only its inputs set it apart. */
const SEED = 1;

/** The instance must not change while its trials run. */
export class Trials {
  /** The cubes between the inputs and the outputs, both included; none if the outputs do not depend on the inputs. */
  readonly affected: readonly BoundCube[];
  private readonly graph: Graph;
  private readonly causes: readonly BoundCube[];
  private readonly leavesTrace: boolean;
  private copy: Engine | null = null;

  constructor(
    private readonly engine: Engine,
    private readonly inputs: readonly Cell[],
    private readonly outputs: readonly Cell[],
  ) {
    const graph = (this.graph = engine.current());
    const { model, setting, store } = graph;
    const { dependencies } = setting;
    this.causes = model.cubes.filter(({ index }) => {
      const effects = dependencies.affectedBy([index]);
      return outputs.some(({ cube }) => effects.has(cube.index));
    });
    const grown = new Set(
      inputs
        .filter(({ cube, address }) => setting.aggregation.isDetail(cube, address))
        .flatMap(({ cube, address }) => store.missingTuples(cube, address).map(({ set }) => set)),
    );
    const users = model.cubes.filter(({ explicitSets }) => explicitSets.some((set) => grown.has(set)));
    const changed = dependencies.affectedBy([...inputs.map(({ cube }) => cube), ...users].map(({ index }) => index));
    this.affected = this.causes.filter(({ index }) => changed.has(index));
    this.leavesTrace = this.affected.some(
      (cube) =>
        !mayLeaveCellsOut(graph, cube) ||
        keepsTotals(graph, cube) ||
        dependencies.overrides[cube.index].kinds.has('random'),
    );
  }

  /** The double of each output, given a value for each input. */
  run(values: readonly MemberEntry['value'][]): number[] {
    const { engine, inputs } = this;
    const copy = (this.copy = this.copy && !this.leavesTrace ? this.copy : this.makeCopy());
    for (const cube of this.affected) {
      for (const { address, value } of engine.keptTotalsOf(cube))
        copy.put({ cube, members: membersAt(engine.setting, { cube, address }), value });
    }
    inputs.forEach((cell, i) =>
      copy.put({ cube: cell.cube, members: membersAt(engine.setting, cell), value: values[i] }),
    );
    const graph = copy.settled();
    return this.outputs.map(({ cube, address }) => {
      graph.owner = cube;
      return graph.cell(cube, address.slice());
    });
  }

  private makeCopy(): Engine {
    const { graph, causes } = this;
    const setting: Setting = Object.assign(Object.create(graph.setting) as Setting, {
      random: randomNumbers(SEED),
      report: () => undefined,
    });
    const store = new Store(setting);
    graph.store.sets.forEach(({ columns, size }, set) => store.sets[set].addAll(columns, size));
    const restored = restoredGroups(graph)
      .flatMap(({ cubes }) => cubes)
      .filter((cube) => causes.includes(cube));
    for (const cube of causes) {
      store.totals(cube, graph.store.totals(cube).list());
      if (store.remembers(cube) || restored.includes(cube)) store.details(cube, this.detailsOf(cube));
    }
    for (const cube of restored) store.restored.add(cube);
    const copy = new Engine(setting, store);
    for (const totals of restoredTotals(graph))
      if (causes.includes(totals.cube)) copy.settled().solvedTotals(totals.cube)?.replace([], totals.list());
    // They must be taken as they stand before an entry can reach them.
    for (const cube of restored) copy.settled().details(cube).refresh();
    return copy;
  }

  private detailsOf(cube: BoundCube): Cells | CellList {
    const block = this.graph.details(cube);
    block.refresh();
    if (block.space.table) return block.cells.list();
    const cells = new Cells(block.space);
    cells.cover(false);
    cells.values.set(block.cells.values.subarray(0, cells.size));
    return cells;
  }
}
