import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { OpenOptions, Progress } from '../open-options.js';
import { readModel } from '../read-model.js';
import { readRecords, type FolderRecords } from './read-records.js';
import { removeTemporaryFolders, temporaryFolder } from './testing/temporary-folder.js';

afterAll(removeTemporaryFolders);

const CSV = 'D,X\na,1\n';
const model = (records: string, collection = ''): string => `format: 1
name: TEST
dimensions: { D: { total: All } }
cubes: { X: { dimensions: [D] } }
collections: { IN: { record: IN, cubes: [X], ${collection} } }
records: { ${records} }
`;

async function read(folder: string, options: OpenOptions = {}): Promise<FolderRecords> {
  return readRecords(folder, await readModel(folder, options), options);
}

const refusal = (code: string, message: string): object => ({ code, message: expect.stringContaining(message) });

describe('members that are spelt almost alike', () => {
  const warnings = async (members: string, name: string): Promise<string[]> => {
    const yaml = model('IN: {}').replace('total: All', `members: [${members}]`);
    const { messages } = await read(
      temporaryFolder({ 'model.yaml': yaml, 'data/IN.csv': `D,X\nNew York,1\n${name},2\n` }),
    );
    return messages.map(({ code, text }) => `${code} ${text}`);
  };

  it.each(['new york', 'New York.', 'New  York', 'New\u00a0York', 'Ｎew York'])('warns of %j', async (name) => {
    expect(await warnings('', name)).toEqual([
      expect.stringMatching(/^SIMILAR_MEMBER data.IN.csv:3:1 .* and "New York" are two members of D/),
    ]);
  });

  it('compares data with the declared members, and trusts those', async () => {
    expect(await warnings('USD', 'usd')).toEqual([expect.stringContaining('"usd" and "USD"')]);
    expect(await warnings('2027', '2027.0')).toEqual([expect.stringContaining('"2027.0" and "2027"')]);
    expect(await warnings('mW, MW', 'mW')).toEqual([]);
    expect(await warnings('1-23', '12-3')).toEqual([]);
  });
});

describe('readRecords', () => {
  it('reads data/NAME.csv by default, and no record that nothing needs', async () => {
    const { tables } = await read(temporaryFolder({ 'model.yaml': model('IN: {}, SPARE: {}'), 'data/IN.csv': CSV }));
    expect([...tables].map(([name, table]) => [name, table.rowCount])).toEqual([['IN', 1]]);
  });

  it('takes a missing file for an empty one in a writable or aggregate record', async () => {
    const { tables } = await read(
      temporaryFolder({ 'model.yaml': model('IN: { mode: writable }, SUMS: {}', 'aggregateRecord: SUMS') }),
    );
    expect([...tables.values()].map((table) => [table.rowCount, table.numbers('X').length])).toEqual([
      [0, 0],
      [0, 0],
    ]);
  });

  it('refuses another missing file, naming a similar one', async () => {
    await expect(
      read(temporaryFolder({ 'model.yaml': model('IN: { file: data/units.csv }'), 'data/unit.csv': CSV })),
    ).rejects.toMatchObject({
      code: 'NOT_FOUND',
      diagnostics: [{ file: 'model.yaml', line: 6, column: 24, part: 'IN', suggestion: 'did you mean data/unit.csv?' }],
    });
  });

  it('reports the faults of all records together', async () => {
    const files = {
      'model.yaml': model('IN: {}, SUMS: {}', 'aggregateRecord: SUMS'),
      'data/SUMS.csv': 'D,X\nAll,lots\n',
    };
    await expect(read(temporaryFolder(files))).rejects.toMatchObject({
      code: 'DATA_INVALID',
      diagnostics: [{ part: 'IN' }, { part: 'SUMS', file: 'data/SUMS.csv', line: 2, column: 5, excerpt: 'All,lots' }],
    });
  });

  it('refuses paths and links that leave the folder, and follows those that stay', async () => {
    const folderWith = (file: string): string => {
      const folder = temporaryFolder({
        'model.yaml': model(`IN: { file: '${file}' }`),
        '../out.csv': CSV,
        '../model2/out.csv': CSV,
        '..data/in.csv': CSV,
      });
      symlinkSync('../out.csv', join(folder, 'out.csv'));
      symlinkSync('..', join(folder, 'up'));
      symlinkSync('..data/in.csv', join(folder, 'in.csv'));
      return folder;
    };
    for (const file of [
      '../out.csv',
      '..\\out.csv',
      '../model2/out.csv',
      '../none.csv',
      'C:\\out.csv',
      'out.csv',
      'up/out.csv',
    ]) {
      await expect(read(folderWith(file))).rejects.toMatchObject(
        refusal('DATA_INVALID', 'lies outside the model folder'),
      );
    }
    for (const file of ['in.csv', '..data\\in.csv'])
      expect((await read(folderWith(file))).tables.get('IN')?.rowCount).toBe(1);
  });

  it('refuses a folder in place of a file, a database, and a file beyond the limit', async () => {
    const folderWith = (settings: string): string =>
      temporaryFolder({ 'model.yaml': model(`IN: { ${settings} }`), 'data/IN.csv': CSV });
    await expect(read(folderWith('file: data'))).rejects.toMatchObject(
      refusal('DATA_INVALID', 'is not an ordinary file'),
    );
    await expect(read(folderWith('source: erp, table: sales'))).rejects.toMatchObject(
      refusal('DATA_INVALID', 'needs a server'),
    );
    await expect(read(folderWith(''), { limits: { dataFileBytes: 7 } })).rejects.toMatchObject(
      refusal('LIMIT_EXCEEDED', 'dataFileBytes (7)'),
    );
  });

  it('tells how far a long file has been read', async () => {
    const content = `D,X\n${'a member with a long name,1\n'.repeat(200_000)}`;
    const steps: Progress[] = [];
    await read(temporaryFolder({ 'model.yaml': model('IN: {}'), 'data/IN.csv': content }), {
      onProgress: (step) => steps.push(step),
    });
    const step = (bytesRead: unknown): unknown => ({
      stage: 'reading',
      file: 'data/IN.csv',
      bytesRead,
      totalBytes: content.length,
    });
    expect(steps).toEqual([step(0), step(expect.closeTo(4.2e6, -6)), step(content.length)]);
  });
});
