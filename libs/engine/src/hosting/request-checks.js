import { CubewrightError } from '#types';
import { invalid, requireText } from '../instance/names.js';
export function requireList(list, what) {
  if (list === null || list === undefined) return [];
  if (!Array.isArray(list) || list.includes(null)) throw invalid(`${what} must be a list, without nulls.`);
  return list;
}
export function wholeNumber(value, what, fallback, least = 0) {
  if (value === null || value === undefined) return fallback;
  if (!Number.isSafeInteger(value) || value < least) throw invalid(`${what} must be a whole number from ${least} up.`);
  return value;
}
export function checkLimit(limits, limit, count, what, cure) {
  if (count <= limits[limit]) return;
  const shown = (number) => number.toLocaleString('en-US');
  throw new CubewrightError(
    'LIMIT_EXCEEDED',
    `${what.replace('#', shown(count))}. The limit ${limit} is ${shown(limits[limit])}. ${cure}.`,
  );
}
/** Refuses what a database cannot hold: the character 0, and half a surrogate pair. */
export function storableText(text, what) {
  if (text.includes('\0') || /\p{Surrogate}/u.test(text))
    throw invalid(`${what} holds a character that cannot be stored.`);
  return text;
}
/** Data files drop outer spaces, so such a name would come back as another member. */
export function newMemberName(name) {
  if (requireText(name, 'The name of a member') !== name.trim())
    throw invalid(`The name ${JSON.stringify(name)} begins or ends with a space. Remove it.`);
  return storableText(name, 'The name of a member');
}
