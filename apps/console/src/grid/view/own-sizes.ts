import type { PageSizes } from './paging.js';

const keyOf = (user: string): string => `cubewright.pageSizes.${user}`;

/** What a user's grids start with in this browser, as part of a stored view. */
export function ownSizes(user: string): object {
  try {
    return { ...JSON.parse(localStorage.getItem(keyOf(user)) ?? '{}') };
  } catch {
    return {};
  }
}

export function keepOwnSizes(user: string, sizes: PageSizes): void {
  localStorage.setItem(keyOf(user), JSON.stringify(sizes));
}
