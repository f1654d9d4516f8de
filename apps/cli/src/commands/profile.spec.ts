import { linesOf, writeFolder } from '../testing/run-command.js';
import { SHOP } from '../testing/shop.js';

const shop = writeFolder(SHOP);

test('a row for each cube, and the totals', () => {
  const lines = linesOf('profile', shop);
  expect(lines[0].split(/ +/)).toEqual('CUBE KIND POSSIBLE STORED BYTES RUN MS COMPILED SPARSE NOTES'.split(' '));
  expect(lines.find((line) => line.startsWith('SALES'))).toMatch(/^SALES +calculated +3 /);
  expect(lines.at(-1)).toMatch(/^In all: \d+ cells stored, [\d,]+ bytes, \d+ ms$/);
});

test('JSON has the figures as they are', () => {
  const cubes = JSON.parse(linesOf('profile', shop, '--format', 'json').join(''));
  expect(cubes).toContainEqual(expect.objectContaining({ cube: 'UNITS', kind: 'input', possibleCells: 3 }));
});
