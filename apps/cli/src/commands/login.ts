import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { SavedLogins } from '../client/saved-logins.js';
import { ServerClient } from '../client/server-client.js';
import { serverUrl } from '../client/server-url.js';
import { UsageError } from '../usage-error.js';

const LOGIN = 'mutation ($user: String!, $password: String!) { login(user: $user, password: $password) { token } }';

export async function login({ url, user }: { url?: string; user: string }): Promise<void> {
  const logins = await SavedLogins.read();
  const client = new ServerClient(serverUrl(url, logins.latest));
  const password = await readPassword(`Password of ${user}: `);
  const { login } = await client.api<{ login: { token: string } }>(LOGIN, { user, password });
  await logins.save(client.url, login.token);
  process.stderr.write(`Signed in to ${client.url} as ${user}. The token is in ${logins.file}.\n`);
}

/** The first line of standard input, not shown as it is typed. An argument would be seen by the machine's other users. */
async function readPassword(prompt: string): Promise<string> {
  const terminal = process.stdin.isTTY === true;
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: unseen, terminal });
  if (terminal) process.stderr.write(prompt);
  try {
    for await (const line of lines) return line;
  } finally {
    lines.close();
    if (terminal) process.stderr.write('\n');
  }
  throw new UsageError('No password was given. Type it when asked, or pipe it to standard input.');
}
