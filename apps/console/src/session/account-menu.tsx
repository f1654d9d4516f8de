import { CircleUser } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, request } from '../graphql/index.js';
import { FormDialog, Menu, TextField } from '../kit/index.js';
import { mayLeave } from '../shell/leave-guard.js';
import { setToken } from './token.js';
import { useViewer } from './viewer.js';

const LOGOUT = api(`mutation Logout { logout }`);
const CHANGE_PASSWORD = api(`mutation ChangePassword($password: String!, $newPassword: String!) {
  changePassword(password: $password, newPassword: $newPassword) { name }
}`);

async function signOut(): Promise<void> {
  if (!(await mayLeave())) return;
  // The browser forgets the token even if the server cannot be told.
  await request(LOGOUT, {}).catch(() => undefined);
  setToken(null);
}

export function AccountMenu(): ReactNode {
  const { name, oidc } = useViewer();
  const [changing, setChanging] = useState(false);
  return (
    <>
      <Menu
        align="end"
        items={[
          !oidc && { label: 'Change password…', onSelect: () => setChanging(true) },
          { label: 'Sign out', onSelect: () => void signOut() },
        ]}
      >
        <button className="top-bar-item" aria-label={`Account: ${name}`}>
          <CircleUser aria-hidden /> {name}
        </button>
      </Menu>
      {changing && <PasswordDialog onClose={() => setChanging(false)} />}
    </>
  );
}

function PasswordDialog({ onClose }: { onClose(): void }): ReactNode {
  const [password, setPassword] = useState('');
  const [newPassword, setNewPassword] = useState('');
  return (
    <FormDialog
      title="Change password"
      description="Your other sessions will end."
      action="Change password"
      done="Your password is changed"
      onSubmit={() => request(CHANGE_PASSWORD, { password, newPassword })}
      onClose={onClose}
    >
      <TextField
        label="Present password"
        type="password"
        autoComplete="current-password"
        value={password}
        onChange={setPassword}
        required
      />
      <TextField
        label="New password"
        type="password"
        autoComplete="new-password"
        value={newPassword}
        onChange={setNewPassword}
        required
      />
    </FormDialog>
  );
}
