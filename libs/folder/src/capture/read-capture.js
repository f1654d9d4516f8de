import { unzipSync } from 'fflate';
import { attachTrees } from '#engine';
import { CubewrightError } from '#types';
import { readRecordsFrom } from '../files/read-records.js';
import { bindModelText } from '../model/bind-model-text.js';
import { MODEL_FILE } from '../model/parse-model.js';
import { withDefaultLimits } from '../open-options.js';
import { STATE_FILE } from '../state/read-folder-state.js';
import { damaged, parseStateFile } from '../state/state-file.js';
import { CAPTURE_AGAIN, MANIFEST_FILE, parseManifest, sha256 } from './manifest.js';
const ARCHIVE = 'capture';
/** Checks a capture whole, and reads it in memory: nothing of it reaches a disk. */
export async function readCapture(bytes, givenLimits) {
  const limits = withDefaultLimits(givenLimits);
  const files = unzipCapture(bytes, limits);
  const required = (path) => {
    const file = files.get(path);
    if (!file) throw damaged(ARCHIVE, `The archive lacks ${path}`, CAPTURE_AGAIN);
    return file;
  };
  const manifest = parseManifest(required(MANIFEST_FILE));
  const listed = new Set([MANIFEST_FILE, ...manifest.files.map(({ path }) => path)]);
  const unlisted = [...files.keys()].find((path) => !listed.has(path));
  if (unlisted !== undefined)
    throw damaged(ARCHIVE, `The manifest does not list ${JSON.stringify(unlisted)}`, CAPTURE_AGAIN);
  for (const { path, sha256: expected } of manifest.files) {
    if (sha256(required(path)) !== expected)
      throw damaged(path, 'This file does not have the checksum that the manifest gives', CAPTURE_AGAIN);
  }
  const source = required(MODEL_FILE);
  if (source.length > limits.modelBytes) {
    throw new CubewrightError(
      'LIMIT_EXCEEDED',
      `${MODEL_FILE} has ${source.length} bytes, more than the limit modelBytes (${limits.modelBytes})`,
    );
  }
  const modelText = source.toString();
  const saved = files.has(STATE_FILE)
    ? parseStateFile(STATE_FILE, required(STATE_FILE))
    : { state: [], attachments: [] };
  const model = attachTrees(bindModelText(modelText, limits), saved.attachments);
  const readFile = (path) => Promise.resolve(files.get(path) ?? { missing: true, message: 'is not in the capture' });
  const { tables } = await readRecordsFrom(readFile, model, {});
  return { manifest, modelText, model, tables, ...saved };
}
/** The sizes that the archive declares are checked first, and fflate inflates no more. */
function unzipCapture(bytes, { dataFileBytes }) {
  const names = new Set();
  let total = 0;
  try {
    unzipSync(bytes, {
      filter: ({ name, size, originalSize }) => {
        if (/^\/|^[a-z]:|\\|(?:^|\/)\.\.(?:\/|$)|^__proto__$/i.test(name))
          throw damaged(ARCHIVE, `The path ${JSON.stringify(name)} leaves the folder`, CAPTURE_AGAIN);
        if (names.size === names.add(name).size)
          throw damaged(ARCHIVE, `The archive has ${JSON.stringify(name)} twice`, CAPTURE_AGAIN);
        total += Math.max(size, originalSize);
        return false;
      },
    });
    if (total > dataFileBytes) {
      throw new CubewrightError(
        'LIMIT_EXCEEDED',
        `The capture unzips to ${total} bytes, more than the limit dataFileBytes (${dataFileBytes})`,
      );
    }
    const files = Object.entries(unzipSync(bytes, { filter: ({ name }) => !name.endsWith('/') }));
    return new Map(files.map(([path, file]) => [path, Buffer.from(file.buffer, file.byteOffset, file.length)]));
  } catch (error) {
    if (error instanceof CubewrightError) throw error;
    throw damaged(ARCHIVE, `This is not a whole zip archive: ${error.message}`, CAPTURE_AGAIN);
  }
}
