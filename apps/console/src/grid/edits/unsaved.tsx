import type { ReactNode } from 'react';
import { hasCode, messageOf } from '../../graphql/index.js';
import { counted, Notice } from '../../kit/index.js';
import { useLeaveGuard } from '../../shell/leave-guard.js';
import { useGrid } from '../grid-context.js';
import { NotLoadedNote } from '../not-loaded.js';

/** Guards the edits against leaving, and says why a save was refused. */
export function Unsaved(): ReactNode {
  const { instance, draft, openDialog } = useGrid();
  const { edits, refusal } = draft.state.use();
  useLeaveGuard(
    edits.size > 0
      ? `This grid keeps your ${counted(edits.size, 'unsaved change')} only until you close the tab.`
      : null,
  );
  if (!refusal) return null;
  return (
    <Notice tone="danger">
      <strong>{edits.size > 0 ? 'Not saved.' : 'Saved, but not recalculated.'}</strong>{' '}
      {hasCode(refusal, 'NOT_LOADED') ? (
        <NotLoadedNote instance={instance.id} onLoaded={() => draft.set({ refusal: undefined })} />
      ) : (
        messageOf(refusal)
      )}{' '}
      {edits.size > 0 && (
        <button className="link" onClick={() => openDialog({ kind: 'edits' })}>
          Review changes
        </button>
      )}
    </Notice>
  );
}
