import { attachTrees } from '#engine';
import type { BoundModel } from '#metadata';
import { CubewrightError, type Limits, type RecordTable } from '#types';
import { checkSize } from '../files/check-size.js';
import { readRecordsFrom } from '../files/read-records.js';
import { bindModelText } from '../model/bind-model-text.js';
import { MODEL_FILE } from '../model/parse-model.js';
import { withDefaultLimits } from '../open-options.js';
import { STATE_FILE } from '../state/read-folder-state.js';
import { damaged, type FolderState, parseStateFile } from '../state/state-file.js';
import { openZip } from '../zip/open-zip.js';
import {
  CAPTURE_AGAIN,
  type CaptureManifest,
  MANIFEST_FILE,
  parseManifest,
  sha256,
  STORED_MODEL_FILE,
} from './manifest.js';

const ARCHIVE = 'capture';
const MODEL_FILES = [MODEL_FILE, STORED_MODEL_FILE];

export interface Capture extends FolderState {
  manifest: CaptureManifest;
  /** As the server had it. */
  modelText: string;
  /** That of the folder, with the attachments applied. */
  model: BoundModel;
  tables: Map<string, RecordTable>;
}

/** Checks a capture whole, and reads it in memory: nothing of it reaches a disk. */
export async function readCapture(bytes: Uint8Array, givenLimits?: Partial<Limits>): Promise<Capture> {
  const limits = withDefaultLimits(givenLimits);
  const files = await unzipCapture(bytes, limits);
  const required = (path: string): Buffer => {
    const file = files.get(path);
    if (!file) throw damaged(ARCHIVE, `The archive lacks ${path}`, CAPTURE_AGAIN);
    return file;
  };
  const nested = [...files.keys()].find((path) => path.endsWith(`/${MANIFEST_FILE}`));
  if (nested && !files.has(MANIFEST_FILE))
    throw damaged(
      ARCHIVE,
      `The archive has its files in a folder, as in ${JSON.stringify(nested)}`,
      'send the zip as it was exported',
    );
  const manifest = parseManifest(required(MANIFEST_FILE));
  const listed = new Set([MANIFEST_FILE, ...manifest.files.map(({ path }) => path)]);
  const unlisted = [...files.keys()].find((path) => !listed.has(path));
  if (unlisted !== undefined)
    throw damaged(ARCHIVE, `The manifest does not list ${JSON.stringify(unlisted)}`, CAPTURE_AGAIN);
  for (const { path, sha256: expected } of manifest.files) {
    if (sha256(required(path)) !== expected)
      throw damaged(path, 'This file does not have the checksum that the manifest gives', CAPTURE_AGAIN);
  }

  const [folderText, modelText] = MODEL_FILES.map((path) => required(path).toString());
  const saved = files.has(STATE_FILE)
    ? parseStateFile(STATE_FILE, required(STATE_FILE))
    : { state: [], attachments: [] };
  const model = attachTrees(bindModelText(folderText, limits), saved.attachments);
  const readFile = (path: string): Promise<Buffer | { missing: boolean; message: string }> =>
    Promise.resolve(files.get(path) ?? { missing: true, message: 'is not in the capture' });
  const { tables } = await readRecordsFrom(readFile, model, {});
  return { manifest, modelText, model, tables, ...saved };
}

async function unzipCapture(bytes: Uint8Array, limits: Limits): Promise<Map<string, Buffer>> {
  try {
    const zipped = await openZip('The capture', bytes, limits);
    for (const path of MODEL_FILES) checkSize(path, zipped.get(path)?.size ?? 0, 'modelBytes', limits);
    const files = new Map<string, Buffer>();
    for (const [path, file] of zipped) files.set(path, await file.read());
    return files;
  } catch (error) {
    if (error instanceof CubewrightError) throw error;
    throw damaged(ARCHIVE, `This archive cannot be read: ${(error as Error).message}`, CAPTURE_AGAIN);
  }
}
