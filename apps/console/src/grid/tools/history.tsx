import { useInfiniteQuery } from '@tanstack/react-query';
import { History as HistoryIcon, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, request, useAction, whenLoaded, type CellRef, type ResultOf } from '../../graphql/index.js';
import { Button, Checkbox, confirm, Empty, IconButton, Loaded, showTime, Tabs, toast } from '../../kit/index.js';
import { undoChanges } from '../edits/undo.js';
import { useGrid } from '../grid-context.js';
import { FOLLOWS_CELLS } from '../outline.js';
import { cellCaption } from '../values/captions.js';
import { useCubes } from './use-cubes.js';

const HISTORY = api(`query CellHistory($instance: ID!, $cube: String, $at: Address, $user: String, $before: Float) {
  history(instance: $instance, cube: $cube, at: $at, user: $user, before: $before, limit: 20, cellLimit: 5) {
    next
    changes { revision time user kind moreCells cells { cube at before { value error } after { value error } } }
  }
}`);

type Change = ResultOf<typeof HISTORY>['history']['changes'][number];

const KINDS: Record<string, string> = {
  setData: 'entered',
  spread: 'spread',
  upload: 'uploaded',
  undo: 'undid a change',
  discardUnsaved: 'discarded entries',
};
const SCOPES = [
  { value: 'cell', label: 'This cell' },
  { value: 'plan', label: 'Whole plan' },
] as const;

export function History({ cell }: { cell: CellRef | undefined }): ReactNode {
  const { instance, user } = useGrid();
  const [scope, setScope] = useState<'cell' | 'plan'>(cell ? 'cell' : 'plan');
  const [isOwn, setOwn] = useState(false);
  const place = scope === 'cell' ? cell : undefined;
  const variables = { instance: instance.id, cube: place?.cube, at: place?.at, user: isOwn ? user : undefined };
  const query = useInfiniteQuery({
    queryKey: ['history', variables],
    queryFn: async ({ pageParam: before }) =>
      (await whenLoaded(instance.id, () => request(HISTORY, { ...variables, before }))).history,
    meta: FOLLOWS_CELLS,
    initialPageParam: null as number | null,
    getNextPageParam: ({ next }) => next,
  });
  const changes = query.data?.pages.flatMap((page) => page.changes) ?? [];
  return (
    <Tabs label="Whose history" tabs={SCOPES.slice(cell ? 0 : 1)} value={scope} onChange={setScope}>
      {place && <p className="muted">{cellCaption(place)}</p>}
      <Checkbox label="Only my changes" checked={isOwn} onChange={setOwn} />
      <Loaded query={query}>
        {() =>
          changes.length === 0 && !query.hasNextPage ? (
            <Empty title="No changes yet" icon={HistoryIcon}>
              {place && 'A calculated cell has none of its own: Explain leads to its inputs.'}
            </Empty>
          ) : (
            changes.map((change) => <Entry key={change.revision} change={change} />)
          )
        }
      </Loaded>
      {query.hasNextPage && (
        <Button busy={query.isFetchingNextPage} onClick={() => void query.fetchNextPage()}>
          Show older changes
        </Button>
      )}
    </Tabs>
  );
}

function Entry({ change: { revision, time, user, kind, cells, moreCells } }: { change: Change }): ReactNode {
  const grid = useGrid();
  const { show } = useCubes();
  const undo = useAction(async () => {
    const description =
      'Every cell that it changed, also those not listed here, gets back the value that it had before.';
    const isWanted = await confirm({ title: `Undo this change by ${user}?`, description, action: 'Undo' });
    if (isWanted && (await undoChanges(grid, [revision]))) toast('The change is undone');
  });
  return (
    <article className="change">
      <div className="row">
        <p className="grow">
          <strong>{user}</strong> {KINDS[kind] ?? kind}
          <time className="muted" dateTime={time}>
            {showTime(time)}
          </time>
        </p>
        {!grid.readOnly && (
          <IconButton label="Undo this change" icon={Undo2} busy={undo.isPending} onClick={() => undo.mutate()} />
        )}
      </div>
      {cells.map((cell, i) => (
        <p key={i} className="row">
          <span className="grow truncate muted" title={cellCaption(cell)}>
            {cellCaption(cell)}
          </span>
          <span className="number truncate">
            <span className="muted">{show(cell.cube, cell.before)} →</span> {show(cell.cube, cell.after)}
          </span>
        </p>
      ))}
      {moreCells && <p className="muted">And more cells.</p>}
    </article>
  );
}
