// What the pages tell a reader to do, or take for granted, in prose. By page, each step is taken just before the first
// sample that holds its key.
import { readFileSync } from 'node:fs';
import pg from 'pg';
import { ADMIN_PASSWORD } from '#testing';
import type { Desk } from './desk.js';

/** What the samples make on the shared server. The types, with their instances, are deleted after each page. */
export const TYPES = ['SALES_PLAN', 'PLAN', 'MANUAL'];

const pushSales = (desk: Desk) => desk.cubewright('push', 'examples/sales', '--instance', 'SALES');

async function pushStarter(desk: Desk, ...instances: string[]) {
  for (const instance of instances) await desk.cubewright('push', 'plan', '--instance', instance);
}

function enterUnits(desk: Desk, instance: string, value: number) {
  const cell = `{ cube: "UNITS", at: { PRODUCTS: "Tea", MONTHS: "Jan" }, value: ${value} }`;
  return desk.stack.query(`mutation { setData(instance: "${instance}", cells: [${cell}]) { id } }`);
}

async function runSql(url: string, text: string) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(text).finally(() => client.end());
}

export const PREMISES: Record<string, Record<string, (desk: Desk) => unknown>> = {
  'docs/api.md': {
    async 'login(user'(desk) {
      await pushSales(desk);
      desk.substitutes.PASSWORD = ADMIN_PASSWORD;
    },
    async '/files/ID'(desk) {
      desk.save('units.csv', 'PRODUCTS,MARKETS,MONTHS,UNITS\nB100,UK,2027-01,5\n');
      desk.substitutes['/files/ID'] = `/files/${await desk.stage(Buffer.from('A file'))}`;
    },
    instanceChanged(desk) {
      const cell = '{ cube: "DISCOUNT", at: { MARKETS: "UK" }, value: 0.3 }';
      desk.meanwhile = () => desk.stack.query(`mutation { setData(instance: "SALES", cells: [${cell}]) { id } }`);
    },
  },
  'docs/bam.md': {
    async 'convertBam('(desk) {
      desk.substitutes['the ID of the file'] = await desk.stage(readFileSync(desk.path('docs/samples/sales-plan.xml')));
    },
  },
  'docs/command-line.md': {
    'validate plan': (desk) => desk.edit('plan/model.yaml', 'UNITS * PRICE', 'UNITS * PRISE'),
    'calc plan --set': (desk) => desk.edit('plan/model.yaml', 'PRISE', 'PRICE'),
  },
  'docs/models-in-code.md': {
    'editDefinition(': pushSales,
    async '--dry-run'(desk) {
      desk.save('plan/model.yaml', 'format: 1\nname: PLAN\ncubes:\n  EXTRA: {}\n');
      await pushStarter(desk, 'BUDGET');
      await desk.stack.query('mutation { setData(instance: "BUDGET", cells: [{ cube: "EXTRA", value: 1 }]) { id } }');
      desk.edit('plan/model.yaml', 'EXTRA', 'BONUS');
    },
  },
  'docs/operations.md': {
    async 'batch run'(desk) {
      await desk.cubewright('init', 'plan');
      await pushStarter(desk, 'EAST', 'WEST');
      desk.save('units.csv', 'PRODUCTS,MONTHS,UNITS\nTea,Jan,900\n');
    },
  },
  'docs/records.md': {
    async 'saveConnection('(desk) {
      const url = new URL('/manual_erp', desk.stack.databaseUrl).href;
      await runSql(desk.stack.databaseUrl, 'CREATE DATABASE manual_erp');
      await runSql(
        url,
        `CREATE SCHEMA ledger;
         CREATE TABLE ledger.actuals (line text, spent float8);
         CREATE TABLE ledger.budget (probinst text, line text, month text, amount float8);
         CREATE TABLE rates (scenario text, currency text, rate float8)`,
      );
      desk.substitutes['postgres://planner:secret@db.example.com/erp'] = url;
    },
    async 'importCapture('(desk) {
      const { stack } = desk;
      const { exportCapture } = await stack.admin('mutation { exportCapture(instance: "BUDGET") { url } }');
      const capture = await fetch(stack.url + exportCapture.url, {
        headers: { authorization: `Bearer ${stack.token}` },
      });
      desk.variables = { file: await desk.stage(new Uint8Array(await capture.arrayBuffer())) };
    },
  },
  'docs/what-if.md': {
    async 'compare('(desk) {
      await pushStarter(desk, 'BASE', 'STRETCH');
      await enterUnits(desk, 'BASE', 850);
    },
    async 'undo('(desk) {
      const { history } = await desk.stack.query('{ history(instance: "BASE") { changes { revision } } }');
      desk.substitutes['revision: 7'] = `revision: ${history.changes[0].revision}`;
    },
  },
};
