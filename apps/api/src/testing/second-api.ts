import { spawn } from 'node:child_process';
import { builtFile, freePort, stopProcess, until, type Stack } from '#testing';

/** Another API process, run alone against a stack's servers. Its admin service is one that does not run. */
export async function startSecondApi(stack: Stack): Promise<{ url: string; stop(): Promise<void> }> {
  const port = await freePort();
  const env = {
    ...process.env,
    PORT: `${port}`,
    DATABASE_URL: stack.databaseUrl,
    REDIS_URL: stack.redisUrl,
    CUBEWRIGHT_ADMIN_URL: `http://127.0.0.1:${await freePort()}`,
  };
  const child = spawn(process.execPath, [builtFile('bundled/api-main.js')], {
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const url = `http://127.0.0.1:${port}`;
  await until(async () => (await fetch(`${url}/health`)).ok, 120_000).catch(async (error) => {
    await stopProcess(child);
    throw error;
  });
  return { url, stop: () => stopProcess(child) };
}
