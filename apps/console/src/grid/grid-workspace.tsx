import './grid.css';
import './bars/bars.css';
import { useEffect, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { MenuEntry } from '../kit/index.js';
import { sharedValue } from '../kit/shared-value.js';
import { useViewer } from '../session/viewer.js';
import { Toolbar } from './bars/toolbar.js';
import { OpenDialog } from './dialogs/open-dialog.js';
import { draftFor } from './edits/draft.js';
import { isSaveKey, saveDraft } from './edits/save-draft.js';
import { Unsaved } from './edits/unsaved.js';
import { GridBody } from './grid-body.js';
import { GridContext, type Grid, type GridDialog, type GridOptions, type Tool } from './grid-context.js';
import type { Collection, Instance } from './outline.js';
import type { View } from './view/view.js';
import type { GridCell } from './window/block.js';
import { GridWindow, layoutOf } from './window/grid-window.js';
import { sourceOf, type Source } from './window/source.js';

interface Props extends GridOptions {
  instance: Instance;
  collection: Collection;
  view: View;
  onViewChange(view: View): void;
  title: ReactNode;
  layoutActions?: MenuEntry[];
}

/** A grid with all its bars, panels and dialogs. Its owner keeps the view, and gives it a key per instance and collection. */
export function GridWorkspace({ onViewChange, title, layoutActions, ...given }: Props): ReactNode {
  const { instance, collection, view } = given;
  const [window] = useState(() => new GridWindow());
  const [tool, openTool] = useState<Tool | null>(null);
  const [dialog, openDialog] = useState<GridDialog | null>(null);
  const [isBarFolded, setBarFolded] = useState(false);
  const [wantsFolded, setFolded] = useState(Boolean(given.startsFolded));
  const isFolded = wantsFolded && Boolean(given.collapsible);
  const [activeCell] = useState(() => sharedValue<GridCell | undefined>(undefined));
  const user = useViewer().name;
  const draft = draftFor(user, instance.id, collection.name);
  const readOnly = given.readOnly || instance.access !== 'WRITE';

  // What only changes the look, such as the labels, leaves the source as it is, and nothing is read again.
  const sourceFor = (shown: View): Source => sourceOf(instance.id, collection, shown, given.invisibleCubes);
  const json = JSON.stringify(sourceFor(view));
  const source = useMemo(() => JSON.parse(json) as Source, [json]);
  const [isAskedFor, setAskedFor] = useState(!given.noAutoSelect);
  const followed = isAskedFor && !isFolded ? source : undefined;
  useEffect(() => window.follow(followed, view), [window, followed, view]);
  useEffect(() => () => window.follow(undefined), [window]);

  const setView = (next: View): void =>
    onViewChange(layoutOf(sourceFor(next)) === layoutOf(source) ? next : { ...next, page: 1 });
  const grid: Grid = { ...given, readOnly, user, source, window, draft, activeCell, setView, openTool, openDialog };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (!isSaveKey(event)) return;
    event.preventDefault();
    void saveDraft(grid);
  };
  return (
    <GridContext value={grid}>
      <div className="grid-workspace" data-folded={isFolded || undefined} onKeyDown={onKeyDown}>
        <Toolbar {...{ title, layoutActions, isFolded, isBarFolded }} onFold={setFolded} onFoldBar={setBarFolded} />
        <Unsaved />
        {!isFolded && <GridBody {...{ tool, isBarFolded }} onAsk={isAskedFor ? undefined : () => setAskedFor(true)} />}
      </div>
      {dialog && <OpenDialog dialog={dialog} onClose={() => openDialog(null)} />}
    </GridContext>
  );
}
