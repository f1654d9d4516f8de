import fc from 'fast-check';
import { buildTable } from '../records/build-table.js';
import { FieldPlan } from '../records/field-plan.js';
import { readingOf, requestFor, type Fields } from '../records/testing/read-table.js';
import { csvSource, type RowReader } from './csv-source.js';
import { parseRows } from './parse-rows.js';
import { scanRows } from './scan-rows.js';

const FIELDS: Fields = { A: 'text', B: 'number' };

/** Everything that a caller can see of a file. */
function outcome(content: string, reader: RowReader, fields = FIELDS, settings = ''): unknown {
  const { request } = requestFor(fields, { settings, instance: 'a' });
  const plan = new FieldPlan(request.record, request.needs);
  const source = csvSource({ name: 'in.csv', bytes: Buffer.from(content) }, request, plan, reader);
  const { table, ...reading } = readingOf(source && buildTable(source, plan, request), request);
  return {
    ...reading,
    texts: table?.texts('A').texts,
    places: reading.rows?.slice(0, 10).map((_, row) => table?.place(row, 'B')),
  };
}

/** Whether the scanner took the file. If it did, the outcome must be that of csv-parse. */
function agrees(content: string, fields?: Fields, settings?: string): boolean {
  let scanned = false;
  const scanner: RowReader = (body) => {
    const rows = scanRows(body);
    scanned = rows !== undefined;
    return rows;
  };
  const fast = outcome(content, scanner, fields, settings);
  if (scanned) expect(fast).toEqual(outcome(content, parseRows, fields, settings));
  return scanned;
}

const textOf = (units: string[], maxLength: number): fc.Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom(...units), maxLength });
const name = textOf(['a', 'a', 'b', 'é', '€', ' ', '\t', '\u00a0', '"', ',', ';', '\n', '\r', '0'], 12);
const numberWith = (mark: string): fc.Arbitrary<string> =>
  fc.oneof(
    { weight: 8, arbitrary: fc.stringMatching(/^-?\d{1,4}(\.\d{1,4})?$/).map((text) => text.replace('.', mark)) },
    { weight: 3, arbitrary: fc.stringMatching(/^-?\d{1,12}\.\d{1,12}$/).map((text) => text.replace('.', mark)) },
    { weight: 3, arbitrary: fc.stringMatching(/^[1-9]\d{0,2}[.,]\d{3}$/) },
    { weight: 1, arbitrary: textOf(['1', '0', '-', '.', ',', ' ', '%'], 4) },
  );

const regularFile = fc
  .tuple(fc.constantFrom(',', ';', '\t', '|'), fc.constantFrom('.', ','))
  .chain(([delimiter, mark]) => {
    const written = (text: fc.Arbitrary<string>): fc.Arbitrary<string> =>
      fc
        .tuple(text, fc.boolean())
        .map(([cell, quote]) =>
          quote || /["\r\n]/.test(cell) || cell.includes(delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell,
        );
    const cells = fc.tuple(
      written(fc.constantFrom('a', 'a', 'b', '')),
      written(name),
      written(numberWith(mark)),
      written(numberWith(mark)),
      fc.constant(''),
    );
    const row = fc
      .tuple(cells, fc.constantFrom(0, 2, 4, 4, 4, 4, 5), fc.constantFrom('\n', '\r\n', '\r'))
      .map(([all, width, end]) => all.slice(0, width).join(delimiter) + end);
    return fc
      .array(row, { maxLength: 8 })
      .map((rows) => `${['PROBINST', 'A', 'B', 'C'].join(delimiter)}\n${rows.join('')}`);
  });

describe('scanRows', () => {
  it('takes every regular file, and reads it as csv-parse does', () => {
    const settings = fc.constantFrom(
      '',
      'scenarioManaged: true',
      'unpivot: { from: B, into: H, value: B }',
      'csv: { decimal: "," }',
    );
    fc.assert(
      fc.property(regularFile, settings, (content, chosen) => expect(agrees(content, FIELDS, chosen)).toBe(true)),
      { seed: 20, numRuns: 1500 },
    );
  });

  it('reads any other bytes as csv-parse does, or leaves them to it', () => {
    const noise = textOf(['"', '"', ',', ',', '\t', '\n', '\r', ' ', '\f', 'a', '1', '.', 'é'], 14);
    let scanned = 0;
    const property = fc.property(fc.constantFrom('A,B\n', 'A\tB\n'), noise, (header, body) => {
      scanned += Number(agrees(header + body, { A: 'text', B: 'text' }));
    });
    fc.assert(property, { seed: 21, numRuns: 3000 });
    expect(scanned).toBeGreaterThan(500);
  });

  it('reads many batches of many names, long and short, with rows that shorten', () => {
    const rows = Array.from({ length: 20_000 }, (_, i) => `${'x'.repeat(i < 5000 ? 60 : i % 13)}${i % 3001},${i / 8}`);
    expect(agrees(`A,B\n${rows.join('\n')}`)).toBe(true);
  });
});
