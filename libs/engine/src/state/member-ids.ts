import { BLANK, type BoundCube, FIRST_ERROR, type Member } from '#metadata';
import type { Dimension } from '../members/dimension.js';

const isMemberCell = (cube: BoundCube, value: number): boolean =>
  cube.memberOf !== null && value > 0 && value < FIRST_ERROR;

/**
 * Numbers for members that outlast renames and changes of order. A key is an address in these numbers, and a lasting
 * value is a cell's double, with such a number plus 1 for a member. The members must be arranged.
 */
export class MemberIds {
  readonly members: Member[] = [];
  private readonly ids: Map<Member, number> = new Map();
  private readonly tables: WeakMap<object, Int32Array> = new WeakMap();

  constructor(private readonly dimensions: readonly Dimension[]) {}

  of(member: Member): number {
    let id = this.ids.get(member);
    if (id === undefined) this.ids.set(member, (id = this.members.push(member) - 1));
    return id;
  }

  /** Turns addresses over these dimensions into keys. Each key is good until the next. */
  keyMaker(dimensions: readonly number[]): (address: Int32Array) => Int32Array {
    const tables = dimensions.map((dimension) => this.byIndex(dimension));
    const key = new Int32Array(dimensions.length);
    return (address) => {
      for (let axis = 0; axis < key.length; axis++) key[axis] = tables[axis][address[axis]];
      return key;
    };
  }

  /** `null` if one of the members has been removed. */
  addressOf(key: Int32Array): Int32Array | null {
    const address = key.map((id) => this.members[id].index);
    return address.includes(-1) ? null : address;
  }

  lasting(cube: BoundCube, cell: number): number {
    return isMemberCell(cube, cell) ? this.byIndex(cube.memberOf as number)[cell - 1] + 1 : cell;
  }

  /** A removed member gives blank. */
  cell(cube: BoundCube, lasting: number): number {
    if (!isMemberCell(cube, lasting)) return lasting;
    return this.members[lasting - 1].index + 1 || BLANK;
  }

  private byIndex(dimension: number): Int32Array {
    const { members } = this.dimensions[dimension];
    let table = this.tables.get(members);
    if (!table) this.tables.set(members, (table = Int32Array.from(members, (member) => this.of(member))));
    return table;
  }
}
