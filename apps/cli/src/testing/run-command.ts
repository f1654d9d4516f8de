import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** It runs what is in dist, so a test sees a change only after a build. */
export const COMMAND = fileURLToPath(new URL('../../bin/cubewright.js', import.meta.url));

const scratch = mkdtempSync(join(tmpdir(), 'cubewright-cli-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

export function writeFolder(files: Record<string, string>): string {
  const folder = mkdtempSync(join(scratch, 'model-'));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

export function cubewright(...args: string[]): { status: number | null; stdout: string; stderr: string } {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], { encoding: 'utf8' });
  return { status, stdout, stderr };
}

/** The lines of standard output of a command that must succeed without a warning. */
export function linesOf(...args: string[]): string[] {
  const { status, stdout, stderr } = cubewright(...args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout.split('\n').slice(0, -1);
}

/** Standard error of a command that must fail with this status, printing no result and no stack trace. */
export function failureOf(expected: 1 | 2, ...args: string[]): string {
  const { status, stdout, stderr } = cubewright(...args);
  expect({ status, stdout, stderr }).toEqual({
    status: expected,
    stdout: '',
    stderr: expect.not.stringMatching(/^\s+at /m),
  });
  return stderr;
}
