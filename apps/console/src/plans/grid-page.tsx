import { Link2, RotateCcw, Star } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { api, request, useAction, useGraphql } from '../graphql/index.js';
import { GridWorkspace, readView, writeView, type Instance } from '../grid/index.js';
import { Badge, confirm, Loaded, useTitle, type MenuEntry } from '../kit/index.js';
import { useViewer } from '../session/viewer.js';
import { DefineDialog } from './define-dialog.js';
import type { NamedGrid } from './named-grids.js';
import { fragmentOf, useViewInUrl } from './use-view-in-url.js';

const LAYOUT = api(`query Layout($instance: ID!, $grid: String!) { layout(instance: $instance, grid: $grid) }`);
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
  const query = useGraphql(LAYOUT, { instance: instance.id, grid: grid.name });
  return <Loaded query={query}>{({ layout }) => <LaidOut {...props} layout={layout} />}</Loaded>;
}

function LaidOut({ instance, grid, grids, layout }: Props & { layout: object | null }): ReactNode {
  const { administrator } = useViewer();
  const { collection, readOnly, fixedLayout, hideSlicer, hiddenSlices, noAutoSelect } = grid;
  const options = { readOnly, fixedLayout, hideSlicer, hiddenSlices, noAutoSelect };
  const [view, setView] = useViewInUrl(collection, layout ?? grid.view);
  const [defining, setDefining] = useState(false);
  const [, navigate] = useLocation();

  const store = (own: object | null): Promise<unknown> =>
    request(SAVE_LAYOUT, { instance: instance.id, grid: grid.name, layout: own });
  const save = useAction(() => store(JSON.parse(writeView(view, collection))), {
    done: 'This grid will open as it is now',
  });
  const reset = useAction(async () => {
    await store(null);
    setView(readView(grid.view, collection));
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
      {(readOnly || instance.access !== 'WRITE') && <Badge>Read-only</Badge>}
      <span className="muted truncate">{collection.description}</span>
    </>
  );
  return (
    <>
      <GridWorkspace {...{ instance, collection, view, title, layoutActions }} {...options} onViewChange={setView} />
      {defining && <DefineDialog {...{ instance, grid, grids, view }} onClose={() => setDefining(false)} />}
    </>
  );
}
