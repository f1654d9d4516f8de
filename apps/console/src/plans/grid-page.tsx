import { Link2, RotateCcw, Star } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { api, hasCode, request, useAction, useGraphql } from '../graphql/index.js';
import { GridWorkspace, NotLoaded, ownSizes, readView, writeView, type Instance } from '../grid/index.js';
import { Badge, confirm, Loaded, useTitle, type MenuEntry } from '../kit/index.js';
import { useViewer } from '../session/viewer.js';
import { DefineDialog } from './define-dialog.js';
import type { NamedGrid } from './named-grids.js';
import { concealedBy, concealedIn, SHARED_VIEW, storedView, type SharedView } from './shared-view.js';
import { fragmentOf, useViewInUrl } from './use-view-in-url.js';

const LAYOUT = api(
  `query Layout($instance: ID!, $grid: String!) {
    layout(instance: $instance, grid: $grid)
    gridView(instance: $instance, grid: $grid) { ...SharedView }
  }`,
  [SHARED_VIEW],
);
const SAVE_LAYOUT = api(`mutation SaveLayout($instance: ID!, $grid: String!, $layout: JsonObject) {
  saveLayout(instance: $instance, grid: $grid, layout: $layout)
}`);
const DELETE_GRID = api(
  `mutation DeleteGrid($type: String!, $name: String!) { deleteGridDefinition(type: $type, name: $name) }`,
);

interface Props {
  instance: Instance;
  grid: NamedGrid;
  grids: NamedGrid[];
}

export function GridPage(props: Props): ReactNode {
  const { instance, grid } = props;
  useTitle(`${grid.title} · ${instance.id}`);
  const query = useGraphql(LAYOUT, { instance: instance.id, grid: grid.name }, { loads: instance.id });
  if (!query.data && hasCode(query.error, 'NOT_LOADED')) return <NotLoaded instance={instance.id} />;
  return (
    <Loaded query={query}>{({ layout, gridView }) => <LaidOut {...props} layout={layout} shared={gridView} />}</Loaded>
  );
}

/** A shared grid's own page size goes before the user's. */
function firstView(user: string, shared: SharedView | null): object {
  return { ...ownSizes(user), ...storedView(shared) };
}

function LaidOut(props: Props & { layout: object | null; shared: SharedView | null }): ReactNode {
  const { instance, grid, grids, layout, shared } = props;
  const { administrator, name: user } = useViewer();
  const { collection, options, summary } = grid;
  const start = useMemo(() => firstView(user, shared), [user, shared]);
  const [view, setView] = useViewInUrl(collection, layout ?? start);
  const [defining, setDefining] = useState(false);
  const [, navigate] = useLocation();

  const store = (own: object | null): Promise<unknown> =>
    request(SAVE_LAYOUT, { instance: instance.id, grid: grid.name, layout: own });
  const save = useAction(() => store(JSON.parse(writeView({ ...view, page: 1 }, collection))), {
    done: 'This grid will open as it is now',
  });
  const reset = useAction(async () => {
    await store(null);
    setView(readView(firstView(user, shared), collection));
  });
  const copyLink = useAction(
    async () => {
      const url = location.origin + location.pathname + fragmentOf(view, collection);
      setView(view);
      if (!navigator.clipboard) throw new Error("Copy the link from the browser's address bar.");
      await navigator.clipboard.writeText(url);
    },
    { done: 'The link is copied' },
  );
  const remove = useAction(async () => {
    const description = `Everyone loses the grid ${grid.title}. No numbers are deleted.`;
    if (!(await confirm({ title: 'Delete this shared grid?', description, action: 'Delete', danger: true }))) return;
    await request(DELETE_GRID, { type: instance.type, name: grid.name });
    navigate(`/plans/${instance.id}/${collection.name}`);
  });
  const layoutActions: MenuEntry[] = [
    { label: 'Save as my layout', icon: Star, onSelect: () => save.mutate() },
    { label: 'Return to the default layout', icon: RotateCcw, onSelect: () => reset.mutate() },
    { label: 'Copy a link to this view', icon: Link2, onSelect: () => copyLink.mutate() },
    'separator',
    administrator && { label: 'Save as a shared grid…', onSelect: () => setDefining(true) },
    administrator &&
      grid.isDefined && { label: 'Delete this shared grid…', danger: true, onSelect: () => remove.mutate() },
  ];
  const title = (
    <>
      <h1 className="truncate">{grid.title}</h1>
      {(options.readOnly || instance.access !== 'WRITE') && <Badge>Read-only</Badge>}
      <span className="muted truncate">{summary || collection.description}</span>
    </>
  );
  return (
    <>
      <GridWorkspace
        {...options}
        {...concealedIn(view, shared, collection)}
        {...{ instance, collection, view, title, summary, layoutActions }}
        onViewChange={setView}
      />
      {defining && (
        <DefineDialog
          {...{ instance, grid, grids, view }}
          concealed={concealedBy(shared)}
          onClose={() => setDefining(false)}
        />
      )}
    </>
  );
}
