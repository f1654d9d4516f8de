import type { Address, CellValue, Plan } from '../../index.js';
import type { Expected, Step, Values } from './case.js';

const ERROR_CODES: unknown[] = ['#N/A', '#DIV/0', '#NUM', '#VALUE', '#REF', '#CIRC', '#LIMIT'];
const RELATIVE_TOLERANCE = 1e-9;

interface Cell {
  cube: string;
  at: Address;
  label: string;
}

/** One comparison that a step asks for. */
export interface Check {
  label: string;
  expected: unknown;
  actual: unknown;
}

export function holds({ expected, actual }: Check, tolerance = 0): boolean {
  if (Object.is(actual, -0)) return false;
  if (ERROR_CODES.includes(expected)) return (actual as { code?: string } | null)?.code === expected;
  if (typeof expected === 'number')
    return isNear(actual, expected, Math.max(tolerance, RELATIVE_TOLERANCE * Math.abs(expected)));
  if (typeof expected === 'object' && expected !== null && 'near' in expected && 'within' in expected)
    return isNear(actual, expected.near as number, expected.within as number);
  return expected !== undefined && actual === expected;
}

const isNear = (actual: unknown, expected: number, margin: number): boolean =>
  typeof actual === 'number' && Math.abs(actual - expected) <= margin;

function cellsOf(plan: Plan, text: string): Cell[] {
  const [, cube, slices] = /^(\w+)((?:\[\w+:[^\]]*\])*)$/.exec(text) ?? [];
  if (!cube) throw new Error(`Malformed cells: ${text}`);
  let cells: Cell[] = [{ cube, at: {}, label: cube }];
  for (const [, dimension, choice] of slices.matchAll(/\[(\w+):([^\]]*)\]/g)) {
    const names =
      choice === '*'
        ? plan.members(dimension).flatMap(({ name, aggregate }) => (aggregate ? [] : name))
        : choice.split('|');
    cells = cells.flatMap(({ at, label }) =>
      names.map((name) => ({ cube, at: { ...at, [dimension]: name }, label: `${label}[${dimension}:${name}]` })),
    );
  }
  return cells;
}

const flatten = (values: Values): Expected[] => (Array.isArray(values) ? values.flatMap(flatten) : [values]);

function withValues(plan: Plan, text: string, values: Values): (Cell & { value: Expected })[] {
  const cells = cellsOf(plan, text);
  const list = Array.isArray(values) ? flatten(values) : cells.map(() => values);
  if (cells.length === 0 || list.length !== cells.length)
    throw new Error(`${text} names ${cells.length} cells, but has ${list.length} values`);
  return cells.map((cell, index) => ({ ...cell, value: list[index] }));
}

const check = (label: string, expected: unknown, actual: unknown): Check => ({ label, expected, actual });

const CALLS: Record<string, (plan: Plan, step: Required<Step>) => Check[] | void> = {
  get: (plan, { get }) => cellsOf(plan, get).forEach(({ cube, at }) => plan.get(cube, at)),
  set(plan, { set }) {
    for (const [text, values] of Object.entries(set))
      for (const { cube, at, value } of withValues(plan, text, values))
        plan.set(cube, at, value as number | string | null);
  },
  recalculate: (plan) => plan.recalculate(),
  addMember: (plan, { addMember }) => plan.addMember(...addMember),
  renameMember: (plan, { renameMember }) => plan.renameMember(...renameMember),
  removeMember: (plan, { removeMember }) => plan.removeMember(...removeMember),
  evaluate: (plan, { evaluate, at, is }) => [check(evaluate, is, plan.evaluate(evaluate, at))],
  members(plan, { members, is }) {
    const lines = plan
      .members(members)
      .map(({ name, parent, aggregate }) => `${aggregate ? '+' : ''}${name}${parent === null ? '' : ` < ${parent}`}`);
    return [check(`members of ${members}`, JSON.stringify(is), JSON.stringify(lines))];
  },
  rows(plan, step) {
    const rows: (Record<string, CellValue> | undefined)[] = [...plan.rows(step.rows, step.options)];
    const [header, ...expected] = (step.is ?? [[]]) as [string[], ...Expected[][]];
    return [
      check(`rows of ${step.rows}`, step.count ?? expected.length, rows.length),
      ...expected.flatMap((row, index) =>
        header.map((part, column) => check(`${step.rows} row ${index + 1}, ${part}`, row[column], rows[index]?.[part])),
      ),
    ];
  },
  cellProperties: (plan, { cellProperties, is }) =>
    cellsOf(plan, cellProperties).flatMap(({ cube, at, label }) => {
      const actual = new Map(Object.entries(plan.cellProperties(cube, at)));
      return Object.entries(is ?? {}).map(([key, value]) => check(`${key} of ${label}`, value, actual.get(key)));
    }),
  messages: (plan, { messages }) =>
    Object.entries(messages).map(([code, count]) =>
      check(`${code} messages`, count, plan.messages.filter((message) => message.code === code).length),
    ),
};

export function performStep(plan: Plan, step: Step): Check[] {
  const calls = Object.keys(step).filter((key) => Object.hasOwn(CALLS, key));
  const reads = Object.keys(step).filter((key) => /^[A-Z]/.test(key));
  if (calls.length + Math.min(reads.length, 1) !== 1) throw new Error('A step needs one call, or cells alone');
  if (calls.length === 1) return CALLS[calls[0]](plan, step as Required<Step>) ?? [];
  return reads.flatMap((text) =>
    withValues(plan, text, step[text] as Values).map(({ cube, at, label, value }) =>
      check(label, value, plan.get(cube, at)),
    ),
  );
}
