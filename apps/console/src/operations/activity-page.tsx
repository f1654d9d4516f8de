import { Activity } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { api, useGraphql } from '../graphql/index.js';
import { Empty, inWords, Live, Page, POLLED, SelectField, showExactTime, Table } from '../kit/index.js';
import { optional } from '../model/definition.js';
import { CancelButton, durationOf, OPERATION, OperationState } from './operation-state.js';

const ACTIVITY = api(
  `query Activity($instance: ID) { operations(instance: $instance) { ...OperationState } instances { id } }`,
  [OPERATION],
);

export function ActivityPage(): ReactNode {
  const [instance, setInstance] = useState('');
  const query = useGraphql(ACTIVITY, { instance: instance || null }, { ...POLLED, keepPrevious: true });
  const ids = query.data?.instances.map(({ id }) => id) ?? [];
  return (
    <Page title="Activity" description="The newest hundred operations of all users.">
      <div className="filters">
        <SelectField
          label="Instance"
          value={instance}
          options={optional(ids, instance, 'All')}
          onChange={setInstance}
        />
      </div>
      <Live query={query}>
        {({ operations }) => (
          <Table
            label="Operations"
            rows={operations}
            rowKey={({ id }) => id}
            empty={
              <Empty title="No activity" icon={Activity}>
                Loads, edits and captures stay here for a day.
              </Empty>
            }
            columns={[
              {
                header: 'Started',
                cell: ({ createdAt }) => <span className="nowrap">{showExactTime(createdAt)}</span>,
              },
              { header: 'Operation', cell: ({ kind }) => inWords(kind) },
              { header: 'Instance', cell: (operation) => operation.instance },
              { header: 'User', cell: ({ user }) => user },
              { header: 'Status', cell: (operation) => <OperationState operation={operation} /> },
              {
                header: 'Took',
                numeric: true,
                cell: (operation) => <span className="nowrap">{durationOf(operation)}</span>,
              },
              {
                header: 'Actions',
                hideHeader: true,
                cell: (operation) => (
                  <div className="row row-end">
                    {operation.status === 'QUEUED' && <CancelButton operation={operation} />}
                    <Link href={`/operations/log?operation=${operation.id}`} className="name-link">
                      Log
                    </Link>
                  </div>
                ),
              },
            ]}
          />
        )}
      </Live>
    </Page>
  );
}
