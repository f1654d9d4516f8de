import type { BoundCube, BoundModel, Value } from '#metadata';
import type { Message } from '#types';
import type { SystemCell } from '../interpreter/cell-solver.js';
import { UNBOUND } from '../interpreter/context.js';
import type { Dimension } from '../members/dimension.js';
import { CellCodec, type CellType } from '../storage/cell-codec.js';
import { Aggregation } from './aggregation.js';
import { Dependencies } from './dependencies.js';
import type { Tuning } from './tuning.js';

const CELLS_NAMED = 5;

/** A model with its members: all that calculation needs, apart from the cells. */
export class Setting {
  readonly codec: CellCodec = new CellCodec();
  readonly memberOverrides: ReadonlyMap<number, readonly string[]>;
  readonly dependencies: Dependencies;
  /** See `PassLimit`. */
  readonly cutShort: { count: number } = { count: 0 };
  aggregation: Aggregation;

  constructor(
    readonly model: BoundModel,
    readonly dimensions: readonly Dimension[],
    readonly tuning: Tuning,
    readonly random: () => number,
    readonly report: (message: Message) => void,
  ) {
    this.memberOverrides = new Map(dimensions.map(({ index, overrideNames }) => [index, overrideNames]));
    this.dependencies = new Dependencies(model, this.memberOverrides);
    this.aggregation = new Aggregation(model, dimensions);
  }

  /** Settles the order of the members. `quiet` holds back the warnings about new ones. */
  arrange(quiet: boolean = false): void {
    for (const dimension of this.dimensions) if (!dimension.arranged) dimension.arrange({ quiet });
    this.aggregation = new Aggregation(this.model, this.dimensions);
  }

  typeOf(cube: BoundCube): CellType {
    return cube.format === 'member' ? this.dimensions[cube.memberOf as number] : cube.format;
  }

  decode(cube: BoundCube, cell: number): Value {
    return this.codec.decode(cell, this.typeOf(cube));
  }

  /** As a rule would write it: `SALES[MONTHS:Jan]`. */
  nameCell(cube: BoundCube, address: Int32Array): string {
    const members = cube.dimensions.map((dimension, axis) => {
      const { name, members } = this.dimensions[dimension];
      return address[axis] === UNBOUND ? '' : `[${name}:${members[address[axis]].name}]`;
    });
    return cube.name + members.join('');
  }

  reportCircular(cells: readonly SystemCell[]): void {
    const { iterate, maxIterations } = this.model.definition.circular;
    const names = cells.slice(0, CELLS_NAMED).map(({ cube, address }) => this.nameCell(cube, address));
    const more = cells.length > CELLS_NAMED ? ` and ${cells.length - CELLS_NAMED} more` : '';
    const cure = iterate
      ? `It did not settle within ${maxIterations} passes: check its inputs, or raise circular.maxIterations`
      : 'Break the cycle, or set circular.iterate to true';
    const text = `A circular system holds #CIRC: ${names.join(', ')}${more}. ${cure}.`;
    this.report({ code: 'CIRCULAR_SYSTEM', severity: 'error', text, params: names });
  }
}
