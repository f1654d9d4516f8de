import { createHash } from 'node:crypto';
import { unzipSync } from 'fflate';
import { hostInstance } from '#engine';
import { readCapture, readModel, readRecords, writeCapture } from '#folder';
import { mutateBytes, mutateFile, mutateJson } from '../mutate.js';
import { OPTIONS, SEED_FILES, SEED_FOLDER } from '../seed-folder.js';
import { zip } from '../zip.js';

const FILES = await seedCapture();

async function seedCapture() {
  const model = await readModel(SEED_FOLDER);
  const { tables } = await readRecords(SEED_FOLDER, model, OPTIONS);
  const hosted = hostInstance(model, tables, { seed: 1 });
  const run = (name, request) => hosted.run(name, { user: 'admin', administrator: true }, request);
  const cells = [
    { cube: 'UNITS', at: { P: 'Jam', M: 'Apr' }, value: 5 },
    { cube: 'TITLE', at: { P: 'Jam' }, value: 'Jam' },
    { cube: 'HOME', at: { P: 'Jam' }, value: 'UK' },
    { cube: 'SINCE', at: { P: 'Jam' }, value: '2024-01-01' },
    { cube: 'DAILY', at: { D: '2024-01-09', R: 'FR-Nice' }, value: 1 },
    { cube: 'RATE', value: null },
  ];
  run('setData', { cells, createMembers: true });
  run('renameMember', { dimension: 'P', name: 'Tea', newName: 'Chai' });
  const attachments = [{ dimension: 'R', tree: { name: 'PLACES', detailsStartLevel: 0, discardLevel: 0 } }];
  const content = { modelText: `${SEED_FILES['model.yaml']}`, model, tables, attachments, state: hosted.snapshot() };
  const about = { instance: 'ONE', type: 'SEED', productVersion: '1', time: new Date(0), digests: hosted.digests() };
  return unzipSync(writeCapture({ ...content, ...about }).bytes);
}

/** The checksums are put right again, or the reader would get no further than them. */
export function generate(random) {
  if (random.chance(0.15)) return { 'capture.zip': mutateBytes(random, zip(FILES)) };
  const path = random.chance(0.6)
    ? random.pick(['state/state.json', 'state/state.json', 'manifest.json'])
    : random.pick(Object.keys(FILES));
  const files = { ...FILES };
  if (path.endsWith('.json') && random.chance(0.9)) {
    const content = JSON.parse(Buffer.from(FILES[path]));
    mutateJson(random, content);
    files[path] = Buffer.from(JSON.stringify(content));
  } else files[path] = mutateFile(random, FILES[path]);
  if (path !== 'manifest.json') {
    const manifest = JSON.parse(Buffer.from(FILES['manifest.json']));
    manifest.files.find((file) => file.path === path).sha256 = createHash('sha256').update(files[path]).digest('hex');
    files['manifest.json'] = Buffer.from(JSON.stringify(manifest));
  }
  return { 'capture.zip': zip(files) };
}

export async function read(files) {
  const { model, tables, state, manifest } = await readCapture(files['capture.zip'], OPTIONS.limits);
  hostInstance(model, tables, { state, seed: 1 }).differences(manifest.digests);
}
