import { Table2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { api, useGraphql } from '../graphql/index.js';
import { Badge, Empty, Loaded, Page, TextField } from '../kit/index.js';
import { useViewer } from '../session/viewer.js';

const PLANS = api(`query Plans { instances { id type description access } }`);

/** With fewer, all are seen at a glance. */
const SEARCH_FROM = 9;

export function PlanList(): ReactNode {
  const { administrator } = useViewer();
  const query = useGraphql(PLANS, {});
  const [search, setSearch] = useState('');
  const all = query.data?.instances ?? [];
  const plans = all.filter(({ id, type, description }) =>
    `${id} ${type} ${description}`.toLowerCase().includes(search.toLowerCase()),
  );
  return (
    <Page
      title="Plans"
      description="The budgets, forecasts and scenarios that you may open."
      actions={
        all.length >= SEARCH_FROM && (
          <TextField
            label="Search plans"
            hideLabel
            type="search"
            placeholder="Search"
            value={search}
            onChange={setSearch}
          />
        )
      }
    >
      <Loaded query={query}>
        {() =>
          plans.length === 0 ? (
            <Empty title={search ? 'No plan matches' : 'No plans yet'}>
              {!search &&
                (administrator
                  ? 'Create an instance under Operations, or push a model folder with the command line.'
                  : 'Ask an administrator for access to one.')}
            </Empty>
          ) : (
            <ul className="plan-cards">
              {plans.map(({ id, type, description, access }) => (
                <li key={id}>
                  <Link href={`/plans/${id}`} className="card plan-card">
                    <Table2 aria-hidden />
                    <div className="grow">
                      <h2 className="truncate">{id}</h2>
                      <p className="muted">{description || `Model ${type}`}</p>
                    </div>
                    {access === 'READ' && <Badge>Read-only</Badge>}
                  </Link>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Page>
  );
}
