import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { openFolder, type Plan } from '../../index.js';

export type CsvRow = Record<string, string>;

const pathOf = (path: string): string => fileURLToPath(new URL(`../../../../../examples/${path}`, import.meta.url));

export const openExample = (name: string): Promise<Plan> => openFolder(pathOf(name));

/** Reads a data file without the product's reader. The examples' files have no quotes. */
export function exampleRows(name: string, file: string): CsvRow[] {
  const [header, ...rows] = readFileSync(pathOf(`${name}/data/${file}.csv`), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((field, column) => [field, row[column]])));
}

export function rowWith(rows: CsvRow[], key: CsvRow): CsvRow {
  const found = rows.find((row) => Object.entries(key).every(([field, value]) => row[field] === value));
  if (!found) throw new Error(`No row has ${JSON.stringify(key)}`);
  return found;
}

export const sum = <T>(items: readonly T[], valueOf: (item: T) => number): number =>
  items.reduce((total, item) => total + valueOf(item), 0);
