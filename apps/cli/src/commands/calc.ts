import { extname } from 'node:path';
import type { Instance } from '#engine';
import type { BoundCollection, BoundModel } from '#metadata';
import { collectionReport, writeReports, type OutputFormat, type Report, type TimeLimit } from '#folder';
import { findPart } from '../arguments/find-part.js';
import { checkOutputPath, checkOutputSparesModel, saveOutput } from '../save-output.js';
import { printChunks } from '../terminal/print-chunks.js';
import { warn } from '../terminal/report-messages.js';
import { UsageError } from '../usage-error.js';
import { withInstance, type LoadOptions } from '../with-instance.js';

interface CalcOptions extends LoadOptions {
  aggregates?: boolean;
  empty?: boolean;
  user?: string;
  format?: OutputFormat;
  out?: string;
  /** Changes the instance before it is printed. */
  prepare?: (instance: Instance) => unknown;
}

const FORMAT_OF_EXTENSION: Partial<Record<string, OutputFormat>> = { '.csv': 'csv', '.json': 'json', '.xlsx': 'xlsx' };
/** Whoever asks for one of these does not want a table under that name. */
const OTHER_SPREADSHEETS = ['.tsv', '.xls', '.xlsm', '.ods'];
const ROWS_PER_TIMER = 4096;

export async function calc(folder: string, name: string | undefined, options: CalcOptions): Promise<void> {
  const { aggregates, empty, user, out } = options;
  const format = options.format ?? formatFor(out ?? '');
  if (out !== undefined) checkOutputPath(out);
  else if (format === 'xlsx' && process.stdout.isTTY) throw new UsageError('A workbook needs a file: add --out PATH');

  const reportsOf = (instance: Instance): Report[] => {
    const { model } = instance;
    if (out !== undefined) checkOutputSparesModel(out, folder, model.definition);
    options.prepare?.(instance);
    // CSV and JSON are for programs, and have exactly the columns of the collection.
    const labels = format === 'table' || format === 'xlsx';
    return chooseCollections(model, name).map((collection) =>
      collectionReport(instance, model, collection, { aggregates, empty, user, labels }),
    );
  };
  await withInstance(folder, options, reportsOf, (reports, time) => {
    const timed = reports.map((report) => ({
      ...report,
      rows: takeWithin(time, report.rows),
      hasMoreRows: (most: number) => time.resume(() => report.hasMoreRows?.(most) ?? false),
    }));
    const chunks = writeReports(timed, format, warn);
    return out === undefined ? printChunks(chunks) : saveOutput(out, chunks);
  });
}

/** Totals and virtual cubes are calculated as their rows are taken. */
function* takeWithin<Row>(time: TimeLimit, rows: Iterable<Row>): Generator<Row> {
  const iterator = rows[Symbol.iterator]();
  const take = (): Row[] => {
    const batch: Row[] = [];
    for (let next; batch.length < ROWS_PER_TIMER && !(next = iterator.next()).done;) batch.push(next.value);
    return batch;
  };
  for (let batch = time.resume(take); batch.length > 0; batch = time.resume(take)) yield* batch;
}

function formatFor(out: string): OutputFormat {
  const extension = extname(out).toLowerCase();
  if (OTHER_SPREADSHEETS.includes(extension)) throw new UsageError(`Cannot write ${extension}; use .csv or .xlsx`);
  return FORMAT_OF_EXTENSION[extension] ?? 'table';
}

function chooseCollections({ collections }: BoundModel, name: string | undefined): readonly BoundCollection[] {
  if (name !== undefined) return [findPart('collection', name, collections)];
  const presentations = collections.filter(({ definition }) => !definition.record && !definition.intermediate);
  if (presentations.length > 0) return presentations;
  throw new UsageError(
    collections.length > 0
      ? `The model has no presentation collection. Name one of: ${collections.map((one) => one.name).join(', ')}`
      : 'The model has no collection to print. Add one to model.yaml, or print one value with cubewright eval.',
  );
}
