import type { CellValue } from '#types';
import type { Report } from './report.js';

/** One report is an array of rows, a row to a line. Several are an object of such arrays, by name. */
export function* writeJson(reports: readonly Report[]): Generator<string> {
  if (reports.length === 1) {
    yield* rowArray(reports[0], '');
  } else {
    yield '{';
    for (const [index, report] of reports.entries()) {
      yield `${index > 0 ? ',' : ''}\n  ${JSON.stringify(report.name)}: `;
      yield* rowArray(report, '  ');
    }
    yield '\n}';
  }
  yield '\n';
}

function* rowArray({ columns, rows }: Report, indent: string): Generator<string> {
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  let opening = '[';
  for (const row of rows) {
    yield `${opening}\n${indent}  {${row.map((value, i) => keys[i] + json(value)).join(',')}}`;
    opening = ',';
  }
  yield opening === '[' ? '[]' : `\n${indent}]`;
}

function json(value: CellValue): string {
  return JSON.stringify(typeof value === 'object' && value !== null ? { code: value.code } : value);
}
