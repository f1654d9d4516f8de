import { IDENTITY_LIFETIME_MS, TOKEN_PREFIX, type Identity, type Store } from '#store';
import { CubewrightError } from '#types';
import type { OidcProvider } from './oidc-provider.js';
import { Session } from './session.js';

interface Lookup {
  startedAt: number;
  identity: Promise<Identity | null>;
  renewing: boolean;
}

/** Turns an Authorization header into a session. `IDENTITY_LIFETIME_MS` says why remembering identities is safe. */
export class Authenticator {
  /** By token, in the order in which they were kept. */
  private readonly lookups = new Map<string, Lookup>();

  constructor(
    private readonly tokens: Store['tokens'],
    private readonly provider: OidcProvider | null,
  ) {}

  async authenticate(authorization: string | undefined): Promise<Session> {
    const token = /^Bearer +(\S+) *$/i.exec(authorization ?? '')?.[1];
    if (!token)
      throw new CubewrightError('UNAUTHENTICATED', 'This needs a token, sent as "Authorization: Bearer TOKEN".');
    const identity = await this.remembered(token);
    if (!identity || identity.expiresAt <= Date.now())
      throw new CubewrightError('UNAUTHENTICATED', 'The token is unknown, revoked or expired.');
    return new Session(identity, () => this.authenticate(authorization));
  }

  private remembered(token: string): Promise<Identity | null> {
    const now = performance.now();
    const known = this.lookups.get(token);
    if (!known || now - known.startedAt >= IDENTITY_LIFETIME_MS) return this.keep(token, this.look(token)).identity;
    if (now - known.startedAt > IDENTITY_LIFETIME_MS / 2 && !known.renewing) {
      // Read ahead, so that a busy client never waits for the database.
      known.renewing = true;
      const next = this.look(token);
      next.identity.then(
        () => this.lookups.get(token) === known && this.keep(token, next),
        () => undefined,
      );
    }
    return known.identity;
  }

  private look(token: string): Lookup {
    return { startedAt: performance.now(), identity: this.identify(token), renewing: false };
  }

  private keep(token: string, lookup: Lookup): Lookup {
    this.lookups.delete(token);
    for (const [key, { startedAt }] of this.lookups) {
      if (lookup.startedAt - startedAt < IDENTITY_LIFETIME_MS) break;
      this.lookups.delete(key);
    }
    this.lookups.set(token, lookup);
    return lookup;
  }

  private async identify(token: string): Promise<Identity | null> {
    if (token.startsWith(TOKEN_PREFIX) || !this.provider) return this.tokens.identify(token);
    const { user, expiresAt } = await this.provider.verify(token);
    const identity = await this.tokens.identifyOidcUser(user);
    if (identity) return { ...identity, expiresAt };
    throw new CubewrightError(
      'UNAUTHENTICATED',
      `The provider's user ${user} has no account here; an administrator can add one with createOidcUser.`,
    );
  }
}
