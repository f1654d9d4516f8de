import { counted } from '../terminal/counted.js';
import { reportMessages } from '../terminal/report-messages.js';
import { FAILED } from '../usage-error.js';
import { loadInstance, type LoadOptions } from '../with-instance.js';

export async function validate(folder: string, options: LoadOptions): Promise<void> {
  const instance = await loadInstance(folder, options);
  const { errors, warnings } = reportMessages(instance, 'all');
  const verdict = errors > 0 ? `has ${counted(errors, 'error')}` : 'is valid';
  process.stdout.write(
    `${instance.model.definition.name} ${verdict}${warnings > 0 ? `, with ${counted(warnings, 'warning')}` : ''}\n`,
  );
  if (errors > 0) process.exitCode = FAILED;
}
