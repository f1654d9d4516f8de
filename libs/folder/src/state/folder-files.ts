import { isMap, isScalar, parseDocument } from 'yaml';
import { type BoundModel, fieldNeeds, type RecordNeeds } from '#metadata';
import {
  formatDay,
  type InstanceAttachment,
  type InstanceState,
  type RecordDefinition,
  type RecordTable,
  STATE_FORMAT,
} from '#types';
import { MODEL_FILE } from '../model/parse-model.js';
import { inChunks } from '../output/in-chunks.js';
import { fieldKey } from '../records/find-header.js';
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

export const dataFileOf = (record: string): string => `data/${record}.csv`;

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
    const settings = record.source !== undefined && !table ? sourcedRecord(record) : plainRecord(record, fields);
    return `${record.name}: ${JSON.stringify(settings)}`;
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
  { description, note, mode, scenarioManaged, types, csv }: RecordDefinition,
  columns: readonly Column[],
): object {
  const kept = types.filter(({ field }) => columns.some((column) => fieldKey(column.field) === fieldKey(field)));
  return {
    description,
    note,
    mode,
    scenarioManaged: scenarioManaged || undefined,
    types: kept.length > 0 ? Object.fromEntries(kept.map(({ field, type }) => [field, type])) : undefined,
    csv: { delimiter: ',', decimal: '.', encoding: 'utf-8', dateOrder: csv.dateOrder },
  };
}

/** A record of a database, whose rows were not given, stays one. */
function sourcedRecord(record: RecordDefinition): object {
  const { description, note, source, table, query, mode, scenarioManaged, types, derive, unpivot } = record;
  return {
    ...{ description, note, source, table, query, mode, scenarioManaged, unpivot },
    types: Object.fromEntries(types.map(({ field, type }) => [field, type])),
    derive: Object.fromEntries(derive.map(({ field, template }) => [field, template])),
  };
}

/** Only the text of `records` is replaced: comments stay, and so does every scalar as it was typed. */
function withRecords(text: string, records: readonly string[]): string {
  const { contents } = parseDocument(text, { uniqueKeys: false });
  const pair = isMap(contents) ? contents.items.find(({ key }) => isScalar(key) && key.value === 'records') : undefined;
  if (!isMap(contents) || !pair?.value || records.length === 0) return text;
  const [start, end] = [pair.key.range[1], pair.value.range[1]];
  if (contents.flow) return `${text.slice(0, start)}: { ${records.join(', ')} }${text.slice(end)}`;
  const indent = ' '.repeat(pair.key.range[0] - text.lastIndexOf('\n', pair.key.range[0]) + 1);
  const after = text.slice(end);
  return `${text.slice(0, start)}:${records.map((record) => `\n${indent}${record}`).join('')}${/\n\s*$/.exec(text.slice(start, end))?.[0] ?? ''}${after}`;
}
