import { startStack, until, type Answer, type OwnStack, type StackOptions } from '#testing';

/** SLOW takes as many passes as PASSES says, so a test can make an instance busy for as long as it likes. */
const MODEL_FILES = {
  'model.yaml': `format: 1
name: SHOP
dimensions:
  PRODUCTS: { total: ALL_PRODUCTS }
cubes:
  UNITS: { dimensions: [PRODUCTS] }
  SALES: { dimensions: [PRODUCTS], rule: UNITS * 10 }
  PASSES: { value: 0 }
  SLOW: { rule: "WHILE(&I < PASSES, INC(&I)); &I" }
collections:
  UNITS_IN: { record: UNITS, cubes: [UNITS] }
  REPORT: { cubes: [SALES] }
records:
  UNITS: { file: units.csv, mode: readWrite, scenarioManaged: true }
`,
  'units.csv': 'PRODUCTS,UNITS\nTea,1\nMilk,2\n',
};

export const ENDLESS = 1e15;

/** A server for the tests of one block, with the type SHOP. Each test starts with no instance loaded. */
export class Pool {
  stack!: OwnStack;
  private readonly made: string[] = [];
  private serial = 0;

  constructor(options: StackOptions) {
    beforeAll(async () => {
      this.stack = await startStack({ ...options, env: { CUBEWRIGHT_LOOP_PASSES: `${ENDLESS}`, ...options.env } });
      await this.stack.push(MODEL_FILES);
    }, 180_000);
    afterEach(async () => {
      for (const id of this.made.splice(0)) await this.terminate(id).catch(() => undefined);
    });
    afterAll(() => this.stack?.stop());
  }

  async create(type = 'SHOP'): Promise<string> {
    const id = `I${++this.serial}`;
    await this.stack.query(`mutation { createInstance(type: "${type}", id: "${id}") { id } }`);
    this.made.push(id);
    return id;
  }

  async load(id: string): Promise<string> {
    await this.stack.query(`mutation { loadInstance(id: "${id}") { id } }`);
    return id;
  }

  async loaded(): Promise<string> {
    return this.load(await this.create());
  }

  terminate(id: string): Promise<Answer> {
    return this.stack.admin(`mutation { terminateInstance(id: "${id}") { status } }`);
  }

  async status(id: string): Promise<string> {
    return (await this.stack.query(`{ instance(id: "${id}") { status } }`)).instance.status;
  }

  async sales(id: string): Promise<number> {
    return (await this.stack.query(`{ cells(instance: "${id}", cells: [{ cube: "SALES" }]) { value } }`)).cells[0]
      .value;
  }

  async set(id: string, cube: string, value: number, at = {}): Promise<Answer> {
    const mutation = `mutation ($cells: [CellEntry!]!) { setData(instance: "${id}", cells: $cells) { id } }`;
    return (await this.stack.query(mutation, { cells: [{ cube, at, value }] })).setData;
  }

  /** Starts an edit that never ends. `failure` is what its caller gets. */
  async occupy(id: string): Promise<{ failure: Promise<Answer> }> {
    const failure = this.set(id, 'PASSES', ENDLESS).catch((error) => error);
    await until(async () => (await this.status(id)) === 'BUSY');
    return { failure };
  }

  async operation(id: string): Promise<Answer> {
    return (await this.stack.query(`{ operation(id: "${id}") { status stage progress failure { code message } } }`))
      .operation;
  }

  ended(id: string): Promise<Answer> {
    return until(async () => {
      const operation = await this.operation(id);
      return !['QUEUED', 'RUNNING'].includes(operation.status) && operation;
    });
  }
}
