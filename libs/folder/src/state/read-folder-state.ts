import { CubewrightError, DEFAULT_LIMITS, type Limits } from '#types';
import { readFolderFile } from '../files/read-folder-file.js';
import { type FolderState, parseStateFile } from './state-file.js';

export const STATE_FILE = 'state/state.json';

/** A folder without the file has no state. */
export async function readFolderState(folder: string, limits: Limits = DEFAULT_LIMITS): Promise<FolderState> {
  const bytes = await readFolderFile(folder, STATE_FILE, 'dataFileBytes', limits);
  if (Buffer.isBuffer(bytes)) return parseStateFile(STATE_FILE, bytes);
  if (bytes.missing) return { state: [], attachments: [] };
  throw new CubewrightError('DATA_INVALID', `${STATE_FILE} ${bytes.message}`);
}
