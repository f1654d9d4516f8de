import { Boxes } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { api, useGraphql, type ResultOf } from '../../graphql/index.js';
import { Empty, Live, optional, POLLED, SelectField, showTime, Table, TextField } from '../../kit/index.js';
import { StatusBadge } from '../status-badge.js';

const INSTANCES = api(`query InstanceList { instances { id type description status createdAt } }`);

export type Instance = ResultOf<typeof INSTANCES>['instances'][number];

interface InstanceTableProps {
  /** The section that a name leads to. */
  section: string;
  actions?(instance: Instance): ReactNode;
}

export function InstanceTable({ section, actions }: InstanceTableProps): ReactNode {
  const query = useGraphql(INSTANCES, {}, POLLED);
  const [search, setSearch] = useState('');
  const [type, setType] = useState('');
  const [state, setState] = useState('All');
  const fits = (instance: Instance): boolean =>
    `${instance.id} ${instance.description}`.toUpperCase().includes(search.trim().toUpperCase()) &&
    (!type || instance.type === type) &&
    (state === 'All' || (state === 'Loaded') === (instance.status !== 'NOT_LOADED'));
  return (
    <Live query={query}>
      {({ instances }) =>
        instances.length === 0 ? (
          <div className="table">
            <Empty title="No instances yet" icon={Boxes}>
              An instance is one copy of a model's data, such as a budget or a scenario. Create one under Operations,
              from a model that was pushed or made in the designer.
            </Empty>
          </div>
        ) : (
          <>
            <div className="filters">
              <TextField
                label="Find"
                type="search"
                placeholder="ID or description"
                value={search}
                onChange={setSearch}
              />
              <SelectField
                label="Model"
                value={type}
                options={optional([...new Set(instances.map((instance) => instance.type))].sort(), type, 'All')}
                onChange={setType}
              />
              <SelectField label="State" value={state} options={['All', 'Loaded', 'Not loaded']} onChange={setState} />
            </div>
            <Table<Instance>
              label="Instances"
              rows={instances.filter(fits)}
              rowKey={({ id }) => id}
              empty={<Empty title="No instance matches">Change the search or the filters.</Empty>}
              columns={[
                {
                  header: 'Instance',
                  cell: ({ id }) => (
                    <Link href={`${section}/${id}`} className="name-link">
                      {id}
                    </Link>
                  ),
                },
                { header: 'Model', cell: (instance) => instance.type },
                { header: 'Description', cell: ({ description }) => <span className="prose">{description}</span> },
                { header: 'State', cell: ({ status }) => <StatusBadge status={status} /> },
                { header: 'Created', cell: ({ createdAt }) => <span className="nowrap">{showTime(createdAt)}</span> },
                ...(actions ? [{ header: 'Actions', hideHeader: true, cell: actions }] : []),
              ]}
            />
          </>
        )
      }
    </Live>
  );
}
