import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { failureOf, linesOf, writeFolder } from '../testing/run-command.js';

test('the model that it writes is valid, named for its folder, and calculates', () => {
  const folder = join(writeFolder({}), 'new', 'budget-2027');
  linesOf('init', folder);
  expect(linesOf('validate', folder)).toEqual(['BUDGET_2027 is valid']);
  const revenue = (3600 * 4 + 2250 * 3 + 1580 * 5) * 0.95;
  expect(Number(linesOf('eval', folder, 'PROFIT')[0])).toBeCloseTo(revenue - 3600 * 1.5 - 2250 * 0.8 - 1580 * 3);
});

test('it points editors to the JSON Schema', () => {
  const folder = join(writeFolder({}), 'plan');
  linesOf('init', folder);
  const [, path] = /^# yaml-language-server: \$schema=(.*)/.exec(readFileSync(join(folder, 'model.yaml'), 'utf8'))!;
  expect(JSON.parse(readFileSync(new URL(path, pathToFileURL(`${folder}/`)), 'utf8')).title).toBe(
    'Cubewright model.yaml',
  );
});

test('it writes nothing if one of its files exists', () => {
  const folder = writeFolder({ 'data/prices.csv': 'mine' });
  expect(failureOf(2, 'init', folder)).toContain('prices.csv already exists');
  expect(readdirSync(folder)).toEqual(['data']);
});

test('a file in the place of the folder', () => {
  expect(failureOf(1, 'init', join(writeFolder({ plan: '' }), 'plan'))).toMatch(/^error: .*plan/);
});
