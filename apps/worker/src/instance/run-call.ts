import { createHash } from 'node:crypto';
import type { InstanceRequest } from '#store';
import { packGrid, type Grid, type HostedOperation, type HostedRequest, type InstanceChanges } from '#types';
import type { LoadedInstance } from './loaded-instance.js';
import { exportCapture, exportFolder, snapshotForSweep, stageDownload } from './make-files.js';
import { prepareDiscard, prepareUndo, readHistory } from './history.js';
import type { ThreadCall } from './protocol.js';
import { checkStagedUpload, readStagedUpload } from './uploads.js';

/** How a call tells of its work. */
export interface CallReport {
  progress(stage: string, progress: number): void;
  log(level: number, code: string, text: () => string): void;
}

/** Makes a change in memory, and gives its reply. If it throws, memory is as it was, or is marked as spoiled. */
type Edit = () => unknown;

const TRACED_CELLS = 1000;

/** Resolves with the reply, once any change is committed. */
export async function runCall(instance: LoadedInstance, call: ThreadCall, report: CallReport): Promise<unknown> {
  const { kind, caller, request } = call;
  const run = (): unknown =>
    instance.hosted.run(kind as HostedOperation, caller, request as HostedRequest<HostedOperation>);
  switch (kind) {
    case 'setData':
    case 'spread':
    case 'addMember':
    case 'renameMember':
    case 'removeMember':
      return change(instance, call, report, async () => run);
    case 'recalculate':
      return change(instance, call, report, async () => null);
    case 'upload':
      return change(instance, call, report, () => prepareUpload(instance, call, report));
    case 'checkUpload':
      return checkStagedUpload(instance, call);
    case 'undo':
      return change(instance, call, report, () => prepareUndo(instance, call));
    case 'discardUnsaved':
      return change(instance, call, report, () => prepareDiscard(instance, call));
    case 'grid':
      return packGrid(run() as Grid);
    case 'history':
      return readHistory(instance, call);
    case 'snapshotForSweep':
      return snapshotForSweep(instance, call);
    case 'download':
      return stageDownload(instance, call, report);
    case 'loadedVersion':
      return instance.session.definition.version;
    case 'loadedTrees':
      return Object.fromEntries(instance.definition.dimensions.map(({ name, tree }) => [name, tree ?? null]));
    case 'exportCapture':
      return exportCapture(instance, call);
    case 'exportFolder':
      return exportFolder(instance, call);
    default:
      return run();
  }
}

async function change(
  instance: LoadedInstance,
  { id, kind, caller, request, requestKey, askedAt, isFirstSending }: ThreadCall,
  report: CallReport,
  prepare: () => Promise<Edit | null>,
): Promise<unknown> {
  const { session, hosted } = instance;
  const requestDigest = createHash('sha256')
    .update(canonical([kind, request]))
    .digest('base64');
  const author = { user: caller.user, kind, operation: id, requestKey, requestDigest, askedAt };
  // Should a first sending be overtaken by a later one, the history's unique keys refuse its commit.
  const mayBeRepeat = !isFirstSending || typeof requestKey === 'string';
  const repeat = mayBeRepeat && (await session.findRepeat(author));
  if (repeat) return repeat.reply;

  const edit = await prepare();
  let reply: unknown = null;
  if (edit && !(request as { recalculate?: boolean }).recalculate) reply = edit();
  else {
    // Outside changes are read first, so that a database that cannot give them leaves memory as it was.
    await session.refresh((tables) => {
      if (edit) {
        reply = edit();
        instance.distrust();
      }
      report.progress('calculating', 0.5);
      hosted.recalculate(tables);
    });
    report.progress('saving', 0.8);
  }
  trace(await instance.commit(author, reply), report);
  return reply;
}

async function prepareUpload(instance: LoadedInstance, call: ThreadCall, report: CallReport): Promise<Edit> {
  const { collection, createMembers } = call.request as InstanceRequest<'upload'>;
  const { table, messages } = await readStagedUpload(instance, call, (name) => report.progress(`reading ${name}`, 0));
  return () => {
    const cells = instance.hosted.upload(call.caller, { collection, createMembers }, table);
    for (const { code, text, params } of messages) instance.warn(code, text, params);
    return { cells };
  };
}

/** The same for two requests that differ only in the order of their keys. */
function canonical(request: unknown): string {
  return JSON.stringify(request, (_key, value: unknown) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))
      : value,
  );
}

function trace({ records, entered }: InstanceChanges, { log }: CallReport): void {
  for (const change of records)
    log(
      4,
      'RECORD_WRITTEN',
      () => `${change.record}: ${change.kind}${'rowCount' in change ? ` of ${change.rowCount} rows` : ''}`,
    );
  for (const { cube, at, before, after } of entered.slice(0, TRACED_CELLS))
    log(
      5,
      'CELL_ENTERED',
      () => `${cube} at ${JSON.stringify(at)}: ${JSON.stringify(before)} to ${JSON.stringify(after)}`,
    );
}
