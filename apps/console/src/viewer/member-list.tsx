import { ChevronDown, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, useGraphql } from '../graphql/index.js';
import { Button, Checkbox, Empty, Loaded, Table, TextField } from '../kit/index.js';

const MEMBERS = api(`query DimensionMembers($instance: ID!, $dimension: String!, $search: String, $limit: Int) {
  members(instance: $instance, dimension: $dimension, search: $search, limit: $limit) { key name label depth aggregate parent }
}`);

const PAGE_SIZE = 500;
const INDENT_PX = 18;

export function MemberList({ instance, dimension }: { instance: string; dimension: string }): ReactNode {
  const [search, setSearch] = useState('');
  const [asHierarchy, setAsHierarchy] = useState(true);
  const [limit, setLimit] = useState(PAGE_SIZE);
  const [closed, setClosed] = useState<readonly string[]>([]);
  const query = useGraphql(MEMBERS, { instance, dimension, search, limit }, { keepPrevious: true, loads: instance });
  const isNested = asHierarchy && search === '';
  const toggle = (key: string): void =>
    setClosed(closed.includes(key) ? closed.filter((other) => other !== key) : [...closed, key]);
  return (
    <>
      <div className="filters">
        <TextField label="Members" type="search" placeholder="Find a member" value={search} onChange={setSearch} />
        <Checkbox label="As a hierarchy" checked={asHierarchy} onChange={setAsHierarchy} />
      </div>
      <Loaded query={query}>
        {({ members }) => {
          let closedAt = Infinity;
          const shown = members.filter(({ key, depth }) => {
            if (isNested && depth > closedAt) return false;
            closedAt = closed.includes(key) ? depth : Infinity;
            return true;
          });
          return (
            <>
              <Table
                label="Members"
                rows={shown}
                rowKey={({ key }) => key}
                empty={
                  <Empty title={search ? 'No member matches' : 'No members yet'}>
                    Members come from the model, its tree, its data and entries.
                  </Empty>
                }
                columns={[
                  {
                    header: 'Member',
                    cell: ({ key, name, depth, aggregate }) => (
                      <div
                        className={isNested ? 'part-row member-row' : undefined}
                        style={{ marginLeft: isNested ? depth * INDENT_PX : 0 }}
                      >
                        {isNested && aggregate && (
                          <button
                            className="part-toggle"
                            aria-label={`Children of ${name}`}
                            aria-expanded={!closed.includes(key)}
                            onClick={() => toggle(key)}
                          >
                            {closed.includes(key) ? <ChevronRight aria-hidden /> : <ChevronDown aria-hidden />}
                          </button>
                        )}
                        {aggregate ? <strong>{name}</strong> : name || <span className="muted">(blank)</span>}
                      </div>
                    ),
                  },
                  { header: 'Label', cell: ({ label }) => label },
                  { header: 'Type', cell: ({ aggregate }) => (aggregate ? 'Aggregate' : 'Detail') },
                  { header: 'Parent', cell: ({ parent }) => parent },
                ]}
              />
              {members.length === limit && (
                <div>
                  <Button onClick={() => setLimit(limit * 2)}>Show more members</Button>
                </div>
              )}
            </>
          );
        }}
      </Loaded>
    </>
  );
}
