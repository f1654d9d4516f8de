import { FlaskConical, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, useGraphql } from '../../graphql/index.js';
import { Button, Empty, Live, Page, POLLED, useDialog } from '../../kit/index.js';
import { CancelButton, OPERATION } from '../operation-state.js';
import { OperationTable } from '../operation-table.js';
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
          <OperationTable
            label="Sweeps"
            rows={sweeps}
            empty={
              <Empty title="No sweeps" icon={FlaskConical}>
                Start one to compare cases, such as five prices at three volumes.
              </Empty>
            }
            subject={[
              { header: 'Instance', cell: ({ operation }) => operation.instance },
              {
                header: 'Varies',
                cell: ({ inputs }) => <span className="prose">{inputs.map(captionOf).join('\n')}</span>,
              },
            ]}
            actions={({ id, operation }) =>
              operation.status === 'SUCCEEDED' ? (
                <Button
                  variant="ghost"
                  onClick={() =>
                    show((close) => <SweepResults id={id} instance={operation.instance} onClose={close} />)
                  }
                >
                  Results
                </Button>
              ) : (
                <CancelButton operation={operation} />
              )
            }
          />
        )}
      </Live>
      {dialog}
    </Page>
  );
}
