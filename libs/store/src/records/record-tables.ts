import {
  fieldKey,
  CubewrightError,
  FIRST_DAY,
  formatDay,
  LAST_DAY,
  parseDay,
  type FieldType,
  type RecordTable,
  type TextColumn,
} from '#types';
import { bulkIds, isText, type Column, type Columns } from '../columns/columns.js';
import { columnOf, findColumn, relationOf, type TableShape } from './table-shape.js';

/** Stored rows as the engine takes them. A row's place is its position among the instance's rows. */
export function asRecordTable(shape: TableShape, { ids, values }: Columns): RecordTable {
  const rowCount = ids.length;
  const file = shape.source === undefined ? relationOf(shape) : `${shape.source}:${shape.table ?? shape.record}`;
  const place: RecordTable['place'] = (row, field) => ({
    file,
    line: row + 1,
    column:
      Math.max(
        shape.columns.findIndex((column) => column.field === fieldKey(field)),
        0,
      ) + 1,
  });
  for (const { name, field, type } of shape.columns) {
    const column = values.get(name);
    const row = column && !isText(column) ? firstOutOfRange(column, type) : -1;
    if (row < 0) continue;
    const fault = type === 'date' ? 'is not a date in the years 1 to 9999' : 'is not a finite number';
    const message = `Field ${field} of record ${shape.record} ${fault}`;
    throw CubewrightError.of('DATA_INVALID', [
      { ...place(row, field), message, part: shape.record, severity: 'error' },
    ]);
  }

  const has = (field: string): boolean => shape.columns.some((column) => column.field === fieldKey(field));
  const numbersOf = (field: string, way: FieldType): Float64Array =>
    (values.get(columnOf(shape, field, way).name) as Float64Array | undefined) ?? new Float64Array(rowCount).fill(NaN);
  const names = new Map<string, TextColumn>();
  return {
    rowCount,
    has,
    place,
    numbers: (field) => numbersOf(field, 'number'),
    dates: (field) => numbersOf(field, 'date'),
    texts(field) {
      const { name = '', type = 'text' } = findColumn(shape, field, 'text') ?? {};
      const column = values.get(name) ?? { codes: new Int32Array(rowCount), texts: rowCount > 0 ? [''] : [] };
      if (isText(column)) return column;
      if (!names.has(name)) names.set(name, namesOf(column, type));
      return names.get(name) as TextColumn;
    },
  };
}

/** The rows of a file or a capture, to be stored. */
export function asColumns(shape: TableShape, table: RecordTable): Columns {
  const values = shape.columns.map(({ name, field, type, ways }): [string, Column] => {
    if (type === 'text') return [name, table.texts(field)];
    if (ways.includes(type)) return [name, type === 'date' ? table.dates(field) : table.numbers(field)];
    const { codes, texts } = table.texts(field);
    const numbers = texts.map((text) => (text === '' ? NaN : type === 'date' ? (parseDay(text) ?? NaN) : Number(text)));
    return [name, Float64Array.from(codes, (code) => numbers[code])];
  });
  return { ids: bulkIds(table.rowCount), values: new Map(values) };
}

function firstOutOfRange(numbers: Float64Array, type: FieldType): number {
  const [least, most] = type === 'date' ? [FIRST_DAY, LAST_DAY] : [-Number.MAX_VALUE, Number.MAX_VALUE];
  for (let row = 0; row < numbers.length; row++) if (numbers[row] < least || numbers[row] > most) return row;
  return -1;
}

function namesOf(numbers: Float64Array, type: FieldType): TextColumn {
  const known = new Map<number, number>();
  const codes = new Int32Array(numbers.length);
  for (let row = 0; row < numbers.length; row++) {
    codes[row] = known.get(numbers[row]) ?? known.size;
    if (codes[row] === known.size) known.set(numbers[row], known.size);
  }
  const spell = type === 'date' ? formatDay : String;
  return { codes, texts: [...known.keys()].map((number) => (Number.isNaN(number) ? '' : spell(number))) };
}
