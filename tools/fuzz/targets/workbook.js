import { unzipSync } from 'fflate';
import writeXlsxFile from 'write-excel-file/node';
import { mutateBytes, mutateFile } from '../mutate.js';
import { SEED_FILES } from '../seed-folder.js';
import { zip } from '../zip.js';

export { calculateFolder as read } from '../seed-folder.js';

const WORDS = [
  '<f>1</f>',
  'e',
  'd',
  'b',
  'str',
  'inlineStr',
  'XFD1048576',
  'A99999999',
  'A1:A9',
  '&#0;',
  '<![CDATA[',
  '<',
];
const date = { value: new Date('2024-04-25'), format: 'yyyy-mm-dd' };
const workbook = await writeXlsxFile([
  ['Goods'],
  ['item', 'family', 'title', 'home', 'since'],
  ['Cola', { value: 'Drinks', rowSpan: 2 }, true, 'UK-Bath', date],
  ['Tea', null, 7.5, 'FR-Nice', '2024-04-03'],
  ['Bread', 'Food', null, 'UK-Bath', null],
]).toBuffer();
const PARTS = unzipSync(workbook);

export function generate(random) {
  const path = random.chance(0.6) ? 'xl/worksheets/sheet1.xml' : random.pick(Object.keys(PARTS).sort());
  const bytes = random.chance(0.2)
    ? mutateBytes(random, zip(PARTS))
    : zip({ ...PARTS, [path]: mutateFile(random, PARTS[path], WORDS) });
  // A workbook is known by its content, not by its name.
  return { ...SEED_FILES, 'data/items.csv': bytes };
}
