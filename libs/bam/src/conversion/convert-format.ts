import type { CubeFormat } from '#types';
import type { Log } from '../log.js';
import type { NamedPart } from './named-parts.js';

const FORMATS: ReadonlyMap<string, CubeFormat> = new Map([
  ['text', 'text'],
  ['number', 'number'],
  ['percent', 'number'],
  ['currency', 'number'],
  ['general', 'text'],
  ['optionlist', 'text'],
  ['yesno', 'text'],
  ['date', 'date'],
  ['member', 'member'],
]);

export function convertFormat(cube: NamedPart, log: Log): CubeFormat {
  const written = cube.format ?? 'General';
  const key = written.toLowerCase().replace(/[ /]/g, '');
  const format = FORMATS.get(key);
  if (!format) log.add('UNKNOWN_FORMAT', cube, `There is no format ${JSON.stringify(written)}, so it became text`);
  else if (format !== key) log.add('FORMAT_CHANGED', cube, `The format ${written} became ${format}`);
  if (key === 'general' && cube.rule)
    log.add('CHECK_FORMAT', cube, 'It has a rule; if that gives numbers, change its format from text to number');
  if (format === 'member') {
    const named = cube.dropped.get('valueDimension');
    const source = named === undefined ? 'none' : JSON.stringify(named);
    log.add('NEEDS_VALUE_DIMENSION', cube, `Add memberOf, the dimension of its values; the source named ${source}`);
  }
  return format ?? 'text';
}
