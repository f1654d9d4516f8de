import { CubewrightError, isPartName, PART_NAME_CURE, type ModelDefinition } from '#types';
import type { PartKind } from './bam-document.js';
import { DocumentConverter } from './conversion/document-converter.js';
import { logFaults } from './conversion/log-faults.js';
import { Namespace, spell } from './conversion/namespace.js';
import { Log, type LogEntry } from './log.js';
import { BadDocument } from './reading/bad-document.js';
import { readDocument } from './reading/read-document.js';

export interface ConvertedName {
  partKind: PartKind;
  sourceName: string;
  newName: string;
}

export interface Conversion {
  /** `null` after a fatal entry. Otherwise it is worth saving, even if it does not validate yet. */
  definition: ModelDefinition | null;
  names: ConvertedName[];
  log: LogEntry[];
}

/** Converts a BAM document, with no I/O. The model is called `name`, or else after the document. */
export function convertBam(bytes: Uint8Array, name?: string): Conversion {
  if (name !== undefined && !isPartName(name)) {
    throw new CubewrightError(
      'INVALID_ARGUMENT',
      `${JSON.stringify(name.slice(0, 40))} cannot name a model; ${PART_NAME_CURE}`,
    );
  }
  const log = new Log();
  try {
    const document = readDocument(bytes, log);
    const modelName = name?.toUpperCase() ?? new Namespace(log).claim(spell(document.name ?? 'BAM model'), null);
    const converter = new DocumentConverter(document, log);
    const definition = converter.convert(modelName);
    const { all } = converter.parts;
    logFaults(definition, all, log);
    return {
      definition,
      names: all.map(({ kind, name: sourceName, newName }) => ({ partKind: kind, sourceName, newName })),
      log: log.entries,
    };
  } catch (error) {
    if (!(error instanceof BadDocument)) throw error;
    return failedConversion('BAD_DOCUMENT', error.message);
  }
}

/** A conversion of which nothing is saved. */
export function failedConversion(code: 'BAD_DOCUMENT' | 'MODEL_EXISTS', text: string): Conversion {
  const log = new Log();
  log.add(code, null, text);
  return { definition: null, names: [], log: log.entries };
}
