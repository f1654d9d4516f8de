import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export type ServiceName = 'api' | 'admin';

const TOOL = fileURLToPath(new URL('../../../../tools/schema/describe-service.js', import.meta.url));

/** The schema and the routes that the built code really has. */
export async function describeService(name: ServiceName): Promise<{ schema: string; routes: string[] }> {
  return JSON.parse((await promisify(execFile)(process.execPath, [TOOL, name])).stdout);
}
