import { basename, dirname, join } from 'node:path';
import type { BoundModel } from '#metadata';
import { CubewrightError, type Limits } from '#types';
import { toUtf8 } from './csv/to-utf8.js';
import { readFolderFile } from './files/read-folder-file.js';
import { bindModelText } from './model/bind-model-text.js';
import { MODEL_FILE } from './model/parse-model.js';
import { withDefaultLimits, type OpenOptions } from './open-options.js';
import { RecordReport } from './values/record-report.js';

/** Reads and validates the model.yaml of a folder, without its data. */
export async function readModel(path: string, options: Pick<OpenOptions, 'limits'> = {}): Promise<BoundModel> {
  if (typeof path !== 'string')
    throw new CubewrightError('INVALID_ARGUMENT', 'The path of a model folder must be a string');
  const limits = withDefaultLimits(options.limits);
  return bindModelText(await readModelText(path, limits), limits);
}

/** The text of a folder's model.yaml, in whatever encoding it was saved. */
export async function readModelText(path: string, limits: Limits): Promise<string> {
  const bytes = await readFolderFile(path, MODEL_FILE, 'modelBytes', limits);
  if (!Buffer.isBuffer(bytes)) {
    const cure = basename(path) === MODEL_FILE ? `name its folder, ${dirname(path)}` : bytes.suggestion;
    throw new CubewrightError('NOT_FOUND', `${join(path, MODEL_FILE)} ${bytes.message}${cure ? `; ${cure}` : ''}`);
  }
  const report = new RecordReport(null);
  const utf8 = await toUtf8(MODEL_FILE, bytes, undefined, report);
  if (!utf8) throw CubewrightError.of('MODEL_INVALID', report.diagnostics);
  return utf8.toString();
}
