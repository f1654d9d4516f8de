import { CubewrightError, DEFAULT_LIMITS } from '#types';
import { readFolderFile } from '../files/read-folder-file.js';
import { parseStateFile } from './state-file.js';
export const STATE_FILE = 'state/state.json';
/** A folder without the file has no state. */
export async function readFolderState(folder, limits = DEFAULT_LIMITS) {
  const bytes = await readFolderFile(folder, STATE_FILE, 'dataFileBytes', limits);
  if (Buffer.isBuffer(bytes)) return parseStateFile(STATE_FILE, bytes);
  if (bytes.missing) return { state: [], attachments: [] };
  throw new CubewrightError('DATA_INVALID', `${STATE_FILE} ${bytes.message}`);
}
