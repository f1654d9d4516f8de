import { SavedLogins } from '../client/saved-logins.js';
import { ServerClient } from '../client/server-client.js';
import { serverUrl } from '../client/server-url.js';
import { readPassword } from '../terminal/read-password.js';

const LOGIN = 'mutation ($user: String!, $password: String!) { login(user: $user, password: $password) { token } }';

export async function login({ url, user }: { url?: string; user: string }): Promise<void> {
  const logins = await SavedLogins.read();
  const client = new ServerClient(serverUrl(url, logins.latest));
  const password = await readPassword(`Password of ${user}: `);
  const { login } = await client.api<{ login: { token: string } }>(LOGIN, { user, password });
  await logins.save(client.url, login.token);
  process.stderr.write(`Signed in to ${client.url} as ${user}. The token is in ${logins.file}.\n`);
}
