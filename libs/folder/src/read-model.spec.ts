import { join } from 'node:path';
import { removeTemporaryFolders, temporaryFolder } from './files/testing/temporary-folder.js';
import { readModel } from './read-model.js';

afterAll(removeTemporaryFolders);

const MODEL = 'format: 1\r\nname: TEST\r\nnote: |\r\n  Café\r\n';

describe('readModel', () => {
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${MODEL}`)],
    ['UTF-16', Buffer.from(`\uFEFF${MODEL}`, 'utf16le')],
    ['Windows-1252', Buffer.from(MODEL, 'latin1')],
  ])('reads %s', async (_, bytes) => {
    expect((await readModel(temporaryFolder({ 'model.yaml': bytes }))).definition.note).toBe('Café\n');
  });

  it('reports faults of the YAML and of rules together, but none that follow from another', async () => {
    const cubes = 'cubes:\n  A:\n    rule: 1 + #PI\n  B:\n    rule: A + MISSING\n';
    await expect(readModel(temporaryFolder({ 'model.yaml': `format: 1\nname: TEST\n${cubes}` }))).rejects.toMatchObject(
      {
        code: 'MODEL_INVALID',
        diagnostics: [
          { part: 'A', message: expect.stringContaining('cut short') },
          { part: 'B', line: 7, column: 15 },
        ],
      },
    );
  });

  it('says what was probably meant when there is no model', async () => {
    const notFound = (cure: string): object => ({ code: 'NOT_FOUND', message: expect.stringContaining(cure) });
    await expect(readModel(temporaryFolder({ 'model.yml': MODEL }))).rejects.toMatchObject(
      notFound('did you mean model.yml?'),
    );
    await expect(readModel(join(temporaryFolder({ 'model.yaml': MODEL }), 'model.yaml'))).rejects.toMatchObject(
      notFound('name its folder'),
    );
  });

  it('keeps to the limit on its size', async () => {
    await expect(
      readModel(temporaryFolder({ 'model.yaml': MODEL }), { limits: { modelBytes: 10 } }),
    ).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringContaining('modelBytes (10)'),
    });
  });
});
