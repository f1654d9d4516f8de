import { api, hasCode, messageOf, request, whenLoaded, type ResultOf } from '../../graphql/index.js';
import { confirm, toast } from '../../kit/index.js';
import type { Grid } from '../grid-context.js';
import { RECALCULATE } from './save-draft.js';

const OWN_CHANGES = api(`query OwnChanges($instance: ID!, $user: String!) {
  history(instance: $instance, user: $user, limit: 1000, cellLimit: 1) { changes { revision operationId } }
}`);
const UNDO = api(`mutation UndoChange($instance: ID!, $revision: Float!, $force: Boolean!) {
  undo(instance: $instance, revision: $revision, force: $force) { messages { text } }
}`);

/** Takes back the last unsaved entry or, if there is none, the last save that was made from this grid. */
export async function undo(grid: Grid): Promise<void> {
  const { draft, user } = grid;
  const instance = grid.instance.id;
  if (draft.underWay) await draft.underWay;
  const { edits, past, saves, saving } = draft.state.get();
  if (saving) return;
  if (past.length > 0) return draft.undo();
  const last = saves.at(-1);
  // Entries can be older than the steps that a draft keeps.
  if (!last || edits.size > 0) return;
  draft.set({ saving: true });
  try {
    const { history } = await whenLoaded(instance, () => request(OWN_CHANGES, { instance, user }));
    const revisions = history.changes
      .filter(({ operationId }) => last.includes(operationId ?? ''))
      .map(({ revision }) => revision);
    if (revisions.length === 0) toast('The history no longer has your last save.', 'error');
    else if (await undoChanges(grid, revisions)) toast('Your last save is undone');
    else return;
    draft.set({ saves: draft.state.get().saves.filter((save) => save !== last) });
  } catch (error) {
    toast(messageOf(error), 'error');
  } finally {
    draft.set({ saving: false });
  }
}

/** Newest first. False if the user chose to keep numbers that were entered since. */
export async function undoChanges({ instance: { id: instance }, window }: Grid, revisions: number[]): Promise<boolean> {
  for (const revision of revisions) {
    const attempt = (force: boolean): Promise<ResultOf<typeof UNDO>> =>
      whenLoaded(instance, () => request(UNDO, { instance, revision, force }));
    const done = await attempt(false).catch(async (error: unknown) => {
      if (!hasCode(error, 'CONFIRMATION_NEEDED')) throw error;
      const description = 'Some of its cells have been changed since. Undoing it overwrites those newer numbers.';
      const isWanted = await confirm({
        title: 'Undo this change anyway?',
        description,
        action: 'Undo anyway',
        danger: true,
      });
      return isWanted ? attempt(true) : null;
    });
    if (!done) return false;
    for (const { text } of done.undo.messages) toast(text, 'error');
  }
  await request(RECALCULATE, { instance });
  await window.refresh();
  return true;
}
