import { readFileSync } from 'node:fs';
import { buildSchema } from 'graphql';
import pg from 'pg';
import { request, startStack, until, type Answer, type Stack } from '#testing';
import { budget, HIDDEN } from './testing/budget.js';
import { addUser, http, issueToken, outcome, stage, subscribe } from './testing/clients.js';
import { FIELDS, ROUTES, SHOW_DATA, type Need } from './testing/permissions.js';
import { rootFields, wholeDocument, type RootField } from './testing/whole-document.js';

const LEAK = new RegExp(`${HIDDEN.member}|${HIDDEN.value}|${HIDDEN.value * 2}`);
/** The intermediate collection, its cube and the grid over it, and an instance on which nobody has a grant. */
const INTERMEDIATE = /WORKINGS|INVERSE|BACKSTAGE|UNSHARED/i;
const INSTANCES = ['ACCESS', 'FILTER'];
const PATHS = { api: '/graphql', admin: '/admin/graphql' };
const MEETS: Record<string, Need[]> = {
  nobody: ['anyone'],
  stranger: ['anyone', 'user'],
  reader: ['anyone', 'user', 'READ'],
  planner: ['anyone', 'user', 'READ', 'WRITE'],
};
const SALES = { DEPARTMENTS: 'Sales', MONTHS: 'Jan' };
const THEIRS = { DEPARTMENTS: HIDDEN.member, MONTHS: 'Jan' };

let stack: Stack;
const tokens: Record<string, string | null> = { nobody: null };

const fieldsOf = (service: 'api' | 'admin'): RootField[] =>
  rootFields(buildSchema(readFileSync(new URL(`../../${service}/schema.graphql`, import.meta.url), 'utf8')));
const API_FIELDS = fieldsOf('api');

beforeAll(async () => {
  stack = await startStack();
  await Promise.all([
    stack.push(budget('BY_ACCESS', 'access'), 'ACCESS'),
    stack.push(budget('BY_FILTER', 'filter'), 'FILTER'),
  ]);
  await Promise.all(INSTANCES.map(change));
  for (const type of ['BY_ACCESS', 'BY_FILTER'])
    await Promise.all([defineGrid(type, 'MONTHLY', 'REPORT'), defineGrid(type, 'BACKSTAGE', 'WORKINGS')]);
  tokens.stranger = await addUser(stack, 'stranger');
  tokens.reader = await addUser(stack, 'reader', { ACCESS: 'READ', FILTER: 'READ' });
  tokens.planner = await addUser(stack, 'planner', { ACCESS: 'WRITE', FILTER: 'WRITE' });
}, 180_000);
afterAll(() => stack?.stop());

/** A view with one name in each place that can hold a department, a cube, a filter and an instance. */
const viewNaming = (member: string, cube: string, filter: string, compare: string) => ({
  rows: ['MONTHS'],
  columns: ['DEPARTMENTS', '#CUBES'],
  slice: { DEPARTMENTS: member, MONTHS: 'Jan' },
  hideSlicer: true,
  dimensions: [
    {
      ...{ dimension: 'DEPARTMENTS', drill: member, exclude: [member, 'Support'], filter, sort: { keys: [{ cube }] } },
      nodes: [member, 'East'].map((node) => ({ member: node, expanded: true })),
    },
    {
      dimension: 'MONTHS',
      nodes: [member, 'Sales'].map((DEPARTMENTS) => ({ member: 'Year', expanded: false, under: { DEPARTMENTS } })),
    },
  ],
  ...{ cube, cubeOrder: [cube, 'LOADED'], hiddenCubes: [cube], invisibleCubes: [cube], compare, chart: 'LINE' },
  formats: [cube, 'COST'].map((name) => ({ cube: name, display: '0.0' })),
  columnWidths: [
    [member, 'COST'],
    ['Sales', cube],
    ['Sales', 'COST'],
  ].map((keys) => ({ keys, pixels: 99 })),
});

const defineGrid = (type: string, name: string, collection: string, view?: object): Promise<Answer> =>
  stack.query(
    `mutation ($view: GridViewInput) {
      saveGridDefinition(type: "${type}", name: "${name}", collection: "${collection}", title: "${name}", view: $view) { name } }`,
    { view: view ?? viewNaming(HIDDEN.member, 'INVERSE', 'MAY_SEE', 'UNSHARED') },
  );

const change = (instance: string): Promise<Answer> =>
  stack.query(
    `mutation ($instance: ID!, $at: Address, $value: Value) {
      setData(instance: $instance, cells: [{ cube: "COST", at: $at, value: $value }]) { id } }`,
    { instance, at: { ...THEIRS, MONTHS: 'Feb' }, value: Math.random() },
  );

/** Runs a field, and gives its code with all that the caller got: the reply, its events and the files that it names. */
async function run(
  path: string,
  root: RootField,
  token: string | null,
  given: Record<string, unknown>,
): Promise<{ code: string; got: string }> {
  const { query, variables } = wholeDocument(root, given);
  if (root.kind === 'subscription') {
    const subscription = subscribe(stack.url + path, token, query, variables);
    await until(
      async () => subscription.end ?? (subscription.events.length > 0 || (await change(`${given.instance}`), false)),
    );
    await subscription.close();
    const code = subscription.events.length > 0 ? 'OK' : subscription.end!;
    return {
      code: code === 'CLOSED_4403' ? (token ? 'FORBIDDEN' : 'UNAUTHENTICATED') : code,
      got: JSON.stringify(subscription.events),
    };
  }
  try {
    let got = JSON.stringify(await request(stack.url + path, query, variables, token));
    for (const url of got.match(/\/files\/[\w-]+/g) ?? []) got += await (await http(stack, url, token)).text();
    return { code: 'OK', got };
  } catch (error) {
    const { code, message, extensions } = error as Answer;
    return { code, got: message + JSON.stringify(extensions) };
  }
}

const ask = (name: string, user: string, given: Record<string, unknown>): ReturnType<typeof run> =>
  run(
    PATHS.api,
    API_FIELDS.find(({ field }) => field.name === name)!,
    tokens[user],
    given,
  );

/** Arguments with which a field succeeds for one who may use it. */
async function argumentsFor(
  name: string,
  user: string,
  instance: string,
  operation: string,
): Promise<Record<string, unknown>> {
  const usual = { instance, id: instance, collection: 'REPORT', dimension: 'DEPARTMENTS', cube: 'COST', at: SALES };
  const own: Record<string, () => Promise<object> | object> = {
    login: () => ({ user: 'reader', password: 'reader' }),
    changePassword: () => ({ password: user, newPassword: user }),
    operation: () => ({ id: operation }),
    operationChanged: () => ({ id: operation }),
    cancelOperation: () => ({ id: operation }),
    batchJob: () => ({ id: operation }),
    cells: () => ({ cells: [{ cube: 'LOADED', at: SALES }] }),
    setData: () => ({ cells: [{ cube: 'COST', at: SALES, value: 10 }], recalculate: true }),
    grid: () => ({
      dimensions: [{ dimension: 'DEPARTMENTS', expandToLevel: 9, filter: '' }],
      slice: { MONTHS: 'Jan' },
    }),
    getData: () => ({ dimensions: [{ dimension: 'DEPARTMENTS', filter: '', sort: { keys: [{ cube: 'COST' }] } }] }),
    gridView: () => ({ grid: 'MONTHLY' }),
    members: () => ({ filter: '' }),
    download: () => ({ aggregates: true, dimensions: [{ dimension: 'DEPARTMENTS', filter: '' }] }),
    upload: async () => ({
      file: await stage(stack, 'c.csv', 'DEPARTMENTS,MONTHS,COST\nSales,Jan,10\n', tokens[user] ?? ''),
    }),
    checkUpload: () => own.upload(),
    spread: () => ({ value: 10 }),
    explain: () => ({ cube: 'LOADED', depth: 9 }),
    goalSeek: () => ({ change: { cube: 'COST', at: SALES }, target: { cube: 'LOADED', at: SALES }, value: 50 }),
    compare: () => ({ ...own.grid(), other: instance, largestFirst: true }),
    history: () => ({ cube: undefined, at: undefined }),
    undo: async () => {
      const entry = { instance, collection: 'COSTS', cells: [{ cube: 'COST', at: SALES, value: 11 }] };
      await ask('setData', 'planner', entry);
      const { history } = await stack.query(
        'query ($instance: ID!) { history(instance: $instance) { changes { revision } } }',
        { instance },
      );
      return { revision: history.changes[0].revision };
    },
    sweep: () => ({ id: operation }),
    submitSweep: () => ({
      inputs: [{ cube: 'COST', at: SALES, values: [1] }],
      outputs: [{ cube: 'LOADED', at: SALES }],
      wait: true,
    }),
    addMember: () => ({ dimension: 'MONTHS', name: 'Mar' }),
    renameMember: () => ({ dimension: 'MONTHS', name: 'Mar', newName: 'March' }),
    removeMember: () => ({ dimension: 'MONTHS', name: 'March' }),
    submitBatchJob: () => ({
      job: { instances: [instance], export: { collection: 'REPORT', format: 'CSV' } },
      wait: true,
    }),
  };
  const given = { ...usual, ...(await own[name]?.()) };
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
}

describe.each(INSTANCES)('with a department hidden by %s', (instance) => {
  it.each(Object.keys(MEETS))(
    '%s gets from each field of the API what it promises, and no more',
    async (user) => {
      // An operation of the user's own; one who can have none gets the administrator's.
      const download = await ask('download', user, { instance, collection: 'REPORT' });
      const operation = /"id":"([\w-]+)"/.exec(download.got)?.[1] ?? (await change(instance)).setData.id;
      const refusals: Record<string, string> = {
        loadInstance: 'ALREADY_LOADED',
        // Hidden cells would go with the member, or be moved by it.
        removeMember: 'FORBIDDEN',
        ...(user === 'stranger' && { cancelOperation: 'NOT_FOUND', operationChanged: 'NOT_FOUND' }),
      };
      const [actual, expected]: Record<string, object>[] = [{}, {}];
      const order = ['addMember', 'renameMember', 'removeMember'];
      for (const root of API_FIELDS.toSorted((a, b) => order.indexOf(a.field.name) - order.indexOf(b.field.name))) {
        const { name } = root.field;
        const token = name === 'logout' && tokens[user] ? (await issueToken(stack, user)).token : tokens[user];
        const { code, got } = await run(PATHS.api, root, token, await argumentsFor(name, user, instance, operation));
        if (name === 'unloadInstance' && code === 'OK') await ask('loadInstance', user, { id: instance });
        const allowed = MEETS[user].includes(FIELDS.api[name]);
        actual[name] = {
          code,
          seesHidden: LEAK.test(got),
          seesIntermediate: INTERMEDIATE.test(got),
          learnsOfInstance: user === 'stranger' && code === 'OK' && got.includes(instance) && name !== 'login',
        };
        expected[name] = {
          code: allowed ? (refusals[name] ?? 'OK') : user === 'nobody' ? 'UNAUTHENTICATED' : 'FORBIDDEN',
          seesHidden: user === 'reader' && SHOW_DATA.includes(name),
          seesIntermediate: false,
          learnsOfInstance: false,
        };
      }
      expect(actual).toEqual(expected);
    },
    120_000,
  );

  it('answers for the hidden department exactly as for one that does not exist', async () => {
    const attempts = async (member: string): Promise<object[]> => {
      const at = { ...THEIRS, DEPARTMENTS: member };
      const file = await stage(stack, 'c.csv', `DEPARTMENTS,MONTHS,COST\n${member},Jan,1\n`, tokens.planner!);
      const view = { dimensions: [{ dimension: 'DEPARTMENTS', drill: member }] };
      const requests: [string, object][] = [
        ['cells', { cells: [{ cube: 'COST', at }] }],
        ['cellProperties', { cube: 'COST', at }],
        ['setData', { cells: [{ cube: 'COST', at, value: 1 }] }],
        ['upload', { file }],
        ['checkUpload', { file }],
        ['getData', { slice: { DEPARTMENTS: member } }],
        ['grid', view],
        ['compare', { ...view, other: instance }],
        ['spread', { cube: 'COST', at, value: 1 }],
        ['spread', { cube: 'COST', at: SALES, value: 1, hold: [at] }],
        ['explain', { cube: 'COST', at }],
        ['history', { cube: 'COST', at }],
        ['goalSeek', { change: { cube: 'COST', at }, target: { cube: 'COST', at: SALES }, value: 1 }],
        ['goalSeek', { change: { cube: 'COST', at: SALES }, target: { cube: 'COST', at }, value: 1 }],
        ['submitSweep', { inputs: [{ cube: 'COST', at, values: [1] }], outputs: [{ cube: 'COST', at: SALES }] }],
        ['submitSweep', { inputs: [{ cube: 'COST', at: SALES, values: [1] }], outputs: [{ cube: 'COST', at }] }],
        ['download', view],
        ['renameMember', { dimension: 'DEPARTMENTS', name: member, newName: 'Mine' }],
        ['removeMember', { dimension: 'DEPARTMENTS', name: member }],
      ];
      const answers = [];
      for (const [name, given] of requests) {
        const { code, got } = await ask(name, 'planner', { instance, collection: 'REPORT', ...given });
        // A check of a file succeeds, and tells of the refusal in its answer.
        const isRefused = code !== 'OK' || name === 'checkUpload';
        answers.push({ name, code, got: isRefused ? got.replaceAll(member, '?') : LEAK.test(got) });
      }
      return answers;
    };
    expect(await attempts(HIDDEN.member)).toEqual(await attempts('Skunkwurks'));
  });

  it("gives a planner a shared grid's view with all that they may see, and it works", async () => {
    const shared = async (view: object, grid = 'TRIAL'): Promise<Answer> => {
      await defineGrid(`BY_${instance}`, 'TRIAL', 'REPORT', view);
      const { got } = await ask('gridView', 'planner', { instance, grid });
      await stack.query(`mutation { deleteGridDefinition(type: "BY_${instance}", name: "TRIAL") }`);
      return JSON.parse(got).gridView;
    };
    const open = viewNaming('Sales', 'LOADED', 'COSTLY', 'ACCESS');
    expect(await shared(open)).toMatchObject(open);

    const view = await shared(viewNaming(HIDDEN.member, 'SECRET', 'PRYING', 'UNSHARED'));
    expect(view).toEqual(await shared(viewNaming('Skunkwurks', 'NO_CUBE', 'NO_FILTER', 'NO_PLAN')));
    expect(view).toMatchObject({
      ...{ rows: ['MONTHS'], columns: ['DEPARTMENTS', '#CUBES'], chart: 'LINE', cubeOrder: ['LOADED'], compare: null },
      ...{ hideSlicer: false, hiddenSlices: ['MONTHS'] },
      dimensions: [
        { drill: null, exclude: ['Support'], filter: null, sort: null, nodes: [{ member: 'East' }] },
        { nodes: [{ under: { DEPARTMENTS: 'Sales' } }] },
      ],
      formats: [{ cube: 'COST' }],
      columnWidths: [{ keys: ['Sales', 'COST'] }],
    });
    expect(view.slice).toEqual({ MONTHS: 'Jan' });
    expect((await ask('grid', 'planner', { instance, collection: 'REPORT', ...view })).got).toContain('"Sales"');

    // With an access function, every cell of that total would be blank.
    const west = { slice: { DEPARTMENTS: 'West' } };
    expect((await shared(west)).slice).toEqual(instance === 'ACCESS' ? {} : west.slice);
    expect(await shared(west, 'BACKSTAGE')).toBeNull();
  });

  it('lets no entry reach the hidden department, not even as a new member', async () => {
    const entry = {
      instance,
      collection: 'COSTS',
      cells: [{ cube: 'COST', at: THEIRS, value: 1 }],
      createMembers: true,
    };
    expect((await ask('setData', 'planner', entry)).code).toMatch(/FORBIDDEN|NOT_FOUND/);
    const read = { instance, collection: 'COSTS', cells: [{ cube: 'COST', at: THEIRS }] };
    expect((await ask('cells', 'reader', read)).got).toContain(`"editable":false,"error":null,"value":${HIDDEN.value}`);
  });

  it.each([{}, { DEPARTMENTS: 'West' }])('gives the total at %j only where a filter keeps it', async (at) => {
    const cells = [{ cube: 'COST', at: { ...at, MONTHS: 'Jan' } }];
    const { code } = await ask('cells', 'planner', { instance, collection: 'REPORT', cells });
    expect(code).toBe(instance === 'ACCESS' ? 'FORBIDDEN' : 'OK');
  });

  it.each([{}, { collection: 'WORKINGS' }])('keeps a reader from reading through %j', async (through) => {
    const cells = [{ cube: 'INVERSE', at: SALES }];
    expect((await ask('cells', 'reader', { instance, ...through, cells })).code).toBe('FORBIDDEN');
  });
});

it.each([
  [{ notes: HIDDEN.member }, 'Field "notes" is not defined by type "GridViewInput"'],
  [{ rows: ['MONTHS'], columns: ['months'] }, 'MONTHS stands twice in view.rows, view.columns and view.slicer'],
  [{ columns: [...'ABCDE'] }, 'view.columns has over 4 fields'],
  [{ columns: ['MONTHS'], columnWidths: [{ keys: [], pixels: 9 }] }, 'view.columnWidths[0].keys has 0; give one for'],
  [{ pageSize: 0 }, 'view.pageSize is 0; give 1 or more'],
  [{ dimensions: [{ dimension: 'A' }, { dimension: 'A' }] }, 'A stands twice in view.dimensions'],
  [{ dimensions: [{ dimension: 'A', sort: { byName: 'ASCENDING', keys: [{ cube: 'B' }] } }] }, 'has byName and keys'],
])('refuses to share the view %j', (view, message) =>
  expect(defineGrid('BY_ACCESS', 'ODD', 'REPORT', view)).rejects.toThrow(message),
);

describe('of an instance that is not loaded', () => {
  const instance = 'ASLEEP';
  const grids = async (): Promise<string[]> => {
    const { got } = await ask('gridDefinitions', 'planner', { instance });
    return JSON.parse(got).gridDefinitions.map(({ title }: Answer) => title);
  };
  beforeAll(async () => {
    await stack.query(`mutation { createInstance(id: "${instance}", type: "BY_FILTER") { id } }`);
    await stack.admin(`mutation { grant(user: "planner", instance: "${instance}", access: WRITE) { name } }`);
  });

  it('a planner gets its name, their grids and their layouts, and nothing of the model', async () => {
    // These load it, or wait for a change to it.
    const waking = ['loadInstance', 'submitBatchJob', 'instanceChanged'];
    const roots = API_FIELDS.filter(
      ({ field: { name } }) => ['READ', 'WRITE'].includes(FIELDS.api[name]) && !waking.includes(name),
    );
    const answered = [];
    for (const root of roots) {
      const { name } = root.field;
      const given = name === 'undo' ? { instance, revision: 1 } : await argumentsFor(name, 'planner', instance, '');
      const { code, got } = await run(PATHS.api, root, tokens.planner, given);
      expect([name, LEAK.test(got) || INTERMEDIATE.test(got)]).toEqual([name, false]);
      if (code !== 'NOT_LOADED') answered.push(`${name} ${code}`);
    }
    expect(answered.sort()).toEqual([
      'gridDefinitions OK',
      'instance OK',
      'layout OK',
      'saveLayout OK',
      'unloadInstance OK',
    ]);
  });

  it("a planner's grids follow the model's newest version, and those of a loaded instance its own", async () => {
    const push = (change: (text: string) => string): Promise<unknown> => {
      const files = budget('BY_FILTER', 'filter');
      return stack.push({ ...files, 'model.yaml': change(files['model.yaml']) });
    };
    expect(await grids()).toEqual(['MONTHLY']);
    await push((text) => text.replace(', intermediate: true', '').replace(/ {2}REPORT:.*\n/, ''));
    expect(await grids()).toEqual(['BACKSTAGE']);
    expect((await ask('gridDefinitions', 'planner', { instance: 'FILTER' })).got).not.toMatch(INTERMEDIATE);
    await push((text) => text);
    expect(await grids()).toEqual(['MONTHLY']);
    await expect(defineGrid('BY_FILTER', 'ODD', 'REPROT')).rejects.toThrow(
      'no collection REPROT; did you mean REPORT?',
    );
  });
});

it.each(Object.keys(MEETS))('%s gets nothing from any field of the admin service', async (user) => {
  const codes = new Set<string>();
  for (const root of fieldsOf('admin'))
    codes.add((await run(PATHS.admin, root, tokens[user], { instance: 'ACCESS', id: 'ACCESS' })).code);
  codes.add(await outcome(stack.admin('{ __schema { types { name } } }', {}, tokens[user])));
  expect([...codes]).toEqual([user === 'nobody' ? 'UNAUTHENTICATED' : 'FORBIDDEN']);
});

it.each(Object.keys(MEETS))('%s gets from each route what it promises', async (user) => {
  const download = await ask('download', user, { instance: 'ACCESS', collection: 'REPORT' });
  const capture = (await stack.admin('mutation { exportCapture(instance: "ACCESS") { url } }')).exportCapture.url;
  const ownFile = /\/files\/[\w-]+/.exec(download.got)?.[0] ?? capture;
  const status = async (method: string, path: string): Promise<number> =>
    (await http(stack, path, tokens[user], { method, body: method === 'POST' ? 'x' : undefined })).status;

  for (const [route, need] of Object.entries({ ...ROUTES.admin, ...ROUTES.api })) {
    if (need === 'walked' || need === 'pages') continue;
    const [method, path] = route.split(' ');
    const got = await status(method, path === '/files/:id' ? ownFile : `${path}?name=x.csv`);
    const refusal = user === 'nobody' ? 401 : path === '/files/:id' ? 404 : 403;
    expect([route, got < 300 ? 'OK' : got]).toEqual([route, MEETS[user].includes(need) ? 'OK' : refusal]);
  }
  expect(await status('GET', capture)).toBe(user === 'nobody' ? 401 : 404);
  for (const path of ['/api/main.js', '/graphiql/..%2fapi/main.js']) expect(await status('GET', path)).toBe(404);
});

it("keeps one user's files and operations from another", async () => {
  const mutation = 'mutation { download(instance: "ACCESS", collection: "COSTS") { url operation { id } } }';
  const { download } = await stack.query(mutation, {}, tokens.reader);
  expect((await http(stack, download.url, tokens.reader)).status).toBe(200);
  const [file, id] = [download.url.split('/').at(-1), download.operation.id];
  const rows = { file, collection: 'COSTS' };
  expect((await http(stack, download.url, tokens.planner)).status).toBe(404);
  expect((await ask('operation', 'planner', { id })).got).toBe('{"operation":null}');
  expect((await ask('upload', 'planner', { instance: 'ACCESS', ...rows })).code).toBe('NOT_FOUND');
  expect((await ask('submitBatchJob', 'planner', { job: { instances: ['ACCESS'], rows } })).code).toBe('NOT_FOUND');
});

it("keeps a failed load's details, which name members, from all but administrators", async () => {
  const files = budget('BROKEN', 'access');
  await stack.push(files, 'BROKEN');
  await stack.admin(
    'mutation { grant(user: "planner", instance: "BROKEN", access: WRITE) { name } unloadInstance(id: "BROKEN") { id } }',
  );
  const client = new pg.Client(stack.databaseUrl);
  await client.connect();
  const twice = files['model.yaml'].replace('East: [Sales]', `East: [Sales, ${HIDDEN.member}]`);
  await client
    .query(`UPDATE cubewright.definition_version SET text = $1 WHERE type = 'BROKEN'`, [twice])
    .finally(() => client.end());

  await expect(stack.query('mutation { loadInstance(id: "BROKEN") { id } }')).rejects.toThrow(LEAK);
  const waited = await ask('loadInstance', 'planner', { id: 'BROKEN' });
  const id = /"id":"([\w-]+)"/.exec((await ask('loadInstance', 'planner', { id: 'BROKEN', wait: false })).got)![1];
  const followed = await until(async () => (await ask('operation', 'planner', { id })).got.match(/.*"FAILED".*/)?.[0]);
  const batch = await ask('submitBatchJob', 'planner', { job: { instances: ['BROKEN'], retries: 0 }, wait: true });
  expect([waited.code, batch.code]).toEqual([expect.stringMatching(/_INVALID/), expect.not.stringMatching('OK')]);
  expect(waited.got + followed + batch.got + (await ask('batchJobs', 'planner', {})).got).not.toMatch(LEAK);
});

it("tells a planner of the faults in their own file, but not of those in the instance's records", async () => {
  const sql = async (text: string): Promise<unknown> => {
    const client = new pg.Client(stack.databaseUrl);
    await client.connect();
    return client.query(text).finally(() => client.end());
  };
  const upload = async (cost: string, user = tokens.planner!): Promise<string> => {
    const file = await stage(stack, 'c.csv', `DEPARTMENTS,MONTHS,COST\nSales,Jan,${cost}\n`, user);
    const root = API_FIELDS.find(({ field }) => field.name === 'upload')!;
    return (await run(PATHS.api, root, user, { instance: 'FILTER', collection: 'COSTS', file })).got;
  };
  expect(await upload('plenty')).toMatch(/^c\.csv:2.*plenty/);
  await sql(`CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN RAISE check_violation USING MESSAGE = 'It is more than ${HIDDEN.member} has'; END $$;
    CREATE TRIGGER refuse BEFORE INSERT OR UPDATE ON records_by_filter.costs EXECUTE FUNCTION refuse()`);
  expect(await upload('77', stack.token)).toMatch(LEAK);
  expect(await upload('78')).toMatch(/^There is a fault in the instance's data[^"]*\{"code":"DATA_INVALID"\}$/);
});
