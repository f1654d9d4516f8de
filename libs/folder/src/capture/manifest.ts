import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { CubeDigest } from '#types';
import { errorValue, parseVersioned } from '../state/state-file.js';

export const MANIFEST_FILE = 'manifest.json';
/** The definition as the server has it, with the sources of its records. */
export const STORED_MODEL_FILE = 'state/stored-model.yaml';
export const CAPTURE_FORMAT = 1;
export const CAPTURE_AGAIN = 'export the capture again';

export interface CaptureManifest {
  format: number;
  productVersion: string;
  instance: string;
  type: string;
  model: string;
  /** ISO 8601, in UTC. */
  time: string;
  /** Every other file of the archive. `rows` is `null` but for data files. */
  files: { path: string; sha256: string; rows: number | null }[];
  digests: CubeDigest[];
}

const sample = z.object({
  at: z.record(z.string(), z.string()),
  value: z.union([z.number(), z.string(), z.null(), errorValue]),
});
const manifest = z.object({
  format: z.int(),
  productVersion: z.string(),
  instance: z.string(),
  type: z.string(),
  model: z.string(),
  time: z.string(),
  files: z.array(z.object({ path: z.string(), sha256: z.string(), rows: z.int().nullable() })),
  digests: z.array(z.object({ cube: z.string(), digest: z.string().nullable(), samples: z.array(sample) })),
});

export const parseManifest = (bytes: Uint8Array): CaptureManifest =>
  parseVersioned(MANIFEST_FILE, bytes, CAPTURE_FORMAT, manifest, CAPTURE_AGAIN);

export const sha256 = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');
