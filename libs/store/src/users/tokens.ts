import { createHash, randomBytes, randomUUID } from 'node:crypto';
import type pg from 'pg';
import { CubewrightError } from '#types';
import { withoutNul } from '../sql.js';
import { outliveIdentities, type Access, type Identity } from './identity.js';

export interface TokenListing {
  id: string;
  user: string;
  /** `null` for a session, which `login` starts. */
  name: string | null;
  createdAt: Date;
  expiresAt: Date | null;
}

export interface IssuedToken extends TokenListing {
  token: string;
}

/** Tells our tokens from a provider's, and lets secret scanners find them. */
export const TOKEN_PREFIX = 'cw_';

const LISTED = 'id, user_name AS "user", name, created_at AS "createdAt", expires_at AS "expiresAt"';
const RIGHTS = `u.name AS "user", u.administrator,
  (SELECT json_agg(json_build_array(instance, access)) FROM cubewright.user_grant WHERE user_name = u.name) AS grants`;

interface IdentityRow {
  user: string;
  administrator: boolean;
  grants: [string, Access][] | null;
  tokenId?: string;
  expiresAt?: Date | null;
}

/** Sessions and API tokens. Only a hash is stored; 256 random bits need no slow one. */
export class Tokens {
  constructor(private readonly pool: pg.Pool) {}

  async issue({ user, name, expiresAt }: Pick<TokenListing, 'user' | 'name' | 'expiresAt'>): Promise<IssuedToken> {
    if (name !== null && !/^[^\p{C}]{1,100}$/u.test(name))
      throw new CubewrightError('INVALID_ARGUMENT', "A token's name has 1 to 100 characters, and no control character");
    if (expiresAt !== null && expiresAt.getTime() <= Date.now())
      throw new CubewrightError('INVALID_ARGUMENT', 'expiresAt must be in the future');
    const token = TOKEN_PREFIX + randomBytes(32).toString('base64url');
    const { rows } = await this.pool.query<TokenListing>(
      `WITH expired AS (DELETE FROM cubewright.token WHERE expires_at < now())
       INSERT INTO cubewright.token (id, hash, user_name, name, expires_at)
       SELECT $1, $2, name, $4, $5 FROM cubewright.user_account WHERE name = $3 RETURNING ${LISTED}`,
      [randomUUID(), hashOf(token), withoutNul(user), name, expiresAt],
    );
    if (rows.length === 0) throw new CubewrightError('NOT_FOUND', `There is no user ${user.slice(0, 40)}`);
    return { ...rows[0], token };
  }

  /** Newest first. */
  async list(user?: string | null): Promise<TokenListing[]> {
    const { rows } = await this.pool.query<TokenListing>(
      `SELECT ${LISTED} FROM cubewright.token
       WHERE coalesce(user_name = $1, true) AND coalesce(expires_at > now(), true) ORDER BY created_at DESC`,
      [typeof user === 'string' ? withoutNul(user) : null],
    );
    return rows;
  }

  async revoke(id: string): Promise<void> {
    const { rowCount } = await this.pool.query('DELETE FROM cubewright.token WHERE id = $1', [withoutNul(id)]);
    if (rowCount === 0) throw new CubewrightError('NOT_FOUND', `There is no token with the ID ${id.slice(0, 40)}`);
    await outliveIdentities();
  }

  /** The caller checks `expiresAt`. */
  identify(token: string): Promise<Identity | null> {
    return this.identity({
      name: 'identify token',
      text: `SELECT ${RIGHTS}, t.id AS "tokenId", t.expires_at AS "expiresAt"
             FROM cubewright.token t JOIN cubewright.user_account u ON u.name = t.user_name WHERE t.hash = $1`,
      values: [hashOf(token)],
    });
  }

  /** Never a user with a password: whoever is `admin` at the provider is not thereby `admin` here. */
  identifyOidcUser(name: string): Promise<Identity | null> {
    return this.identity({
      name: 'identify OIDC user',
      text: `SELECT ${RIGHTS} FROM cubewright.user_account u WHERE u.name = $1 AND u.password_hash IS NULL`,
      values: [withoutNul(name)],
    });
  }

  private async identity(query: pg.QueryConfig): Promise<Identity | null> {
    const [row] = (await this.pool.query<IdentityRow>(query)).rows;
    if (!row) return null;
    const { user, administrator, grants, tokenId = null, expiresAt } = row;
    return { user, administrator, grants: new Map(grants), tokenId, expiresAt: expiresAt?.getTime() ?? Infinity };
  }
}

function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('base64url');
}
