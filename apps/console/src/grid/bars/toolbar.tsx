import {
  ChartColumn,
  ChevronDown,
  ChevronRight,
  Download,
  GitCompareArrows,
  Settings,
  SlidersHorizontal,
  Upload,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { useAction } from '../../graphql/index.js';
import { Button, IconButton, Menu, type MenuEntry } from '../../kit/index.js';
import { downloadRows, downloadView } from '../download/download.js';
import { useGrid } from '../grid-context.js';
import { hasInputs } from '../outline.js';
import { Saving } from './saving.js';
import { viewEntries } from './view-menu.js';

interface Props {
  title: ReactNode;
  /** More entries for the View menu. */
  layoutActions?: MenuEntry[];
  isFolded: boolean;
  isBarFolded: boolean;
  onFold(folded: boolean): void;
  onFoldBar(folded: boolean): void;
}

export function Toolbar({ title, layoutActions = [], isFolded, isBarFolded, onFold, onFoldBar }: Props): ReactNode {
  const grid = useGrid();
  const { view, setView, openDialog, readOnly, collection } = grid;
  const download = useAction((start: () => Promise<void>) => start());
  const fold: MenuEntry = { label: 'Pivot bar', checked: !isBarFolded, onSelect: () => onFoldBar(!isBarFolded) };
  const takesEntries = !readOnly && hasInputs(collection);
  return (
    <div className="grid-toolbar">
      {grid.collapsible && (
        <IconButton
          label={isFolded ? 'Unfold the grid' : 'Fold the grid'}
          icon={isFolded ? ChevronRight : ChevronDown}
          aria-expanded={!isFolded}
          onClick={() => onFold(!isFolded)}
        />
      )}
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
      {!grid.hideHeader && (
        <>
          <IconButton label="Preferences" icon={Settings} onClick={() => openDialog({ kind: 'preferences' })} />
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
        </>
      )}
      {takesEntries && (
        <Button variant="ghost" icon={Upload} onClick={() => openDialog({ kind: 'upload' })}>
          <span className="optional">Upload</span>
        </Button>
      )}
      {!readOnly && <Saving isExpected={takesEntries} />}
    </div>
  );
}
