import { createRemoteJWKSet, errors, jwtVerify, type JWTVerifyGetKey } from 'jose';
import type { Settings } from '#dispatch';
import { CubewrightError } from '#types';

type OidcSettings = Pick<Settings, 'oidcIssuer' | 'oidcAudience' | 'oidcJwksUrl' | 'oidcUserClaim'>;

interface Verified {
  user: string;
  expiresAt: number;
}

/** A signature is checked again after this long, so that a key which the provider withdraws stops working. */
const TRUSTED_MS = 60_000;
const REMEMBERED_TOKENS = 10_000;
const TOKEN_FAULTS = /^ERR_(JWT_|JWS_|JOSE_ALG|JOSE_NOT|JWKS_NO_MATCH|JWKS_MULTIPLE)/;

/** Checks the JWTs of the configured provider: signature, issuer, audience and time. */
export class OidcProvider {
  private keys: Promise<JWTVerifyGetKey> | undefined;
  private readonly verified = new Map<string, Verified & { trustedUntil: number }>();

  private constructor(
    private readonly settings: OidcSettings & { oidcIssuer: string },
    private readonly report: (problem: string) => void,
  ) {}

  static configured(settings: OidcSettings, report: (problem: string) => void): OidcProvider | null {
    const { oidcIssuer, oidcAudience } = settings;
    if (!oidcIssuer) return null;
    if (oidcAudience) return new OidcProvider({ ...settings, oidcIssuer }, report);
    throw new CubewrightError(
      'INVALID_ARGUMENT',
      'CUBEWRIGHT_OIDC_ISSUER needs CUBEWRIGHT_OIDC_AUDIENCE, or tokens meant for other applications would be accepted',
    );
  }

  async verify(token: string): Promise<Verified> {
    const known = this.verified.get(token);
    if (known && known.trustedUntil > Date.now()) return known;
    const verified = await this.check(token);
    if (this.verified.size >= REMEMBERED_TOKENS) this.verified.clear();
    this.verified.set(token, { ...verified, trustedUntil: Math.min(verified.expiresAt, Date.now() + TRUSTED_MS) });
    return verified;
  }

  private async check(token: string): Promise<Verified> {
    const { oidcIssuer: issuer, oidcAudience: audience, oidcUserClaim: claim } = this.settings;
    const key: JWTVerifyGetKey = async (header, input) => (await this.keySet())(header, input);
    const { payload } = await jwtVerify(token, key, { issuer, audience, requiredClaims: ['exp'] }).catch((error) => {
      if (error instanceof errors.JOSEError && TOKEN_FAULTS.test(error.code)) throw refused(error.message);
      this.report(`The keys of ${issuer} could not be read: ${error.message}`);
      throw refused("the provider's keys could not be read");
    });
    const user = payload[claim];
    if (typeof user !== 'string') throw refused(`it has no "${claim}" claim`);
    // At many providers, anyone can claim an address until it is verified.
    if (claim === 'email' && `${payload.email_verified}` === 'false') throw refused('its address is not verified');
    return { user, expiresAt: payload.exp! * 1000 };
  }

  private keySet(): Promise<JWTVerifyGetKey> {
    return (this.keys ??= this.keysUrl()
      .then((url) => createRemoteJWKSet(new URL(url)))
      .catch((error: unknown) => {
        this.keys = undefined;
        throw error;
      }));
  }

  private async keysUrl(): Promise<string> {
    const { oidcIssuer, oidcJwksUrl } = this.settings;
    if (oidcJwksUrl) return oidcJwksUrl;
    const url = `${oidcIssuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
    const response = await fetch(url, { signal: AbortSignal.timeout(5000) });
    if (!response.ok) throw new Error(`${url} answered with HTTP ${response.status}`);
    const { issuer, jwks_uri } = (await response.json()) as Record<string, string>;
    if (issuer !== oidcIssuer) throw new Error(`${url} names another issuer, ${issuer}`);
    return jwks_uri;
  }
}

function refused(reason: string): CubewrightError {
  return new CubewrightError('UNAUTHENTICATED', `The token was refused: ${reason}.`);
}
