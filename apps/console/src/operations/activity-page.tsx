import { Activity } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { api, useGraphql } from '../graphql/index.js';
import { Empty, inWords, Live, optional, Page, POLLED, SelectField } from '../kit/index.js';
import { CancelButton, OPERATION } from './operation-state.js';
import { OperationTable } from './operation-table.js';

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
          <OperationTable
            label="Operations"
            rows={operations.map((operation) => ({ operation }))}
            empty={
              <Empty title="No activity" icon={Activity}>
                Loads, edits and captures stay here for a day.
              </Empty>
            }
            subject={[
              {
                header: 'Operation',
                cell: ({ operation }) => <span className="nowrap">{inWords(operation.kind)}</span>,
              },
              { header: 'Instance', cell: ({ operation }) => operation.instance },
            ]}
            actions={({ operation }) => (
              <>
                {operation.status === 'QUEUED' && <CancelButton operation={operation} />}
                <Link href={`/operations/log?operation=${operation.id}`} className="name-link">
                  Log
                </Link>
              </>
            )}
          />
        )}
      </Live>
    </Page>
  );
}
