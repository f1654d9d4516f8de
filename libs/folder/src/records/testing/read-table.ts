import type { FieldNeed } from '#metadata';
import { DEFAULT_LIMITS, formatDay, type FieldType, type Limits, type RecordTable } from '#types';
import { parseModel } from '../../model/parse-model.js';
import { RecordReport } from '../../values/record-report.js';
import type { RecordRequest } from '../build-table.js';
import { parseRecordFile, parseRecordRows } from '../parse-record.js';

export type Fields = Record<string, FieldType | Partial<FieldNeed>>;

export interface ReadOptions {
  /** The record's settings, as they would stand between braces in model.yaml. */
  settings?: string;
  instance?: string;
  limits?: Partial<Limits>;
}

export interface Reading {
  table?: RecordTable;
  /** The fields in the order asked for; dates as text, and empty numbers as null. */
  rows?: (string | number | null)[][];
  /** `line:column message`. */
  errors: string[];
  suggestions: (string | undefined)[];
  /** `CODE text`. */
  warnings: string[];
}

export const ITEM_AMOUNT: Fields = { Item: 'text', Amount: 'number' };

/** Reads a record named IN from `content`, or from the `rows` in its settings if there is none. */
export async function readTable(
  content: string | Buffer | null,
  fields: Fields = ITEM_AMOUNT,
  options: ReadOptions = {},
): Promise<Reading> {
  const { request, locate } = requestFor(fields, options);
  const table =
    content === null
      ? parseRecordRows(request.record.rows ?? [], locate, request)
      : await parseRecordFile({ name: 'in.csv', bytes: Buffer.from(content) }, request);
  return readingOf(table, request);
}

export function requestFor(
  fields: Fields,
  { settings = '', instance, limits }: ReadOptions,
): { request: RecordRequest } & Pick<ReturnType<typeof parseModel>, 'locate'> {
  const { definition, locate, diagnostics } = parseModel(`format: 1\nname: TEST\nrecords:\n  IN: { ${settings} }\n`);
  if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  const needs = Object.entries(fields).map(([field, need]): FieldNeed => ({
    field,
    as: 'text',
    optional: false,
    ...(typeof need === 'string' ? { as: need } : need),
  }));
  const request = {
    record: definition.records[0],
    needs: { fields: needs, fileOptional: false },
    limits: { ...DEFAULT_LIMITS, ...limits },
    instance,
    report: new RecordReport('IN'),
  };
  return { request, locate };
}

export function readingOf(table: RecordTable | undefined, { needs, report }: RecordRequest): Reading {
  const columns = table && needs.fields.map((need) => cellsOf(table, need));
  return {
    table,
    rows: columns && Array.from({ length: table.rowCount }, (_, row) => columns.map((cells) => cells[row])),
    errors: report.diagnostics.map(({ line, column, message }) => `${line}:${column} ${message}`),
    suggestions: report.diagnostics.map(({ suggestion }) => suggestion),
    warnings: report.messages.map(({ code, text }) => `${code} ${text}`),
  };
}

function cellsOf(table: RecordTable, { field, as }: FieldNeed): (string | number | null)[] {
  if (as === 'number') return Array.from(table.numbers(field), (number) => (Number.isNaN(number) ? null : number));
  if (as === 'date') return Array.from(table.dates(field), (day) => (Number.isNaN(day) ? null : formatDay(day)));
  const { codes, texts } = table.texts(field);
  return Array.from(codes, (code) => texts[code]);
}
