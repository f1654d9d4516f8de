import { ChevronLeft, ChevronRight, ScrollText } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useSearchParams } from 'wouter';
import { admin, useGraphql } from '../../graphql/index.js';
import {
  Badge,
  Button,
  Checkbox,
  Empty,
  Live,
  optional,
  POLLED,
  SelectField,
  showExactTime,
  Table,
  TextField,
} from '../../kit/index.js';
import { TYPES } from '../../model/definition.js';
import { LEVEL_OPTIONS, LEVELS } from './levels.js';

const LOGS =
  admin(`query Logs($instance: ID, $level: Int, $code: String, $operation: ID, $worker: ID, $before: ID, $limit: Int) {
  logs(instance: $instance, level: $level, code: $code, operationId: $operation, worker: $worker, before: $before, limit: $limit) {
    id time level worker instance code text
  }
}`);

const PAGE_SIZE = 100;

/** The log, of all instances or of one. Its filters are in the URL. */
export function LogEntries({ instance: only }: { instance?: string }): ReactNode {
  const [search, setSearch] = useSearchParams();
  const [cursors, setCursors] = useState<string[]>([]);
  const [follows, setFollows] = useState(true);
  const filter = (key: string): { value: string; onChange(value: string): void } => ({
    value: search.get(key) ?? '',
    onChange(value) {
      const next = new URLSearchParams(search);
      if (value) next.set(key, value);
      else next.delete(key);
      setSearch(next, { replace: true });
      setCursors([]);
    },
  });
  const given = (key: string): string | null => search.get(key)?.trim() || null;
  const query = useGraphql(
    LOGS,
    {
      ...{ instance: only ?? given('instance'), operation: given('operation'), worker: given('worker') },
      ...{ code: given('code')?.toUpperCase(), level: Number(given('level')) || null },
      ...{ before: cursors.at(-1), limit: PAGE_SIZE },
    },
    { ...(follows && cursors.length === 0 && POLLED), keepPrevious: true },
  );
  const ids = useGraphql(TYPES, {}, { enabled: !only }).data?.instances.map(({ id }) => id) ?? [];
  return (
    <>
      <div className="filters">
        {!only && (
          <SelectField
            label="Instance"
            options={optional(ids, given('instance') ?? '', 'All')}
            {...filter('instance')}
          />
        )}
        <SelectField
          label="Up to level"
          options={[{ value: '', label: 'All' }, ...LEVEL_OPTIONS]}
          {...filter('level')}
        />
        <TextField label="Code" type="search" {...filter('code')} />
        <TextField label="Worker" type="search" {...filter('worker')} />
        {search.has('operation') && (
          <Button onClick={() => filter('operation').onChange('')}>Show all operations</Button>
        )}
        <Checkbox label="Follow" checked={follows} onChange={setFollows} />
      </div>
      <Live query={query}>
        {({ logs }) => (
          <>
            <Table<(typeof logs)[number]>
              label="Log entries"
              rows={logs}
              rowKey={({ id }) => id}
              empty={
                <Empty title="No entries" icon={ScrollText}>
                  Widen the filters, or raise the fence to have more written.
                </Empty>
              }
              columns={[
                { header: 'Time', cell: ({ time }) => <span className="nowrap">{showExactTime(time)}</span> },
                {
                  header: 'Level',
                  cell: ({ level }) => (
                    <Badge tone={LEVELS[level - 1].tone}>
                      {level} {LEVELS[level - 1].name}
                    </Badge>
                  ),
                },
                { header: 'Instance', cell: ({ instance }) => instance },
                { header: 'Code', cell: ({ code }) => <code>{code}</code> },
                { header: 'Message', cell: ({ text }) => <span className="prose">{text}</span> },
                { header: 'Worker', cell: ({ worker }) => <span className="muted nowrap">{worker}</span> },
              ]}
            />
            {(cursors.length > 0 || logs.length === PAGE_SIZE) && (
              <div className="row row-end">
                <Button
                  icon={ChevronLeft}
                  disabled={cursors.length === 0}
                  onClick={() => setCursors(cursors.slice(0, -1))}
                >
                  Newer
                </Button>
                <Button
                  icon={ChevronRight}
                  disabled={logs.length < PAGE_SIZE}
                  busy={query.isPlaceholderData}
                  onClick={() => setCursors([...cursors, logs.at(-1)!.id])}
                >
                  Older
                </Button>
              </div>
            )}
          </>
        )}
      </Live>
    </>
  );
}
