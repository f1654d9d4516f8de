import {
  ChartColumn,
  ChevronDown,
  Download,
  GitCompareArrows,
  Redo2,
  SlidersHorizontal,
  Undo2,
  Upload,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { useAction } from '../../graphql/index.js';
import { Button, IconButton, Menu, type MenuEntry } from '../../kit/index.js';
import { downloadRows, downloadView } from '../download/download.js';
import { saveDraft } from '../edits/save-draft.js';
import { undo } from '../edits/undo.js';
import { setAutoSave, useAutoSave } from '../edits/use-auto-save.js';
import { useGrid, type Grid } from '../grid-context.js';
import { counted } from '../values/captions.js';
import { asFlatTable } from '../view/change-view.js';
import type { View } from '../view/view.js';

interface Props {
  title: ReactNode;
  /** More entries for the View menu. */
  layoutActions?: MenuEntry[];
  isBarFolded: boolean;
  onFoldBar(folded: boolean): void;
}

export function Toolbar({ title, layoutActions = [], isBarFolded, onFoldBar }: Props): ReactNode {
  const grid = useGrid();
  const { view, setView, openDialog, readOnly, collection } = grid;
  const download = useAction((start: () => Promise<void>) => start());
  const fold: MenuEntry = { label: 'Pivot bar', checked: !isBarFolded, onSelect: () => onFoldBar(!isBarFolded) };
  const takesEntries = !readOnly && collection.cubes.some(({ calculated }) => !calculated);
  return (
    <div className="grid-toolbar">
      <div className="grid-title">{title}</div>
      <Menu items={[...viewEntries(grid), fold, 'separator', ...layoutActions]}>
        <Button variant="ghost" icon={SlidersHorizontal}>
          View
        </Button>
      </Menu>
      <Button
        variant="ghost"
        icon={ChartColumn}
        aria-pressed={view.chart !== undefined}
        onClick={() => setView({ ...view, chart: view.chart ? undefined : 'bar' })}
      >
        <span className="optional">Chart</span>
      </Button>
      <Button
        variant="ghost"
        icon={GitCompareArrows}
        aria-pressed={view.compare !== undefined}
        onClick={() => (view.compare ? setView({ ...view, compare: undefined }) : openDialog({ kind: 'compare' }))}
      >
        <span className="optional">Compare</span>
      </Button>
      <Menu
        align="end"
        items={[
          { label: 'This view, for Excel', onSelect: () => download.mutate(() => downloadView(grid, 'xlsx')) },
          { label: 'This view, as CSV', onSelect: () => download.mutate(() => downloadView(grid, 'csv')) },
          'separator',
          { label: 'All rows, for Excel', onSelect: () => download.mutate(() => downloadRows(grid, 'XLSX')) },
          { label: 'All rows, as CSV', onSelect: () => download.mutate(() => downloadRows(grid, 'CSV')) },
        ]}
      >
        <Button variant="ghost" icon={Download} busy={download.isPending}>
          <span className="optional">Download</span>
        </Button>
      </Menu>
      {takesEntries && (
        <Button variant="ghost" icon={Upload} onClick={() => openDialog({ kind: 'upload' })}>
          <span className="optional">Upload</span>
        </Button>
      )}
      {!readOnly && <Saving isExpected={takesEntries} />}
    </div>
  );
}

/** A report shows no means of saving until one of its cells turns out to take an entry. */
function Saving({ isExpected }: { isExpected: boolean }): ReactNode {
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

function viewEntries({ view, setView, collection, fixedLayout, openDialog }: Grid): MenuEntry[] {
  const option = (label: string, checked: boolean, change: Partial<View>): MenuEntry => ({
    label,
    checked,
    onSelect: () => setView({ ...view, ...change }),
  });
  return [
    option('Hide empty rows', view.hideEmptyRows, { hideEmptyRows: !view.hideEmptyRows }),
    option('Hide empty columns', view.hideEmptyColumns, { hideEmptyColumns: !view.hideEmptyColumns }),
    view.compare !== undefined &&
      option('Largest differences first', view.largestFirst, { largestFirst: !view.largestFirst }),
    option('Freeze columns', view.frozenColumns > 0, { frozenColumns: view.frozenColumns > 0 ? 0 : 1 }),
    !fixedLayout && { label: 'Flatten into a table', onSelect: () => setView(asFlatTable(view, collection)) },
    'separator',
    option('Show labels', view.labels === 'label', { labels: 'label' }),
    option('Show codes', view.labels === 'name', { labels: 'name' }),
    option('Show codes and labels', view.labels === 'both', { labels: 'both' }),
    'separator',
    { label: 'Measures and formats…', onSelect: () => openDialog({ kind: 'measures' }) },
  ];
}
