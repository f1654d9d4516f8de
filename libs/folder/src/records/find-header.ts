import { fieldKey, type Place } from '#types';

/** Title rows that may stand above a header. */
export const MAX_TITLE_ROWS = 100;

export interface Header {
  /** Without outer spaces. */
  headings: string[];
  place(column: number): Place;
  /** Where else to look for a missing heading. */
  elsewhere?: string;
}

/** What a header is known by. */
export interface WantedHeadings {
  readonly requiredHeadings: readonly string[];
  /** The `fieldKey` of the field that a heading stands for. */
  keyOf(heading: string): string;
}

export function hasEveryField({ headings }: Header, wanted: WantedHeadings): boolean {
  const present = new Set(headings.map((heading) => wanted.keyOf(heading)));
  return wanted.requiredHeadings.every((field) => present.has(fieldKey(field)));
}

/**
 * Picks the header from the ways of reading the first rows, given row by row: the first that has every field, or else
 * the one that comes nearest, so that the missing ones can be named.
 */
export function findHeader<T extends Header>(rows: Iterable<T[]>, wanted: WantedHeadings): T | undefined {
  const keys = new Set(wanted.requiredHeadings.map(fieldKey));
  let best: { header: T; found: number; width: number } | undefined;
  for (const readings of rows) {
    const previous = best;
    let isEmpty = true;
    for (const header of readings) {
      const present = new Set(
        header.headings.filter((heading) => heading !== '').map((heading) => wanted.keyOf(heading)),
      );
      const [found, width] = [[...keys].filter((key) => present.has(key)).length, present.size];
      isEmpty &&= width === 0;
      if (width === 0) continue;
      if (!best || found > best.found || (found === best.found && width > best.width)) best = { header, found, width };
    }
    // A title of one word may be the name of the only field, so the next row gets its chance too.
    if (best?.found === keys.size && (best.width > 1 || (!isEmpty && best === previous))) break;
  }
  return best?.header;
}
