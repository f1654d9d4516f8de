import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { CubewrightError, type Diagnostic, openFolder, type Plan } from '../../index.js';
import type { Case, ExpectedDiagnostic, Step } from './case.js';
import { type Check, holds, performStep } from './perform-step.js';

/** Makes a test of each case, which opens its folder through the library. */
export function testCases(cases: Case[]): void {
  for (const testCase of cases) {
    it(testCase.name, async () => {
      const scratch = mkdtempSync(join(tmpdir(), 'cubewright-behaviour-'));
      try {
        await run(join(scratch, 'model'), testCase);
      } finally {
        rmSync(scratch, { recursive: true });
      }
    });
  }
}

async function run(folder: string, testCase: Case): Promise<void> {
  const { options, rejects, steps = [], tolerance } = testCase;
  writeFolder(folder, testCase);
  if (rejects) {
    const error = (await openFolder(folder, options).catch((thrown: unknown) => thrown)) as CubewrightError;
    expect(error).toBeInstanceOf(CubewrightError);
    expect([error.code, error.message]).toEqual([rejects.code, error.message]);
    const missing = (rejects.diagnostics ?? []).filter((like) => !error.diagnostics.some((one) => isLike(one, like)));
    expect({ missing, found: error.diagnostics }).toEqual({ missing: [], found: error.diagnostics });
    return;
  }
  const plan = await openFolder(folder, options);
  const checks = steps.flatMap((step, index) =>
    checksOf(plan, step).map((check) => ({ step: index + 1, note: step.note, ...check })),
  );
  expect(checks.length).toBeGreaterThan(0);
  expect(checks.filter((check) => !holds(check, tolerance))).toEqual([]);
}

function checksOf(plan: Plan, step: Step): Check[] {
  if (!step.refused) return performStep(plan, step);
  let actual = 'accepted';
  try {
    performStep(plan, step);
  } catch (error) {
    if (!(error instanceof CubewrightError)) throw error;
    actual = error.code;
  }
  return [{ label: JSON.stringify(step), expected: step.refused, actual }];
}

function isLike(actual: Diagnostic, { message = [], file = '', line, part }: ExpectedDiagnostic): boolean {
  return (
    [message].flat().every((text) => actual.message.includes(text)) &&
    actual.file.endsWith(file) &&
    (line === undefined || actual.line === line) &&
    (part === undefined || actual.part === part)
  );
}

function writeFolder(folder: string, { model, files }: Case): void {
  mkdirSync(folder);
  if (model !== undefined) writeFileSync(join(folder, 'model.yaml'), model);
  for (const [name, content] of Object.entries(files ?? {})) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (typeof content === 'object' && 'linkTo' in content) symlinkSync(content.linkTo, path);
    else writeFileSync(path, content);
  }
}
