import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { parse } from 'yaml';
import { modelJsonSchema } from './json-schema.js';

const inPackage = (path: string): URL => new URL(`../../../../${path}`, import.meta.url);
const shipped = readFileSync(inPackage('model.schema.json'), 'utf8');
const accepts = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(shipped));

it("is the loader's own definition (else run `npm run reports`)", () => {
  expect(shipped).toBe(modelJsonSchema());
});

it.each(readdirSync(inPackage('examples')))('accepts the example %s', (name) => {
  accepts(parse(readFileSync(inPackage(`examples/${name}/model.yaml`), 'utf8')));
  expect(accepts.errors).toBeNull();
});

it.each([
  'format: 1',
  '{ format: 2, name: A }',
  '{ format: 1, name: A, cubes: { X: { dimension: [D] } } }',
  '{ format: 1, name: A, cubes: { X: { format: money } } }',
  '{ format: 1, name: A, trees: { T: { nodes: { ALL: { A: [[1]] } } } } }',
])('refuses %s', (text) => {
  expect(accepts(parse(text))).toBe(false);
});
