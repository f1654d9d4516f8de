import { FlaskConical, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, useGraphql } from '../../graphql/index.js';
import { Button, Empty, Live, Page, POLLED, showTime, Table, useDialog } from '../../kit/index.js';
import { CancelButton, durationOf, OPERATION, OperationState } from '../operation-state.js';
import { NewSweepDialog } from './new-sweep-dialog.js';
import { captionOf, SweepResults } from './sweep-results.js';

const SWEEPS = api(`query Sweeps { sweeps { id inputs { cube at } operation { ...OperationState } } }`, [OPERATION]);

export function SweepsPage(): ReactNode {
  const [dialog, show] = useDialog();
  return (
    <Page
      title="Sweeps"
      description="Try many values of some inputs, and see what each does to the results. The instance is not changed."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => show((close) => <NewSweepDialog onClose={close} />)}>
          New sweep
        </Button>
      }
    >
      <Live query={useGraphql(SWEEPS, {}, POLLED)}>
        {({ sweeps }) => (
          <Table
            label="Sweeps"
            rows={sweeps}
            rowKey={({ id }) => id}
            empty={
              <Empty title="No sweeps" icon={FlaskConical}>
                Start one to compare cases, such as five prices at three volumes.
              </Empty>
            }
            columns={[
              {
                header: 'Started',
                cell: ({ operation }) => <span className="nowrap">{showTime(operation.createdAt)}</span>,
              },
              { header: 'Instance', cell: ({ operation }) => operation.instance },
              {
                header: 'Varies',
                cell: ({ inputs }) => <span className="prose">{inputs.map(captionOf).join('\n')}</span>,
              },
              { header: 'User', cell: ({ operation }) => operation.user },
              { header: 'Status', cell: ({ operation }) => <OperationState operation={operation} /> },
              {
                header: 'Took',
                numeric: true,
                cell: ({ operation }) => <span className="nowrap">{durationOf(operation)}</span>,
              },
              {
                header: 'Actions',
                hideHeader: true,
                numeric: true,
                cell: ({ id, operation }) =>
                  operation.status === 'SUCCEEDED' ? (
                    <Button
                      onClick={() =>
                        show((close) => <SweepResults id={id} instance={operation.instance} onClose={close} />)
                      }
                    >
                      Results
                    </Button>
                  ) : (
                    <CancelButton operation={operation} />
                  ),
              },
            ]}
          />
        )}
      </Live>
      {dialog}
    </Page>
  );
}
