import type { Case, Expected, Step, Values } from './case.js';

/** The text of a model.yaml: the two required keys, then `body` without its common indentation. */
export function model(body = ''): string {
  const lines = body.split('\n').filter((line) => line.trim() !== '');
  const indent = Math.min(...lines.map((line) => line.search(/\S/)));
  return ['format: 1', 'name: TEST', ...lines.map((line) => line.slice(indent)), ''].join('\n');
}

/** Adds lines at the end of a top-level section of a model, such as `cubes`. */
export function extend(yaml: string, section: string, lines: string[]): string {
  const added = lines.map((line) => `  ${line}\n`).join('');
  const block = new RegExp(`^${section}:\\n(?: .*\\n)*`, 'm');
  return block.test(yaml) ? yaml.replace(block, (found) => found + added) : `${yaml}${section}:\n${added}`;
}

/** A figure as it is printed: `printed('13.53')` accepts whatever rounds to 13.53. */
export function printed(text: string): Expected {
  const decimals = text.split('.')[1]?.length ?? 0;
  return { near: Number(text), within: 0.5 / 10 ** decimals };
}

/** Rules with their expected values, and the settings of the cubes that they become. */
interface RuleGroup {
  /** Values to enter first. */
  set?: Record<string, Values>;
  /** The cubes' dimensions. Every detail cell is read, unless `at` names others, as in `[MONTHS:Q1]`. */
  over?: string | string[];
  at?: string;
  format?: string;
  memberOf?: string;
  aggregate?: string;
  [rule: string]: unknown;
}

/** A case in which every rule becomes the formula of a cube of its own (F1, F2, ...), added to the model `base`. */
export function formulas(name: string, base: string, ...groups: RuleGroup[]): Case {
  const cubes: string[] = [];
  const steps: Step[] = [];
  for (const { set, over = [], at, format, memberOf, aggregate, ...rules } of groups) {
    if (set) steps.push({ set });
    const dimensions = [over].flat();
    const members = at ?? dimensions.map((dimension) => `[${dimension}:*]`).join('');
    for (const [rule, expected] of Object.entries(rules)) {
      const cube = `F${cubes.length + 1}`;
      cubes.push(`${cube}: ${JSON.stringify({ dimensions, format, memberOf, aggregate, rule })}`);
      steps.push({ note: rule.replace(/\s+/g, ' '), [cube + members]: expected });
    }
  }
  return { name, model: extend(base, 'cubes', cubes), steps };
}

export const EMPTY_MODEL = model();

/** A small model for trying rules. NOTHING and NO_TEXT are never given a value. */
export const FIXTURE = model(`
  dimensions:
    MONTHS: { total: ALL_MONTHS, members: [Jan, Feb, Mar, Apr] }
    EMPLOYEES: { members: [e1, e2, e3, e4] }
    DEPARTMENTS: { total: ALL_DEPARTMENTS, members: [A, B, C] }
    REGION: { tree: REGION_TREE }
  cubes:
    SALES: { dimensions: [MONTHS] }
    GAPPY: { dimensions: [MONTHS] }
    SALARY: { dimensions: [EMPLOYEES] }
    IS_OFFICER: { dimensions: [EMPLOYEES] }
    DEPT: { dimensions: [EMPLOYEES], format: member, memberOf: DEPARTMENTS }
    REVENUE: { dimensions: [REGION] }
    NOTHING: {}
    NO_TEXT: { format: text }
    IDES: { format: date, value: 2004-03-15 }
  collections:
    BY_MONTH: { record: BY_MONTH, cubes: [SALES, GAPPY] }
    STAFF: { record: STAFF, cubes: [SALARY, IS_OFFICER, DEPT] }
    BY_REGION: { record: BY_REGION, cubes: [REVENUE] }
  records:
    BY_MONTH:
      rows: [[MONTHS, SALES, GAPPY], [Jan, 10, 6], [Feb, 20, null], [Mar, 40, 0], [Apr, 30, 3]]
    STAFF:
      rows: [[EMPLOYEES, SALARY, IS_OFFICER, DEPT], [e1, 100, 0, A], [e2, 200, 1, A], [e3, 300, 0, B], [e4, 400, 1, null]]
    BY_REGION:
      rows: [[REGION, REVENUE], [East, 5], [West, 8], [UK, 3]]
  trees:
    REGION_TREE:
      nodes: { World: [{ USA: [East, West] }, UK] }
`);
