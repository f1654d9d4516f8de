import { useState, type ReactNode } from 'react';
import { api, request, useAction } from '../graphql/index.js';
import { Button, ErrorNotice, TextField, useTitle } from '../kit/index.js';
import { VIEWER } from './viewer.js';
import { setToken } from './token.js';

const LOGIN = api(
  `mutation Login($user: String!, $password: String!) { login(user: $user, password: $password) { token } }`,
);

export function SignInPage(): ReactNode {
  useTitle('Sign in');
  const [user, setUser] = useState('');
  const [secret, setSecret] = useState('');
  const [byToken, setByToken] = useState(false);
  const signIn = useAction(
    async () => {
      if (!byToken) return setToken((await request(LOGIN, { user, password: secret })).login.token);
      // The browser refuses to send some characters in a header, which would look like a server that is down.
      if (!/^[!-~]+$/.test(secret.trim()))
        throw new Error('This is not a token. Paste the token alone, with no other words.');
      await request(VIEWER, {}, { token: secret.trim() });
      setToken(secret.trim());
    },
    { quiet: true },
  );
  const switchWay = (): void => {
    setByToken(!byToken);
    setSecret('');
    signIn.reset();
  };
  return (
    <main className="sign-in">
      <form
        className="card stack"
        onSubmit={(event) => {
          event.preventDefault();
          signIn.mutate();
        }}
      >
        <img src="/logo.svg" alt="" width={40} height={40} />
        <h1>Sign in to Cubewright</h1>
        {!byToken && (
          <TextField label="User" value={user} onChange={setUser} autoComplete="username" required autoFocus />
        )}
        <TextField
          label={byToken ? 'Token' : 'Password'}
          hint={byToken && 'An API token, or a JWT of your OIDC provider.'}
          type="password"
          autoComplete={byToken ? 'off' : 'current-password'}
          value={secret}
          onChange={setSecret}
          required
        />
        <ErrorNotice error={signIn.error} />
        <Button type="submit" variant="primary" busy={signIn.isPending}>
          Sign in
        </Button>
        <Button variant="ghost" onClick={switchWay}>
          {byToken ? 'Use a password' : 'Use a token'}
        </Button>
      </form>
    </main>
  );
}
