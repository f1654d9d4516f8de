import { setTimeout as sleep } from 'node:timers/promises';
import { GraphqlFailure, type Answer } from '../graphql-client.js';
import type { Stack } from '../stack.js';

export const INSTANCE = 'CHAOS';

export const MODEL_FILES = {
  'model.yaml': `format: 1
name: CHAOS
dimensions:
  WRITERS: { total: ALL_WRITERS }
  EDITS: { total: ALL_EDITS }
cubes:
  MARK: { dimensions: [WRITERS, EDITS] }
  LATEST: { dimensions: [WRITERS] }
  TWICE: { dimensions: [WRITERS], rule: LATEST * 2 }
collections:
  MARKS: { record: MARKS, cubes: [MARK] }
records:
  MARKS: { file: marks.csv, mode: readWrite, scenarioManaged: true }
`,
  'marks.csv': 'WRITERS,EDITS,MARK\nW0,E0,0\n',
};

const SET = `mutation ($cells: [CellEntry!]!, $key: String) {
  setData(instance: "${INSTANCE}", cells: $cells, createMembers: true, requestKey: $key) { status } }`;
const READ = `query ($at: Address) {
  cells(instance: "${INSTANCE}", cells: [{ cube: "TWICE", at: $at }, { cube: "MARK", at: $at }]) { value } }`;
const RECALCULATE = `mutation { recalculate(instance: "${INSTANCE}", wait: false) { id } }`;

const GIVE_UP_MS = 60_000;

/**
 * A client whose nth edit marks a cell of its own with n, and sets its latest number to n. A lost edit leaves a gap in
 * the sum of the marks. An old one that is applied again, or a read from a deposed worker, sets the latest number back.
 */
export class Writer {
  acknowledged = 0;
  readonly problems: string[] = [];

  constructor(
    private readonly stack: Stack,
    private readonly name: string,
    private readonly random: () => number,
  ) {}

  async step(): Promise<void> {
    await this.edit(this.acknowledged + 1);
    this.acknowledged++;
    if (this.random() < 0.3) await this.edit(1 + Math.floor(this.random() * this.acknowledged));
    if (this.random() < 0.05) await this.insist(RECALCULATE);
    await this.check();
    await sleep(this.random() * 40);
  }

  async check(): Promise<void> {
    const n = this.acknowledged;
    const { cells } = await this.insist(READ, { at: { WRITERS: this.name } });
    const [read, due] = [`${cells[0].value} and ${cells[1].value}`, `${2 * n} and ${(n * (n + 1)) / 2}`];
    if (read !== due) this.problems.push(`After ${n} edits, ${this.name} read ${read}, not ${due}`);
  }

  private edit(n: number): Promise<Answer> {
    const cells = [
      { cube: 'MARK', at: { WRITERS: this.name, EDITS: `E${n}` }, value: n },
      { cube: 'LATEST', at: { WRITERS: this.name }, value: n },
    ];
    return this.insist(SET, { cells, key: `${this.name} ${n}` });
  }

  /** Sends it again after the failures that the API's documentation says to. Any other is a fault. */
  private async insist(query: string, variables?: object): Promise<Answer> {
    for (const deadline = Date.now() + GIVE_UP_MS; ; await sleep(100)) {
      try {
        return await this.stack.query(query, variables);
      } catch (error) {
        const mayPass = !(error instanceof GraphqlFailure) || error.code === 'SERVER_LOST';
        if (!mayPass || Date.now() > deadline) throw error;
      }
    }
  }
}
