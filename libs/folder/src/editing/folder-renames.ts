import { OVERRIDE_FIELDS } from '#metadata';
import {
  CubewrightError,
  DEFAULT_LIMITS,
  OVERRIDE_FIELD_NAMING,
  renamedAttachments,
  renamedState,
  STATE_FORMAT,
  type ModelDefinition,
  type Rename,
} from '#types';
import { dataFileOf } from '../files/data-file-of.js';
import { readFolderFile } from '../files/read-folder-file.js';
import { parseRecordFile } from '../records/parse-record.js';
import { readFolderState } from '../state/read-folder-state.js';
import { RecordReport } from '../values/record-report.js';

/** The text of a folder's state file after renames; `null` if it needs no change. */
export async function renamedStateFile(folder: string, renames: readonly Rename[]): Promise<string | null> {
  if (renames.length === 0) return null;
  const { state, attachments } = await readFolderState(folder, DEFAULT_LIMITS);
  if (state.length === 0 && attachments.length === 0) return null;
  const content = {
    format: STATE_FORMAT,
    attachments: renames.reduce(renamedAttachments, [...attachments]),
    state: state.map((one) => renames.reduce(renamedState, one)),
  };
  return `${JSON.stringify(content)}\n`;
}

/** An override record's file is not rewritten, and its rows for a tree that has another name would silently not count. */
export async function refuseIfNamedInData(
  folder: string,
  { dimensions, records }: ModelDefinition,
  renames: readonly Rename[],
): Promise<void> {
  const naming = renames.filter(({ kind }) => OVERRIDE_FIELD_NAMING[kind]);
  for (const record of naming.length > 0 ? records : []) {
    if (record.rows || !dimensions.some(({ tree }) => tree?.overrides === record.name)) continue;
    const name = record.file ?? dataFileOf(record.name);
    const bytes = await readFolderFile(folder, name, 'dataFileBytes', DEFAULT_LIMITS);
    if (!Buffer.isBuffer(bytes)) continue;
    const needs = { fields: OVERRIDE_FIELDS, fileOptional: true };
    const request = { record: { ...record, scenarioManaged: false }, needs, limits: DEFAULT_LIMITS };
    const table = await parseRecordFile({ name, bytes }, { ...request, report: new RecordReport(record.name) });
    for (const { kind, from, to } of naming) {
      const field = OVERRIDE_FIELD_NAMING[kind] as string;
      if (table?.has(field) && table.texts(field).texts.some((text) => text.toUpperCase() === from))
        throw new CubewrightError(
          'IN_USE',
          `${name} has ${from} in its field ${field}; change that to ${to}, then save`,
        );
    }
  }
}
