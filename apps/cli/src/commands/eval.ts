import type { Address } from '#types';
import { printable } from '#folder';
import { showDiagnostic } from '../terminal/show-diagnostic.js';
import { withInstance, type LoadOptions } from '../with-instance.js';

export async function evaluate(folder: string, rule: string, options: LoadOptions & { at?: Address }): Promise<void> {
  await withInstance(
    folder,
    options,
    (instance) => ({ value: instance.evaluate(rule, options.at) ?? '', warnings: instance.ruleWarnings(rule) }),
    ({ value, warnings }) => {
      const text = typeof value === 'object' ? value.code : String(value);
      process.stdout.write(`${process.stdout.isTTY ? printable(text) : text}\n`);
      for (const warning of warnings) process.stderr.write(showDiagnostic(warning));
    },
  );
}
