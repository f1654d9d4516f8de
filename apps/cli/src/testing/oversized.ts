import { zipSync } from 'fflate';

export const times = (count: number, item: (index: number) => string, between = '\n'): string =>
  Array.from({ length: count }, (_, index) => item(index)).join(between);

/** A zip whose directory says that the first file unzips to `claimed` bytes. */
export function zipThatClaims(claimed: number, files: Record<string, string | Uint8Array>): Buffer {
  const contents = Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]);
  const zip = Buffer.from(zipSync(Object.fromEntries(contents), { level: 1 }));
  const directory = zip.readUInt32LE(zip.length - 6);
  zip.writeUInt32LE(claimed, directory + 24);
  return zip;
}

/** By default its directory tells the truth about the sheet's size. */
export function workbookOf(rows: string, claimed?: number): Buffer {
  const sheet = `<worksheet><sheetData>${rows}</sheetData></worksheet>`;
  return zipThatClaims(claimed ?? sheet.length, {
    'xl/worksheets/a.xml': sheet,
    'xl/workbook.xml': '<workbook><sheets><sheet name="A" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Type="/worksheet" Target="worksheets/a.xml"/></Relationships>',
  });
}

export const ALIASES_THAT_MULTIPLY = `a0: &a0 x\n${times(20, (i) => `a${i + 1}: &a${i + 1} [${times(9, () => `*a${i}`, ', ')}]`)}`;
