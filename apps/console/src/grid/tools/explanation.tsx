import type { UseQueryResult } from '@tanstack/react-query';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, useGraphql, type CellRef, type ResultOf } from '../../graphql/index.js';
import { Badge, counted, Loaded, Notice } from '../../kit/index.js';
import { useGrid } from '../grid-context.js';
import { FOLLOWS_CELLS } from '../outline.js';
import { captionOf, cellCaption } from '../values/captions.js';
import { useCubes } from './use-cubes.js';

const EXPLAIN = api(`query ExplainCell($instance: ID!, $cube: String!, $at: Address!) {
  explain(instance: $instance, cube: $cube, at: $at, depth: 1) {
    depth cube at value error source rule more withheld subtracted errorBegan
  }
}`);

type Explained = ResultOf<typeof EXPLAIN>['explain'][number];

const SOURCES: Record<Explained['source'], string> = {
  LOADED: 'Loaded',
  ENTERED: 'Entered',
  EMPTY: 'Empty',
  CALCULATED: 'Calculated',
  SUMMED: 'Sum',
  OVERRIDDEN: 'Own rule',
  FIRST: 'First value',
  LAST: 'Last value',
  AVERAGE: 'Average',
  MIN: 'Lowest',
  MAX: 'Highest',
};

const isGiven = ({ source }: Explained): boolean => ['LOADED', 'ENTERED', 'EMPTY'].includes(source);

function useExplanation({ cube, at }: CellRef, enabled = true): UseQueryResult<ResultOf<typeof EXPLAIN>> {
  const instance = useGrid().instance.id;
  return useGraphql(EXPLAIN, { instance, cube, at }, { enabled, meta: FOLLOWS_CELLS, loads: instance });
}

export function Explanation({ cell }: { cell: CellRef }): ReactNode {
  const { show } = useCubes();
  const query = useExplanation(cell);
  return (
    <Loaded query={query}>
      {({ explain }) => {
        const origin = explain.find(({ errorBegan, depth }) => errorBegan && depth > 0);
        return (
          <>
            <div>
              <p className="muted">{cellCaption(explain[0])}</p>
              <p className="row">
                <strong className="tool-value">{show(cell.cube, explain[0])}</strong>{' '}
                <Badge>{SOURCES[explain[0].source]}</Badge>
              </p>
            </div>
            {origin && <Notice tone="warning">The error began in {cellCaption(origin)}.</Notice>}
            <Workings cells={explain} />
          </>
        );
      }}
    </Loaded>
  );
}

function Workings({ cells: [cell, ...causes] }: { cells: Explained[] }): ReactNode {
  return (
    <div className="workings">
      {cell.rule && <pre>{cell.rule.trim()}</pre>}
      <ul>{causes.map((cause, i) => cause.depth === 1 && <Cause key={i} cell={cause} effect={cell} />)}</ul>
      {Boolean(cell.more) && <p className="muted">And {counted(cell.more!, 'more cell')}.</p>}
      {cell.withheld && <p className="muted">It also depends on cells that you may not see.</p>}
    </div>
  );
}

/** Its own causes are read when it is opened. Of its members, those that differ from its effect's are named. */
function Cause({ cell, effect }: { cell: Explained; effect: Explained }): ReactNode {
  const { show } = useCubes();
  const [open, setOpen] = useState(false);
  const query = useExplanation(cell, open);
  const members = Object.entries(cell.at).flatMap(([dimension, member]) =>
    effect.at[dimension] === member ? [] : member,
  );
  const Chevron = open ? ChevronDown : ChevronRight;
  const line = (
    <>
      <span className="cause-toggle">{!isGiven(cell) && <Chevron aria-hidden />}</span>
      <span className="grow truncate" title={cellCaption(cell)}>
        {cell.subtracted && 'less '}
        {[...(cell.cube !== effect.cube || members.length === 0 ? [captionOf(cell.cube)] : []), ...members].join(' · ')}
      </span>
      <span className="muted cause-source">{SOURCES[cell.source]}</span>
      <span className={cell.error ? 'number field-error' : 'number'}>{show(cell.cube, cell)}</span>
    </>
  );
  return (
    <li>
      {isGiven(cell) ? (
        <div className="cause">{line}</div>
      ) : (
        <button className="cause" aria-expanded={open} onClick={() => setOpen(!open)}>
          {line}
        </button>
      )}
      {open && <Loaded query={query}>{({ explain }) => <Workings cells={explain} />}</Loaded>}
    </li>
  );
}
