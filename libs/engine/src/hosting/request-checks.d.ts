import { type HostedLimits } from '#types';
export declare function requireList<Item>(list: readonly Item[] | null | undefined, what: string): readonly Item[];
export declare function wholeNumber(
  value: number | null | undefined,
  what: string,
  fallback: number,
  least?: number,
): number;
export declare function checkLimit(
  limits: HostedLimits,
  limit: keyof HostedLimits,
  count: number,
  what: string,
  cure: string,
): void;
/** Refuses what a database cannot hold: the character 0, and half a surrogate pair. */
export declare function storableText(text: string, what: string): string;
/** Data files drop outer spaces, so such a name would come back as another member. */
export declare function newMemberName(name: string): string;
