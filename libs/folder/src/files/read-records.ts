import { fieldNeeds, type BoundModel, type RecordNeeds } from '#metadata';
import { CubewrightError, type Diagnostic, type Message, type RecordTable } from '#types';
import type { OpenOptions } from '../open-options.js';
import { tableWithoutRows, type RecordRequest } from '../records/build-table.js';
import { parseRecordFile, parseRecordRows } from '../records/parse-record.js';
import { warnOfSimilarMembers } from '../records/warn-of-similar-members.js';
import { warnOfSimilarTexts } from '../records/warn-of-similar-texts.js';
import { RecordReport } from '../values/record-report.js';
import { dataFileOf } from './data-file-of.js';
import { type FileRefusal, readFolderFile } from './read-folder-file.js';

export interface FolderRecords {
  /** By name, without the records that nothing reads. */
  tables: Map<string, RecordTable>;
  messages: Message[];
}

/** Reads every record that a load needs, and refuses with the faults of all of them. */
export async function readRecords(
  folder: string,
  model: BoundModel,
  options: OpenOptions,
  allNeeds?: ReadonlyMap<string, RecordNeeds>,
): Promise<FolderRecords> {
  return readRecordsFrom(
    (file) => readFolderFile(folder, file, 'dataFileBytes', model.limits),
    model,
    options,
    allNeeds,
  );
}

type ReadFile = (file: string) => Promise<Buffer | FileRefusal>;

export async function readRecordsFrom(
  readFile: ReadFile,
  model: BoundModel,
  options: OpenOptions,
  allNeeds: ReadonlyMap<string, RecordNeeds> = fieldNeeds(model),
): Promise<FolderRecords> {
  const tables = new Map<string, RecordTable>();
  const messages: Message[] = [];
  const diagnostics: Diagnostic[] = [];
  let missingFiles = 0;

  for (const record of model.definition.records) {
    const needs = allNeeds.get(record.name);
    if (!needs) continue;
    const report = new RecordReport(record.name);
    const table = await readRecord(
      readFile,
      model,
      { record, needs, limits: model.limits, instance: options.instance, report },
      options,
    );
    if (table === 'missing') missingFiles++;
    else if (table) tables.set(record.name, table);
    diagnostics.push(...report.diagnostics);
    messages.push(...report.messages);
  }

  if (diagnostics.length === 0)
    return {
      tables,
      messages: [...messages, ...warnOfSimilarMembers(model, tables), ...warnOfSimilarTexts(model, tables)],
    };
  const error = CubewrightError.of('DATA_INVALID', diagnostics);
  throw missingFiles === diagnostics.length ? new CubewrightError('NOT_FOUND', error.message, diagnostics) : error;
}

async function readRecord(
  readFile: ReadFile,
  { locate }: BoundModel,
  request: RecordRequest,
  { onProgress }: OpenOptions,
): Promise<RecordTable | 'missing' | undefined> {
  const { record, needs, report } = request;
  if (record.rows) return parseRecordRows(record.rows, locate, request);
  const databaseKey = (['source', 'table', 'query'] as const).find((key) => record[key] !== undefined);
  if (databaseKey) {
    const message = `Record ${record.name} is read from a database, which needs a server`;
    report.error(
      locate(['records', record.name, databaseKey]),
      message,
      'give it a file or rows to run the model from a folder',
    );
    return undefined;
  }

  const file = record.file ?? dataFileOf(record.name);
  const bytes = await readFile(file);
  if (!Buffer.isBuffer(bytes)) {
    const place = locate(['records', record.name, 'file']);
    if (bytes.missing && needs.fileOptional) return tableWithoutRows(request, place);
    report.error(place, `The file ${file} of record ${record.name} ${bytes.message}`, bytes.suggestion);
    return bytes.missing ? 'missing' : undefined;
  }

  const totalBytes = bytes.length;
  const tell = (fraction: number): void =>
    onProgress?.({ stage: 'reading', file, bytesRead: Math.round(fraction * totalBytes), totalBytes });
  tell(0);
  const table = await parseRecordFile({ name: file, bytes, onProgress: tell }, request);
  tell(1);
  return table;
}
