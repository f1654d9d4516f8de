import { CubewrightError } from '#types';

/** The `limit` argument of a list that can be long. */
export function pageSize(limit: number | null): number {
  if (limit === null || (limit >= 1 && limit <= 1000)) return limit ?? 100;
  throw new CubewrightError('INVALID_ARGUMENT', `limit must be from 1 to 1000, not ${limit}`);
}
