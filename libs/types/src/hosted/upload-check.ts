import type { Diagnostic } from '../diagnostic.js';
import type { CellEntry } from './operations.js';

/** What an upload would do. It goes through only if there are no problems. */
export interface UploadCheck {
  cells: number;
  /** The first of the cells, as they were read. */
  sample: CellEntry[];
  problems: readonly Diagnostic[];
  /** What may have been read otherwise than was meant. They do not stop the upload. */
  warnings?: readonly { code: string; text: string }[];
}
