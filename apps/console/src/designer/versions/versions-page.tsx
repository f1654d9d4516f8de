import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { admin, request, saveFile, useAction, useGraphql } from '../../graphql/index.js';
import { Badge, Empty, Loaded, RowMenu, SelectField, showTime, Table, Tabs, useDialog } from '../../kit/index.js';
import type { Definition } from '../../model/definition.js';
import { REVIEW, ReviewDialog } from '../review.js';
import { ChangeList, COMPARE } from './change-list.js';
import { TextDifference } from './text-difference.js';

const VERSIONS = admin(`query Versions($type: String!) { definitionVersions(type: $type) { version author savedAt } }`);
const TEXT = admin(
  `query VersionText($type: String!, $version: Int) { definition(type: $type, version: $version) { text } }`,
);
const RESTORE = admin(
  `mutation RestoreVersion($type: String!, $version: Int!, $expectedVersion: Int!, $dryRun: Boolean, $confirm: Boolean, $allowInvalid: Boolean) {
    restoreDefinition(type: $type, version: $version, expectedVersion: $expectedVersion, dryRun: $dryRun, confirm: $confirm, allowInvalid: $allowInvalid) { ...Review }
  }`,
  [REVIEW],
);

interface VersionsPageProps {
  type: string;
  newest: number;
  /** There are edits that a restore would lose. */
  isDirty: boolean;
  onSaved(saved: Definition): void;
}

export function VersionsPage({ type, newest, isDirty, onSaved }: VersionsPageProps): ReactNode {
  const [dialog, show] = useDialog();
  const [chosen, choose] = useState<{ from: number; to: number }>();
  const { from, to } = chosen ?? { from: Math.max(1, newest - 1), to: newest };
  const download = useAction(async (version: number) =>
    saveFile('model.yaml', new Blob([(await request(TEXT, { type, version })).definition.text])),
  );
  const restore = (version: number): void =>
    show((close) => <RestoreDialog {...{ type, version, onSaved }} expectedVersion={newest} onClose={close} />);
  return (
    <Loaded query={useGraphql(VERSIONS, { type })}>
      {({ definitionVersions: versions }) => {
        const options = versions.map(({ version }) => ({ value: String(version), label: `Version ${version}` }));
        return (
          <div className="versions">
            <Table
              label="Versions"
              rows={versions}
              rowKey={({ version }) => version}
              columns={[
                {
                  header: 'Version',
                  cell: ({ version }) => (
                    <div className="row">
                      <strong>{version}</strong> {version === newest && <Badge tone="accent">Newest</Badge>}
                    </div>
                  ),
                },
                {
                  header: 'Saved',
                  cell: ({ savedAt, author }) => (
                    <>
                      {showTime(savedAt)} <p className="muted">by {author}</p>
                    </>
                  ),
                },
                {
                  header: 'Actions',
                  hideHeader: true,
                  cell: ({ version }) => (
                    <RowMenu
                      name={`version ${version}`}
                      items={[
                        version > 1 && {
                          label: 'Show what it changed',
                          onSelect: () => choose({ from: version - 1, to: version }),
                        },
                        { label: 'Download model.yaml', onSelect: () => download.mutate(version) },
                        version < newest && {
                          label: isDirty ? 'Restore (once your changes are saved)' : 'Restore…',
                          disabled: isDirty,
                          onSelect: () => restore(version),
                        },
                      ]}
                    />
                  ),
                },
              ]}
            />
            <section className="card stack" aria-label="Comparison">
              <div className="filters">
                <SelectField
                  label="Compare"
                  value={String(from)}
                  options={options}
                  onChange={(value) => choose({ from: Number(value), to })}
                />
                <SelectField
                  label="With"
                  value={String(to)}
                  options={options}
                  onChange={(value) => choose({ from, to: Number(value) })}
                />
              </div>
              {newest > 1 ? (
                <Comparison {...{ type, from, to }} />
              ) : (
                <Empty title="There is only one version so far">
                  Each save adds one, and any two can be compared here.
                </Empty>
              )}
            </section>
            {dialog}
          </div>
        );
      }}
    </Loaded>
  );
}

function Comparison({ type, from, to }: { type: string; from: number; to: number }): ReactNode {
  const [tab, setTab] = useState<'parts' | 'text'>('parts');
  const changes = useGraphql(COMPARE, { type, from, to });
  const before = useGraphql(TEXT, { type, version: from }, { enabled: tab === 'text' });
  const after = useGraphql(TEXT, { type, version: to }, { enabled: tab === 'text' });
  return (
    <Tabs
      label="Form of the comparison"
      tabs={[
        { value: 'parts', label: 'By part' },
        { value: 'text', label: 'As text' },
      ]}
      value={tab}
      onChange={setTab}
    >
      {tab === 'parts' ? (
        <Loaded query={changes}>{({ compareDefinitions }) => <ChangeList changes={compareDefinitions} />}</Loaded>
      ) : (
        <Loaded query={before}>
          {(earlier) => (
            <Loaded query={after}>
              {(later) => <TextDifference before={earlier.definition.text} after={later.definition.text} />}
            </Loaded>
          )}
        </Loaded>
      )}
    </Tabs>
  );
}

interface RestoreDialogProps extends Pick<VersionsPageProps, 'type' | 'onSaved'> {
  version: number;
  expectedVersion: number;
  onClose(): void;
}

function RestoreDialog({ onSaved, onClose, ...variables }: RestoreDialogProps): ReactNode {
  const query = useQuery({
    queryKey: ['restore', variables],
    queryFn: async () => (await request(RESTORE, { ...variables, dryRun: true })).restoreDefinition,
    staleTime: 'static',
    gcTime: 0,
  });
  const save = async (consent: object): Promise<void> => {
    const { version, model } = (await request(RESTORE, { ...variables, ...consent })).restoreDefinition;
    onSaved({ version, model } as Definition);
  };
  return <ReviewDialog title={`Restore version ${variables.version}`} query={query} onSave={save} onClose={onClose} />;
}
