import { type BoundModel, fieldNeeds, type RecordNeeds } from '#metadata';
import {
  fieldKey,
  formatDay,
  CubewrightError,
  type InstanceAttachment,
  type InstanceState,
  type RecordDefinition,
  type RecordTable,
  STATE_FORMAT,
} from '#types';
import { modelText as textOf, readDefinition } from '../editing/model-text.js';
import { dataFileOf } from '../files/data-file-of.js';
import { MODEL_FILE } from '../model/parse-model.js';
import { inChunks } from '../output/in-chunks.js';
import { STATE_FILE } from './read-folder-state.js';

export interface FolderContent {
  /** The model.yaml that the model came from. */
  modelText: string;
  /** With the attachments applied. */
  model: BoundModel;
  tables: ReadonlyMap<string, RecordTable>;
  state?: InstanceState | readonly InstanceState[] | null;
  attachments?: readonly InstanceAttachment[];
}

/** The files of a model folder that loses nothing, by path. Each record becomes a plain CSV file of the fields that are read. */
export function folderFiles({
  modelText,
  model,
  tables,
  state,
  attachments = [],
}: FolderContent): Map<string, Uint8Array> {
  const needs = fieldNeeds(model);
  const files = new Map<string, Uint8Array>();
  const records = model.definition.records.map((record) => {
    const [table, need] = [tables.get(record.name), needs.get(record.name)];
    const fields = table && need ? columnsOf(table, need) : [];
    if (table && fields.length > 0) {
      files.set(
        dataFileOf(record.name),
        Buffer.concat(Array.from(inChunks(csvLines(fields, table.rowCount)), (chunk) => Buffer.from(chunk))),
      );
    }
    // A record of a database, whose rows were not given, stays one.
    return record.source !== undefined && !table ? record : plainRecord(record, fields);
  });
  files.set(MODEL_FILE, Buffer.from(withRecords(modelText, records)));
  const states = [state ?? []].flat();
  if (states.length > 0 || attachments.length > 0) {
    files.set(STATE_FILE, Buffer.from(`${JSON.stringify({ format: STATE_FORMAT, attachments, state: states })}\n`));
  }
  return files;
}

interface Column {
  field: string;
  textAt(row: number): string;
}

/** Text is what a field that is read in several ways can be read from again. */
function columnsOf(table: RecordTable, { fields }: RecordNeeds): Column[] {
  const columns = new Map<string, Column>();
  for (const { field, as } of fields) {
    if (!table.has(field) || (as !== 'text' && columns.has(fieldKey(field)))) continue;
    let textAt: Column['textAt'];
    if (as === 'text') {
      const { codes, texts } = table.texts(field);
      const quotedTexts = texts.map(quote);
      textAt = (row) => quotedTexts[codes[row]];
    } else {
      const values = as === 'date' ? table.dates(field) : table.numbers(field);
      textAt = (row) => (Number.isNaN(values[row]) ? '' : as === 'date' ? formatDay(values[row]) : String(values[row]));
    }
    columns.set(fieldKey(field), { field, textAt });
  }
  return [...columns.values()];
}

const quote = (text: string): string => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function* csvLines(columns: readonly Column[], rowCount: number): Generator<string> {
  yield `${columns.map(({ field }) => quote(field)).join(',')}\n`;
  for (let row = 0; row < rowCount; row++) yield `${columns.map(({ textAt }) => textAt(row)).join(',')}\n`;
}

/** Without all that says where the rows came from, and how they were reshaped. */
function plainRecord(
  { name, description, note, mode, scenarioManaged, types, csv }: RecordDefinition,
  columns: readonly Column[],
): RecordDefinition {
  return {
    ...{ name, description, note, mode, scenarioManaged, derive: [] },
    types: types.filter(({ field }) => columns.some((column) => fieldKey(column.field) === fieldKey(field))),
    csv: { delimiter: ',', encoding: 'utf-8', decimal: '.', dateOrder: csv.dateOrder },
  };
}

/** The rest of the text stays as it was typed, unless it is written so oddly that the change does not fit in. */
function withRecords(text: string, records: RecordDefinition[]): string {
  const definition = { ...readDefinition(text).definition, records };
  try {
    return textOf(definition, text);
  } catch (error) {
    if (!(error instanceof CubewrightError)) throw error;
    return textOf(definition);
  }
}
