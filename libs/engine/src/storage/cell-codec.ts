import { DateValue, FIRST_ERROR, type Hierarchy, isBlank, Member, type Value } from '#metadata';

/** What the doubles of a block stand for. A hierarchy means its members; a coordinate is an index along an axis, or -1. */
export type CellType = 'number' | 'date' | 'text' | 'coordinate' | Hierarchy;

/**
 * Values as doubles. A date is its day number, a member its position, and text its place in a pool that all cubes
 * share. Blanks and errors are themselves in every type.
 */
export class CellCodec {
  private readonly texts: string[] = [''];
  private readonly places: Map<string, number> = new Map([['', 0]]);

  /** The value must be of the type that will decode it. */
  encode(value: Value): number {
    if (typeof value === 'number') return value;
    if (value instanceof Member) return value.index + 1;
    if (value instanceof DateValue) return value.day;
    let place = this.places.get(value);
    if (place === undefined) this.places.set(value, (place = this.texts.push(value) - 1));
    return place;
  }

  decode(cell: number, type: CellType): Value {
    if (type === 'number' || type === 'coordinate' || cell >= FIRST_ERROR || isBlank(cell)) return cell;
    if (type === 'text') return this.texts[cell];
    return type === 'date' ? new DateValue(cell) : type.members[cell - 1];
  }
}
