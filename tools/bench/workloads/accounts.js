// A ledger: 1,024 accounts on a tree five levels deep, with subtractions and member overrides, by 120 cost centres and
// 12 months. Twelve service centres charge each other and the rest, which is a circular system in each month.
import { csv } from './csv.js';

const [LEVELS, FAN, SERVICES, MONTHS, PASSES] = [5, 4, 12, 12, 16];
const LEDGER = 'dimensions: [CENTRES, MONTHS, ACCOUNTS]';
const MODEL = `
format: 1
name: LEDGER
circular: { iterate: true, maxChange: 0.0001 }
dimensions:
  CENTRES: { total: ALL_CENTRES }
  SERVICES: {}
  MONTHS: { total: YEAR }
  ACCOUNTS: { tree: { name: ACCOUNT_TREE, overrides: OVERRIDES } }
cubes:
  INFLATION: { value: 0 }
  ACTUAL: { ${LEDGER} }
  SENSITIVITY: { dimensions: [ACCOUNTS], aggregate: none }
  CENTRE: { dimensions: [SERVICES], format: member, memberOf: CENTRES }
  USAGE: { dimensions: [CENTRES, SERVICES] }
  BUDGET: { ${LEDGER}, rule: "ACTUAL * (1 + INFLATION * SENSITIVITY)" }
  VARIANCE: { ${LEDGER}, rule: "BUDGET - ACTUAL" }
  DIRECT: { dimensions: [CENTRES, MONTHS], rule: "BUDGET" }
  POOL: { dimensions: [CENTRES, MONTHS], rule: "DIRECT + DSUM(SERVICES, USAGE * AT(CENTRES, CENTRE, POOL))" }
  LOADED: { ${LEDGER}, rule: "BUDGET * POOL / DIRECT" }
functions:
  HALF: "FORCHILDREN(ACCOUNTS, INC(&Sum, THISCUBE())); &Sum / 2"
  LARGER: "MAX(THISCUBE()[ACCOUNTS:N120], THISCUBE()[ACCOUNTS:N121])"
  NET_OF: "THISCUBE()[ACCOUNTS:N200] - 0.25 * THISCUBE()[ACCOUNTS:N201]"
collections:
  ACCOUNTS_IN: { record: ACCOUNTS, cubes: [SENSITIVITY] }
  SERVICES_IN: { record: SERVICES, cubes: [CENTRE] }
  USAGE_IN: { record: USAGE, cubes: [USAGE] }
  ACTUAL_IN: { record: ACTUAL, cubes: [ACTUAL] }
records:
  ACCOUNTS: { file: accounts.csv }
  SERVICES: { file: services.csv }
  USAGE: { file: usage.csv }
  ACTUAL: { file: actual.csv }
  OVERRIDES:
    rows: [[TREE_NODE, ACERULEID, OPERATION], [N01, HALF, null], [N12, LARGER, null], [N20, NET_OF, null], [N33, null, MIN], [N101, null, MIN], [N0000, null, IGN]]
trees:
  ACCOUNT_TREE: { record: ACCOUNTS, root: N, levels: [L1, L2, L3, L4, ACCOUNTS] }
`;

const A = FAN ** LEVELS;
const digits = (account) => account.toString(FAN).padStart(LEVELS, '0');

/** The root of one cube's accounts by centre and month, as the overrides and operations above have it. */
const rootOf = (table, column) => {
  const under = (node) =>
    `sum(case when account // ${FAN ** (LEVELS - node.length)} = ${parseInt(node, FAN)} then ${column} else 0 end)`;
  return `select centre, period, sum(weight * ${column}) + greatest(${under('120')}, ${under('121')}) amount from ${table} group by all`;
};
const WEIGHTS = { '01': 0.5, 12: 0, 200: 1, 201: -0.25, 202: 0, 203: 0, 33: -1, 101: -1, '0000': 0 };
const weightOf = (account) => Object.entries(WEIGHTS).find(([node]) => digits(account).startsWith(node))?.[1] ?? 1;

export default function accounts(scale) {
  const C = Math.round(120 * scale);
  const N = C * A * MONTHS;
  const cell = (i) => [`C${(i / (A * MONTHS)) | 0}`, `A${digits(((i / MONTHS) | 0) % A)}`, `M${10 + (i % MONTHS)}`];
  // Each service passes a quarter of its cost to the other services, and the rest to the remaining centres.
  const usage = (centre, service) =>
    centre === service ? 0 : centre < SERVICES ? 0.25 / (SERVICES - 1) : 0.75 / (C - SERVICES);

  return {
    driver: 'INFLATION',
    totals: ['VARIANCE', 'POOL', 'LOADED'],
    storedCells: 4 * N + 2 * C * MONTHS,
    files: () => ({
      'model.yaml': MODEL,
      'accounts.csv': csv('L1,L2,L3,L4,ACCOUNTS,SENSITIVITY,NUMBER,WEIGHT', A, (a) => [
        ...[1, 2, 3, 4].map((level) => `N${digits(a).slice(0, level)}`),
        `A${digits(a)}`,
        (1 + (a % 7)) / 4,
        a,
        weightOf(a),
      ]),
      'services.csv': csv('SERVICES,CENTRE', SERVICES, (s) => [`S${s}`, `C${s}`]),
      'usage.csv': csv('CENTRES,SERVICES,USAGE', C * SERVICES, (i) => [
        `C${(i / SERVICES) | 0}`,
        `S${i % SERVICES}`,
        usage((i / SERVICES) | 0, i % SERVICES),
      ]),
      'actual.csv': csv('CENTRES,ACCOUNTS,MONTHS,ACTUAL', N, (i) => [...cell(i), 10 + ((i * 7919) % 997)]),
    }),
    edit(i) {
      const index = (i * 104729) % N;
      const [CENTRES, ACCOUNTS, month] = cell(index);
      const sql = `update actual set actual = ${500 + i} where centre = ${CENTRES.slice(1)} and account = ${((index / MONTHS) | 0) % A} and period = ${month.slice(1)}`;
      return { cube: 'ACTUAL', at: { CENTRES, ACCOUNTS, MONTHS: month }, value: 500 + i, sql };
    },
    sqlLoad: (dir) => `
      create table accounts as select accounts as name, number::int account, sensitivity, weight::double weight from '${dir}/accounts.csv';
      create table usage as select centres[2:]::int centre, services[2:]::int service, usage from '${dir}/usage.csv';
      create table actual as select centres[2:]::int centre, account, months[2:]::int period, actual::double actual
        from '${dir}/actual.csv' given join accounts on name = given.accounts`,
    // The linear part of the tree is flattened into weights beforehand, which is the quickest that SQL can do.
    sqlCalculate: (inflation) => `
      create or replace table budget as select centre, account, period, weight,
        actual * (1 + ${inflation}::double * sensitivity) budget, budget - actual as variance from actual join accounts using (account);
      create or replace table direct as ${rootOf('budget', 'budget')};
      create or replace table pool as with recursive passes(pass, centre, period, amount) as (
          select 0, * from direct where centre < ${SERVICES}
          union all select pass + 1, direct.centre, direct.period, any_value(direct.amount) + sum(usage * passes.amount)
          from passes join usage on service = passes.centre join direct on direct.centre = usage.centre and direct.period = passes.period
          where pass < ${PASSES} and direct.centre < ${SERVICES} group by all)
        select direct.centre, direct.period, any_value(direct.amount) direct, any_value(direct.amount) + sum(usage * passes.amount) pool
        from passes join usage on service = passes.centre join direct on direct.centre = usage.centre and direct.period = passes.period
        where pass = ${PASSES} group by all;
      create or replace table loaded as select centre, account, period, weight, budget * pool / direct loaded from budget join pool using (centre, period);
      select (select sum(amount) from (${rootOf('budget', 'variance')})), (select sum(pool) from pool), (select sum(amount) from (${rootOf('loaded', 'loaded')}))`,
  };
}
