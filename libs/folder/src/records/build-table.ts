import type { FieldNeed, RecordNeeds } from '#metadata';
import {
  fieldKey,
  CubewrightError,
  type Limits,
  type Place,
  type RecordDefinition,
  type RecordTable,
  type TextColumn,
} from '#types';
import type { ConversionContext } from '../values/conversion.js';
import { fieldDates } from '../values/convert-dates.js';
import { fieldNumbers, warnOfMixedMarks } from '../values/convert-numbers.js';
import { fieldTexts } from '../values/convert-texts.js';
import type { RawField } from '../values/raw-column.js';
import type { RecordReport } from '../values/record-report.js';
import { ConvertedTable, emptyTable, type ConvertedField } from './converted-table.js';
import type { FieldOrigin, FieldPlan } from './field-plan.js';
import { fillTemplate } from './fill-template.js';
import type { Grid, TableSource } from './grid.js';
import { instanceRows } from './instance-rows.js';
import { matchColumns, type ColumnLayout } from './match-columns.js';
import { RowLayout } from './row-layout.js';
import { warnOfTotals } from './warn-of-totals.js';

/** What to read, and where to say what is wrong with it. */
export interface RecordRequest {
  record: RecordDefinition;
  needs: RecordNeeds;
  limits: Limits;
  instance?: string;
  upload?: UploadSettings;
  report: RecordReport;
}

/** What sets an upload apart from a record's own file. Headings are given by `fieldKey`. */
export interface UploadSettings {
  /** Other headings that stand for a field. */
  aliases: ReadonlyMap<string, string>;
  /** Headings that a download has, and that are not read back. */
  shown: ReadonlySet<string>;
  /** The collection's record. Its settings are about another file, so they settle only what this one leaves in doubt. */
  usual: RecordDefinition | undefined;
}

/** The table of a record that has no file, or no rows. */
export function tableWithoutRows({ needs }: RecordRequest, place: Place): RecordTable {
  return emptyTable(
    needs.fields.filter(({ optional }) => !optional).map(({ field }) => field),
    place,
  );
}

/** Picks the instance's rows, unpivots, derives and converts. Undefined if any error has been reported. */
export function buildTable(source: TableSource, plan: FieldPlan, request: RecordRequest): RecordTable | undefined {
  const { record, needs, upload, report } = request;
  const columns = matchColumns(request, plan, source.header);
  const grid = columns && source.read(columns.uses);
  if (!columns || !grid) return undefined;
  const rows = layOutRows(source, grid, columns, request);
  const isPresent = ({ field }: FieldNeed): boolean =>
    plan.originOf(field).from !== 'column' || columns.columnOf.has(plan.originOf(field));
  if (rows.rowCount === 0) {
    const present = needs.fields.filter(isPresent).map(({ field }) => field);
    return report.failed ? undefined : emptyTable(present, source.header.place(0));
  }

  const context: ConversionContext = {
    csv: record.csv,
    commaSeparated: source.commaSeparated,
    upload,
    marks: {},
    report,
  };
  const rawFields = new Map<FieldOrigin, RawField>();
  const textColumns = new Map<FieldOrigin, TextColumn>();

  function layOut(origin: FieldOrigin): RawField {
    const { name } = origin;
    if (origin.from === 'template') {
      const place = (row: number): Place =>
        origin.parts.length > 0 ? raw(origin.parts[0]).place(row) : rows.place(row, 0);
      return { ...fillTemplate(name, origin.literals, origin.parts.map(texts), rows.rowCount), name, place };
    }
    if (origin.from === 'unpivotHeading') return rows.unpivotedHeadings(name, source.header);
    return origin.from === 'unpivotCell'
      ? rows.unpivotedCells(name)
      : rows.column(name, columns?.columnOf.get(origin) ?? 0);
  }

  function raw(origin: FieldOrigin): RawField {
    const field = rawFields.get(origin) ?? layOut(origin);
    rawFields.set(origin, field);
    return field;
  }

  function texts(origin: FieldOrigin): TextColumn {
    const isOwn = ({ field }: { field: string }): boolean => plan.originOf(field) === origin;
    const uses = needs.fields.filter((need) => isOwn(need) && need.as === 'text');
    const type = uses.find(({ fixedType }) => fixedType)?.fixedType ?? record.types.find(isOwn)?.type ?? 'text';
    const holdsNodes = uses.length > 0 && uses.every((need) => need.holdsNodes);
    const column = textColumns.get(origin) ?? fieldTexts(raw(origin), type, holdsNodes, context);
    textColumns.set(origin, column);
    return column;
  }

  const fields = new Map<string, ConvertedField>();
  for (const { field, as } of needs.fields.filter(isPresent)) {
    const origin = plan.originOf(field);
    const converted = fields.get(fieldKey(field)) ?? { place: raw(origin).place };
    fields.set(fieldKey(field), converted);
    if (as === 'text') converted.text ??= texts(origin);
    else if (as === 'number') converted.number ??= fieldNumbers(raw(origin), context);
    else converted.date ??= fieldDates(raw(origin), context);
  }
  if (report.failed) return undefined;
  const table = new ConvertedTable(rows.rowCount, fields, (row) => rows.place(row, 0));
  warnOfTotals(table, request);
  warnOfMixedMarks(context);
  return table;
}

function layOutRows(source: TableSource, grid: Grid, columns: ColumnLayout, request: RecordRequest): RowLayout {
  const { record, instance, limits, report } = request;
  const unpivoted = columns.unpivoted.filter((column) => {
    if (source.header.headings[column] !== '') return true;
    const cells = grid.columns[column];
    const row = cells?.codes.findIndex((code) => code < 0 || cells.values[code] !== '') ?? -1;
    if (row >= 0)
      report.error(
        grid.place(row, column),
        `Column ${column + 1} is to be unpivoted, but has no heading`,
        'give it one',
      );
    return false;
  });
  const kept =
    columns.instanceColumn === undefined
      ? undefined
      : instanceRows(record.name, grid, columns.instanceColumn, instance, report);
  const rows = new RowLayout(grid, kept, unpivoted);
  if (unpivoted.length > 0 && rows.rowCount > limits.storedCells) {
    const message = `Unpivoting record ${record.name} gives ${rows.rowCount} rows, more than the limit storedCells (${limits.storedCells})`;
    throw new CubewrightError('LIMIT_EXCEEDED', message);
  }
  return rows;
}
