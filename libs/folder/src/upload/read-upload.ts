import type { UploadFields } from '#engine';
import type { BoundCollection, BoundModel } from '#metadata';
import { fieldKey, CubewrightError, type Message, type RecordDefinition, type RecordTable } from '#types';
import { checkSize } from '../files/check-size.js';
import type { RecordRequest } from '../records/build-table.js';
import { type DataFile, isWorkbook, parseRecordFile } from '../records/parse-record.js';
import { distinctTexts } from '../values/convert-texts.js';
import { RecordReport } from '../values/record-report.js';
import { settleDuplicates } from './settle-duplicates.js';

/** A download puts an apostrophe before text that a spreadsheet would run. */
const GUARD = /^'(?='*[=+\-@])/;

export interface Upload {
  /** Its fields have the names of the parts, whichever headings the file used. */
  table: RecordTable;
  /** Warnings about the file. */
  messages: Message[];
}

/** Reads a CSV or xlsx file of entries, to the same numbers as a load of it would give. */
export async function readUpload(model: BoundModel, upload: UploadFields, file: DataFile): Promise<Upload> {
  checkSize(file.name, file.bytes.length, 'dataFileBytes', model.limits);
  const collection = model.collections.find(({ name }) => name === upload.collection) as BoundCollection;
  const request = requestFor(model, collection, upload);
  const { report } = request;
  const read = await parseRecordFile(file, request);
  if (!read) throw CubewrightError.of('DATA_INVALID', report.diagnostics);

  const start = { file: file.name, line: 1, column: 1 };
  const names = upload.fields.map(({ name }) => name);
  const cubes = upload.fields.filter(({ isKey }) => !isKey).map(({ name }) => name);
  if (read.rowCount === 0)
    report.error(
      start,
      'The file has no rows',
      `give a row of headings, such as ${names.join(', ')}, and the rows under it`,
    );
  else if (!cubes.some((name) => read.has(name)))
    report.error(start, 'The file has no column of a cube that takes entries', `add one of ${cubes.join(', ')}`);

  const table = isWorkbook(file.bytes) ? read : withoutGuards(read);
  for (const cube of model.cubes.filter(({ name }) => cubes.includes(name) && table.has(name)))
    settleDuplicates(table, cube, collection, model, report);
  if (report.failed) throw CubewrightError.of('DATA_INVALID', report.diagnostics);
  return { table, messages: report.messages };
}

function requestFor(model: BoundModel, collection: BoundCollection, { fields }: UploadFields): RecordRequest {
  const { name } = collection;
  const types = fields.flatMap(({ name: field, type, isKey }) => (isKey && type !== 'text' ? { field, type } : []));
  const record: RecordDefinition = { name, mode: 'readOnce', scenarioManaged: false, types, derive: [], csv: {} };
  const needs = fields.map(
    ({ name: field, type, isKey }) =>
      ({ field, as: isKey ? 'text' : type, optional: !isKey, holdsNodes: isKey }) as const,
  );

  const aliases = new Map(fields.flatMap((field) => field.headings.map((heading) => [fieldKey(heading), field.name])));
  for (const field of fields) aliases.delete(field.name);
  const dimensions = collection.dimensions.map((index) => model.dimensions[index].definition);
  const shown = new Set([
    ...collection.definition.cubes,
    ...dimensions.flatMap((part) => [part.name, part.label ?? '']),
  ]);
  const usual = model.definition.records.find((other) => other.name === collection.main?.record);
  return {
    record,
    needs: { fields: needs, fileOptional: false },
    limits: model.limits,
    upload: { aliases, shown, usual },
    report: new RecordReport(name),
  };
}

function withoutGuards(table: RecordTable): RecordTable {
  return {
    rowCount: table.rowCount,
    has: (name) => table.has(name),
    texts(name) {
      const { codes, texts } = table.texts(name);
      return distinctTexts(
        codes,
        texts.map((text) => text.replace(GUARD, '')),
      );
    },
    numbers: (name) => table.numbers(name),
    dates: (name) => table.dates(name),
    place: (row, name) => table.place(row, name),
  };
}
