import { type Limits } from '#types';
import { type FolderState } from './state-file.js';
export declare const STATE_FILE = 'state/state.json';
/** A folder without the file has no state. */
export declare function readFolderState(folder: string, limits?: Limits): Promise<FolderState>;
