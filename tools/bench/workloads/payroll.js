// A payroll: 40,000 employees by 36 months, with user functions, tax bands, a capped contribution and groups.
import { csv } from './csv.js';

const BY_MONTH = 'dimensions: [EMPLOYEES, MONTHS]';
const MODEL = `
format: 1
name: PAYROLL
dimensions:
  EMPLOYEES: { total: ALL_EMPLOYEES }
  DEPARTMENTS: { total: ALL_DEPARTMENTS }
  GRADES: {}
  BANDS: {}
  MONTHS: { total: ALL_MONTHS }
cubes:
  RAISE: { value: 0 }
  CEILING: { value: 120000 }
  HOURS: { ${BY_MONTH} }
  HOURLY_RATE: { dimensions: [EMPLOYEES] }
  GRADE: { dimensions: [EMPLOYEES], format: member, memberOf: GRADES }
  DEPARTMENT: { dimensions: [EMPLOYEES], format: member, memberOf: DEPARTMENTS }
  BONUS_RATE: { dimensions: [GRADES] }
  BONUS_CAP: { dimensions: [GRADES] }
  BAND_FLOOR: { dimensions: [BANDS] }
  BAND_RATE: { dimensions: [BANDS] }
  BAND_BASE: { dimensions: [BANDS] }
  BASE_PAY: { ${BY_MONTH}, rule: "WITH_OVERTIME(HOURS) * HOURLY_RATE * (1 + RAISE)" }
  BONUS: { ${BY_MONTH}, rule: "AT(GRADES, GRADE, CAPPED(BASE_PAY * BONUS_RATE, BONUS_CAP))" }
  GROSS: { ${BY_MONTH}, rule: "BASE_PAY + BONUS" }
  TAX: { ${BY_MONTH}, rule: "TAX_ON(GROSS)" }
  TO_DATE: { ${BY_MONTH}, rule: "CUMSUM(MONTHS, GROSS)" }
  CONTRIBUTION: { ${BY_MONTH}, rule: "0.0625 * (CAPPED(TO_DATE, CEILING) - CAPPED(TO_DATE - GROSS, CEILING))" }
  NET: { ${BY_MONTH}, rule: "GROSS - TAX - CONTRIBUTION" }
  DEPARTMENT_COST: { dimensions: [DEPARTMENTS, MONTHS], rule: "GROUPSUM(EMPLOYEES, GROSS + CONTRIBUTION, DEPARTMENT)" }
  TOP_PAY: { dimensions: [DEPARTMENTS, MONTHS], rule: "GROUPMAX(EMPLOYEES, GROSS, DEPARTMENT)" }
functions:
  CAPPED: "ARGUMENTS(@Amount, @Cap); IF(@Amount > @Cap, RETURN(@Cap)); @Amount"
  WITH_OVERTIME: "ARGUMENTS(@Hours); &Paid := @Hours; IF(&Paid > 160, &Paid := 160 + (&Paid - 160) * 1.5); &Paid"
  TAX_ON: "ARGUMENTS(@Pay); DLOOKUP(BANDS, BAND_BASE + (@Pay - BAND_FLOOR) * BAND_RATE, @Pay >= BAND_FLOOR, #REVERSE)"
collections:
  BANDS_IN: { record: BANDS, cubes: [BAND_FLOOR, BAND_RATE, BAND_BASE] }
  GRADES_IN: { record: GRADES, cubes: [BONUS_RATE, BONUS_CAP] }
  EMPLOYEES_IN: { record: EMPLOYEES, cubes: [HOURLY_RATE, GRADE, DEPARTMENT] }
  HOURS_IN: { record: HOURS, cubes: [HOURS] }
records:
  BANDS: { file: bands.csv }
  GRADES: { file: grades.csv }
  EMPLOYEES: { file: employees.csv }
  HOURS: { file: hours.csv }
`;

const BANDS = [
  [0, 0, 0],
  [1000, 0.125, 0],
  [3000, 0.25, 250],
  [6000, 0.375, 1000],
  [10000, 0.5, 2500],
];

export default function payroll(scale) {
  const [E, M, GRADES, DEPARTMENTS] = [Math.round(40_000 * scale), 36, 12, 200];
  const N = E * M;
  const cell = (i) => [`E${(i / M) | 0}`, `M${10 + (i % M)}`];

  return {
    driver: 'RAISE',
    totals: ['NET', 'DEPARTMENT_COST', 'TOP_PAY'],
    storedCells: 8 * N + 2 * DEPARTMENTS * M,
    files: () => ({
      'model.yaml': MODEL,
      'bands.csv': csv('BANDS,BAND_FLOOR,BAND_RATE,BAND_BASE', BANDS.length, (b) => [`B${b}`, ...BANDS[b]]),
      'grades.csv': csv('GRADES,BONUS_RATE,BONUS_CAP', GRADES, (g) => [`G${g}`, g / 64, 200 + 50 * g]),
      'employees.csv': csv('EMPLOYEES,HOURLY_RATE,GRADE,DEPARTMENT', E, (e) => [
        `E${e}`,
        12 + ((e * 37) % 61),
        `G${(e * 7) % GRADES}`,
        `D${e % DEPARTMENTS}`,
      ]),
      'hours.csv': csv('EMPLOYEES,MONTHS,HOURS', N, (i) => [
        ...cell(i),
        60 + ((((i / M) | 0) * 13 + (i % M) * 5) % 130),
      ]),
    }),
    edit(i) {
      const [EMPLOYEES, MONTHS] = cell((i * 104729) % N);
      const sql = `update hours set hours = ${100 + i} where employee = ${EMPLOYEES.slice(1)} and period = ${MONTHS.slice(1)}`;
      return { cube: 'HOURS', at: { EMPLOYEES, MONTHS }, value: 100 + i, sql };
    },
    sqlLoad: (dir) => `
      create table grades as select grades[2:]::int grade, bonus_rate, bonus_cap::double bonus_cap from '${dir}/grades.csv';
      create table employees as select employees[2:]::int employee, hourly_rate::double rate, grade[2:]::int grade, department[2:]::int department from '${dir}/employees.csv';
      create table hours as select employees[2:]::int employee, months[2:]::int period, hours::double as hours from '${dir}/hours.csv'`,
    // The bands are written into the query, which is quicker than joining them.
    sqlCalculate: (raise) => `
      create or replace table pay as select employee, period, department,
        (case when hours > 160 then 160 + (hours - 160) * 1.5::double else hours end) * rate * ${1 + raise}::double base,
        least(base * bonus_rate, bonus_cap) bonus, base + bonus gross,
        case ${BANDS.toReversed()
          .map(([floor, rate, base]) => `when gross >= ${floor} then ${base} + (gross - ${floor}) * ${rate}::double`)
          .join(' ')} else 0 end tax
        from hours join employees using (employee) join grades using (grade);
      create or replace table net as select employee, period, department, gross, to_date,
        0.0625::double * (least(to_date, 120000) - least(to_date - gross, 120000)) contribution, gross - tax - contribution net
        from (select *, sum(gross) over (partition by employee order by period rows unbounded preceding) to_date from pay);
      create or replace table by_department as select department, period, sum(gross + contribution) as cost, max(gross) top from net group by all;
      select (select sum(net) from net), sum(cost), sum(top) from by_department`,
  };
}
