/** With any apostrophes before it, so that taking one off always gives back the text. */
const FORMULA = /^'*[=+\-@\t\r]/;
/** Excel reads a CSV file as UTF-8 only if it begins with this. */
const BYTE_ORDER_MARK = '\uFEFF';
/** In many countries a spreadsheet splits CSV at semicolons, and must not find a formula behind one. */
const NEEDS_QUOTES = { ',': /[",;\t\r\n]/, '\t': /["\t\r\n]/ };

/** A spreadsheet would run text that begins like a formula. */
export function guardText(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function writeDelimited(rows: readonly (readonly string[])[], separator: '\t' | ','): string {
  const quote = (field: string): string =>
    NEEDS_QUOTES[separator].test(field) ? `"${field.replaceAll('"', '""')}"` : field;
  return rows.map((row) => `${row.map(quote).join(separator)}\r\n`).join('');
}

export function csvFile(rows: (string | number | null)[][]): Blob {
  const fields = rows.map((row) =>
    row.map((value) => (typeof value === 'string' ? guardText(value) : String(value ?? ''))),
  );
  return new Blob([BYTE_ORDER_MARK, writeDelimited(fields, ',')], { type: 'text/csv' });
}

/** What spreadsheets put on the clipboard. Unlike CSV, a field may hold quotes without being quoted. */
export function readClipboardText(text: string): string[][] {
  const rows: string[][] = [[]];
  const fields = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/y;
  for (;;) {
    const [, quoted, bare, end] = fields.exec(text)!;
    const field = quoted?.replaceAll('""', '"') ?? bare;
    rows.at(-1)!.push(field.startsWith("'") && FORMULA.test(field.slice(1)) ? field.slice(1) : field);
    if (end === '\t') continue;
    if (fields.lastIndex >= text.length) return rows;
    rows.push([]);
  }
}
