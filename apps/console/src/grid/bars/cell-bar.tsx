import { Crosshair, History, ListTree } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../kit/index.js';
import type { Edit } from '../edits/draft.js';
import { spellCell } from '../edits/range-text.js';
import { useGrid } from '../grid-context.js';
import { cellCaption } from '../values/captions.js';
import type { GridCell } from '../window/block.js';

/** The active cell: where it is, its unrounded value, and what can be done with it. */
export function CellBar({ cell }: { cell: GridCell | undefined }): ReactNode {
  const { draft, readOnly, openTool } = useGrid();
  const { edits } = draft.state.use();
  const edit = cell && edits.get(cell.key);
  const own = cell?.compared ? undefined : cell;
  return (
    <div className="cell-bar">
      <span className="cell-bar-place truncate" title={cell?.definition.description ?? undefined}>
        {cell && cellCaption(cell)}
      </span>
      <span className="cell-bar-value truncate">{cell && spellCell(cell, edits)}</span>
      <span className={`grow truncate ${edit?.problem ? 'field-error' : 'muted'}`}>
        {own && noteOn(own, edit, readOnly)}
      </span>
      <Button variant="ghost" icon={ListTree} disabled={!own} onClick={() => openTool({ kind: 'explain', cell: own! })}>
        Explain
      </Button>
      <Button variant="ghost" icon={History} onClick={() => openTool({ kind: 'history', cell: own })}>
        History
      </Button>
      <Button
        variant="ghost"
        icon={Crosshair}
        disabled={own?.definition.format !== 'NUMBER'}
        onClick={() => openTool({ kind: 'goalSeek', cell: own! })}
      >
        Goal seek
      </Button>
    </div>
  );
}

function noteOn(cell: GridCell, edit: Edit | undefined, readOnly?: boolean): string {
  if (edit)
    return (
      edit.problem ?? `${cell.spreadable ? 'Will be spread when you save' : 'Not saved'}; was ${cell.text || 'blank'}`
    );
  if (cell.withheld) return 'Withheld: it includes members that you may not see';
  if (cell.editable && !readOnly) return 'Input';
  if (cell.spreadable && !readOnly) return 'Total: type a number to spread it';
  return cell.definition.calculated ? 'Calculated' : cell.aggregate ? 'Total' : 'Read-only';
}
