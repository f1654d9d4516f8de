import type { Diagnostic, Message, Place } from '#types';

const MAX_DIAGNOSTICS = 50;
const LONGEST_QUOTATION = 60;

/** The errors and warnings from reading one record. */
export class RecordReport {
  readonly messages: Message[] = [];
  private readonly errors: Diagnostic[] = [];
  private unlisted = 0;

  constructor(private readonly record: string | null) {}

  get failed(): boolean {
    return this.errors.length > 0;
  }

  /** In the order of the file, ending with a count of those beyond the cap. */
  get diagnostics(): Diagnostic[] {
    const listed = this.errors.toSorted((a, b) => a.line - b.line || a.column - b.column);
    if (this.unlisted === 0) return listed;
    const { file, line, column } = listed[listed.length - 1];
    const message = `${this.unlisted} more ${this.unlisted === 1 ? 'problem' : 'problems'} in this file`;
    return [...listed, { file, line, column, message, part: this.record, severity: 'error' }];
  }

  /** A place may be given lazily, since finding it can cost a scan and most of a flood of errors is only counted. */
  error(place: Place | (() => Place), message: string, suggestion?: string): void {
    if (this.errors.length === MAX_DIAGNOSTICS) {
      this.unlisted++;
      return;
    }
    const found = typeof place === 'function' ? place() : place;
    this.errors.push({ ...found, message, part: this.record, severity: 'error', ...(suggestion && { suggestion }) });
  }

  warn(code: string, { file, line, column }: Place, text: string): void {
    const params = [file, `${line}`, `${column}`];
    this.messages.push({ code, severity: 'warning', text: `${params.join(':')} ${text}`, params });
  }
}

/** A cell's text, fit to stand in a message. Characters that cannot be seen, or look like a space, are spelt out. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text).replace(
    /(?! )[\p{Cf}\p{Z}]/gu,
    (character) => `\\u${character.codePointAt(0)?.toString(16).padStart(4, '0')}`,
  );
}
