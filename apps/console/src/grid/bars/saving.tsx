import { ChevronDown, Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, counted, IconButton, Menu } from '../../kit/index.js';
import { saveDraft } from '../edits/save-draft.js';
import { undo } from '../edits/undo.js';
import { setAutoSave, useAutoSave } from '../edits/use-auto-save.js';
import { useGrid } from '../grid-context.js';

/** A report shows no means of saving until one of its cells turns out to take an entry. */
export function Saving({ isExpected }: { isExpected: boolean }): ReactNode {
  const grid = useGrid();
  const { draft } = grid;
  const { edits, past, future, saves, saving } = draft.state.use();
  const isAutomatic = useAutoSave(grid);
  if (!isExpected && past.length + future.length + saves.length === 0) return null;
  return (
    <>
      <span className="grid-toolbar-rule" />
      <IconButton
        label="Undo"
        icon={Undo2}
        disabled={past.length + saves.length === 0}
        onClick={() => void undo(grid)}
      />
      <IconButton label="Redo" icon={Redo2} disabled={future.length === 0} onClick={() => draft.redo()} />
      <div className="split-button">
        <Button
          variant={edits.size > 0 ? 'primary' : 'plain'}
          busy={saving}
          disabled={edits.size === 0}
          title="Save and recalculate (Ctrl+S)"
          onClick={() => void saveDraft(grid)}
        >
          {edits.size > 0 ? `Save ${counted(edits.size, 'change')}` : isAutomatic ? 'Saved as you type' : 'Saved'}
        </Button>
        <Menu
          align="end"
          items={[
            {
              label: 'Review changes…',
              disabled: edits.size === 0,
              onSelect: () => grid.openDialog({ kind: 'edits' }),
            },
            { label: 'Discard changes', disabled: edits.size === 0, onSelect: () => draft.discard() },
            'separator',
            { label: 'Save as I type', checked: isAutomatic, onSelect: () => setAutoSave(!isAutomatic) },
          ]}
        >
          <IconButton label="Saving options" icon={ChevronDown} variant={edits.size > 0 ? 'primary' : 'plain'} />
        </Menu>
      </div>
    </>
  );
}
