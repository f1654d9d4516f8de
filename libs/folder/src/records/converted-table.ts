import { fieldKey, type Place, type RecordTable, type TextColumn } from '#types';

/** A field, in each of the ways that were asked for. */
export interface ConvertedField {
  text?: TextColumn;
  number?: Float64Array;
  date?: Float64Array;
  place(row: number): Place;
}

/** A field that the source lacks reads as empty in every row. */
export class ConvertedTable implements RecordTable {
  constructor(
    readonly rowCount: number,
    /** By `fieldKey`. */
    private readonly fields: ReadonlyMap<string, ConvertedField>,
    private readonly placeOfRow: (row: number) => Place,
  ) {}

  has(field: string): boolean {
    return this.fields.has(fieldKey(field));
  }

  texts(field: string): TextColumn {
    return this.read(field, 'text') ?? { codes: new Int32Array(this.rowCount), texts: this.rowCount > 0 ? [''] : [] };
  }

  numbers(field: string): Float64Array {
    return this.read(field, 'number') ?? new Float64Array(this.rowCount).fill(NaN);
  }

  dates(field: string): Float64Array {
    return this.read(field, 'date') ?? new Float64Array(this.rowCount).fill(NaN);
  }

  place(row: number, field: string): Place {
    return this.fields.get(fieldKey(field))?.place(row) ?? this.placeOfRow(row);
  }

  private read<Way extends 'text' | 'number' | 'date'>(name: string, way: Way): ConvertedField[Way] {
    const field = this.fields.get(fieldKey(name));
    if (field && !field[way]) throw new Error(`Field ${name} was not read as ${way}: fieldNeeds does not list that`);
    return field?.[way];
  }
}

/** A table of no rows, which has these fields. */
export function emptyTable(fields: readonly string[], place: Place): RecordTable {
  const none = new Float64Array(0);
  const empty = { text: { codes: new Int32Array(0), texts: [] }, number: none, date: none, place: (): Place => place };
  return new ConvertedTable(0, new Map(fields.map((field) => [fieldKey(field), empty])), empty.place);
}
