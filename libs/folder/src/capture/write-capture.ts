import type { CubeDigest } from '#types';
import { dataFileOf } from '../files/data-file-of.js';
import { type FolderContent, folderFiles } from '../state/folder-files.js';
import { zipFolder } from '../zip/zip-folder.js';
import { CAPTURE_FORMAT, type CaptureManifest, MANIFEST_FILE, sha256, STORED_MODEL_FILE } from './manifest.js';

export interface CaptureContent extends FolderContent {
  instance: string;
  type: string;
  productVersion: string;
  digests: readonly CubeDigest[];
  time?: Date;
}

/** A zip of a model folder and its manifest, and the name to save it under. */
export function writeCapture(content: CaptureContent): { name: string; bytes: Uint8Array } {
  const { instance, type, productVersion, model, tables, digests, time = new Date() } = content;
  const files = folderFiles(content).set(STORED_MODEL_FILE, Buffer.from(content.modelText));
  const rows = new Map([...tables].map(([record, { rowCount }]) => [dataFileOf(record), rowCount]));
  const manifest: CaptureManifest = {
    format: CAPTURE_FORMAT,
    productVersion,
    instance,
    type,
    model: model.definition.name,
    time: time.toISOString(),
    files: [...files].map(([path, bytes]) => ({ path, sha256: sha256(bytes), rows: rows.get(path) ?? null })),
    digests: [...digests],
  };
  files.set(MANIFEST_FILE, Buffer.from(`${JSON.stringify(manifest)}\n`));
  const stamp = manifest.time.slice(0, 19).replace(/[-:]/g, '').replace('T', '_');
  return { name: `${instance}_${stamp}.zip`, bytes: zipFolder(files, 3) };
}
