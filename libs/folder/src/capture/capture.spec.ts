import { unzipSync, zipSync } from 'fflate';
import { attachTrees, hostInstance } from '#engine';
import { DEFAULT_LIMITS, type InstanceAttachment } from '#types';
import { readRecords } from '../files/read-records.js';
import { removeTemporaryFolders, temporaryFolder } from '../files/testing/temporary-folder.js';
import { bindModelText } from '../model/bind-model-text.js';
import { openFolder } from '../open-folder.js';
import { folderFiles } from '../state/folder-files.js';
import { readCapture } from './read-capture.js';
import { writeCapture } from './write-capture.js';

const ADMIN = { user: 'admin', administrator: true };
const MODEL = `format: 1
name: SHOP
dimensions:
  P: { total: All, members: [007] }
  M: { total: Year }
records:
  UNITS:
    file: sheet.csv
    unpivot: { from: Jan, into: M, value: qty }
  NOTES:
    rows:
      - [P, NOTE, SINCE]
      - ['=1+1', 'a, "b"', 2024-02-03]

# The cubes.
cubes:
  UNITS: { dimensions: [P, M] }
  NOTE: { dimensions: [P], format: text }
  SINCE: { dimensions: [P], format: date }
  DICE: { dimensions: [P], rule: RAND() + UNITS }
collections:
  UNITS: { record: UNITS, cubes: [UNITS], fields: { UNITS: qty } }
  NOTES: { record: NOTES, cubes: [NOTE, SINCE] }
trees:
  HALVES: { nodes: { Whole: { First: [Jan, Feb] } } }
`;
const attachments: InstanceAttachment[] = [
  { dimension: 'M', tree: { name: 'HALVES', detailsStartLevel: 0, discardLevel: 0 } },
];

async function capture() {
  const model = attachTrees(bindModelText(MODEL, DEFAULT_LIMITS), attachments);
  const { tables } = await readRecords(
    temporaryFolder({ 'sheet.csv': 'P;Jan;Feb\n007;1,234;0,30000000000000004\n' }),
    model,
    {},
  );
  const hosted = hostInstance(model, tables);
  hosted.run('setData', ADMIN, {
    cells: [{ cube: 'NOTE', at: { P: '__proto__' }, value: " '=x\n" }],
    createMembers: true,
  });
  hosted.run('renameMember', ADMIN, { dimension: 'P', name: '007', newName: 'Bond' });
  const content = { modelText: MODEL, model, tables, attachments, state: hosted.snapshot(), digests: hosted.digests() };
  return {
    hosted,
    content,
    ...writeCapture({ ...content, instance: 'ONE', type: 'SHOP', productVersion: '1', time: new Date(86_461_000) }),
  };
}

const unzipped = (files: Iterable<[string, Uint8Array]>) =>
  temporaryFolder(Object.fromEntries([...files].map(([path, file]) => [path, Buffer.from(file)])));

afterAll(removeTemporaryFolders);

describe('a capture', () => {
  it('is a model folder with the same numbers and text', async () => {
    const { hosted, name, bytes } = await capture();
    expect(name).toBe('ONE_19700102_000101.zip');
    const plan = await openFolder(unzipped(Object.entries(unzipSync(bytes))));
    expect(plan.get('DICE')).toBe(hosted.run('evaluate', ADMIN, { rule: 'DICE' }).value);
    expect(['Jan', 'Feb', 'First'].map((M) => plan.get('UNITS', { P: 'Bond', M }))).toEqual([
      1.234,
      0.1 + 0.2,
      1.234 + (0.1 + 0.2),
    ]);
    expect([...plan.rows('NOTES')]).toEqual([
      { P: '=1+1', NOTE: 'a, "b"', SINCE: '2024-02-03' },
      { P: '__proto__', NOTE: " '=x\n", SINCE: null },
    ]);
  });

  it('is read back, and tells which cells differ', async () => {
    const { manifest, modelText, model, tables, state } = await readCapture((await capture()).bytes);
    expect(modelText).toBe(MODEL);
    const hosted = hostInstance(model, tables, { state });
    expect(hosted.differences(manifest.digests)).toEqual([]);
    hosted.run('setData', ADMIN, { cells: [{ cube: 'UNITS', at: { P: 'Bond', M: 'Jan' }, value: 2 }] });
    expect(hosted.differences(manifest.digests)[0]).toBe('UNITS[P:Bond][M:Jan] is 2, but was 1.234.');
  });

  it.each<[string, (files: Record<string, Uint8Array>) => void]>([
    ['does not have the checksum', (files) => files['data/UNITS.csv'].fill(48, 0, 1)],
    ['lacks data/NOTES.csv', (files) => delete files['data/NOTES.csv']],
    ['does not list "extra"', (files) => (files.extra = new Uint8Array(1))],
    ['invalid relative path: ../up', (files) => (files['../up'] = new Uint8Array(1))],
    [
      'has its files in a folder',
      (files) => (files['ONE/manifest.json'] = files['manifest.json']) && delete files['manifest.json'],
    ],
    ['has format 2', (files) => (files['manifest.json'] = Buffer.from('{"format":2}'))],
    ['is not in UTF-8', (files) => (files['manifest.json'] = Buffer.from('{"a":"é"}', 'latin1'))],
    ['is not JSON', (files) => (files['manifest.json'] = Buffer.from('{'))],
  ])('is refused if it %s', async (message, spoil) => {
    const files = unzipSync((await capture()).bytes);
    spoil(files);
    await expect(readCapture(zipSync(files))).rejects.toMatchObject({
      code: 'DATA_INVALID',
      message: expect.stringContaining(message),
    });
  });

  it('is refused if it is cut short or too large', async () => {
    const { bytes } = await capture();
    await expect(readCapture(bytes.subarray(0, 200))).rejects.toThrow('it is cut short');
    await expect(readCapture(bytes, { dataFileBytes: 100 })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });
});

describe('a model folder that is written', () => {
  it.each([
    ['records come last', 'format: 1\nname: A\nrecords:\n  R: { rows: [[X], [1]] }'],
    ['records are in flow style', 'format: 1\nrecords: { R: { rows: [[X], [1]] } } # c\nname: A\n'],
    ['a record has no settings', 'format: 1\r\nrecords:\r\n  R:\r\nname: A\r\n'],
    ['lines end in carriage returns', 'format: 1\rrecords:\r  R: { rows: [[X], [1]] }\rname: A\r'],
    ['a record has an anchor', 'format: 1\nrecords:\n  R: { rows: [[&a A], [1]] }\nname: *a\n'],
    ['all is indented', '  format: 1\n  records:\n    R:\n      note: |\n        a\n  name: A\n'],
    ['all is JSON', '{"format": 1, "records": {"R": {}}, "name": "A"}'],
  ])('has a valid model.yaml when %s', (_, modelText) => {
    const files = folderFiles({ modelText, model: bindModelText(modelText, DEFAULT_LIMITS), tables: new Map() });
    const { definition } = bindModelText(Buffer.from(files.get('model.yaml') ?? []).toString(), DEFAULT_LIMITS);
    expect([definition.name, ...definition.records.map(({ name, rows }) => [name, rows])]).toEqual([
      'A',
      ['R', undefined],
    ]);
  });

  it('is refused with a place if its state is damaged', async () => {
    const files = folderFiles((await capture()).content);
    files.set(
      'state/state.json',
      Buffer.from(String(files.get('state/state.json')).replace('"codes":[0]', '"codes":[7]')),
    );
    await expect(openFolder(unzipped(files))).rejects.toThrow(
      'state/state.json:1:1 This file is damaged at state.0.entries.0.axes.0',
    );
  });
});
