import type { Queryable } from '../sql.js';

/** What identifies a lease. */
export interface Fence {
  instance: string;
  fence: number;
}

/** The `application_name` of the connections that work under a lease. */
export function sessionName({ instance, fence }: Fence): string {
  return `cubewright ${instance} ${fence}`;
}

/** A frozen worker may have a transaction open, whose locks would hold up the instance's next holder. */
export async function endSessions(database: Queryable, leases: readonly Fence[]): Promise<void> {
  if (leases.length === 0) return;
  await database.query(
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
     WHERE datname = current_database() AND usename = current_user AND application_name = ANY($1)`,
    [leases.map(sessionName)],
  );
}
