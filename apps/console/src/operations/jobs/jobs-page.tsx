import { Download, ListChecks, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api, downloadFile, request, useAction, useGraphql } from '../../graphql/index.js';
import { Button, Dialog, Empty, FormDialog, Live, Page, POLLED, Table, useDialog } from '../../kit/index.js';
import { CancelButton, OPERATION, OperationState } from '../operation-state.js';
import { OperationTable } from '../operation-table.js';
import { summarise } from '../summarise.js';
import { useJobFields } from './job-fields.js';

const JOBS = api(
  `query BatchJobs { batchJobs { id operation { ...OperationState } runs { operation { instance } } } }`,
  [OPERATION],
);
const RUNS = api(
  `query BatchRuns($id: ID!) { batchJob(id: $id) { runs { attempts url operation { ...OperationState } } } }`,
  [OPERATION],
);
export const SUBMIT = api(`mutation SubmitBatchJob($job: BatchStepsInput!) { submitBatchJob(job: $job) { id } }`);

export function JobsPage(): ReactNode {
  const [dialog, show] = useDialog();
  return (
    <Page
      title="Batch jobs"
      description="Enter rows, recalculate and export, on one instance or many."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => show((close) => <NewJobDialog onClose={close} />)}>
          New job
        </Button>
      }
    >
      <Live query={useGraphql(JOBS, {}, POLLED)}>
        {({ batchJobs }) => (
          <OperationTable
            label="Batch jobs"
            rows={batchJobs}
            empty={
              <Empty title="No batch jobs" icon={ListChecks}>
                Jobs that you start, and those of schedules, are listed here.
              </Empty>
            }
            subject={[
              { header: 'Instances', cell: ({ runs }) => summarise(runs.map(({ operation }) => operation.instance)) },
            ]}
            actions={({ id, operation }) => (
              <>
                <CancelButton operation={operation} />
                <Button variant="ghost" onClick={() => show((close) => <RunsDialog id={id} onClose={close} />)}>
                  Details
                </Button>
              </>
            )}
          />
        )}
      </Live>
      {dialog}
    </Page>
  );
}

function NewJobDialog({ onClose }: { onClose(): void }): ReactNode {
  const { fields, complete, prepare } = useJobFields();
  return (
    <FormDialog
      wide
      title="New batch job"
      description="The steps run in this order for each instance."
      action="Start"
      done="Started the job"
      disabled={!complete}
      onSubmit={async () => request(SUBMIT, { job: await prepare() })}
      onClose={onClose}
    >
      {fields}
    </FormDialog>
  );
}

function RunsDialog({ id, onClose }: { id: string; onClose(): void }): ReactNode {
  const download = useAction((url: string) => downloadFile(url));
  return (
    <Dialog wide title="Batch job" description={id} onClose={onClose}>
      <Live query={useGraphql(RUNS, { id }, POLLED)}>
        {({ batchJob }) => (
          <Table
            label="Runs"
            rows={batchJob?.runs ?? []}
            rowKey={({ operation }) => operation.id}
            empty={<Empty title="This job is no longer kept" />}
            columns={[
              { header: 'Instance', cell: ({ operation }) => <strong>{operation.instance}</strong> },
              { header: 'Status', cell: ({ operation }) => <OperationState operation={operation} /> },
              { header: 'Attempts', numeric: true, cell: ({ attempts }) => attempts },
              {
                header: 'Export',
                numeric: true,
                cell: ({ url }) =>
                  url && (
                    <Button icon={Download} onClick={() => download.mutate(url)}>
                      Download
                    </Button>
                  ),
              },
            ]}
          />
        )}
      </Live>
    </Dialog>
  );
}
