import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BACKENDS, request, sharedStack, until, unzipInto, type Answer, type Stack } from '#testing';
import { budget, HIDDEN } from './testing/budget.js';
import { addUser, grant, http, issueToken, outcome, stage, subscribe, type Subscription } from './testing/clients.js';
import { libraryRows } from './testing/library-rows.js';
import { startSecondApi } from './testing/second-api.js';

const EXAMPLES = fileURLToPath(new URL('../../../examples/', import.meta.url));
const SALES = { DEPARTMENTS: 'Sales', MONTHS: 'Jan' };

describe.each(BACKENDS)('with BullMQ on %s', (backend) => {
  let stack: Stack;
  let second: Awaited<ReturnType<typeof startSecondApi>>;
  let made = 0;
  /** Each test has a loaded instance of its own. */
  let id: string;

  beforeAll(async () => {
    stack = await sharedStack(backend);
    [second] = await Promise.all([startSecondApi(stack), stack.push(budget('API_BUDGET'))]);
  }, 180_000);
  afterAll(async () => {
    await second?.stop();
    await stack?.stop();
  });
  beforeEach(async () => {
    id = `API_${++made}`;
    await mutate(`createInstance(type: "api_budget", id: "api_${made}") { id } loadInstance(id: "${id}") { id }`);
  });
  afterEach(async () => {
    for (const { id } of await query('instances(status: IDLE) { id }')) if (id.startsWith('API_')) await unload(id);
  });

  const first = (data: Answer): Answer => Object.values(data)[0];
  const query = async (fields: string): Promise<Answer> => first(await stack.query(`{ ${fields} }`));
  const mutate = async (fields: string): Promise<Answer> => first(await stack.query(`mutation { ${fields} }`));
  const administer = async (fields: string): Promise<Answer> => first(await stack.admin(`mutation { ${fields} }`));
  const unload = (instance = id): Promise<Answer> => mutate(`unloadInstance(id: "${instance}") { status }`);
  const load = (instance = id): Promise<Answer> => mutate(`loadInstance(id: "${instance}") { status }`);
  const enter = async (value: number, more = '', at: object = SALES): Promise<Answer> =>
    first(
      await stack.query(
        `mutation ($at: Address) { setData(instance: "${id}", cells: [{ cube: "COST", at: $at, value: ${value} }] ${more}) { id status } }`,
        { at },
      ),
    );
  const read = async (cube: string, at: object, instance = id): Promise<Answer> =>
    first(
      await stack.query(
        `query ($at: Address) { cells(instance: "${instance}", cells: [{ cube: "${cube}", at: $at }]) { value } }`,
        { at },
      ),
    )[0].value;
  const names = async (dimension: string): Promise<string[]> =>
    (await query(`members(instance: "${id}", dimension: "${dimension}") { name }`)).map(({ name }: Answer) => name);
  const bytesAt = async (url: string): Promise<Buffer> =>
    Buffer.from(await (await http(stack, url, stack.token)).arrayBuffer());

  it('reads values, totals, blanks and errors, and follows an edit at once', async () => {
    await enter(4);
    const cells = [
      { cube: 'cost', at: SALES },
      { cube: 'LOADED', at: { DEPARTMENTS: 'East' } },
      { cube: 'COST', at: { DEPARTMENTS: 'Support', MONTHS: 'Feb' } },
      { cube: 'INVERSE', at: { DEPARTMENTS: 'Support', MONTHS: 'Feb' } },
    ];
    const document = `query ($cells: [CellRef!]!) { cells(instance: "${id.toLowerCase()}", cells: $cells) { value error editable aggregate } }`;
    expect((await stack.query(document, { cells })).cells).toEqual([
      { value: 4, error: null, editable: true, aggregate: false },
      { value: 48, error: null, editable: false, aggregate: true },
      { value: null, error: null, editable: true, aggregate: false },
      { value: null, error: '#DIV/0', editable: false, aggregate: false },
    ]);
    expect(
      await query(`evaluate(instance: "${id}", rule: "COST * 3", at: { DEPARTMENTS: "Sales" }) { value }`),
    ).toEqual({ value: 72 });
    expect(
      await query(
        `cellProperties(instance: "${id}", cube: "COST", at: { DEPARTMENTS: "East", MONTHS: "Jan" }) { aggregate dimension reason }`,
      ),
    ).toEqual({ aggregate: true, dimension: 'DEPARTMENTS', reason: 'NONE' });
    expect(await query(`profile(instance: "${id}") { cube kind }`)).toContainEqual({
      cube: 'LOADED',
      kind: 'CALCULATED',
    });
  });

  it('takes an instance through its life', async () => {
    await enter(11);
    expect(await outcome(load())).toBe('ALREADY_LOADED');
    expect(await mutate(`copyInstance(id: "${id}", newId: "api_copy") { id type status }`)).toEqual({
      id: 'API_COPY',
      type: 'API_BUDGET',
      status: 'NOT_LOADED',
    });
    expect(await outcome(mutate(`copyInstance(id: "${id}", newId: "API_COPY") { id }`))).toBe('ALREADY_EXISTS');
    expect(await outcome(read('COST', SALES, 'API_COPY'))).toBe('NOT_LOADED');
    await enter(12);
    await load('API_COPY');
    expect([await read('COST', SALES), await read('COST', SALES, 'API_COPY')]).toEqual([12, 11]);
    expect((await stack.admin('{ servers { instance state } }')).servers).toContainEqual({
      instance: 'API_COPY',
      state: 'IDLE',
    });
    expect(await outcome(mutate('deleteInstance(id: "API_COPY")'))).toMatch(/IN_USE|ALREADY_LOADED/);
    await mutate('deleteInstance(id: "API_COPY", unload: true)');
    expect(await query('instance(id: "API_COPY") { id }')).toBeNull();
    expect(await administer(`terminateInstance(id: "${id}") { status }`)).toEqual({ status: 'NOT_LOADED' });
    expect(await outcome(enter(13))).toBe('NOT_LOADED');
    expect(await outcome(administer('deleteType(type: "API_BUDGET")'))).toBe('IN_USE');
  });

  it('applies a request key once, and keeps what-if entries until they are discarded', async () => {
    await enter(1, 'requestKey: "k"');
    await enter(2);
    const { id: operation } = await enter(1, 'requestKey: "k"');
    expect(await query(`operation(id: "${operation}") { status kind user }`)).toEqual({
      status: 'SUCCEEDED',
      kind: 'setData',
      user: 'admin',
    });
    await mutate(`setData(instance: "${id}", cells: [{ cube: "RATE", value: 10 }]) { id }`);
    await administer(`reloadInstance(id: "${id}") { id }`);
    expect(await read('LOADED', SALES)).toBe(20);
    await unload();
    await mutate(`discardEntries(instance: "${id}") { id }`);
    await load();
    expect(await read('LOADED', SALES)).toBe(4);
  });

  it("logs by an instance's own fence, without a restart", async () => {
    const traced = async (): Promise<Answer[]> =>
      (await stack.admin(`{ logs(instance: "${id}", code: "CELL_ENTERED") { text } }`)).logs;
    await enter(111);
    expect(await administer(`setLogFence(level: 5, instance: "${id}")`)).toBe(5);
    await until(async () => (await enter(222), (await traced()).length));
    expect(JSON.stringify(await traced())).not.toContain('to 111');
    expect([await administer(`setLogFence(instance: "${id}")`), (await stack.admin('{ logFence }')).logFence]).toEqual([
      3, 3,
    ]);
    expect(await outcome(administer('setLogFence(level: 6)'))).toBe('INVALID_ARGUMENT');
  });

  it('runs a batch job over several instances, and keeps a schedule', async () => {
    await mutate(`copyInstance(id: "${id}", newId: "API_OTHER") { id }`);
    const file = await stage(stack, 'costs.csv', 'DEPARTMENTS,MONTHS,COST\nSales,Jan,123\n');
    const job = await mutate(
      `submitBatchJob(wait: true, job: { instances: ["${id}", "API_OTHER"], rows: { file: "${file}", collection: "COSTS" }, export: { collection: "REPORT", format: CSV } }) { id runs { url } }`,
    );
    expect(job.runs).toHaveLength(2);
    for (const { url } of job.runs) expect(`${await bytesAt(url)}`).toContain('Sales,Jan,123,246');
    expect(await query(`batchJob(id: "${job.id}") { operation { status progress } }`)).toEqual({
      operation: { status: 'SUCCEEDED', progress: 1 },
    });
    await mutate(`saveSchedule(name: "api_yearly", cron: "0 0 1 1 *", job: { instances: ["${id}"] }) { name }`);
    expect(await query('schedules { timeZone nextRunAt job { instances } }')).toContainEqual({
      timeZone: 'UTC',
      nextRunAt: expect.stringContaining('-01-01T00:00'),
      job: { instances: [id] },
    });
    await mutate('deleteSchedule(name: "api_yearly")');
  });

  describe('through a second API process', () => {
    const watch = async (token: string): Promise<Subscription> => {
      const changes = subscribe(
        `${second.url}/graphql`,
        token,
        `subscription { instanceChanged(instance: "${id}") { kind operationId } }`,
      );
      await until(async () => (await enter(Math.random()), changes.events.length));
      return changes;
    };

    it('hears of each edit, in order, and of an unload', async () => {
      const changes = await watch(stack.token);
      const expected = [];
      for (const value of [1, 2, 3]) expected.push({ kind: 'CHANGED', operationId: (await enter(value)).id });
      await unload();
      await until(() => changes.events.at(-1).kind === 'UNLOADED');
      expect(changes.events.slice(-4, -1)).toEqual(expected);
      await changes.close();
    });

    it('follows an operation to its end, as the forwarded admin service does', async () => {
      await unload();
      const operation = await mutate(`loadInstance(id: "${id}", wait: false) { id }`);
      const document = `subscription { operationChanged(id: "${operation.id}") { status progress } }`;
      const followers = [`${second.url}/graphql`, `${stack.url}/admin/graphql`].map((url) =>
        subscribe(url, stack.token, document),
      );
      await until(() => followers.every(({ end }) => end));
      for (const { end, events } of followers)
        expect([end, events.at(-1)]).toEqual(['COMPLETE', { status: 'SUCCEEDED', progress: 1 }]);
    });

    it.each(['FORBIDDEN', 'UNAUTHENTICATED'])(
      'refuses with %s the moment a grant or a token is revoked',
      async (code) => {
        const user = `api_${code}`;
        await addUser(stack, user, { [id]: 'READ' });
        const { id: tokenId, token } = await issueToken(stack, user);
        const changes = await watch(token);
        const file = first(
          await stack.query(`mutation { download(instance: "${id}", collection: "COSTS") { url } }`, {}, token),
        ).url;
        const ask = (): Promise<string> =>
          outcome(request(`${second.url}/graphql`, `{ instance(id: "${id}") { id } }`, {}, token));
        // Requests go on throughout, so the token is as freshly remembered as it can be.
        let revoked = false;
        const busy = (async () => {
          while (!revoked) await ask();
        })();
        await (code === 'FORBIDDEN' ? grant(stack, user, id, 'NONE') : administer(`revokeToken(id: "${tokenId}")`));
        revoked = true;
        const [answer, edit] = await Promise.all([ask(), enter(5), busy]);
        expect([answer, await until(() => changes.end)]).toEqual([code, code]);
        expect(changes.events).not.toContainEqual(expect.objectContaining({ operationId: edit.id }));
        expect((await http(stack, file, token)).ok).toBe(false);
      },
    );

    it('ends a quiet subscription when its user is deleted', async () => {
      const changes = await watch(await addUser(stack, 'api_leaver', { [id]: 'READ' }));
      await administer('deleteUser(name: "api_leaver")');
      expect(await until(() => changes.end)).toBe('UNAUTHENTICATED');
    });

    it('says so when its admin service is away', async () => {
      expect(await outcome(request(`${second.url}/admin/graphql`, '{ logFence }', {}, stack.token))).toBe(
        'SERVER_LOST',
      );
    });
  });

  // What follows does not depend on the queue.
  if (backend !== BACKENDS[0]) return;

  it('adds, renames and removes members, which a reload keeps', async () => {
    const odd = `<b>'; drop table x --`;
    expect(await outcome(enter(7, '', { ...SALES, MONTHS: 'Mar' }))).toBe('NOT_FOUND');
    await enter(7, 'createMembers: true', { ...SALES, MONTHS: 'Mar' });
    const place = `instance: "${id}", dimension: "MONTHS"`;
    await mutate(`a: addMember(${place}, name: "Apr") { id } b: addMember(${place}, name: "__proto__") { id }
      renameMember(${place}, name: "Mar", newName: "${odd}") { id } removeMember(${place}, name: "Apr") { id }`);
    await unload();
    await load();
    expect(await names('MONTHS')).toEqual(['Year', 'Jan', 'Feb', odd, '__proto__']);
    expect(await read('COST', { ...SALES, MONTHS: odd })).toBe(7);
  });

  it('attaches and detaches a tree for the next load, and reports what that load noticed', async () => {
    const place = `instance: "${id}", dimension: "departments"`;
    expect(await query(`tree(${place}) { name }`)).toEqual({ name: 'TEAMS' });
    expect(await outcome(mutate(`attachTree(${place}, tree: { name: "NONE" }) { warning }`))).toMatch(
      /NOT_FOUND|INVALID/,
    );
    expect(await outcome(mutate(`attachTree(${place}, tree: { name: "FLAT", root: "East" }) { warning }`))).toBe(
      'NOT_FOUND',
    );
    expect(
      (await mutate(`attachTree(${place}, tree: { name: "flat", root: "Company" }) { warning }`)).warning,
    ).toContain('next load');
    expect((await names('DEPARTMENTS'))[0]).toBe('All');
    await administer(`reloadInstance(id: "${id}") { id }`);
    expect((await names('DEPARTMENTS'))[0]).toBe('Company');
    const take = (): Promise<Answer> => mutate(`takeMessages(instance: "${id}") { code severity params }`);
    expect([await take(), await take()]).toEqual([
      [{ code: 'ORPHAN_MEMBER', severity: 'WARNING', params: ['DEPARTMENTS', 'Skunkworks'] }],
      [],
    ]);
    await unload();
    expect(await mutate(`detachTree(${place}) { warning }`)).toEqual({ warning: null });
    expect(await query(`tree(${place}) { name }`)).toBeNull();
    await load();
    expect(await names('DEPARTMENTS')).toEqual(['Sales', 'Support', HIDDEN.member]);
  });

  it('pages rows, and gives net changes', async () => {
    const rows = async (more: string): Promise<Answer> =>
      query(
        `getData(instance: "${id}", collection: "REPORT", ${more}) { rowCount rows { number members cells { value } } }`,
      );
    expect(await rows('startRow: 8, endRow: 8')).toEqual({
      rowCount: 18,
      rows: [{ number: 8, members: ['Sales', 'Jan'], cells: [{ value: 10 }, { value: 20 }] }],
    });
    await mutate(`recalculate(instance: "${id}") { id }`);
    await enter(3, 'recalculate: true');
    const changed = (await rows('netChanges: true')).rows.map(({ members }: Answer) => members.join());
    expect(changed).toEqual(['All', 'East', 'Sales'].flatMap((team) => [`${team},Year`, `${team},Jan`]));
  });

  it('pivots, slices, drills, filters, sorts and windows a grid', async () => {
    const grid = async (more: string): Promise<Answer> => {
      const { rows, cells } = await query(
        `grid(instance: "${id}", collection: "REPORT", ${more}) { rows { name } cells { value } }`,
      );
      return rows.map((row: Answer, i: number) =>
        [...row.map(({ name }: Answer) => name), ...cells[i].map(({ value }: Answer) => value)].join(),
      );
    };
    const teams = (view: string): string => `dimensions: [{ dimension: "DEPARTMENTS", ${view} }]`;
    expect(await grid('slice: { MONTHS: "Feb" }, hideEmptyRows: true')).toEqual(['All,20,40', 'East,20,40']);
    expect(
      await grid(
        'rows: ["MONTHS"], columns: ["DEPARTMENTS"], cubes: ["LOADED"], rowOffset: 1, rowLimit: 1, columnOffset: 1, columnLimit: 1',
      ),
    ).toEqual(['Jan,20']);
    expect(
      await grid(`cubes: ["COST"], ${teams('drill: "West", sort: { keys: [{ cube: "COST", descending: true }] }')}`),
    ).toEqual([`West,${HIDDEN.value + 5}`, `${HIDDEN.member},${HIDDEN.value}`, 'Support,5']);
    expect(
      await grid(`cubes: ["COST"], ${teams('hierarchy: false, filter: "COSTLY", sort: { byName: DESCENDING }')}`),
    ).toEqual([`${HIDDEN.member},${HIDDEN.value}`, 'Sales,30']);
  });

  it.each(['CSV', 'XLSX'])('takes back its own %s download', async (format) => {
    const { url } = await mutate(`download(instance: "${id}", collection: "COSTS", format: ${format}) { url }`);
    await enter(99);
    const file = await stage(stack, `costs.${format.toLowerCase()}`, await bytesAt(url));
    await mutate(`upload(instance: "${id}", collection: "COSTS", file: "${file}") { id }`);
    expect(await read('COST', SALES)).toBe(10);
  });

  it("tells a planner the line of their upload's fault, and enters nothing", async () => {
    const token = await addUser(stack, 'api_uploader', { [id]: 'WRITE' });
    const file = await stage(stack, 'costs.csv', 'DEPARTMENTS,MONTHS,COST\nSales,Jan,1\nSales,Feb,lots\n', token);
    await expect(
      stack.query(`mutation { upload(instance: "${id}", collection: "COSTS", file: "${file}") { id } }`, {}, token),
    ).rejects.toMatchObject({
      extensions: { code: 'DATA_INVALID', diagnostics: [{ file: 'costs.csv', line: 3 }] },
    });
    expect(await read('COST', SALES)).toBe(10);
  });

  it('gives the viewer its definition and audit, and keeps grids and layouts', async () => {
    const data =
      await stack.admin(`{ loadedDefinition(instance: "${id}") { version model } definitionVersions(type: "api_budget") { author }
      inputs: relatedCubes(type: "API_BUDGET", cubes: ["loaded"], relation: ALL_INPUTS)
      effects: relatedCubes(type: "API_BUDGET", cubes: ["COST"], relation: DIRECT_EFFECTS) }`);
    expect(data).toMatchObject({
      loadedDefinition: { version: 1, model: { name: 'API_BUDGET' } },
      definitionVersions: [{ author: 'admin' }],
      inputs: ['RATE', 'COST'],
      effects: ['LOADED', 'INVERSE'],
    });
    const token = await addUser(stack, 'api_viewer', { [id]: 'READ' });
    for (const name of ['REPORT', 'WORKINGS'])
      await mutate(
        `saveGridDefinition(type: "API_BUDGET", name: "${name}", collection: "${name}", title: "T") { name }`,
      );
    await stack.query(
      `mutation { saveLayout(instance: "${id}", grid: "report", layout: { rows: ["MONTHS"] }) }`,
      {},
      token,
    );
    const layout = `layout(instance: "${id}", grid: "REPORT")`;
    expect(
      await stack.query(
        `{ types { name } collections(instance: "${id}") { name } gridDefinitions(instance: "${id}") { name title } ${layout} }`,
        {},
        token,
      ),
    ).toEqual({
      types: [{ name: 'API_BUDGET' }],
      collections: [{ name: 'COSTS' }, { name: 'SECRETS' }, { name: 'REPORT' }],
      gridDefinitions: [{ name: 'REPORT', title: 'T' }],
      layout: { rows: ['MONTHS'] },
    });
    expect(await query(layout)).toBeNull();
  });

  it('exports a capture that gives the same numbers unzipped, and imported', async () => {
    await mutate(`setData(instance: "${id}", cells: [{ cube: "RATE", value: 0.1 }]) { id }`);
    await enter(0.7);
    const zip = await bytesAt((await administer(`exportCapture(instance: "${id}") { url }`)).url);
    expect(await libraryRows(unzipInto(stack.folder, zip))).toEqual(await serverRows(id));
    const imported = await administer(
      `importCapture(file: "${await stage(stack, 'c.zip', zip)}", id: "API_BACK") { messages { text } }`,
    );
    expect([imported.messages, await read('LOADED', SALES, 'API_BACK')]).toEqual([[], 0.7 * 0.1]);
  });

  /** By collection, the rows that hold something, totals included, in the library's form. */
  async function serverRows(instance: string): Promise<Answer> {
    const all: Answer = {};
    for (const { name } of await query(`collections(instance: "${instance}") { name }`)) {
      const { dimensions, cubes, rows } = await query(
        `getData(instance: "${instance}", collection: "${name}", hideEmpty: true) { dimensions cubes rows { members cells { value error } } }`,
      );
      all[name] = rows.map(({ members, cells }: Answer) => {
        const values = [...members, ...cells.map(({ value, error }: Answer) => (error ? { code: error } : value))];
        return Object.fromEntries([...dimensions, ...cubes].map((part, i) => [part, values[i]]));
      });
    }
    return all;
  }

  const examples = readdirSync(EXAMPLES, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  it.each(examples.map(({ name }) => name))(
    "gives the library's numbers for the example %s, also after a save and a reload",
    async (name) => {
      const instance = `${id}_EXAMPLE`;
      const folder = join(stack.folder, name);
      cpSync(EXAMPLES + name, folder, { recursive: true });
      const model = join(folder, 'model.yaml');
      writeFileSync(model, readFileSync(model, 'utf8').replace(/^name: /m, '$&API_'));
      const [expected, pushed] = await Promise.all([
        libraryRows(EXAMPLES + name),
        stack.cli('push', folder, '--instance', instance),
      ]);
      expect(pushed).toMatchObject({ status: 0 });
      expect(Object.values(expected).flat().length).toBeGreaterThan(20);
      expect(await serverRows(instance)).toEqual(expected);
      await mutate(`recalculate(instance: "${instance}") { id }`);
      await unload(instance);
      await load(instance);
      expect(await serverRows(instance)).toEqual(expected);
    },
  );
});
