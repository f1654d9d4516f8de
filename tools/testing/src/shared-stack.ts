import type { Backend } from './backends.js';
import { Stack, type StackAddress } from './stack.js';

/**
 * A client of the one server that a Jest run has for a back end. The first spec to ask starts it, and it stops when
 * the run ends. Call it in `beforeAll`, and `stop()` in `afterAll`. It has one worker with 100 slots, and otherwise the
 * default settings.
 *
 * Other spec files use it at the same time, and what they made is still there. So:
 * - Give types, instances, users and schedules names that no other file uses: begin them with the file's subject.
 *   Push an example under another model name. Plain names, such as SALES_PLAN and BASE, belong to the docs' samples.
 * - Expect a list of everything to contain yours, not to equal it. Unload and delete only what you made.
 * - Take a server of your own from `startStack` to kill a process, or to change a setting, the global log fence, the
 *   user `admin` or a table of the schema `cubewright`.
 */
export async function sharedStack(backend: Backend = 'postgres'): Promise<Stack> {
  const host = process.env.CUBEWRIGHT_TEST_STACKS;
  if (!host) throw new Error("A shared server needs Jest's global setup. Outside Jest, use startStack.");
  const response = await fetch(`${host}/${backend}`);
  if (!response.ok) throw new Error(await response.text());
  return new Stack((await response.json()) as StackAddress);
}
