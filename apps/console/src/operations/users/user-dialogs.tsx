import { useState, type ReactNode } from 'react';
import { admin, request, useGraphql } from '../../graphql/index.js';
import { Checkbox, Empty, FormDialog, Loaded, SelectField, Table, TextField } from '../../kit/index.js';
import { USERS, type User } from './users.js';

const CREATE = admin(`mutation CreateUser($name: String!, $password: String!, $administrator: Boolean) {
  createUser(name: $name, password: $password, administrator: $administrator) { name }
}`);
const CREATE_OIDC = admin(`mutation CreateOidcUser($name: String!, $administrator: Boolean) {
  createOidcUser(name: $name, administrator: $administrator) { name }
}`);
const SET_PASSWORD = admin(
  `mutation SetPassword($user: String!, $password: String!) { setPassword(user: $user, password: $password) { name } }`,
);
const GRANT = admin(`mutation Grant($user: String!, $instance: ID!, $access: Access!) {
  grant(user: $user, instance: $instance, access: $access) { name }
}`);

type Access = User['grants'][number]['access'];

const ACCESS: { value: Access; label: string }[] = [
  { value: 'NONE', label: 'No access' },
  { value: 'READ', label: 'Read' },
  { value: 'WRITE', label: 'Read and write' },
];
const NEW_PASSWORD = { type: 'password', required: true, autoComplete: 'new-password' };

export function NewUserDialog({ onClose }: { onClose(): void }): ReactNode {
  const [name, setName] = useState('');
  const [password, setPassword] = useState('');
  const [oidc, setOidc] = useState(false);
  const [administrator, setAdministrator] = useState(false);
  return (
    <FormDialog
      title="New user"
      action="Add"
      done={`Added ${name}`}
      onSubmit={() =>
        oidc ? request(CREATE_OIDC, { name, administrator }) : request(CREATE, { name, password, administrator })
      }
      onClose={onClose}
    >
      <TextField
        label="Name"
        required
        hint={`${oidc ? "As in the user claim of the provider's tokens. " : ''}Rules see it as OPRID. Letter case counts.`}
        value={name}
        onChange={setName}
      />
      <Checkbox label="Signs in with a token of your OIDC provider" checked={oidc} onChange={setOidc} />
      {oidc ? (
        <p className="muted">
          They choose “Use a token” to sign in. The server must have been started with{' '}
          <code>CUBEWRIGHT_OIDC_ISSUER</code>.
        </p>
      ) : (
        <TextField label="Password" {...NEW_PASSWORD} value={password} onChange={setPassword} />
      )}
      <Checkbox label="Administrator" checked={administrator} onChange={setAdministrator} />
    </FormDialog>
  );
}

export function PasswordDialog({ user, onClose }: { user: string; onClose(): void }): ReactNode {
  const [password, setPassword] = useState('');
  return (
    <FormDialog
      title={`Set the password of ${user}`}
      description="This ends their sessions. Their API tokens stay."
      action="Set password"
      done="Set the password"
      onSubmit={() => request(SET_PASSWORD, { user, password })}
      onClose={onClose}
    >
      <TextField label="New password" {...NEW_PASSWORD} value={password} onChange={setPassword} />
    </FormDialog>
  );
}

export function GrantsDialog({ user, onClose }: { user: User; onClose(): void }): ReactNode {
  const [changes, setChanges] = useState<ReadonlyMap<string, Access>>(new Map());
  const accessTo = (id: string): Access =>
    changes.get(id) ?? user.grants.find(({ instance }) => instance === id)?.access ?? 'NONE';
  const save = async (): Promise<void> => {
    for (const [instance, access] of changes) await request(GRANT, { user: user.name, instance, access });
  };
  return (
    <FormDialog
      title={`Grants of ${user.name}`}
      description="The model's own filters and access functions still narrow what they see."
      action="Save"
      done="Saved the grants"
      onSubmit={save}
      onClose={onClose}
    >
      <Loaded query={useGraphql(USERS, {})}>
        {({ instances }) => (
          <Table
            label="Grants"
            rows={instances}
            rowKey={({ id }) => id}
            empty={<Empty title="No instances yet" />}
            columns={[
              { header: 'Instance', cell: ({ id }) => <strong>{id}</strong> },
              { header: 'Model', cell: ({ type }) => type },
              {
                header: 'Access',
                cell: ({ id }) => (
                  <SelectField
                    label={`Access to ${id}`}
                    hideLabel
                    value={accessTo(id)}
                    options={ACCESS}
                    onChange={(access) => setChanges(new Map(changes).set(id, access))}
                  />
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </FormDialog>
  );
}
