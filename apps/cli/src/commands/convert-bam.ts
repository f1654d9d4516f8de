import { createReadStream, lstatSync, statSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { convertBam, failedConversion, logText, sizeFault, type Conversion } from '#bam';
import { modelText, printable } from '#folder';
import { CubewrightError } from '#types';
import { UsageError } from '../usage-error.js';

interface ConvertOptions {
  out?: string;
  name?: string;
  dryRun?: boolean;
}

export async function convertBamFile(file: string, { out, name, dryRun }: ConvertOptions): Promise<void> {
  if (!out && !dryRun) throw new UsageError('Give --out FOLDER, or --dry-run to see only the log');
  if (statSync(file).isDirectory()) throw new UsageError(`${file} is a folder; name the XML file`);
  const target = out && join(out, 'model.yaml');
  const { definition, log } =
    target && lstatSync(target, { throwIfNoEntry: false })
      ? failedConversion('MODEL_EXISTS', `${target} already exists; choose another folder`)
      : await convertFile(file, name);
  if (definition && target && !dryRun) {
    await mkdir(out, { recursive: true });
    await writeFile(target, modelText(definition), { flag: 'wx' });
  }
  process.stdout.write(logText(log).split('\n').map(printable).join('\n'));
  if (!definition) throw new CubewrightError('DATA_INVALID', `Nothing was written. ${log[0].text}`);
  if (log.some(({ severity }) => severity === 'error'))
    throw new CubewrightError('MODEL_INVALID', `The log has errors${dryRun ? '' : `; mend them in ${target}`}`);
}

async function convertFile(file: string, name: string | undefined): Promise<Conversion> {
  const chunks: Buffer[] = [];
  let size = 0;
  // Counted as it is read, since a pipe has no size.
  for await (const chunk of createReadStream(file) as AsyncIterable<Buffer>) {
    const fault = sizeFault((size += chunk.length));
    if (fault) return failedConversion('BAD_DOCUMENT', fault);
    chunks.push(chunk);
  }
  try {
    return convertBam(Buffer.concat(chunks), name);
  } catch (error) {
    throw error instanceof CubewrightError ? new UsageError(`--name: ${error.message}`) : error;
  }
}
