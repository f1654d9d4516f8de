import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { admin, request, useGraphql } from '../../graphql/index.js';
import {
  Badge,
  Button,
  inWords,
  Loaded,
  None,
  Page,
  RowMenu,
  showTime,
  Table,
  useDialog,
  type MenuEntry,
} from '../../kit/index.js';
import { deletion, useCommands } from '../use-commands.js';
import { GrantsDialog, NewUserDialog, PasswordDialog } from './user-dialogs.js';
import { USERS, type User } from './users.js';

const SET_ROLE = admin(`mutation SetAdministrator($user: String!, $administrator: Boolean!) {
  setAdministrator(user: $user, administrator: $administrator) { name }
}`);
const DELETE = admin(`mutation DeleteUser($name: String!) { deleteUser(name: $name) }`);

const GRANTS_SHOWN = 4;

export function UsersPage(): ReactNode {
  const [dialog, show] = useDialog();
  const command = useCommands();

  const actionsOf = (user: User): MenuEntry[] => {
    const { name, administrator, oidc } = user;
    const role = administrator
      ? {
          title: `Make ${name} a planner?`,
          description: 'They will reach only the instances that they have grants on.',
        }
      : {
          title: `Make ${name} an administrator?`,
          description: 'They will see and change all data, models and users.',
        };
    return [
      !administrator && {
        label: 'Grants…',
        onSelect: () => show((close) => <GrantsDialog user={user} onClose={close} />),
      },
      !oidc && {
        label: 'Set password…',
        onSelect: () => show((close) => <PasswordDialog user={name} onClose={close} />),
      },
      {
        label: administrator ? 'Make a planner…' : 'Make an administrator…',
        onSelect: () =>
          command({
            ask: { ...role, action: 'Change role' },
            run: () => request(SET_ROLE, { user: name, administrator: !administrator }),
            done: `Changed the role of ${name}`,
          }),
      },
      'separator',
      {
        label: 'Delete…',
        danger: true,
        onSelect: () =>
          command(
            deletion(name, 'Their tokens, grants and layouts go too. What they entered stays.', () =>
              request(DELETE, { name }),
            ),
          ),
      },
    ];
  };

  return (
    <Page
      title="Users"
      description="Administrators may do everything. Planners need a grant on each instance."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => show((close) => <NewUserDialog onClose={close} />)}>
          New user
        </Button>
      }
    >
      <Loaded query={useGraphql(USERS, {})}>
        {({ users }) => (
          <Table
            label="Users"
            rows={users}
            rowKey={({ name }) => name}
            columns={[
              { header: 'Name', cell: ({ name }) => <strong className="prose">{name}</strong> },
              {
                header: 'Role',
                cell: ({ administrator }) =>
                  administrator ? <Badge tone="accent">Administrator</Badge> : <Badge>Planner</Badge>,
              },
              { header: 'Grants', cell: (user) => <Grants user={user} /> },
              { header: 'Signs in with', cell: ({ oidc }) => (oidc ? 'OIDC token' : 'Password') },
              { header: 'Added', cell: ({ createdAt }) => <span className="nowrap">{showTime(createdAt)}</span> },
              {
                header: 'Actions',
                hideHeader: true,
                cell: (user) => <RowMenu name={user.name} items={actionsOf(user)} />,
              },
            ]}
          />
        )}
      </Loaded>
      {dialog}
    </Page>
  );
}

function Grants({ user: { administrator, grants } }: { user: User }): ReactNode {
  if (administrator) return <span className="muted">Everything</span>;
  if (grants.length === 0) return <None />;
  return (
    <div className="row row-wrap">
      {grants.slice(0, GRANTS_SHOWN).map(({ instance, access }) => (
        <Badge key={instance} tone={access === 'WRITE' ? 'good' : 'neutral'}>
          {instance}: {inWords(access)}
        </Badge>
      ))}
      {grants.length > GRANTS_SHOWN && <span className="muted">and {grants.length - GRANTS_SHOWN} more</span>}
    </div>
  );
}
