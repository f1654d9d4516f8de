import { Database, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { admin, request, useGraphql } from '../graphql/index.js';
import { Button, Empty, FormDialog, Loaded, Page, RowMenu, Table, TextField, useDialog } from '../kit/index.js';
import { deletion, useCommands } from './use-commands.js';

export const CONNECTIONS = admin(`query Connections { connections { name host database user } }`);
const SAVE = admin(
  `mutation SaveConnection($name: String!, $url: String!) { saveConnection(name: $name, url: $url) { name } }`,
);
const DELETE = admin(`mutation DeleteConnection($name: String!) { deleteConnection(name: $name) }`);

export function ConnectionsPage(): ReactNode {
  const [dialog, show] = useDialog();
  const command = useCommands();
  const edit = (name?: string): void => show((close) => <ConnectionDialog existing={name} onClose={close} />);
  const remove = (name: string): void =>
    command(deletion(name, 'Models that read from it will no longer load.', () => request(DELETE, { name })));
  return (
    <Page
      title="Connections"
      description="PostgreSQL databases that records can name as their source."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => edit()}>
          New connection
        </Button>
      }
    >
      <Loaded query={useGraphql(CONNECTIONS, {})}>
        {({ connections }) => (
          <Table
            label="Connections"
            rows={connections}
            rowKey={({ name }) => name}
            empty={
              <Empty title="No connections" icon={Database}>
                Add one to let models read your own tables.
              </Empty>
            }
            columns={[
              { header: 'Name', cell: ({ name }) => <strong>{name}</strong> },
              { header: 'Host', cell: ({ host }) => host },
              { header: 'Database', cell: ({ database }) => database },
              { header: 'Role', cell: ({ user }) => user },
              {
                header: 'Actions',
                hideHeader: true,
                cell: ({ name }) => (
                  <RowMenu
                    name={name}
                    items={[
                      { label: 'Replace URL…', onSelect: () => edit(name) },
                      { label: 'Delete…', danger: true, onSelect: () => remove(name) },
                    ]}
                  />
                ),
              },
            ]}
          />
        )}
      </Loaded>
      {dialog}
    </Page>
  );
}

function ConnectionDialog({ existing, onClose }: { existing?: string; onClose(): void }): ReactNode {
  const [name, setName] = useState(existing ?? '');
  const [url, setUrl] = useState('');
  const taken = useGraphql(CONNECTIONS, {}).data?.connections.some((other) => other.name === name.toUpperCase());
  return (
    <FormDialog
      title={existing ?? 'New connection'}
      description="Loaded instances use it from their next load."
      action={taken ? 'Replace' : 'Save'}
      done="Saved the connection"
      onSubmit={() => request(SAVE, { name, url })}
      onClose={onClose}
    >
      {!existing && (
        <TextField
          label="Name"
          required
          value={name}
          onChange={setName}
          hint={taken && 'A connection has this name.'}
        />
      )}
      <TextField
        label="URL"
        required
        value={url}
        onChange={setUrl}
        hint="As postgres://user:password@host:5432/database. The password is never shown again."
      />
    </FormDialog>
  );
}
