import { posix } from 'node:path';
import { unzipSync } from 'fflate';
import { CubewrightError, type Limits } from '#types';

export interface SheetEntry {
  name: string;
  hidden: boolean;
  /** Of its XML, within the archive. */
  path: string;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The XML files of a workbook. The sizes that the archive declares are checked first, and fflate inflates no more. */
export function unzipWorkbook(file: string, bytes: Buffer, { dataFileBytes }: Limits): Record<string, Uint8Array> {
  const isXml = ({ name }: { name: string }): boolean => /\.(?:xml|rels)$/.test(name);
  let total = 0;
  unzipSync(bytes, {
    filter: (entry) => {
      if (isXml(entry)) total += Math.max(entry.originalSize, entry.size);
      return false;
    },
  });
  if (total > dataFileBytes) {
    throw new CubewrightError(
      'LIMIT_EXCEEDED',
      `${file} unzips to ${total} bytes, more than the limit dataFileBytes (${dataFileBytes})`,
    );
  }
  return unzipSync(bytes, { filter: isXml });
}

/** The worksheets, in the order of their tabs. */
export function listSheets(parts: Record<string, Uint8Array>): SheetEntry[] {
  const relationships = tags(xmlText(parts['xl/_rels/workbook.xml.rels']), 'Relationship');
  return tags(xmlText(parts['xl/workbook.xml']), 'sheet').flatMap((sheet) => {
    const relationship = relationships.find((tag) => attribute(tag, 'Id') === attribute(sheet, '\\w+:id'));
    if (!relationship || !attribute(relationship, 'Type')?.endsWith('/worksheet')) return [];
    const path = posix.resolve('/xl', attribute(relationship, 'Target') ?? '').slice(1);
    return [{ name: attribute(sheet, 'name') ?? '', hidden: /hidden/i.test(attribute(sheet, 'state') ?? ''), path }];
  });
}

export function xmlText(part: Uint8Array | undefined): string {
  return part ? Buffer.from(part.buffer, part.byteOffset, part.length).toString() : '';
}

/** The opening tags of a name, in any namespace. */
export function tags(xml: string, name: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${name}\\s(?:"[^"<]*"|'[^'<]*'|[^<>"'])*>`, 'g')) ?? [];
}

export function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`, 's')
    .exec(tag)?.[2]
    .replace(/&(?:#(x?[\da-f]+)|(\w+));/gi, (entity, code?: string, word?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[word ?? ''] ?? entity),
    );
}
