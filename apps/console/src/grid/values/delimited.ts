const FORMULA = /^[=+\-@\t\r]/;

/** A spreadsheet would run text that begins like a formula. */
export function guardText(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function writeDelimited(rows: readonly (readonly string[])[], separator: '\t' | ','): string {
  const quote = (field: string): string =>
    field.includes(separator) || /["\r\n]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field;
  return rows.map((row) => `${row.map(quote).join(separator)}\r\n`).join('');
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
