import { nearestName } from '#types';
import { UsageError } from '../usage-error.js';

const NAMES_LISTED = 12;

/** The cube or collection that the command line names, in any letter case. */
export function findPart<Part extends { name: string }>(kind: string, written: string, parts: readonly Part[]): Part {
  const part = parts.find(({ name }) => name === written.toUpperCase());
  if (part) return part;
  const names = parts.map(({ name }) => name);
  const nearest = nearestName(written, names);
  const listing = names.length > 0 && names.length <= NAMES_LISTED ? `; it has ${names.join(', ')}` : '';
  throw new UsageError(`The model has no ${kind} ${written}${nearest ? `; did you mean ${nearest}?` : listing}`);
}
