import type { Operation } from '#metadata';
import { placeOf } from '../storage/place-of.js';
import type { Space } from '../storage/space.js';
import { ANY, type TupleTable } from '../storage/tuple-table.js';
import { AS_NUMBER } from '../terms/operations.js';
import { axisOf, type Term } from '../terms/term.js';
import type { Graph } from './graph.js';

/**
 * How many members in a row along a variable, from the one at hand, have no row in the table of any of the spaces; 1 if
 * it has one itself. The spaces are over `variables`.
 */
export function gapTerm(
  graph: Graph,
  spaces: readonly Space[],
  variables: readonly Term[],
  along: Term,
  backward: boolean,
): Term {
  const { terms } = graph;
  const tables = spaces.map(({ table, tableAxes }) => `${table?.id}(${tableAxes.join()})`);
  const key = `gaps ${tables.join()} ${variables.map(({ id }) => id).join()} ${along.id} ${backward}`;
  const operation = graph.remember(key, (): Operation => {
    const gaps = new Gaps(graph, spaces, variables, variables.indexOf(along), backward);
    const gap = (...positions: number[]): number => gaps.at(positions);
    return { name: 'gap', result: 'number', apply: gap as Operation['apply'], onNumbers: gap };
  });
  return terms.apply(operation, ...variables.map((variable) => terms.apply(AS_NUMBER, terms.member(variable))));
}

/** It keeps the last line that it was asked about, as a loop asks about one line many times. */
class Gaps {
  private readonly firsts: number[];
  private readonly size: number;
  private readonly line: Int32Array;
  private tick: number = -1;
  /** The members of the line that have a row, ascending; `null` if all have. */
  private members: Int32Array | null = null;

  constructor(
    private readonly graph: Graph,
    private readonly spaces: readonly Space[],
    variables: readonly Term[],
    private readonly along: number,
    private readonly backward: boolean,
  ) {
    this.firsts = variables.map((variable) => axisOf(variable).offset + 1);
    this.size = axisOf(variables[along]).size;
    this.line = new Int32Array(variables.length);
  }

  at(positions: readonly number[]): number {
    const { line, firsts, along } = this;
    let isSame = this.tick === this.graph.tick;
    for (let axis = 0; axis < line.length; axis++) {
      const index = axis === along ? ANY : positions[axis] - firsts[axis];
      isSame &&= line[axis] === index;
      line[axis] = index;
    }
    if (!isSame) this.members = this.list();
    const { members } = this;
    if (!members) return 1;
    const index = positions[along] - firsts[along];
    const next = placeOf(members, -1, index);
    if (members[next] === index) return 1;
    return this.backward ? index - (members[next - 1] ?? -1) : (members[next] ?? this.size) - index;
  }

  private list(): Int32Array | null {
    const isFresh = this.tick === this.graph.tick;
    const tables = this.spaces.map(({ table }) => table as TupleTable);
    if (!isFresh) for (const table of tables) table.refresh();
    this.tick = this.graph.tick;
    const found: number[] = [];
    const isFull = this.spaces.some(({ tableAxes }, i) => {
      const column = tableAxes.indexOf(this.along);
      const pattern = Int32Array.from(tableAxes, (axis) => this.line[axis]);
      return tables[i].someMatching(pattern, (row) => column < 0 || void found.push(tables[i].columns[column][row]));
    });
    return isFull ? null : Int32Array.from(found).sort();
  }
}
