import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { convertBam } from '#bam';
import { bindModelText, modelText } from '#folder';
import { DEFAULT_LIMITS } from '#types';
import { cubewright, failureOf, linesOf, writeFolder } from '../testing/run-command.js';

const SAMPLE = fileURLToPath(new URL('../../../../docs/samples/sales-plan.xml', import.meta.url));

test('the sample converts, validates, and calculates once it has data', () => {
  const out = join(writeFolder({}), 'plan');
  expect(linesOf('convert-bam', SAMPLE, '--out', out).at(-1)).toBe('Conversion ended normally');
  expect(linesOf('validate', out)).toEqual(['SALES_PLAN is valid']);

  const path = join(out, 'model.yaml');
  const mapped = readFileSync(path, 'utf8').replace('[ACTUAL_SALES]', '[ACTUAL_SALES], record: SALES');
  writeFileSync(
    path,
    `${mapped}records:\n  SALES:\n    rows: [[PRODUCTS, ACTUAL_SALES], [Cameras, 1500], [Film, 90]]\n`,
  );
  const cost = 'COST_OF_DELIVERY[PRODUCTS:Cameras]=200';
  expect(JSON.parse(linesOf('calc', out, 'MARGIN_VIEW', '--set', cost, '--format', 'json').join(''))).toEqual([
    { PRODUCTS: 'Cameras', GROSS_MARGIN: 1300 },
  ]);

  expect(cubewright('convert-bam', SAMPLE, '--out', out)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('MODEL_EXISTS'),
  });
  expect(readFileSync(path, 'utf8')).toContain('record: SALES');
});

test('model.yaml reads back as what was converted, whatever YAML makes of such text', () => {
  const rules = ['&amp;A := 1; &amp;A', 'Null = #N/A', '"a: b" + "c"', '007', '1 +\n  2', '[True:x]'];
  const cubes = rules.map((rule, i) => `<dataCube name="${i}: #" virtual="true"><rule>${rule}</rule></dataCube>`);
  const dimension = '<dimension name="True" totalMember="1.10"><notes>null</notes></dimension>';
  const { definition } = convertBam(
    Buffer.from(`<bamModel>${dimension}<dataCube name="Null"/>${cubes.join('')}</bamModel>`),
  );
  expect(bindModelText(modelText(definition!), DEFAULT_LIMITS).definition).toEqual(definition);
});

test.each([
  ['<bamModel><role name="A"></bamModel>', [], 1, /Nothing was written\. Line 1: the XML is malformed/],
  [' '.repeat(21 << 20), [], 1, /Nothing was written\. The file is larger than 20 MB/],
  ['<bamModel/>', ['--name', 'my plan'], 2, /--name: "my plan" cannot name a model/],
  ['<bamModel/>', ['--dry-run'], 0, /^$/],
])('case %# writes nothing', (text, options, status, message) => {
  const folder = writeFolder({ 'in.xml': text });
  const result = cubewright('convert-bam', join(folder, 'in.xml'), '--out', join(folder, 'out'), ...options);
  expect([result.status, result.stderr]).toEqual([status, expect.stringMatching(message)]);
  expect(existsSync(join(folder, 'out'))).toBe(false);
});

test('a model with errors is written all the same', () => {
  const folder = writeFolder({ 'in.xml': '<bamModel><dataCube name="A"><rule>1 +</rule></dataCube></bamModel>' });
  expect(cubewright('convert-bam', join(folder, 'in.xml'), '--out', folder).status).toBe(1);
  expect(failureOf(1, 'validate', folder)).toContain('Syntax error');
});
