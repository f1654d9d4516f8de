import { z } from 'zod';
import { CubewrightError, DEFAULT_HOSTED_LIMITS, DEFAULT_LIMITS, type Limits } from '#types';

export type AppName = 'api' | 'admin' | 'worker';

const DEFAULT_PORTS: Record<AppName, number> = { api: 4000, admin: 4001, worker: 4002 };

const text = z.string();
const url = (protocol: RegExp, example: string): z.ZodType<string> =>
  text.regex(protocol, `expected a URL such as ${example}`);
const httpUrl = url(/^https?:\/\/./, 'http://host:4001');
const amount = (fallback: number, least: number, most = Number.MAX_SAFE_INTEGER): z.ZodType<number> =>
  z.coerce.number('expected a number').min(least).max(most).default(fallback);
const count = (fallback: number, least = 1, most?: number): z.ZodType<number> =>
  amount(fallback, least, most).refine(Number.isInteger, 'expected a whole number');
/** Timers overflow beyond 24 days. */
const seconds = (fallback: number, least = 0.1): z.ZodType<number> => amount(fallback, least, 2_000_000);

/** Each is read from the variable that `variableOf` names, and is described in docs/operations.md. */
const SETTINGS = {
  databaseUrl: url(/^postgres(ql)?:\/\//, 'postgres://user:password@host/database'),
  redisUrl: url(/^rediss?:\/\/./, 'redis://host:6379').optional(),
  host: text.default('127.0.0.1'),
  port: count(0, 0, 65_535),
  adminUrl: httpUrl.default(`http://127.0.0.1:${DEFAULT_PORTS.admin}`),
  adminPassword: text.optional(),
  oidcIssuer: httpUrl.optional(),
  oidcAudience: text.optional(),
  oidcJwksUrl: httpUrl.optional(),
  oidcUserClaim: text.default('sub'),
  sessionHours: amount(12, 0.0001),
  graphqlDepth: count(12),
  requestBytes: count(16 * 1024 * 1024),
  failedLogins: count(10),
  trustedProxies: count(0, 0),
  requestCells: count(DEFAULT_HOSTED_LIMITS.requestCells),
  fileCells: count(DEFAULT_HOSTED_LIMITS.fileCells),
  axisLines: count(DEFAULT_HOSTED_LIMITS.axisLines),
  workerName: text.regex(/^[\w.-]{1,60}$/, 'expected up to 60 letters, digits, dots, dashes or underscores').optional(),
  slots: count(8),
  batchConcurrency: count(2),
  instanceHeapMegabytes: count(4096, 16),
  idleMinutes: amount(30, 0),
  waitSeconds: seconds(300),
  operationSeconds: seconds(DEFAULT_LIMITS.operationSeconds),
  leaseSeconds: seconds(7, 1),
  drainSeconds: seconds(30, 0),
  keepHours: amount(24, 0.0001),
  logRows: count(100_000),
};

export type Settings = z.infer<z.ZodObject<typeof SETTINGS>> & { app: AppName; limits: Limits };

const LIMITS = Object.fromEntries(
  Object.entries(DEFAULT_LIMITS).flatMap(([name, limit]) => (name in SETTINGS ? [] : [[name, count(limit)]])),
);

/** `idleMinutes` is CUBEWRIGHT_IDLE_MINUTES. The three that hosting platforms set have no prefix. */
function variableOf(setting: string): string {
  const name = setting.replace(/[A-Z]/g, '_$&').toUpperCase();
  return ['DATABASE_URL', 'REDIS_URL', 'PORT'].includes(name) ? name : `CUBEWRIGHT_${name}`;
}

export const SETTING_VARIABLES: readonly string[] = Object.keys({ ...SETTINGS, ...LIMITS }).map(variableOf);

/** An app's settings. An empty variable counts as unset. A refusal never repeats a value, as it may be a secret. */
export function readSettings(app: AppName, environment: NodeJS.ProcessEnv = process.env): Settings {
  const given: NodeJS.ProcessEnv = { ...environment, PORT: environment.PORT || `${DEFAULT_PORTS[app]}` };
  const problems: string[] = [];
  const read = (schemas: Record<string, z.ZodType>): unknown =>
    Object.fromEntries(
      Object.entries(schemas).map(([name, schema]) => {
        const variable = variableOf(name);
        const { data, error } = schema.safeParse(given[variable] || undefined);
        if (error) problems.push(`${variable}: ${given[variable] ? error.issues[0].message : 'must be set'}`);
        return [name, data];
      }),
    );
  const own = read(SETTINGS) as Settings;
  const settings = { ...own, app, limits: { ...(read(LIMITS) as Limits), operationSeconds: own.operationSeconds } };
  if (problems.length > 0) throw new CubewrightError('INVALID_ARGUMENT', `Bad settings. ${problems.join('; ')}`);
  return settings;
}
