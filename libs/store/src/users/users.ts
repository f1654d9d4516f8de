import type pg from 'pg';
import { CubewrightError } from '#types';
import { noSuchInstance } from '../instances/instance-id.js';
import { inTransaction, sqlState, withoutNul, type Queryable } from '../sql.js';
import { outliveIdentities, type Access } from './identity.js';
import { hashPassword, passwordMatches } from './passwords.js';

export interface UserAccount {
  name: string;
  administrator: boolean;
  /** Has no password, and signs in at the OIDC provider. */
  oidc: boolean;
  createdAt: Date;
  grants: { instance: string; access: Access }[];
}

const ACCOUNTS = `
  SELECT name, administrator, password_hash IS NULL AS oidc, created_at AS "createdAt",
    (SELECT coalesce(json_agg(json_build_object('instance', instance, 'access', access) ORDER BY instance), '[]')
     FROM cubewright.user_grant WHERE user_name = name) AS grants
  FROM cubewright.user_account`;

/** Users and their grants. A name is what OPRID gives, so it is kept and matched exactly as typed. */
export class Users {
  constructor(private readonly pool: pg.Pool) {}

  async list(): Promise<UserAccount[]> {
    return (await this.pool.query<UserAccount>(`${ACCOUNTS} ORDER BY name`)).rows;
  }

  async get(name: string): Promise<UserAccount> {
    const { rows } = await this.pool.query<UserAccount>(`${ACCOUNTS} WHERE name = $1`, [withoutNul(name)]);
    if (rows.length === 0) throw new CubewrightError('NOT_FOUND', `There is no user ${name.slice(0, 40)}`);
    return rows[0];
  }

  /** A `null` password makes a user of the OIDC provider. */
  async create(name: string, password: string | null, administrator: boolean): Promise<UserAccount> {
    if (!/^[^\p{C}]{1,255}$/u.test(name) || name !== name.trim())
      throw new CubewrightError(
        'INVALID_ARGUMENT',
        "A user's name has 1 to 255 characters, with no control character and no space at either end",
      );
    const { rowCount } = await this.pool.query(
      'INSERT INTO cubewright.user_account VALUES ($1, $2, $3) ON CONFLICT DO NOTHING',
      [name, password === null ? null : await hashNew(password), administrator],
    );
    if (rowCount === 0)
      throw new CubewrightError('ALREADY_EXISTS', `There is already a user ${name}, in this or another letter case`);
    return this.get(name);
  }

  /** Makes `admin` if there is no user yet, and says whether it did. Of several that try at once, one does. */
  async createFirst(password: string): Promise<boolean> {
    if ((await this.pool.query('SELECT FROM cubewright.user_account LIMIT 1')).rowCount) return false;
    const { rowCount } = await this.pool.query(
      `INSERT INTO cubewright.user_account VALUES ('admin', $1, true) ON CONFLICT DO NOTHING`,
      [await hashNew(password)],
    );
    return rowCount === 1;
  }

  async hasPassword(name: string, password: string): Promise<boolean> {
    const { rows } = await this.pool.query<{ hash: string | null }>(
      'SELECT password_hash AS hash FROM cubewright.user_account WHERE name = $1',
      [withoutNul(name)],
    );
    return passwordMatches(password, rows[0]?.hash ?? null);
  }

  /** Also ends the user's sessions, but for `keptToken`. API tokens stay. */
  async setPassword(name: string, password: string, keptToken: string | null = null): Promise<UserAccount> {
    if ((await this.get(name)).oidc)
      throw new CubewrightError('INVALID_ARGUMENT', `${name} signs in at the OIDC provider, and has no password here`);
    await this.pool.query(
      `WITH ended AS (DELETE FROM cubewright.token WHERE user_name = $1 AND name IS NULL AND id IS DISTINCT FROM $3)
       UPDATE cubewright.user_account SET password_hash = $2 WHERE name = $1`,
      [name, await hashNew(password), keptToken],
    );
    await outliveIdentities();
    return this.get(name);
  }

  async setAdministrator(name: string, administrator: boolean): Promise<UserAccount> {
    await this.get(name);
    await this.keepingAnAdministrator(name, (client) =>
      client.query('UPDATE cubewright.user_account SET administrator = $2 WHERE name = $1', [name, administrator]),
    );
    return this.get(name);
  }

  async delete(name: string): Promise<void> {
    await this.get(name);
    await this.keepingAnAdministrator(name, (client) =>
      client.query('DELETE FROM cubewright.user_account WHERE name = $1', [name]),
    );
  }

  async grant(name: string, instance: string, access: Access): Promise<UserAccount> {
    await this.get(name);
    const id = withoutNul(instance).toUpperCase();
    if (!(await this.pool.query('SELECT FROM cubewright.instance WHERE id = $1', [id])).rowCount)
      throw noSuchInstance(instance);
    try {
      await (access === 'NONE'
        ? this.pool.query('DELETE FROM cubewright.user_grant WHERE user_name = $1 AND instance = $2', [name, id])
        : this.pool.query(
            `INSERT INTO cubewright.user_grant VALUES ($1, $2, $3)
             ON CONFLICT (user_name, instance) DO UPDATE SET access = $3`,
            [name, id, access],
          ));
    } catch (error) {
      throw sqlState(error) === '23503' ? noSuchInstance(instance) : error;
    }
    await outliveIdentities();
    return this.get(name);
  }

  private async keepingAnAdministrator(name: string, change: (client: Queryable) => Promise<unknown>): Promise<void> {
    await inTransaction(this.pool, async (client) => {
      // Else two administrators could each remove the other.
      await client.query('LOCK cubewright.user_account IN SHARE ROW EXCLUSIVE MODE');
      await change(client);
      if (!(await client.query('SELECT FROM cubewright.user_account WHERE administrator LIMIT 1')).rowCount)
        throw new CubewrightError('IN_USE', `${name} is the only administrator; make another one first`);
    });
    await outliveIdentities();
  }
}

function hashNew(password: string): Promise<string> {
  if (password.length >= 1 && password.length <= 1024) return hashPassword(password);
  throw new CubewrightError('INVALID_ARGUMENT', 'A password has 1 to 1,024 characters');
}
