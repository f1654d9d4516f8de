import type { ReactNode } from 'react';
import { fieldOf } from '#metadata';
import type { CollectionDefinition } from '#types';
import { inWords, Properties, Table } from '../../kit/index.js';
import { PartLink } from '../../model/part-link.js';
import { contentsOf, useModel, type PartRef } from '../../model/parts.js';
import { describeSort, DUPLICATES } from '../../model/wording.js';

export function CollectionPanel({ collection }: { collection: CollectionDefinition }): ReactNode {
  const { record, aggregateRecord, intermediate, duplicates, fields, aggregateFields, persist, filters, sort } =
    collection;
  const parts = contentsOf(useModel(), { kind: 'collection', part: collection });
  const mapped = (header: string, map: typeof fields): { header: string; cell(part: PartRef): ReactNode } => ({
    header,
    cell: ({ name }) => fieldOf(map, name) ?? <span className="muted">Not mapped</span>,
  });
  return (
    <>
      <Properties
        items={[
          ['Type', intermediate ? 'Intermediate' : record ? 'Read/write' : 'Presentation'],
          ['Main record', <PartLink kind="record" name={record} />],
          ['Aggregate record', <PartLink kind="record" name={aggregateRecord} />],
          record !== undefined && ['Duplicate rows', DUPLICATES[duplicates]],
        ]}
      />
      <details>
        <summary>Field mappings, persistence, filters and sorts</summary>
        <Table<PartRef>
          label="Parts of the collection"
          rows={parts}
          rowKey={({ name }) => name}
          columns={[
            { header: 'Part', cell: (part) => <PartLink {...part} /> },
            { header: 'Kind', cell: ({ kind }) => inWords(kind) },
            ...(record ? [mapped('Field', fields)] : []),
            ...(aggregateRecord ? [mapped('Aggregate field', aggregateFields)] : []),
            {
              header: 'Persisted totals',
              cell: ({ kind, name }) => kind === 'dimension' && inWords(persist[name] ?? 'none'),
            },
            {
              header: 'Filter',
              cell: ({ kind, name }) => kind === 'dimension' && <PartLink kind="function" name={filters[name]} />,
            },
            { header: 'Sort', cell: ({ name }) => describeSort(sort[name]) },
          ]}
        />
      </details>
    </>
  );
}
