import { Table2 } from 'lucide-react';
import { lazy, Suspense, useEffect, useEffectEvent, type ReactNode } from 'react';
import { hasCode, messageOf } from '../graphql/index.js';
import { Button, Empty, ErrorState, Loading, Notice, toast } from '../kit/index.js';
import { DrillPaths } from './bars/drill-paths.js';
import { PivotBar } from './bars/pivot-bar.js';
import { useGrid, type Tool } from './grid-context.js';
import { NotLoaded, NotLoadedNote } from './not-loaded.js';
import { Sheet } from './sheet/sheet.js';
import { ToolPanel } from './tools/tool-panel.js';
import { useLiveChanges } from './use-live-changes.js';
import { defaultView } from './view/view.js';
import { withoutLostMembers } from './view/without-lost-members.js';

const Chart = lazy(() => import('./chart/chart.js'));

interface Props {
  tool: Tool | null;
  isBarFolded: boolean;
  /** Given while the grid waits to be asked for its numbers. */
  onAsk?(): void;
}

/** All below the toolbar: the sheet, or what stands in its place, with its bars and panel. */
export function GridBody({ tool, isBarFolded, onAsk }: Props): ReactNode {
  const grid = useGrid();
  const { source } = grid;
  const { block, error: failure, changed } = grid.window.state.use();
  // A lost connection leaves the sheet, and whatever is being typed in it, where it is.
  const isCutOff = block?.source === source && hasCode(failure, 'UNREACHABLE', 'SERVER_LOST', 'TIMEOUT', 'NOT_LOADED');
  const isBehind = block?.source !== source;
  const error = isCutOff ? undefined : failure;
  const isLive = useLiveChanges(grid);
  const refresh = (): void => void grid.window.refresh();
  const mend = useEffectEvent(async () => {
    const view = await withoutLostMembers(grid.instance.id, grid.collection.name, grid.view);
    if (view === grid.view) return;
    toast('This view named a member that is not there, and is shown without it.');
    grid.setView(view);
  });
  useEffect(() => void (hasCode(error, 'NOT_FOUND') && mend().catch(() => undefined)), [error]);
  return (
    <>
      {!isBarFolded && <PivotBar shape={block?.shape} isBehind={isBehind} />}
      {isCutOff && (
        <Notice tone="warning">
          <strong>These numbers may be out of date.</strong>{' '}
          {hasCode(failure, 'NOT_LOADED') ? (
            <NotLoadedNote instance={grid.instance.id} onLoaded={refresh} />
          ) : (
            <>
              {messageOf(failure)}{' '}
              <button className="link" onClick={refresh}>
                Try again
              </button>
            </>
          )}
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
          {onAsk ? (
            <Empty
              title="Choose what to see"
              icon={Table2}
              action={
                <Button variant="primary" onClick={onAsk}>
                  Show the numbers
                </Button>
              }
            >
              This grid reads nothing until you ask, so that you can slice and arrange it first.
            </Empty>
          ) : hasCode(error, 'NOT_LOADED') ? (
            <NotLoaded instance={grid.instance.id} onLoaded={refresh} />
          ) : error ? (
            <ErrorState
              error={error}
              onRetry={refresh}
              action={<Button onClick={() => grid.setView(defaultView(grid.collection))}>Reset the view</Button>}
            />
          ) : block ? (
            <Sheet block={block} changed={changed} isBehind={isBehind} isLive={isLive} />
          ) : (
            <Loading label="Calculating this view…" />
          )}
        </div>
        {tool && <ToolPanel tool={tool} />}
      </div>
    </>
  );
}
