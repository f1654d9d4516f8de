import type { CubeDigest } from '#types';
export declare const MANIFEST_FILE = 'manifest.json';
export declare const CAPTURE_FORMAT = 1;
export declare const CAPTURE_AGAIN = 'export the capture again';
export interface CaptureManifest {
  format: number;
  productVersion: string;
  instance: string;
  type: string;
  model: string;
  /** ISO 8601, in UTC. */
  time: string;
  /** Every other file of the archive. `rows` is `null` but for data files. */
  files: {
    path: string;
    sha256: string;
    rows: number | null;
  }[];
  digests: CubeDigest[];
}
export declare const parseManifest: (bytes: Uint8Array) => CaptureManifest;
export declare const sha256: (bytes: Uint8Array) => string;
