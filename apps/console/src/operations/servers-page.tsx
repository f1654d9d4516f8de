import { Server as ServerIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { admin, useGraphql, type ResultOf } from '../graphql/index.js';
import {
  Badge,
  counted,
  Empty,
  inWords,
  Live,
  Page,
  POLLED,
  RowMenu,
  showBytes,
  showTime,
  Table,
} from '../kit/index.js';
import { terminate, unload } from './instances/life-cycle.js';
import { StatusBadge } from './status-badge.js';
import { useCommands } from './use-commands.js';

const SERVERS = admin(`query Servers {
  servers { worker host pid slot state draining instance type loadedBy loadedAt activeAt idleMinutes operation memoryBytes }
}`);

type Slot = ResultOf<typeof SERVERS>['servers'][number];

export function ServersPage(): ReactNode {
  return (
    <Page title="Servers" description="Each worker has slots, and a slot holds one loaded instance.">
      <Live query={useGraphql(SERVERS, {}, POLLED)}>
        {({ servers }) => {
          const workers = [...new Set(servers.map(({ worker }) => worker))];
          if (workers.length === 0)
            return (
              <Empty title="No worker is running" icon={ServerIcon}>
                Nothing can be loaded until one starts.
              </Empty>
            );
          const figures = {
            Workers: workers.length,
            'Slots in use': `${servers.filter(({ instance }) => instance).length} of ${servers.length}`,
            'Busy now': servers.filter(({ state }) => state === 'BUSY' || state === 'LOADING').length,
            'Memory of instances': showBytes(servers.reduce((sum, { memoryBytes }) => sum + (memoryBytes ?? 0), 0)),
          };
          return (
            <>
              <dl className="figures">
                {Object.entries(figures).map(([label, figure]) => (
                  <div key={label} className="card">
                    <dt>{label}</dt>
                    <dd>{figure}</dd>
                  </div>
                ))}
              </dl>
              {workers.map((worker) => (
                <Worker key={worker} slots={servers.filter((slot) => slot.worker === worker)} />
              ))}
            </>
          );
        }}
      </Live>
    </Page>
  );
}

function Worker({ slots }: { slots: Slot[] }): ReactNode {
  const command = useCommands();
  const [{ worker, host, pid, draining }] = slots;
  const used = slots.filter(({ state }) => state !== 'FREE');
  return (
    <section className="stack">
      <div className="row">
        <h2>{worker}</h2>
        <span className="muted">
          Process {pid} on {host} · {slots.length - used.length} of {counted(slots.length, 'slot')} free
        </span>
        {draining && <Badge tone="warning">Stopping</Badge>}
      </div>
      <Table
        label={`Slots of ${worker}`}
        rows={used}
        empty={<p className="table-note">No instance is loaded here.</p>}
        rowKey={({ slot }) => slot}
        columns={[
          { header: 'Slot', cell: ({ slot }) => slot },
          {
            header: 'State',
            cell: ({ state, operation }) => (
              <>
                <StatusBadge status={state} /> {operation && <span className="muted">{inWords(operation)}</span>}
              </>
            ),
          },
          { header: 'Instance', cell: ({ instance }) => <strong>{instance}</strong> },
          { header: 'Model', cell: ({ type }) => type },
          { header: 'Loaded', cell: ({ loadedAt, loadedBy }) => loadedAt && `${showTime(loadedAt)} by ${loadedBy}` },
          { header: 'Last used', cell: ({ activeAt }) => showTime(activeAt) },
          {
            header: 'Time-out',
            cell: ({ idleMinutes: minutes }) => (minutes === 0 ? 'Never' : minutes && `${minutes} min`),
          },
          {
            header: 'Memory',
            numeric: true,
            cell: ({ memoryBytes }) => memoryBytes !== null && showBytes(memoryBytes),
          },
          {
            header: 'Actions',
            hideHeader: true,
            cell: ({ instance }) =>
              instance && (
                <RowMenu
                  name={instance}
                  items={[
                    { label: 'Unload', onSelect: () => command(unload(instance)) },
                    { label: 'Terminate…', danger: true, onSelect: () => command(terminate(instance)) },
                  ]}
                />
              ),
          },
        ]}
      />
    </section>
  );
}
