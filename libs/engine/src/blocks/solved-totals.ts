import { BLANK, type BoundCube, isBlank } from '#metadata';
import type { CellType } from '../storage/cell-codec.js';
import type { Entry } from '../storage/cell-memory.js';
import { Space } from '../storage/space.js';
import { TupleTable } from '../storage/tuple-table.js';
import { axisOf, type Term } from '../terms/term.js';
import { Block } from './block.js';
import type { Graph } from './graph.js';

/**
 * The totals of one cube that a rule governs and that lie in a circular system with details, as the solver left them.
 * Their rule would not give them again from the final details: it may ignore `#CIRC`, or have several solutions.
 */
export class SolvedTotals {
  /** Over all members. `marks` is 1 for a total of this kind, whose value may be blank. */
  readonly marks: Block;
  readonly values: Block;

  /** `solver` is a cube whose details are on the cycle. */
  constructor(
    private readonly graph: Graph,
    readonly cube: BoundCube,
    solver: BoundCube,
  ) {
    const variables = graph.memberVariablesOf(cube);
    const sizes = variables.map((variable) => axisOf(variable).size);
    const space = new Space(sizes, new TupleTable(sizes), [...sizes.keys()]);
    this.marks = new SolvedBlock(graph, cube.name, variables, 'number', space, solver);
    this.values = new SolvedBlock(graph, cube.name, variables, graph.setting.typeOf(cube), space, solver);
  }

  /** The address may hold `UNBOUND`. */
  valueAt(address: Int32Array): number | undefined {
    const { marks, values } = this;
    marks.refresh();
    const cell = marks.cells.size === 0 || address.some((index) => index < 0) ? -1 : marks.space.indexOf(address);
    return cell < 0 || isBlank(marks.cells.values[cell]) ? undefined : values.cells.values[cell];
  }

  list(): Entry[] {
    this.marks.refresh();
    const { columns, values } = this.marks.cells.list();
    return Array.from(values, (_, i) => {
      const address = Int32Array.from(columns, (column) => column[i]);
      return { address, value: this.values.cells.get(address) };
    });
  }

  /** Takes these totals in the place of those that match a pattern. */
  replace(patterns: Iterable<Int32Array>, totals: readonly Entry[]): void {
    const { marks, values } = this;
    const { space } = marks;
    const gone = new Set<number>();
    if (space.size > 0) for (const pattern of patterns) space.forEachMatching(pattern, (cell) => gone.add(cell));
    const cells = totals.map(({ address }) => space.include(address));
    for (const block of [marks, values]) {
      block.log.trim();
      this.graph.claim(block, space.size);
      block.cells.cover();
    }
    cells.forEach((cell, i) => {
      gone.delete(cell);
      marks.write(cell, 1);
      values.write(cell, totals[i].value);
    });
    for (const cell of gone) for (const block of [marks, values]) block.write(cell, BLANK);
  }
}

class SolvedBlock extends Block {
  constructor(
    graph: Graph,
    name: string,
    variables: readonly Term[],
    type: CellType,
    space: Space,
    private readonly solver: BoundCube,
  ) {
    super(graph, name, variables, type);
    this.layOut(space, graph.terms.blank);
  }

  get sources(): Block[] {
    return [this.graph.details(this.solver)];
  }

  protected update(): void {
    this.sources[0].refresh();
  }
}
