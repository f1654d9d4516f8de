import { isMap, isScalar, parseDocument } from 'yaml';
import { fieldNeeds } from '#metadata';
import { formatDay, STATE_FORMAT } from '#types';
import { MODEL_FILE } from '../model/parse-model.js';
import { inChunks } from '../output/in-chunks.js';
import { fieldKey } from '../records/find-header.js';
import { STATE_FILE } from './read-folder-state.js';
export const dataFileOf = (record) => `data/${record}.csv`;
/** The files of a model folder that loses nothing, by path. Each record becomes a plain CSV file of the fields that are read. */
export function folderFiles({ modelText, model, tables, state, attachments = [] }) {
  const needs = fieldNeeds(model);
  const files = new Map();
  const records = model.definition.records.map((record) => {
    const [table, need] = [tables.get(record.name), needs.get(record.name)];
    const fields = table && need ? columnsOf(table, need) : [];
    if (table && fields.length > 0) {
      files.set(
        dataFileOf(record.name),
        Buffer.concat(Array.from(inChunks(csvLines(fields, table.rowCount)), (chunk) => Buffer.from(chunk))),
      );
    }
    return `${record.name}: ${JSON.stringify(plainRecord(record, fields))}`;
  });
  files.set(MODEL_FILE, Buffer.from(withRecords(modelText, records)));
  const states = [state ?? []].flat();
  if (states.length > 0 || attachments.length > 0) {
    files.set(STATE_FILE, Buffer.from(`${JSON.stringify({ format: STATE_FORMAT, attachments, state: states })}\n`));
  }
  return files;
}
/** Text is what a field that is read in several ways can be read from again. */
function columnsOf(table, { fields }) {
  const columns = new Map();
  for (const { field, as } of fields) {
    if (!table.has(field) || (as !== 'text' && columns.has(fieldKey(field)))) continue;
    let textAt;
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
const quote = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
function* csvLines(columns, rowCount) {
  yield `${columns.map(({ field }) => quote(field)).join(',')}\n`;
  for (let row = 0; row < rowCount; row++) yield `${columns.map(({ textAt }) => textAt(row)).join(',')}\n`;
}
/** Without all that says where the rows came from, and how they were reshaped. */
function plainRecord({ description, note, mode, scenarioManaged, types, csv }, columns) {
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
/** Only the text of `records` is replaced: comments stay, and so does every scalar as it was typed. */
function withRecords(text, records) {
  const { contents } = parseDocument(text, { uniqueKeys: false });
  const pair = isMap(contents) ? contents.items.find(({ key }) => isScalar(key) && key.value === 'records') : undefined;
  if (!isMap(contents) || !pair?.value || records.length === 0) return text;
  const [start, end] = [pair.key.range[1], pair.value.range[1]];
  if (contents.flow) return `${text.slice(0, start)}: { ${records.join(', ')} }${text.slice(end)}`;
  const indent = ' '.repeat(pair.key.range[0] - text.lastIndexOf('\n', pair.key.range[0]) + 1);
  const after = text.slice(end);
  return `${text.slice(0, start)}:${records.map((record) => `\n${indent}${record}`).join('')}${/\n\s*$/.exec(text.slice(start, end))?.[0] ?? ''}${after}`;
}
