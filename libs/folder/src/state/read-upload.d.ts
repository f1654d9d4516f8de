import type { UploadFields } from '#engine';
import type { BoundModel } from '#metadata';
import { type CsvSettings, type RecordTable } from '#types';
import { type DataFile } from '../records/parse-record.js';
/** Reads a CSV or xlsx file of entries. The fields of the table have the names of the parts, whichever headings it used. */
export declare function readUpload(
  { limits }: BoundModel,
  { collection, fields }: UploadFields,
  file: DataFile,
  {
    sheet,
    csv,
  }?: {
    sheet?: string;
    csv?: CsvSettings;
  },
): Promise<RecordTable>;
