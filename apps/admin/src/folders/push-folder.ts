import { createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { attachTrees, hostInstance } from '#engine';
import { bindModelText, readFolderState, readModelText } from '#folder';
import { recordLayouts, type BoundModel } from '#metadata';
import { instanceId, type PushResult, type Store } from '#store';
import { CubewrightError, type Diagnostic, type Limits, type RecordDefinition } from '#types';
import { matchRenames } from '../versions/match-renames.js';
import { newestDefinition, refuseIfStranded, reviewChange, type Review } from '../versions/review-change.js';
import { readPushedRows } from './read-pushed-rows.js';

export interface PushRequest {
  /** Staged files, each with its path in the folder. */
  files: readonly { path: string; file: string }[];
  instance: string | null;
  overwrite: boolean;
  /** Parts that have another name than in the stored version. */
  renames: readonly { from: string; to: string }[];
  confirm: boolean;
  dryRun: boolean;
  user: string;
}

/** Checks a model folder and stores it, all or nothing. `scratch` is an empty folder. */
export async function pushFolder(
  store: Store,
  request: PushRequest,
  limits: Limits,
  scratch: string,
): Promise<PushResult & Review> {
  const { files, overwrite, user } = request;
  const instance = request.instance === null ? null : instanceId(request.instance);
  for (const { path, file } of files) await unstage(store, file, scratch, path);
  if (!files.some(({ path }) => path === 'model.yaml'))
    throw new CubewrightError('INVALID_ARGUMENT', 'A pushed folder needs the file model.yaml');

  const text = await readModelText(scratch, limits);
  const model = bindModelText(text, limits);
  checkWritable(model);
  const { tables, messages, complete } = await readPushedRows(scratch, model);
  const { state: states, attachments } = await readFolderState(scratch, limits);
  // Rows that no instance could load must not replace rows that work.
  if (complete) hostInstance(attachTrees(model, attachments), tables, { state: states });

  const records = recordLayouts(model)
    .map((layout) => ({ layout, table: tables.get(layout.record) }))
    .filter(({ layout, table }) => table || layout.source !== undefined);
  const type = model.definition.name;
  const newest = await newestDefinition(store, type);
  const renames = matchRenames(newest?.definition, model.definition, request.renames);
  const review = await reviewChange(store, newest, model.definition, renames, {
    // The folder has all that was not edited on the server.
    counts: (holding) => holding.edited && !(overwrite && holding.instance === instance && instance !== null),
  });
  if (!request.confirm && !request.dryRun)
    refuseIfStranded(review, 'push with --confirm, and with --rename OLD=NEW for a part that has a new name');
  const expectedVersion = newest?.version ?? 0;
  const pushed = {
    type,
    text,
    collections: model.definition.collections,
    user,
    records,
    states,
    attachments,
    renames,
    ...(review.stranded.length > 0 && { expectedVersion }),
  };
  const result = request.dryRun
    ? { type, version: expectedVersion + Number(text !== newest?.text), messages: [] }
    : await store.definitions.push(pushed, { instance, overwrite });
  for (const { file } of files) await store.files.delete(file);
  return { ...result, ...review, messages: [...messages, ...result.messages] };
}

async function unstage(store: Store, file: string, folder: string, path: string): Promise<void> {
  const refusal = new CubewrightError(
    'INVALID_ARGUMENT',
    `${JSON.stringify(path.slice(0, 200))} cannot be a file of the folder; give each file a path of its own inside it`,
  );
  if (path !== posix.normalize(path) || /^(\/|\.\.?(\/|$))|[\\\0]/.test(path)) throw refusal;
  try {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await pipeline(store.files.read(file), createWriteStream(join(folder, path), { flags: 'wx' }));
  } catch (error) {
    throw /^(EEXIST|ENOTDIR|EISDIR|ENOENT|ENAMETOOLONG)$/.test((error as { code?: string }).code ?? '')
      ? refusal
      : error;
  }
}

/** A row that is written back must be one row of the record, with its own fields. */
export function checkWritable({ definition, locate }: BoundModel): void {
  const problems: Diagnostic[] = [];
  const refuse = ({ name }: RecordDefinition, path: string[], what: string): void => {
    const message = `The record ${name} is writable, so on a server it cannot have ${what}`;
    const suggestion = 'make it readOnce or readable, or give its file one row for each cell';
    problems.push({ ...locate(path), message, suggestion, part: name, severity: 'error' });
  };
  for (const record of definition.records.filter(({ mode }) => mode === 'writable' || mode === 'readWrite')) {
    if (record.derive.length > 0) refuse(record, ['records', record.name, 'derive'], 'derive');
    if (record.unpivot) refuse(record, ['records', record.name, 'unpivot'], 'unpivot');
    for (const { name, duplicates, record: main, aggregateRecord } of definition.collections) {
      if (duplicates === 'sum' && [main, aggregateRecord].includes(record.name))
        refuse(record, ['collections', name, 'duplicates'], 'summed duplicates');
    }
  }
  for (const { name, source, derive, unpivot } of definition.records) {
    if (source === undefined || (derive.length === 0 && !unpivot)) continue;
    const key = unpivot ? 'unpivot' : 'derive';
    const problem = {
      message: `The record ${name} is read from a database, so it cannot have ${key}`,
      suggestion: 'do that in a query or a view',
    };
    problems.push({ ...locate(['records', name, key]), ...problem, part: name, severity: 'error' });
  }
  if (problems.length > 0) throw CubewrightError.of('MODEL_INVALID', problems);
}
