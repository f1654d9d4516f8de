import './grid.css';
import {
  lazy,
  Suspense,
  useEffect,
  useEffectEvent,
  useMemo,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { api, hasCode, messageOf, useSubscription } from '../graphql/index.js';
import { queryClient } from '../graphql/query-client.js';
import { Button, ErrorState, Loading, Notice, toast, type MenuEntry } from '../kit/index.js';
import { sharedValue } from '../kit/shared-value.js';
import { useViewer } from '../session/viewer.js';
import { useLeaveGuard } from '../shell/leave-guard.js';
import { DrillPaths, PivotBar } from './bars/pivot-bar.js';
import { Toolbar } from './bars/toolbar.js';
import { OpenDialog } from './dialogs/open-dialog.js';
import { draftFor } from './edits/draft.js';
import { saveDraft } from './edits/save-draft.js';
import { GridContext, useGrid, type Grid, type GridDialog, type GridOptions, type Tool } from './grid-context.js';
import { FOLLOWS_CELLS, type Collection, type Instance } from './outline.js';
import { Sheet } from './sheet/sheet.js';
import { ToolPanel } from './tools/tool-panel.js';
import { counted } from './values/captions.js';
import { defaultView, type View } from './view/view.js';
import { withoutLostMembers } from './view/without-lost-members.js';
import type { GridCell } from './window/block.js';
import { GridWindow } from './window/grid-window.js';
import { sourceOf, type Source } from './window/source.js';

const Chart = lazy(() => import('./chart/chart.js'));

const CHANGES = api(`subscription GridChanges($instance: ID!) { instanceChanged(instance: $instance) { kind } }`);

interface Props extends GridOptions {
  instance: Instance;
  collection: Collection;
  view: View;
  onViewChange(view: View): void;
  title: ReactNode;
  layoutActions?: MenuEntry[];
}

/** A grid with all its bars, panels and dialogs. Its owner keeps the view, and gives it a key per instance and collection. */
export function GridWorkspace({ onViewChange: setView, title, layoutActions, ...given }: Props): ReactNode {
  const { instance, collection, view } = given;
  const [window] = useState(() => new GridWindow());
  const [tool, openTool] = useState<Tool | null>(null);
  const [dialog, openDialog] = useState<GridDialog | null>(null);
  const [isBarFolded, setBarFolded] = useState(false);
  const [activeCell] = useState(() => sharedValue<GridCell | undefined>(undefined));
  const user = useViewer().name;
  const draft = draftFor(user, instance.id, collection.name);
  const readOnly = given.readOnly || instance.access !== 'WRITE';
  const grid: Grid = { ...given, readOnly, user, window, draft, activeCell, setView, openTool, openDialog };

  // What only changes the look, such as the labels, leaves the source as it is, and nothing is read again.
  const json = JSON.stringify(sourceOf(instance.id, collection, view));
  const source = useMemo(() => JSON.parse(json) as Source, [json]);
  useEffect(() => window.setSource(source), [window, source]);
  useEffect(() => () => window.setSource(undefined), [window]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    void saveDraft(grid);
  };
  return (
    <GridContext value={grid}>
      <div className="grid-workspace" onKeyDown={onKeyDown}>
        <Toolbar {...{ title, layoutActions, isBarFolded }} onFoldBar={setBarFolded} />
        <Body source={source} tool={tool} isBarFolded={isBarFolded} />
      </div>
      {dialog && <OpenDialog dialog={dialog} onClose={() => openDialog(null)} />}
    </GridContext>
  );
}

function Body({ source, tool, isBarFolded }: { source: Source; tool: Tool | null; isBarFolded: boolean }): ReactNode {
  const grid = useGrid();
  const { block, error: failure, changed } = grid.window.state.use();
  // A lost connection leaves the sheet, and whatever is being typed in it, where it is.
  const isCutOff = block?.source === source && hasCode(failure, 'UNREACHABLE', 'SERVER_LOST', 'TIMEOUT');
  const error = isCutOff ? undefined : failure;
  const isLive = useLiveChanges(grid);
  const mend = useEffectEvent(async () => {
    const view = await withoutLostMembers(grid.instance.id, grid.collection.name, grid.view);
    if (view === grid.view) return;
    toast('This view named a member that is not there, and is shown without it.');
    grid.setView(view);
  });
  useEffect(() => void (hasCode(error, 'NOT_FOUND') && mend().catch(() => undefined)), [error]);
  return (
    <>
      {!isBarFolded && <PivotBar shape={block?.shape} />}
      <Unsaved />
      {isCutOff && (
        <Notice tone="warning">
          <strong>These numbers may be out of date.</strong> {messageOf(failure)}{' '}
          <button className="link" onClick={() => void grid.window.refresh()}>
            Try again
          </button>
        </Notice>
      )}
      <div className="grid-body">
        <div className="grid-main">
          {block && !error && <DrillPaths drills={block.shape.drills} />}
          {block && !error && grid.view.chart && (
            <Suspense fallback={<div className="grid-chart" />}>
              <Chart source={block.source} />
            </Suspense>
          )}
          {error ? (
            <ErrorState
              error={error}
              onRetry={() => void grid.window.refresh()}
              action={<Button onClick={() => grid.setView(defaultView(grid.collection))}>Reset the view</Button>}
            />
          ) : block ? (
            <Sheet block={block} changed={changed} isBehind={block.source !== source} isLive={isLive} />
          ) : (
            <Loading />
          )}
        </div>
        {tool && <ToolPanel tool={tool} />}
      </div>
    </>
  );
}

function useLiveChanges({ instance, view, window }: Grid): boolean {
  const onEvent = ({ instanceChanged: { kind } }: { instanceChanged: { kind: string } }): void => {
    // Reading would load it again at once.
    if (kind === 'UNLOADED' || kind === 'LOST') return;
    // A load may bring another model.
    void queryClient.invalidateQueries({ predicate: ({ meta }) => kind === 'LOADED' || meta === FOLLOWS_CELLS });
    void window.refresh();
  };
  const isLive = useSubscription(CHANGES, { instance: instance.id }, onEvent);
  useSubscription(CHANGES, view.compare ? { instance: view.compare } : null, onEvent);
  useEffect(() => void (isLive && window.refresh()), [isLive, window]);
  return isLive;
}

function Unsaved(): ReactNode {
  const { draft, openDialog } = useGrid();
  const { edits, refusal } = draft.state.use();
  useLeaveGuard(
    edits.size > 0
      ? `This grid keeps your ${counted(edits.size, 'unsaved change')} only until you close the tab.`
      : null,
  );
  if (!refusal) return null;
  return (
    <Notice tone="danger">
      <strong>{edits.size > 0 ? 'Not saved.' : 'Saved, but not recalculated.'}</strong> {messageOf(refusal)}{' '}
      {edits.size > 0 && (
        <button className="link" onClick={() => openDialog({ kind: 'edits' })}>
          Review changes
        </button>
      )}
    </Notice>
  );
}
