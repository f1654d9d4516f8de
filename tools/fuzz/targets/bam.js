import { readFileSync } from 'node:fs';
import { convertBam } from '#bam';
import { modelText } from '#folder';
import { CubewrightError } from '#types';
import { mutateFile } from '../mutate.js';

const SAMPLE = readFileSync(new URL('../../../docs/samples/sales-plan.xml', import.meta.url));
const WORDS = [
  '<',
  '>',
  '/>',
  '&',
  '&amp;',
  '&#10;',
  '&#x85;',
  '<![CDATA[',
  ']]>',
  '<!--',
  '<?xml ',
  '[a:b]',
  '&lt;&lt;',
  '“a”',
];

export const generate = (random) => ({ 'model.xml': mutateFile(random, SAMPLE, WORDS) });

export function read(files) {
  const { definition, log } = convertBam(files['model.xml']);
  if (!definition) throw new CubewrightError('DATA_INVALID', log[0].text);
  try {
    modelText(definition);
  } catch (cause) {
    throw new Error(`What was converted cannot be saved: ${cause.message}`, { cause });
  }
}
