import type { CubeDigest } from '#types';
import { type FolderContent } from '../state/folder-files.js';
export interface CaptureContent extends FolderContent {
  instance: string;
  type: string;
  productVersion: string;
  digests: readonly CubeDigest[];
  time?: Date;
}
/** A zip of a model folder and its manifest, and the name to save it under. */
export declare function writeCapture(content: CaptureContent): {
  name: string;
  bytes: Uint8Array;
};
