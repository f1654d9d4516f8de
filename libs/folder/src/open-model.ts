import { types } from 'node:util';
import { loadInstance } from '#engine';
import { bindModel, fieldNeeds, findPart, type AnalyticModelDefn, type RecordNeeds } from '#metadata';
import { CubewrightError, type Plan, type RecordTable } from '#types';
import { readRecordsFrom } from './files/read-records.js';
import { loadPlan } from './load-plan.js';
import { checkOptions, withDefaultLimits, type OpenOptions } from './open-options.js';
import { tableWithoutRows } from './records/build-table.js';
import { parseRecordRows } from './records/parse-record.js';
import { RecordReport } from './values/record-report.js';

/** A `Date` stands for its day in UTC. */
export type FieldValue = string | number | Date | null | undefined;

/** Objects keyed by field, or lists of which the first is the header. */
export type RecordRows = readonly Readonly<Record<string, FieldValue>>[] | readonly (readonly FieldValue[])[];

/** Validates a model and calculates it on rows in memory, which stand in for its records' files, rows and tables. */
export async function openModel(
  model: AnalyticModelDefn,
  rows: Readonly<Record<string, RecordRows>> = {},
  options: OpenOptions = {},
): Promise<Plan> {
  checkOptions(options);
  if (typeof model?.toJSON !== 'function')
    throw new CubewrightError('INVALID_ARGUMENT', 'The model must be an AnalyticModelDefn');
  if (typeof rows !== 'object' || rows === null)
    throw new CubewrightError('INVALID_ARGUMENT', "The rows must be an object, keyed by the records' names");
  const bound = bindModel(model.toJSON(), { limits: withDefaultLimits(options.limits) });
  const { definition, limits } = bound;
  const needs = fieldNeeds(bound);
  const given = new Map<string, RecordTable>();
  const reports = Object.entries(rows).map(([typed, own]) => {
    const record = findPart(definition, 'record', typed);
    const report = new RecordReport(record.name);
    const request = {
      record,
      needs: needs.get(record.name) as RecordNeeds,
      limits,
      instance: options.instance,
      report,
    };
    if (!needs.delete(record.name)) return report;
    const cells = cellsOf(record.name, own);
    const place = (row = 0, column = 0): ReturnType<typeof bound.locate> => ({
      file: `rows.${record.name}`,
      line: Math.max(Array.isArray(own[0]) ? row + 1 : row, 1),
      column: column + 1,
    });
    const table =
      cells.length === 0
        ? tableWithoutRows(request, place())
        : parseRecordRows(cells, ([, , , row, column]) => place(row as number, column as number), request);
    if (table) given.set(record.name, table);
    return report;
  });
  const faults = reports.flatMap(({ diagnostics }) => diagnostics);
  if (faults.length > 0) throw CubewrightError.of('DATA_INVALID', faults);

  const noFile = {
    missing: true,
    message: 'cannot be read, as the model is in no folder',
    suggestion: 'pass its rows',
  };
  const { tables, messages } = await readRecordsFrom(() => Promise.resolve(noFile), bound, options, needs);
  options.onProgress?.({ stage: 'calculating' });
  const warnings = [...reports.flatMap((report) => report.messages), ...messages];
  const records = new Map([...tables, ...given]);
  return loadPlan(() => loadInstance(bound, records, { seed: options.seed, messages: warnings }), options);
}

/** Numbers stay numbers, as in a sheet, so no convention for writing them comes into it. */
function cellsOf(record: string, rows: RecordRows): (string | number)[][] {
  const refuse = (what: string): never => {
    throw new CubewrightError('INVALID_ARGUMENT', `The rows of ${record} ${what}`);
  };
  const all: unknown[] = Array.isArray(rows) ? rows : refuse('must be an array');
  const areLists = Array.isArray(all[0]);
  if (all.some((row) => typeof row !== 'object' || row === null || Array.isArray(row) !== areLists))
    refuse('must all be objects, or all be arrays');
  const header = new Set<string>();
  if (!areLists) for (const row of all) for (const field of Object.keys(row as object)) header.add(field);
  const fields = [...header];
  const valuesOf = (row: object): unknown[] =>
    fields.map((field) => (Object.hasOwn(row, field) ? Reflect.get(row, field) : null));
  const lists = areLists || all.length === 0 ? (all as unknown[][]) : [fields, ...(all as object[]).map(valuesOf)];

  return lists.map((values, row) =>
    Array.from(values, (value, column) => {
      if (typeof value === 'string' || Number.isFinite(value)) return value as string | number;
      if (value === null || value === undefined) return '';
      const day = types.isDate(value) && (value.toJSON() as string | null)?.split('T')[0];
      const place = `row ${areLists ? row + 1 : row}, field ${String(lists[0][column])}`;
      return day || refuse(`hold ${String(value)} in ${place}; give text, a finite number, a Date or null`);
    }),
  );
}
