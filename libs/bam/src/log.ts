import { PART_KINDS, type BamPart, type PartKind } from './bam-document.js';

const SEVERITIES = {
  PART_CONVERTED: 'info',
  FORMAT_CHANGED: 'info',
  ATTRIBUTE_DROPPED: 'info',
  OPTION_REPLACED: 'info',
  NAME_TRUNCATED: 'warning',
  NAME_NUMBERED: 'warning',
  DIMENSION_CUBE_CLASH: 'warning',
  PART_SKIPPED: 'warning',
  REFERENCE_DROPPED: 'warning',
  UNKNOWN_ELEMENT: 'warning',
  NEEDS_RECORD_MAPPING: 'warning',
  NEEDS_VALUE_DIMENSION: 'warning',
  CHECK_TEXT2MBR: 'warning',
  CHECK_FORMAT: 'warning',
  RULE_INVALID: 'error',
  UNKNOWN_REFERENCE: 'error',
  UNKNOWN_FORMAT: 'error',
  BAD_DOCUMENT: 'fatal',
  MODEL_EXISTS: 'fatal',
} as const;

export type LogCode = keyof typeof SEVERITIES;

export interface LogEntry {
  severity: (typeof SEVERITIES)[LogCode];
  code: LogCode;
  /** `null` for the model as a whole, as are the names. */
  partKind: PartKind | null;
  sourceName: string | null;
  newName: string | null;
  text: string;
}

/** What an entry is about. */
export type Subject = Pick<BamPart, 'kind' | 'name'> & { newName?: string };

export class Log {
  readonly entries: LogEntry[] = [];

  add(code: LogCode, subject: Subject | null, text: string): void {
    const { kind = null, name = null, newName = null } = subject ?? {};
    this.entries.push({ severity: SEVERITIES[code], code, partKind: kind, sourceName: name, newName, text });
  }
}

export function describePart({ kind, name }: Subject): string {
  return `${PART_KINDS[kind]} ${JSON.stringify(name)}`;
}

/** A line for each entry, then the counts and how the conversion ended. */
export function logText(entries: readonly LogEntry[]): string {
  const lines = entries.map(({ severity, code, partKind, sourceName, text }) => {
    const subject = partKind && sourceName !== null ? `${describePart({ kind: partKind, name: sourceName })}: ` : '';
    return `${severity.padEnd(7)} ${code} ${subject}${text}`;
  });
  const count = (wanted: string): number =>
    entries.filter(({ severity, code }) => severity === wanted || code === wanted).length;
  const counts = `Parts: ${count('PART_CONVERTED')}, warnings: ${count('warning')}, errors: ${count('error') + count('fatal')}`;
  const ending = count('fatal') ? 'failed' : count('error') ? 'ended with errors' : 'ended normally';
  return [...lines, counts, `Conversion ${ending}`, ''].join('\n');
}
