import { Gauge } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, useGraphql } from '../graphql/index.js';
import {
  Badge,
  counted,
  Empty,
  inWords,
  Loaded,
  Progress,
  SelectField,
  showBytes,
  showDuration,
  showNumber,
  Table,
} from '../kit/index.js';
import { PartLink } from '../model/part-link.js';

const PROFILE = api(`query Profile($instance: ID!) {
  profile(instance: $instance) { cube kind compiled sparse possibleCells storedCells bytes cellsRun milliseconds notes }
}`);

const ORDERS = [
  { value: 'milliseconds', label: 'Time' },
  { value: 'bytes', label: 'Memory' },
  { value: 'storedCells', label: 'Stored cells' },
  { value: 'cellsRun', label: 'Cells run' },
] as const;

export function ProfilePage({ instance }: { instance: string }): ReactNode {
  const [order, setOrder] = useState<(typeof ORDERS)[number]['value']>('milliseconds');
  return (
    <Loaded query={useGraphql(PROFILE, { instance }, { loads: instance })}>
      {({ profile }) => {
        const total = (key: typeof order): number => profile.reduce((sum, cube) => sum + cube[key], 0);
        const whole = total(order) || 1;
        return (
          <>
            <div className="filters">
              <div className="grow">
                <h2>Profile</h2>
                <p className="muted">
                  {counted(profile.length, 'cube')} with {counted(total('storedCells'), 'stored cell')} in{' '}
                  {showBytes(total('bytes'))}. Times are of each cube's last recalculation. Its stored cells include the
                  totals and the parts of rules that it was the first to need.
                </p>
              </div>
              <SelectField label="Rank by" value={order} options={ORDERS} onChange={setOrder} />
            </div>
            <Table
              label="Profile"
              rows={profile.toSorted((a, b) => b[order] - a[order])}
              rowKey={({ cube }) => cube}
              empty={<Empty title="The model has no cubes" icon={Gauge} />}
              columns={[
                { header: 'Cube', cell: ({ cube }) => <PartLink kind="cube" name={cube} /> },
                {
                  header: 'Share',
                  cell: (row) => <Progress label={`Share of ${row.cube}`} value={row[order] / whole} />,
                },
                {
                  header: 'Time',
                  numeric: true,
                  cell: ({ milliseconds }) => <span className="nowrap">{showDuration(milliseconds)}</span>,
                },
                { header: 'Cells run', numeric: true, cell: ({ cellsRun }) => showNumber(cellsRun) },
                { header: 'Stored cells', numeric: true, cell: ({ storedCells }) => showNumber(storedCells) },
                { header: 'Possible cells', numeric: true, cell: ({ possibleCells }) => showNumber(possibleCells) },
                {
                  header: 'Memory',
                  numeric: true,
                  cell: ({ bytes }) => <span className="nowrap">{showBytes(bytes)}</span>,
                },
                {
                  header: 'Kind',
                  cell: ({ kind, sparse, compiled }) => (
                    <div className="row">
                      {inWords(kind)}
                      {sparse && <Badge>Sparse</Badge>}
                      {kind === 'CALCULATED' && !compiled && <Badge tone="warning">Interpreted</Badge>}
                    </div>
                  ),
                },
                { header: 'Notes', cell: ({ notes }) => <span className="prose muted">{notes.join('\n')}</span> },
              ]}
            />
          </>
        );
      }}
    </Loaded>
  );
}
