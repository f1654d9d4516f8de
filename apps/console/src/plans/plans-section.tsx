import type { ReactNode } from 'react';
import { api, useGraphql } from '../graphql/index.js';
import { Empty, Loaded, Page, Table } from '../kit/index.js';

const PLANS = api(`query Plans { instances { id type description } }`);

export default function PlansSection(): ReactNode {
  return (
    <Page title="Plans">
      <Loaded query={useGraphql(PLANS, {})}>
        {({ instances }) => (
          <Table
            label="Plans"
            rows={instances}
            rowKey={({ id }) => id}
            columns={[{ header: 'Plan', cell: ({ id }) => id }]}
            empty={<Empty title="No plans yet" />}
          />
        )}
      </Loaded>
    </Page>
  );
}
