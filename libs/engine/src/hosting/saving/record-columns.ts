import { type BoundCube, isError, type Member, type RecordMapping, toCellValue } from '#metadata';
import type { EntryValue, RecordChange, RecordColumn } from '#types';
import type { Setting } from '../../model/setting.js';

/** Collects rows of one kind of change to a record. */
export class RecordColumns {
  private rowCount: number = 0;
  private readonly keys: RecordColumn[];
  private readonly fields: RecordColumn[];

  constructor(
    private readonly setting: Setting,
    private readonly mapping: RecordMapping,
    dimensions: readonly number[],
    private readonly cubes: readonly BoundCube[],
  ) {
    this.keys = dimensions.map((dimension) => ({
      field: mapping.dimensions.get(dimension) as string,
      type: 'text',
      values: [],
    }));
    this.fields = cubes.map(({ index, format }) => ({
      field: mapping.cubes.get(index) as string,
      type: format === 'member' ? 'text' : format,
      values: [],
    }));
  }

  add(members: readonly Member[], cells: ArrayLike<number>): void {
    this.rowCount++;
    this.keys.forEach(({ values }, axis) => values.push(members[axis].name));
    this.fields.forEach(({ values }, i) => values.push(this.valueOf(this.cubes[i], cells[i])));
  }

  as(kind: 'upsert' | 'update' | 'delete'): RecordChange[] {
    const { rowCount, keys, fields } = this;
    const { record } = this.mapping;
    if (rowCount === 0) return [];
    return [kind === 'delete' ? { kind, record, rowCount, keys } : { kind, record, rowCount, keys, fields }];
  }

  private valueOf(cube: BoundCube, cell: number): EntryValue {
    if (!isError(cell)) return toCellValue(this.setting.decode(cube, cell)) as EntryValue;
    const text = `Cube ${cube.name} has errors, which record ${this.mapping.record} holds as empty fields.`;
    this.setting.report({
      code: 'ERROR_NOT_SAVED',
      severity: 'warning',
      text,
      params: [this.mapping.record, cube.name],
    });
    return null;
  }
}
