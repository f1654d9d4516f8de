import type pg from 'pg';

/** The failed logins of the last minute, shared by all API processes. `attempt` stands for a user and an address. */
export class FailedLogins {
  constructor(private readonly pool: pg.Pool) {}

  async count(attempt: string): Promise<number> {
    const { rowCount } = await this.pool.query(
      `SELECT FROM cubewright.failed_login WHERE attempt = $1 AND time > now() - interval '1 minute'`,
      [attempt],
    );
    return rowCount ?? 0;
  }

  async add(attempt: string): Promise<void> {
    await this.pool.query(
      `WITH forgotten AS (DELETE FROM cubewright.failed_login WHERE time < now() - interval '1 minute')
       INSERT INTO cubewright.failed_login VALUES ($1)`,
      [attempt],
    );
  }
}
