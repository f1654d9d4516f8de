import type { UploadFields } from '#engine';
import type { BoundModel } from '#metadata';
import { type CsvSettings, CubewrightError, type RecordDefinition, type RecordTable } from '#types';
import { type DataFile, parseRecordFile } from '../records/parse-record.js';
import { RecordReport } from '../values/record-report.js';

/** A download puts an apostrophe before text that a spreadsheet would run. */
const GUARD = /^'(?=[=+\-@])/;

/** Reads a CSV or xlsx file of entries. The fields of the table have the names of the parts, whichever headings it used. */
export async function readUpload(
  { limits }: BoundModel,
  { collection, fields }: UploadFields,
  file: DataFile,
  { sheet, csv = {} }: { sheet?: string; csv?: CsvSettings } = {},
): Promise<RecordTable> {
  if (file.bytes.length > limits.dataFileBytes) {
    throw new CubewrightError(
      'LIMIT_EXCEEDED',
      `${file.name} has ${file.bytes.length} bytes, more than the limit dataFileBytes (${limits.dataFileBytes})`,
    );
  }
  const names = fields.map(({ name }) => name);
  const spellings = fields.flatMap((field) => {
    const others = field.headings.filter((heading) => !names.includes(heading.toUpperCase()));
    return [field.name, ...others].map((heading) => ({
      ...field,
      heading,
      optional: !field.isKey || others.length > 0,
    }));
  });
  const types = spellings.flatMap(({ heading, type, isKey }) =>
    isKey && type !== 'text' ? { field: heading, type } : [],
  );
  const record: RecordDefinition = {
    name: collection,
    mode: 'readOnce',
    scenarioManaged: false,
    types,
    derive: [],
    csv,
    sheet,
  };
  const needs = spellings.map(
    ({ heading, type, isKey, optional }) =>
      ({ field: heading, as: isKey ? 'text' : type, optional, holdsNodes: isKey }) as const,
  );
  const report = new RecordReport(collection);
  const table = await parseRecordFile(file, { record, needs: { fields: needs, fileOptional: false }, limits, report });
  if (!table) throw CubewrightError.of('DATA_INVALID', report.diagnostics);

  const headingOf = (name: string): string =>
    spellings.find((field) => field.name === name && table.has(field.heading))?.heading ?? name;
  const has = (name: string): boolean => table.has(headingOf(name));
  const start = { file: file.name, line: 1, column: 1 };
  const cubes = fields.filter(({ isKey }) => !isKey).map(({ name }) => name);
  if (table.rowCount === 0)
    report.error(
      start,
      'The file has no rows',
      `give a row of headings, such as ${names.join(', ')}, and the rows under it`,
    );
  else {
    for (const { name, isKey } of fields)
      if (isKey && !has(name)) report.error(start, `The file has no column ${name}`, 'add it');
    if (!cubes.some(has))
      report.error(start, 'The file has no column of a cube that takes entries', `add one of ${cubes.join(', ')}`);
  }
  if (report.failed) throw CubewrightError.of('DATA_INVALID', report.diagnostics);
  const isWorkbook = file.bytes.subarray(0, 4).toString('latin1') === 'PK\x03\x04';
  return {
    rowCount: table.rowCount,
    has,
    texts(name) {
      const { codes, texts } = table.texts(headingOf(name));
      return { codes, texts: isWorkbook ? texts : texts.map((text) => text.replace(GUARD, '')) };
    },
    numbers: (name) => table.numbers(headingOf(name)),
    dates: (name) => table.dates(headingOf(name)),
    place: (row, name) => table.place(row, headingOf(name)),
  };
}
