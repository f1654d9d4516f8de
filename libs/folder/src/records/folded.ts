/**
 * Equal for texts that differ only as typing, pasting or a spreadsheet makes them differ: in letter case, spacing,
 * invisible characters, the encoding of accents, a leading apostrophe or `="…"`, leading zeros, or a final `.` or `.0`.
 */
export function folded(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .replaceAll('’', "'")
    .trim()
    .replace(/^'|^="(.*)"$/, '$1')
    .replace(/^0+(?=\d+$)|\.0*$/g, '');
}
