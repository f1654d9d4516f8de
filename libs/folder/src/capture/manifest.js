import { createHash } from 'node:crypto';
import { z } from 'zod';
import { errorValue, parseVersioned } from '../state/state-file.js';
export const MANIFEST_FILE = 'manifest.json';
export const CAPTURE_FORMAT = 1;
export const CAPTURE_AGAIN = 'export the capture again';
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
export const parseManifest = (bytes) => parseVersioned(MANIFEST_FILE, bytes, CAPTURE_FORMAT, manifest, CAPTURE_AGAIN);
export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
