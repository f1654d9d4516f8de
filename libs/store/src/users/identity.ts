import { setTimeout } from 'node:timers/promises';

export type Access = 'NONE' | 'READ' | 'WRITE';

/** Who a token stands for, and what they may use. */
export interface Identity {
  user: string;
  administrator: boolean;
  grants: ReadonlyMap<string, Access>;
  /** Null for the token of an OIDC provider. */
  tokenId: string | null;
  /** In milliseconds since 1970. */
  expiresAt: number;
}

/**
 * How long an identity may be relied on, counted from before it was read. A change to users, tokens or grants waits
 * this long after its commit before it returns. So no process honours the old rights once the change has been
 * acknowledged, and there is no invalidation message that could be late or lost.
 */
export const IDENTITY_LIFETIME_MS = 100;

export async function outliveIdentities(): Promise<void> {
  // Timers count from the start of the event loop's turn, and so can fire early.
  const end = performance.now() + IDENTITY_LIFETIME_MS;
  while (performance.now() < end) await setTimeout(end - performance.now());
}
