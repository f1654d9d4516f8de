import type { BoundModel } from '#metadata';
import { type Limits, type RecordTable } from '#types';
import { type FolderState } from '../state/state-file.js';
import { type CaptureManifest } from './manifest.js';
export interface Capture extends FolderState {
  manifest: CaptureManifest;
  modelText: string;
  /** With the attachments applied. */
  model: BoundModel;
  tables: Map<string, RecordTable>;
}
/** Checks a capture whole, and reads it in memory: nothing of it reaches a disk. */
export declare function readCapture(bytes: Uint8Array, givenLimits?: Partial<Limits>): Promise<Capture>;
