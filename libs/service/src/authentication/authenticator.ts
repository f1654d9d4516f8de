import { IDENTITY_LIFETIME_MS, TOKEN_PREFIX, type Identity, type Store } from '#store';
import { CubewrightError } from '#types';
import type { OidcProvider } from './oidc-provider.js';
import { Session } from './session.js';

interface Lookup {
  startedAt: number;
  identity: Promise<Identity | null>;
}

/** Turns an Authorization header into a session. `IDENTITY_LIFETIME_MS` says why remembering identities is safe. */
export class Authenticator {
  /** By token, oldest first. */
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
    for (const [key, { startedAt }] of this.lookups) {
      if (now - startedAt < IDENTITY_LIFETIME_MS) break;
      this.lookups.delete(key);
    }
    let lookup = this.lookups.get(token);
    if (!lookup) this.lookups.set(token, (lookup = { startedAt: now, identity: this.identify(token) }));
    return lookup.identity;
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
