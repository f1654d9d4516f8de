import { KeyRound, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { admin, request, useGraphql } from '../../graphql/index.js';
import {
  Button,
  Checkbox,
  Dialog,
  Empty,
  ErrorNotice,
  FormDialog,
  Loaded,
  optional,
  Page,
  SelectField,
  showTime,
  Table,
  TextField,
  useDialog,
} from '../../kit/index.js';
import { namesOf } from '../../model/definition.js';
import { useCommands } from '../use-commands.js';
import { USERS } from './users.js';

const TOKENS = admin(`query Tokens { tokens { id name user createdAt expiresAt } }`);
const CREATE = admin(`mutation CreateToken($name: String!, $user: String!, $expiresAt: DateTime) {
  createToken(name: $name, user: $user, expiresAt: $expiresAt) { token }
}`);
const REVOKE = admin(`mutation RevokeToken($id: ID!) { revokeToken(id: $id) }`);

const DAY_MS = 86_400_000;
const LIFETIMES = [
  ...['7', '30', '90', '365'].map((value) => ({ value, label: `In ${value} days` })),
  { value: '', label: 'Never' },
];

export function TokensPage(): ReactNode {
  const [dialog, show] = useDialog();
  const [withSessions, setWithSessions] = useState(false);
  const command = useCommands();
  const revoke = (id: string, what: string): void =>
    command({
      ask: { title: `Revoke ${what}?`, description: 'It stops working at once, on every server.', action: 'Revoke' },
      run: () => request(REVOKE, { id }),
      done: `Revoked ${what}`,
    });
  return (
    <Page
      title="Tokens"
      description="A token lets a program act with one user's rights."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => show((close) => <NewTokenDialog onClose={close} />)}>
          New token
        </Button>
      }
    >
      <Checkbox label="Show sessions too" checked={withSessions} onChange={setWithSessions} />
      <Loaded query={useGraphql(TOKENS, {})}>
        {({ tokens }) => (
          <Table
            label="Tokens"
            rows={tokens.filter(({ name }) => withSessions || name !== null)}
            rowKey={({ id }) => id}
            empty={
              <Empty title="No API tokens" icon={KeyRound}>
                Make one for each script or integration.
              </Empty>
            }
            columns={[
              {
                header: 'Name',
                cell: ({ name }) => (name === null ? <span className="muted">Session</span> : <strong>{name}</strong>),
              },
              { header: 'User', cell: ({ user }) => user },
              { header: 'Made', cell: ({ createdAt }) => showTime(createdAt) },
              { header: 'Expires', cell: ({ expiresAt }) => showTime(expiresAt) || 'Never' },
              {
                header: 'Actions',
                hideHeader: true,
                numeric: true,
                cell: ({ id, name, user }) => (
                  <Button variant="ghost" onClick={() => revoke(id, name ?? `a session of ${user}`)}>
                    Revoke
                  </Button>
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

function NewTokenDialog({ onClose }: { onClose(): void }): ReactNode {
  const listed = useGraphql(USERS, {});
  const [name, setName] = useState('');
  const [user, setUser] = useState('');
  const [days, setDays] = useState('90');
  const [secret, setSecret] = useState<string>();
  if (secret)
    return (
      <Dialog
        title={`Token for ${user}`}
        description="Copy it now. It is not stored, so it cannot be shown again."
        onClose={onClose}
        footer={
          <Button variant="primary" onClick={onClose}>
            Done
          </Button>
        }
      >
        <TextField
          label="Token"
          readOnly
          value={secret}
          onChange={setSecret}
          onFocus={({ target }) => target.select()}
        />
      </Dialog>
    );
  const create = async (): Promise<void> => {
    const expiresAt = days ? new Date(Date.now() + Number(days) * DAY_MS).toISOString() : null;
    setSecret((await request(CREATE, { name, user, expiresAt })).createToken.token);
  };
  return (
    <FormDialog title="New token" action="Create" staysOpen onSubmit={create} onClose={onClose}>
      <TextField label="Name" required hint="What it is for." value={name} onChange={setName} />
      <SelectField
        label="User"
        required
        value={user}
        options={optional(namesOf(listed.data?.users), user, 'Choose…')}
        onChange={setUser}
      />
      <SelectField label="Expires" value={days} options={LIFETIMES} onChange={setDays} />
      <ErrorNotice error={listed.error} />
    </FormDialog>
  );
}
