import type { ReactNode } from 'react';
import { showDuration, showExactTime, Table, type Column } from '../kit/index.js';
import { OperationState, type Operation } from './operation-state.js';

interface OperationTableProps<Row> {
  label: string;
  rows: Row[];
  /** The columns that say what was done, and to what. */
  subject: Column<Row>[];
  actions(row: Row): ReactNode;
  empty: ReactNode;
}

/** Work that the server does in the background: when it began, for whom, and how it stands. */
export function OperationTable<Row extends { operation: Operation }>({
  subject,
  actions,
  ...table
}: OperationTableProps<Row>): ReactNode {
  return (
    <Table<Row>
      {...table}
      rowKey={({ operation }) => operation.id}
      columns={[
        {
          header: 'Started',
          cell: ({ operation }) => <span className="nowrap">{showExactTime(operation.createdAt)}</span>,
        },
        ...subject,
        { header: 'User', cell: ({ operation }) => operation.user },
        { header: 'Status', cell: ({ operation }) => <OperationState operation={operation} /> },
        {
          header: 'Took',
          numeric: true,
          cell: ({ operation }) => <span className="nowrap">{durationOf(operation)}</span>,
        },
        { header: 'Actions', hideHeader: true, cell: (row) => <div className="row row-end">{actions(row)}</div> },
      ]}
    />
  );
}

function durationOf({ createdAt, endedAt }: Operation): string {
  return endedAt ? showDuration(Date.parse(endedAt) - Date.parse(createdAt)) : '';
}
