import { type BoundCube, ERROR_CODES, errorOfKind, isBlank, isError, kindOfError, BLANK } from '#metadata';
import type { StateAddresses, StateCells, StateMember } from '#types';
import type { Setting } from '../model/setting.js';
import { CellMap } from './cell-map.js';
import { stateMember } from './member-history.js';
import type { MemberIds } from './member-ids.js';

export function stateType({ dimensions }: Setting, { format, memberOf }: BoundCube): string {
  return memberOf === null ? format : `member of ${dimensions[memberOf].name}`;
}

/** Collects keys, and gives them as a state has them. */
export class AddressList {
  private readonly places: Map<number, number>[];
  readonly axes: StateAddresses['axes'];

  constructor(
    { dimensions }: Setting,
    private readonly ids: MemberIds,
    over: readonly number[],
  ) {
    this.places = over.map(() => new Map());
    this.axes = over.map((dimension) => ({ dimension: dimensions[dimension].name, members: [], codes: [] }));
  }

  /** Returns false, and adds nothing, if a member has been removed. */
  add(key: Int32Array): boolean {
    const { members: byId } = this.ids;
    for (const id of key) if (byId[id].index < 0) return false;
    this.axes.forEach(({ members, codes }, axis) => {
      let code = this.places[axis].get(key[axis]);
      if (code === undefined) this.places[axis].set(key[axis], (code = members.push(stateMember(byId[key[axis]])) - 1));
      codes.push(code);
    });
    return true;
  }
}

/** Cells of one cube, details or totals, that a load lays over what the records give. */
export class Overlay {
  readonly cells: CellMap;
  private unsaved: Set<number> = new Set();

  constructor(
    private readonly setting: Setting,
    private readonly ids: MemberIds,
    readonly cube: BoundCube,
  ) {
    this.cells = new CellMap(cube.dimensions.length);
  }

  /** Takes a lasting value, or NaN to withdraw the cell. */
  set(key: Int32Array, value: number): void {
    const row = this.cells.set(key, value);
    if (row >= 0) this.unsaved.add(row);
  }

  /** Takes the cells of a saved state, given the id for each member that it names: -1 for one that is gone. */
  read({ axes, values }: StateCells, idOf: (dimension: number, member: StateMember) => number): void {
    const { cube, setting } = this;
    const ordered = cube.dimensions.map((dimension) => {
      const { members, codes } = axes.filter((axis) => axis.dimension === setting.dimensions[dimension].name)[0];
      return { codes, ids: members.map((member) => idOf(dimension, member)) };
    });
    const lasting = (value: StateCells['values'][number]): number => {
      if (typeof value === 'number') return value + 0;
      if (value === null || value === false) return value === null ? BLANK : NaN;
      if (typeof value === 'object' && 'code' in value) return errorOfKind(ERROR_CODES.indexOf(value.code));
      return cube.memberOf === null ? setting.codec.encode(value as string) : idOf(cube.memberOf, value) + 1 || BLANK;
    };
    const key = new Int32Array(ordered.length);
    values.forEach((value, i) => {
      for (let axis = 0; axis < key.length; axis++) key[axis] = ordered[axis].ids[ordered[axis].codes[i]];
      if (!key.includes(-1)) this.cells.set(key, lasting(value));
    });
  }

  /** All the cells, or those that have changed since the last such call; nothing if there are none. */
  write(which: 'all' | 'changes'): StateCells[] {
    const { cube, setting, ids } = this;
    if (which === 'changes' && this.unsaved.size === 0) return [];
    const addresses = new AddressList(setting, ids, cube.dimensions);
    const values: StateCells['values'] = [];
    this.cells.forEach(
      (key, value) => {
        if (addresses.add(key)) values.push(this.stateValue(ids.cell(cube, value)));
      },
      which === 'all' ? undefined : this.unsaved,
    );
    if (which === 'changes') this.unsaved = new Set();
    return values.length === 0
      ? []
      : [{ cube: cube.name, type: stateType(setting, cube), axes: addresses.axes, values }];
  }

  private stateValue(cell: number): StateCells['values'][number] {
    const { cube, setting } = this;
    if (Number.isNaN(cell)) return false;
    if (isBlank(cell)) return null;
    if (isError(cell)) return { code: ERROR_CODES[kindOfError(cell)] };
    if (cube.memberOf !== null) return stateMember(setting.dimensions[cube.memberOf].members[cell - 1]);
    return cube.format === 'text' ? (setting.decode(cube, cell) as string) : cell;
  }
}
