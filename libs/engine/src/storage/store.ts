import { BLANK, type BoundCube, FIRST_ERROR, isBlank, type Member } from '#metadata';
import type { Setting } from '../model/setting.js';
import { CellMemory } from './cell-memory.js';
import type { CellList, Cells } from './cells.js';
import type { SetUse } from './input-layout.js';
import { ANY, TupleTable } from './tuple-table.js';

/** Everything about an instance that is not derived, for one arrangement of its members. */
export class Store {
  /** The tuples of each explicit set. */
  readonly sets: readonly TupleTable[];
  /** Calculated cubes whose memory was saved after a recalculation, and is to be taken without running them again. */
  readonly restored: Set<BoundCube> = new Set();
  /** The members by index when the store was made; the dimensions may have moved on. */
  private readonly members: (readonly Member[])[];
  private readonly detailMemories: Map<BoundCube, CellMemory> = new Map();
  private readonly totalMemories: Map<BoundCube, CellMemory> = new Map();

  constructor(private readonly setting: Setting) {
    const { dimensions, model } = setting;
    this.members = dimensions.map(({ members }) => members);
    this.sets = model.explicitSets.map(
      (set) => new TupleTable(set.map((dimension) => dimensions[dimension].detailCount)),
    );
  }

  /** Whether a cube's details depend on what it held before. */
  remembers(cube: BoundCube): boolean {
    const { kinds } = this.setting.dependencies.formulas[cube.index];
    return !cube.rule || kinds.has('input') || kinds.has('self');
  }

  /** `content` is for the first call. */
  details(cube: BoundCube, content?: CellList | Cells): CellMemory {
    let memory = this.detailMemories.get(cube);
    if (!memory)
      this.detailMemories.set(
        cube,
        (memory = new CellMemory(this.sizesOf(cube), this.setOf(cube), this.setting.tuning, content)),
      );
    return memory;
  }

  /** Aggregate cells that were loaded or entered, by member index. */
  totals(cube: BoundCube, content?: CellList | Cells): CellMemory {
    const sizes = (): number[] => cube.dimensions.map((dimension) => this.members[dimension].length);
    let memory = this.totalMemories.get(cube);
    if (!memory) this.totalMemories.set(cube, (memory = new CellMemory(sizes(), null, this.setting.tuning, content)));
    return memory;
  }

  held(cube: BoundCube, address: Int32Array): number {
    const memories = this.setting.aggregation.isDetail(cube, address) ? this.detailMemories : this.totalMemories;
    return memories.get(cube)?.get(address) ?? BLANK;
  }

  sizesOf(cube: BoundCube): number[] {
    return cube.dimensions.map((dimension) => this.setting.dimensions[dimension].detailCount);
  }

  /** The explicit set on whose table the cube's cells may lie. */
  setOf(cube: BoundCube): SetUse | null {
    if (cube.explicitSets.length !== 1) return null;
    const [set] = cube.explicitSets;
    return { table: this.sets[set], axes: this.axesOf(set, cube.dimensions) };
  }

  /** Where the dimensions of a set stand among `dimensions`; -1 for one that is missing. */
  axesOf(set: number, dimensions: readonly number[]): number[] {
    return this.setting.model.explicitSets[set].map((dimension) => dimensions.indexOf(dimension));
  }

  /** The tuples that an entry in this detail cell would add. */
  missingTuples(cube: BoundCube, address: Int32Array): { set: number; tuple: Int32Array }[] {
    return this.sets.flatMap((table, set) => {
      const axes = this.axesOf(set, cube.dimensions);
      const tuple = Int32Array.from(axes, (axis) => address[axis]);
      return axes.includes(-1) || table.find(tuple) >= 0 ? [] : [{ set, tuple }];
    });
  }

  /** Whether a set has a tuple at or beneath the cube's address. */
  hasTuple(set: number, cube: BoundCube, address: Int32Array): boolean {
    const dimensions = this.setting.model.explicitSets[set].map((dimension) => this.setting.dimensions[dimension]);
    const given = this.axesOf(set, cube.dimensions).map((axis) => address[axis]);
    const pattern = Int32Array.from(given, (index, column) => (index < dimensions[column].detailCount ? index : ANY));
    const table = this.sets[set];
    const beneath = (row: number): boolean =>
      dimensions.every((dimension, column) => {
        return (
          pattern[column] !== ANY ||
          dimension.contains(dimension.members[given[column]], dimension.members[table.columns[column][row]])
        );
      });
    return table.someMatching(pattern, beneath);
  }

  isValid(cube: BoundCube, address: Int32Array): boolean {
    return cube.explicitSets.every((set) => this.hasTuple(set, cube, address));
  }

  /** A copy for the members as they are arranged now. Cells and tuples of removed members are left out. */
  rearranged(): Store {
    const store = new Store(this.setting);
    const moves = this.members.map((members) => Int32Array.from(members, ({ index }) => index));
    this.sets.forEach((table, set) => {
      const tuples = { columns: table.columns, values: new Float64Array(table.size) };
      const { columns, values } = moved(
        tuples,
        this.setting.model.explicitSets[set].map((dimension) => moves[dimension]),
      );
      store.sets[set].reserve(values.length);
      store.sets[set].addAll(columns, values.length);
    });
    const content = (cube: BoundCube, memory: CellMemory): CellList => {
      const list = moved(
        memory.list(),
        cube.dimensions.map((dimension) => moves[dimension]),
      );
      if (cube.memberOf === null) return list;
      const positions = moves[cube.memberOf];
      const move = (value: number): number =>
        value >= FIRST_ERROR || isBlank(value) ? value : positions[value - 1] + 1 || BLANK;
      return { columns: list.columns, values: list.values.map(move) };
    };
    for (const [cube, memory] of this.detailMemories) store.details(cube, content(cube, memory));
    for (const [cube, memory] of this.totalMemories) store.totals(cube, content(cube, memory));
    return store;
  }
}

function moved({ columns, values }: CellList, moves: readonly Int32Array[]): CellList {
  const result = { columns: columns.map(() => new Int32Array(values.length)), values: new Float64Array(values.length) };
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    let axis = 0;
    while (axis < columns.length && (result.columns[axis][count] = moves[axis][columns[axis][i]]) >= 0) axis++;
    if (axis === columns.length) result.values[count++] = values[i];
  }
  return {
    columns: result.columns.map((column) => column.subarray(0, count)),
    values: result.values.subarray(0, count),
  };
}
