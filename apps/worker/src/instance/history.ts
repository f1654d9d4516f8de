import type { InstanceReply, InstanceRequest } from '#store';
import type { Change, EnteredCell, HistoryPage } from '#types';
import type { LoadedInstance } from './loaded-instance.js';
import type { ThreadCall } from './protocol.js';

/** A page may end early, so that a long search for what a caller may see does not hold up the instance. */
const MOST_CELLS_READ = 500_000;
const MOST_CELLS_SHOWN = 100_000;

/** The changes that have a cell which matches, and which the caller may read. */
export async function readHistory({ hosted, session }: LoadedInstance, call: ThreadCall): Promise<HistoryPage> {
  const request = call.request as InstanceRequest<'history'>;
  const { limit, cellLimit } = request;
  const { marks, pick } = hosted.historyFilter(call.caller, request);
  const changes: Change[] = [];
  let [read, shown, last] = [0, 0, 0];
  for await (const { revision, time, user, kind, operation, reply, part, cells: first } of session.history.commits(
    request,
    marks,
  )) {
    if (changes.length === limit || read >= MOST_CELLS_READ || shown >= MOST_CELLS_SHOWN)
      return { changes, next: last };
    last = revision;
    let cells = pick(first);
    read += first.length;
    const rest = session.history.parts(revision, part, marks);
    while (cells.length <= cellLimit) {
      const { done, value } = await rest.next();
      if (done) break;
      cells = cells.concat(pick(value));
      read += value.length;
    }
    if (cells.length === 0) continue;
    const undoes = kind === 'undo' ? (JSON.parse(reply as string) as InstanceReply<'undo'>).undoes : null;
    const moreCells = cells.length > cellLimit;
    changes.push({
      revision,
      time: time.toISOString(),
      user,
      kind,
      operationId: operation,
      undoes,
      cells: cells.slice(0, cellLimit),
      moreCells,
    });
    shown += Math.min(cells.length, cellLimit);
  }
  return { changes, next: null };
}

export async function prepareUndo(instance: LoadedInstance, call: ThreadCall): Promise<() => InstanceReply<'undo'>> {
  const { revision, force } = call.request as InstanceRequest<'undo'>;
  const parts: EnteredCell[][] = [];
  for await (const part of instance.session.history.parts(revision)) parts.push(part);
  return () => {
    const left = instance.hosted.undo(call.caller, { revision, cells: parts.flat(), force: force ?? false });
    for (const text of left) instance.warn('NOT_ALL_UNDONE', text);
    return { undoes: revision };
  };
}

export async function prepareDiscard(
  { hosted, session }: LoadedInstance,
  { caller, request }: ThreadCall,
): Promise<() => InstanceReply<'discardUnsaved'>> {
  const { cubes = null } = request as InstanceRequest<'discardUnsaved'>;
  const tables = await session.readTables();
  return () => ({ cells: hosted.discardUnsaved(caller, cubes, tables) });
}
