import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildClientSchema, getIntrospectionQuery } from 'graphql';
import { UnsecuredJWT } from 'jose';
import pg from 'pg';
import {
  ADMIN_PASSWORD,
  launchChromium,
  startProvider,
  startStack,
  until,
  type Answer,
  type Stack,
  type TestProvider,
} from '#testing';
import { budget } from './testing/budget.js';
import { addUser, grant, http, issueToken, outcome, stage, subscribe } from './testing/clients.js';

const VIEWER = '{ viewer { name } }';
const COMMAND = fileURLToPath(new URL('../../cli/bin/cubewright.js', import.meta.url));

let stack: Stack;
let provider: TestProvider;

beforeAll(async () => {
  provider = await startProvider();
  const oidc = { CUBEWRIGHT_OIDC_ISSUER: provider.issuer, CUBEWRIGHT_OIDC_AUDIENCE: 'cubewright' };
  const limits = {
    CUBEWRIGHT_FAILED_LOGINS: '3',
    CUBEWRIGHT_REQUEST_BYTES: '200000',
    CUBEWRIGHT_DATA_FILE_BYTES: '3000000',
  };
  stack = await startStack({ env: { ...oidc, ...limits } });
  await stack.push(budget('BUDGET'), 'B');
}, 180_000);
afterAll(async () => {
  provider?.stop();
  await stack?.stop();
});

async function sql(text: string): Promise<Answer[]> {
  const client = new pg.Client(stack.databaseUrl);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

const viewer = (token: string | null): Promise<string> => outcome(stack.query(VIEWER, {}, token));

describe('passwords and tokens', () => {
  it('stores and logs neither a password nor a token', async () => {
    await stack.admin('mutation { setLogFence(level: 5) }');
    await stack.admin('mutation { createUser(name: "amy", password: "Zoë’s secret") { name } }');
    const token = await stack.login('amy', 'Zoë’s secret'.normalize('NFD'));
    await stack.query(VIEWER, {}, token);
    await until(() => stack.output.includes('amy: viewer'));
    const stored = JSON.stringify(await sql('SELECT * FROM cubewright.user_account u, cubewright.token t'));
    expect(stored).toContain('scrypt$32768$8$3$');
    for (const secret of ['s secret', ADMIN_PASSWORD, token]) expect(stored + stack.output).not.toContain(secret);
    await stack.admin('mutation { setLogFence(level: 3) }');
  });

  it("logs an operator's change under its field's name, whatever alias or fragment asks for it", async () => {
    await stack.admin('mutation { ...A } fragment A on Mutation { ... { quiet: setLogFence(level: 3) } __typename }');
    const audited = await until(() => /admin: [^\n]*__typename[^\n]* took/.exec(stack.output)?.[0]);
    expect(audited).toContain('setLogFence');
  });

  it('gives a wrong password and an unknown user the same answer', async () => {
    const [wrong, unknown] = await Promise.all(
      ['admin', "x'; --\0"].map((user) => stack.login(user, 'no').catch((error) => error)),
    );
    expect([wrong.code, wrong.message]).toEqual(['UNAUTHENTICATED', unknown.message]);
  });

  it('stops guesses at the limit, even parallel ones, for that user and for a minute', async () => {
    await addUser(stack, 'bob');
    const codes = await Promise.all(Array.from({ length: 6 }, () => outcome(stack.login('bob', 'guess'))));
    expect(codes.sort()).toEqual([...Array(3).fill('LIMIT_EXCEEDED'), ...Array(3).fill('UNAUTHENTICATED')]);
    await expect(stack.login('bob', 'bob')).rejects.toThrow('failedLogins');
    expect(await outcome(stack.login('admin', ADMIN_PASSWORD))).toBe('OK');
    await sql(`UPDATE cubewright.failed_login SET time = time - interval '61 seconds'`);
    expect(await Promise.all([1, 2, 3, 4].map(() => outcome(stack.login('bob', 'bob'))))).toEqual(Array(4).fill('OK'));
  });

  it('ends other sessions with a new password, one at logout, and all tokens with their user', async () => {
    const apiToken = await addUser(stack, 'cy');
    const [kept, other] = [await stack.login('cy', 'cy'), await stack.login('cy', 'cy')];
    await stack.query('mutation { changePassword(password: "cy", newPassword: "new") { name } }', {}, kept);
    expect(await Promise.all([kept, other, apiToken].map(viewer))).toEqual(['OK', 'UNAUTHENTICATED', 'OK']);
    await stack.query('mutation { logout }', {}, kept);
    expect(await viewer(kept)).toBe('UNAUTHENTICATED');
    await stack.admin('mutation { deleteUser(name: "cy") }');
    expect(await viewer(apiToken)).toBe('UNAUTHENTICATED');
  });

  it('refuses a token once it has expired', async () => {
    const { id, token } = await issueToken(stack, 'admin');
    expect(await viewer(token)).toBe('OK');
    await sql(`UPDATE cubewright.token SET expires_at = now() WHERE id = '${id}'`);
    await until(async () => (await viewer(token)) === 'UNAUTHENTICATED');
    expect((await stack.admin('{ tokens { id } }')).tokens).not.toContainEqual({ id });
  });

  it.each([
    ['deleteUser(name: "admin")', 'IN_USE'],
    ['setAdministrator(user: "admin", administrator: false) { name }', 'IN_USE'],
    ['createUser(name: "ADMIN", password: "x") { name }', 'ALREADY_EXISTS'],
    ['createUser(name: " padded", password: "x") { name }', 'INVALID_ARGUMENT'],
    ['createUser(name: "open", password: "") { name }', 'INVALID_ARGUMENT'],
    ['grant(user: "admin", instance: "NONE", access: READ) { name }', 'NOT_FOUND'],
    ['grant(user: "none", instance: "B", access: READ) { name }', 'NOT_FOUND'],
    ['createToken(user: "admin", name: "old", expiresAt: "2001-01-01T00:00:00Z") { id }', 'INVALID_ARGUMENT'],
  ])('refuses %s', async (field, code) => {
    expect(await outcome(stack.admin(`mutation { ${field} }`))).toBe(code);
  });

  it('signs the command line in, and keeps the token private', async () => {
    const env = { ...process.env, XDG_CONFIG_HOME: stack.folder, CUBEWRIGHT_TOKEN: '', CUBEWRIGHT_URL: '' };
    const run = (input: string, ...args: string[]): { status: number | null; stderr: string } =>
      spawnSync(process.execPath, [COMMAND, ...args], { env, input, encoding: 'utf8' });
    expect(run('wrong\n', 'login', '--url', stack.url, '--user', 'eve')).toMatchObject({
      status: 1,
      stderr: 'error: The user or the password is wrong\n',
    });
    expect(run(`${ADMIN_PASSWORD}\r\n`, 'login', '--url', `${stack.url}/graphql`).status).toBe(0);
    const file = join(stack.folder, 'cubewright/logins.json');
    const [{ url, token }] = JSON.parse(readFileSync(file, 'utf8'));
    expect([url, await viewer(token), statSync(file).mode & 0o777]).toEqual([stack.url, 'OK', 0o600]);
  });
});

describe('tokens of an OIDC provider', () => {
  beforeAll(async () => {
    await stack.admin('mutation { createOidcUser(name: "dee@example.com") { name } }');
  });
  const sub = 'dee@example.com';

  it("stand for the user of that name, with that user's grants as they are now", async () => {
    const token = await provider.sign({ sub });
    const instances = async (): Promise<Answer> =>
      (await stack.query('{ instances { id access } }', {}, token)).instances;
    expect(await instances()).toEqual([]);
    await grant(stack, sub, 'B', 'READ');
    expect(await instances()).toEqual([{ id: 'B', access: 'READ' }]);
    expect(await outcome(stack.login(sub, ''))).toBe('UNAUTHENTICATED');
  });

  it.each<[string, () => Promise<string> | string]>([
    ['expired', () => provider.sign({ sub, exp: 1000 })],
    ['without an end', () => provider.sign({ sub, exp: undefined })],
    ['for another application', () => provider.sign({ sub, aud: 'other' })],
    ['of another issuer', () => provider.sign({ sub, iss: `${provider.issuer}/other` })],
    ['signed with another key', () => provider.sign({ sub }, true)],
    ['not signed', () => new UnsecuredJWT({ sub, iss: provider.issuer, aud: 'cubewright', exp: 2 ** 32 }).encode()],
    ['for a user with a password', () => provider.sign({ sub: 'admin' })],
    ['for no user here', () => provider.sign({ sub: 'nobody' })],
    ['not a JWT', () => 'a.b.c'],
  ])('are refused when %s', async (_fault, token) => {
    expect(await viewer(await token())).toBe('UNAUTHENTICATED');
  });
});

describe('a bad request', () => {
  const post = async (body: string, token: string | null = stack.token, type = 'application/json'): Promise<Answer> =>
    (await http(stack, '/graphql', token, { method: 'POST', body, headers: { 'content-type': type } })).json();
  const document = (query: string, variables?: object): string => JSON.stringify({ query, variables });
  const enter = (entry: string): string =>
    document(`mutation { setData(instance: "B", cells: [{ cube: "RATE", value: 9 }, ${entry}]) { id } }`);
  const nested = (levels: number): string =>
    `{ __schema { types ${'{ fields { type '.repeat(levels)} { name } ${'} }'.repeat(levels)} } }`;
  const doubling = Array.from({ length: 40 }, (_, i) => `fragment F${i} on Query { ...F${i + 1} ...F${i + 1} }`).join(
    ' ',
  );

  it.each<[string, string, string, string]>([
    ['that is not JSON', '{"query', 'INVALID_ARGUMENT', 'JSON'],
    ['without a query', '{}', 'INVALID_ARGUMENT', 'POST body'],
    ['that is a list', `[${document(VIEWER)}]`, 'INVALID_ARGUMENT', 'batching'],
    ['with a syntax error', document('{ viewer '), 'INVALID_ARGUMENT', 'Syntax Error'],
    ['for an unknown field', document('{ viewr { name } }'), 'INVALID_ARGUMENT', 'Did you mean "viewer"'],
    ['without its variable', document('query ($id: ID!) { instance(id: $id) { id } }'), 'INVALID_ARGUMENT', '$id'],
    [
      'for a subscription by POST',
      document('subscription { instanceChanged(instance: "B") { kind } }'),
      'INVALID_ARGUMENT',
      'ubscription',
    ],
    [
      'with a cycle of fragments',
      document('{ ...A } fragment A on Query { ...A }'),
      'INVALID_ARGUMENT',
      'within itself',
    ],
    ['that is too deep', document(nested(5)), 'LIMIT_EXCEEDED', 'graphqlDepth (12)'],
    ['that is absurdly deep', document('{a'.repeat(50_000)), 'LIMIT_EXCEEDED', 'graphqlDepth'],
    [
      'whose fragments multiply',
      document(`{ ...F0 } ${doubling} fragment F40 on Query { __typename }`),
      'LIMIT_EXCEEDED',
      'fields',
    ],
    ['that is too large', document(VIEWER, { pad: 'x'.repeat(200_000) }), 'LIMIT_EXCEEDED', 'requestBytes (200000)'],
    ['for an unknown instance', document('{ cells(instance: "NO", cells: []) { value } }'), 'NOT_FOUND', 'NO'],
    [
      'with SQL for an ID',
      document(`mutation { createInstance(type: "BUDGET", id: "'; drop table x --") { id } }`),
      'INVALID_ARGUMENT',
      'letters',
    ],
    ['with NUL in text', document('mutation { createInstance(type: "\\u0000") { id } }'), 'NOT_FOUND', 'type'],
    ['with an unknown cube', enter('{ cube: "KOST", value: 1 }'), 'NOT_FOUND', 'COST'],
    [
      'with an unknown member',
      enter('{ cube: "SECRET", at: { DEPARTMENTS: "Sale" }, value: 1 }'),
      'NOT_FOUND',
      'Sales',
    ],
    [
      'with __proto__ for a dimension',
      enter('{ cube: "RATE", at: { __proto__: "x" }, value: 1 }'),
      'NOT_FOUND',
      '__proto__',
    ],
    [
      'with a number for a member',
      enter('{ cube: "SECRET", at: { DEPARTMENTS: 7 }, value: 1 }'),
      'INVALID_ARGUMENT',
      'in quotes',
    ],
    ['with a list for an address', enter('{ cube: "RATE", at: [], value: 1 }'), 'INVALID_ARGUMENT', 'object'],
    ['with true for a value', enter('{ cube: "RATE", value: true }'), 'INVALID_ARGUMENT', 'finite number'],
    ['with an infinite value', enter('{ cube: "RATE", value: 1e999 }'), 'INVALID_ARGUMENT', 'finite number'],
    ['with text for a number', enter('{ cube: "RATE", value: "many" }'), 'INVALID_ARGUMENT', 'RATE'],
    [
      'on a calculated cell',
      enter('{ cube: "LOADED", at: { DEPARTMENTS: "Sales", MONTHS: "Jan" }, value: 1 }'),
      'READ_ONLY_CELL',
      'LOADED',
    ],
  ])('%s gets a code and a message, and changes nothing', async (_fault, body, code, words) => {
    const { errors } = await post(body);
    expect(errors[0]).toMatchObject({ extensions: { code }, message: expect.stringContaining(words) });
    expect(JSON.stringify(errors)).not.toMatch(/stacktrace|\.js:\d|SELECT |INSERT |cubewright\./);
    expect((await stack.query('{ cells(instance: "B", cells: [{ cube: "RATE" }]) { value } }')).cells).toEqual([
      { value: 2 },
    ]);
  });

  it.each([
    getIntrospectionQuery(),
    '{ __typename }',
    '{ viewr { name } }',
    'mutation { a: login(user: "a", password: "a") { token } b: login(user: "b", password: "b") { token } }',
    `{ viewer { name } } #${'x'.repeat(20_000)}`,
  ])('without a token learns only that it needs one (%#)', async (query) => {
    expect((await post(document(query), null)).errors).toMatchObject([{ extensions: { code: 'UNAUTHENTICATED' } }]);
  });

  it('is not what a variable inside an address, or the usual introspection, makes', async () => {
    const query =
      'query ($team: String) { cells(instance: "B", cells: [{ cube: "COST", at: { DEPARTMENTS: $team } }]) { value } }';
    expect((await stack.query(query, { team: 'Sales' })).cells).toEqual([{ value: 30 }]);
    expect(buildClientSchema(await stack.query(getIntrospectionQuery())).getType('Cell')).toBeDefined();
  });

  it('gets the same codes over a WebSocket', async () => {
    const queries = ['subscription {', nested(5), VIEWER, 'subscription { instanceChanged(instance: "NO") { kind } }'];
    const ends = queries.map((query) => subscribe(`${stack.url}/graphql`, stack.token, query));
    await until(() => ends.every(({ end }) => end));
    expect(ends.map(({ end }) => end)).toEqual(['INVALID_ARGUMENT', 'LIMIT_EXCEEDED', 'INVALID_ARGUMENT', 'NOT_FOUND']);
  });

  it('that meets a fault of the server shows no SQL, and the log has the fault', async () => {
    await sql('ALTER TABLE cubewright.grid_definition RENAME TO mislaid');
    const { errors } = await post(document('{ gridDefinitions(instance: "B") { name } }'));
    await sql('ALTER TABLE cubewright.mislaid RENAME TO grid_definition');
    expect(errors[0].extensions).toEqual({ code: 'INTERNAL_ERROR' });
    expect(errors[0].message).not.toContain('grid_definition');
    const logged = await until(async () => (await stack.admin('{ logs(code: "INTERNAL_ERROR") { text } }')).logs[0]);
    expect(logged.text).toMatch(new RegExp(`${errors[0].message.slice(-8)}.*grid_definition`));
  });
});

describe('routes', () => {
  it('give a staged file back byte for byte, as an attachment whatever its name', async () => {
    const bytes = Buffer.from(Array.from({ length: 2_500_000 }, (_, i) => i % 251));
    const response = await http(stack, `/files/${await stage(stack, 'Ünï "x";.html', bytes)}`, stack.token);
    expect(response.headers.get('content-disposition')).toMatch(/^attachment; filename=/);
    expect(Buffer.from(await response.arrayBuffer()).equals(bytes)).toBe(true);
  });

  it('refuse a file over the limit, declared or not, and keep none of it', async () => {
    const bytes = new Uint8Array(3_200_000);
    for (const body of [bytes, new Blob([bytes]).stream()]) {
      const response = await http(stack, '/files?name=big.csv', stack.token, { method: 'POST', body, duplex: 'half' });
      expect([response.status, await response.text()]).toEqual([413, expect.stringContaining('dataFileBytes')]);
    }
    expect(await sql(`SELECT id FROM cubewright.staged_file WHERE name = 'big.csv'`)).toEqual([]);
  });

  it.each([
    ['/nothing', 404],
    ['/admin/nothing', 404],
    ['/files/%E0%A4%A', 400],
    ['/files/%00', 404],
  ])('answer %s in JSON', async (path, status) => {
    const response = await http(stack, path, stack.token);
    expect([response.status, await response.json()]).toMatchObject([
      status,
      { errors: [{ extensions: { code: expect.any(String) } }] },
    ]);
  });

  it("give each service's own health and metrics", async () => {
    const read = async (path: string): Promise<string> => (await http(stack, path, stack.token)).text();
    expect(JSON.parse(await read('/health'))).toEqual({
      status: 'ok',
      database: true,
      queue: true,
      workers: 1,
      admin: true,
    });
    expect(JSON.parse(await read('/admin/health'))).toMatchObject({ status: 'ok' });
    expect(await read('/metrics')).toMatch(/^cubewright_graphql_request_seconds_count{field="login"} [1-9]/m);
    expect(await read('/admin/metrics')).toMatch(
      /^cubewright_graphql_request_seconds_count{field="pushFolder"} [1-9]/m,
    );
  });

  it('serve a GraphiQL that signs in and runs a query with no request to another host', async () => {
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      const [origins, refused] = [new Set<string>(), [] as string[]];
      page.on('request', (request) => request.url().startsWith('data:') || origins.add(new URL(request.url()).origin));
      page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && refused.push(message.text()));
      await page.goto(`${stack.url}/graphql`);
      await page.getByLabel('User').fill('admin');
      await page.getByLabel('Password').fill(ADMIN_PASSWORD);
      await page.getByRole('button', { name: 'Sign in' }).click();
      await page.getByText('Signed in as admin').waitFor();
      await until(async () => {
        await page
          .getByRole('button', { name: /^(Run|Execute)/ })
          .first()
          .click();
        return page
          .getByText('"BUDGET"')
          .waitFor({ timeout: 2000 })
          .then(() => true);
      });
      expect([[...origins], refused]).toEqual([[stack.url], []]);
    } finally {
      await browser.close();
    }
  }, 120_000);
});
