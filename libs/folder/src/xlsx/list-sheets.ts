import { posix } from 'node:path';
import { attribute, tags } from './xml-tags.js';

export interface SheetEntry {
  name: string;
  hidden: boolean;
  /** Of its XML, within the archive. */
  path: string;
}

/** The worksheets, in the order of their tabs. */
export function listSheets(workbookXml: string, relationshipsXml: string): SheetEntry[] {
  const relationships = new Map(tags(relationshipsXml, 'Relationship').map((tag) => [attribute(tag, 'Id'), tag]));
  return tags(workbookXml, 'sheet').flatMap((sheet) => {
    const relationship = relationships.get(attribute(sheet, '\\w+:id'));
    if (!relationship || !attribute(relationship, 'Type')?.endsWith('/worksheet')) return [];
    const path = posix.resolve('/xl', attribute(relationship, 'Target') ?? '').slice(1);
    return [{ name: attribute(sheet, 'name') ?? '', hidden: /hidden/i.test(attribute(sheet, 'state') ?? ''), path }];
  });
}
