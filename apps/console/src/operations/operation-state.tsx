import type { ReactNode } from 'react';
import { api, request, type ResultOf } from '../graphql/index.js';
import { Button, inWords, Progress } from '../kit/index.js';
import { StatusBadge } from './status-badge.js';
import { useCommands } from './use-commands.js';

export const OPERATION = api(`fragment OperationState on Operation {
  id kind instance user status progress stage createdAt endedAt failure { message }
}`);
const CANCEL = api(`mutation CancelOperation($id: ID!) { cancelOperation(id: $id) { id } }`);

export type Operation = ResultOf<typeof OPERATION>;

const isUnderWay = ({ status }: Operation): boolean => status === 'QUEUED' || status === 'RUNNING';

export function OperationState({ operation }: { operation: Operation }): ReactNode {
  const { status, progress, stage, failure } = operation;
  return (
    <div className="row">
      <StatusBadge status={status} />
      {status === 'RUNNING' && <Progress label="Progress" value={progress} />}
      {status === 'RUNNING' && stage && <span className="muted">{inWords(stage)}</span>}
      {status === 'FAILED' && <span className="prose">{failure?.message}</span>}
    </div>
  );
}

export function CancelButton({ operation }: { operation: Operation }): ReactNode {
  const command = useCommands();
  const run = (): Promise<unknown> => request(CANCEL, { id: operation.id });
  return isUnderWay(operation) && <Button onClick={() => command({ run, done: 'Asked it to stop' })}>Cancel</Button>;
}
