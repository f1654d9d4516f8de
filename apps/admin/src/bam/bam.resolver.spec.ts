import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sharedStack, type Answer, type Stack } from '#testing';

const SAMPLE = readFileSync(new URL('../../../../docs/samples/sales-plan.xml', import.meta.url), 'utf8').replace(
  'Sales Plan',
  'Bam Sales',
);

let stack: Stack;
beforeAll(async () => void (stack = await sharedStack()), 180_000);
afterAll(() => stack?.stop());

async function convert(body: string, options: object = {}): Promise<Answer> {
  const headers = { authorization: `Bearer ${stack.token}` };
  const staged = await fetch(`${stack.url}/files?name=model.xml`, { method: 'POST', headers, body });
  const mutation = `mutation ($file: ID!, $name: String, $dryRun: Boolean) {
    convertBam(file: $file, name: $name, dryRun: $dryRun) { type text logText names { newName } log { code } } }`;
  return (await stack.admin(mutation, { file: ((await staged.json()) as Answer).id, ...options })).convertBam;
}
const versions = (type: string): Promise<Answer> =>
  stack.admin('query ($type: String!) { definitionVersions(type: $type) { version author } }', { type });

it('stores a new type that loads, and never overwrites one', async () => {
  const dryRun = await convert(SAMPLE, { dryRun: true });
  await expect(versions('BAM_SALES')).rejects.toMatchObject({ code: 'NOT_FOUND' });
  expect(await convert(SAMPLE)).toEqual(dryRun);
  await stack.query('mutation { createInstance(id: "BAM", type: "BAM_SALES") { id } loadInstance(id: "BAM") { id } }');
  await expect(convert('<bamModel name="Bam sales"/>')).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
  expect((await versions('BAM_SALES')).definitionVersions).toEqual([{ version: 1, author: 'admin' }]);
});

it('stores a model that does not validate yet, which can be pulled to be mended', async () => {
  const { text, logText } = await convert(SAMPLE.replace('* 2', '*'), { name: 'bam_draft' });
  expect(logText).toContain('Conversion ended with errors');
  expect((await stack.cli('pull', 'draft', '--type', 'BAM_DRAFT')).status).toBe(0);
  expect(readFileSync(join(stack.folder, 'draft/model.yaml'), 'utf8')).toBe(text);
});

it.each([
  ['DATA_INVALID', SAMPLE.slice(0, 500)],
  ['LIMIT_EXCEEDED', SAMPLE + ' '.repeat(20 << 20)],
])('stores nothing after %s', async (code, body) => {
  await expect(convert(body, { name: 'BAM_BAD' })).rejects.toMatchObject({ code });
  await expect(versions('BAM_BAD')).rejects.toMatchObject({ code: 'NOT_FOUND' });
});
