import type { Block } from '../blocks/block.js';
import { SetBlock } from '../blocks/input-block.js';
import type { Space } from '../storage/space.js';
import { resized, type TupleTable } from '../storage/tuple-table.js';
import { axisOf, type Form, type Term, walk } from '../terms/term.js';
import type { Emitter } from './emitter.js';

/** What to do with the number of a stored cell, and what if the cell is not stored. */
interface Outcomes {
  found(index: string): void;
  missing(): void;
}

export function emitRead(emitter: Emitter, block: Block, given: readonly Term[]): string {
  const { source, facts } = emitter;
  const { space } = facts.use(block);
  if (block instanceof SetBlock && sharesRows(emitter, space, given)) return '1';
  const result = source.declare('-0');
  locate(emitter, space, given, {
    found: (index) => source.line(`${result} = ${emitter.valuesOf(block)}[${index}];`),
    missing: () =>
      source.line(
        `${result} = ${emitter.cellValue(facts.graph.terms.substitute(block.background, block.variables, given))};`,
      ),
  });
  return result;
}

/** A cell from an evaluator. A solver's detail that is settled, or is being iterated, is read without asking it. */
export function emitEvaluated(
  emitter: Emitter,
  form: Form & { kind: 'cell' | 'interpret' },
  given: readonly Term[],
): string {
  const { source, facts, surroundings } = emitter;
  const { solving } = surroundings;
  const result = source.declare('-0');
  const ask = (method: string): void => {
    const indexes = given.map(
      (coordinate) =>
        `${emitter.value(coordinate)} < 0 ? -1 : ${emitter.value(coordinate)} + ${axisOf(coordinate).offset}`,
    );
    source.line(`${result} = ${method}(${source.object(form.cube)}, ${emitter.tuple(indexes)});`);
  };
  if (form.kind !== 'cell' || !form.live || !solving) {
    ask(`${source.object(facts.graph.evaluator)}.${form.kind === 'cell' ? 'cell' : 'compute'}`);
    return result;
  }
  const askSolver = (): void => ask(`${source.current('solver', () => solving.evaluator)}.readCell`);
  const { cube } = form;
  const space = solving.spaceOf(cube);
  if (
    !space ||
    given.some(
      (coordinate) =>
        axisOf(coordinate).part !== 'details' || facts.graph.terms.valid(coordinate) === facts.graph.terms.zero,
    )
  )
    askSolver();
  else {
    const [states, values] = (['states', 'values'] as const).map((part) =>
      source.current(`${part} of cube ${cube.index}`, () => solving.shelfOf(cube)[part]),
    );
    const found = (index: string): void => {
      const isAtHand = `${states}[${index}] >= ${source.current('floor', () => solving.evaluator.solver.floor)}[0]`;
      source.choose(
        { test: isAtHand, body: () => source.line(`${result} = ${values}[${index}];`) },
        { body: askSolver },
      );
    };
    locate(emitter, space, given, { found, missing: askSolver });
  }
  return result;
}

/** The row of some coordinates in a table, or -1. */
export function emitRow(emitter: Emitter, row: Term, table: TupleTable): string {
  const { source, facts, surroundings } = emitter;
  const find = (): string =>
    `${source.object(table)}.find(${emitter.tuple(row.args.map((coordinate) => emitter.value(coordinate)))})`;
  const own = surroundings.block?.space;
  const columns = own?.tableAxes.map((axis) => surroundings.variables[axis]) ?? [];
  let isFixedByRow = row.free.length > 0 && row.free.every((variable) => columns.includes(variable));
  walk(row.args, ({ form }) => (isFixedByRow &&= ['variable', 'fixed', 'shifted', 'constant'].includes(form.kind)));
  const rows = own?.table;
  if (!rows || !isFixedByRow || !columns.every((column) => row.free.includes(column))) return source.define(find());

  // Hashing costs many times a read, so each row remembers its answer: the row plus 1, or for none, minus the size
  // plus 1 that the table had. Tables only grow.
  const key = `rows ${rows.id} ${columns.map(({ id }) => id).join()} ${row.id}`;
  const memory = facts.graph.remember(key, (): { answers: Int32Array } => ({ answers: new Int32Array(0) }));
  const answers = source.current(key, () =>
    memory.answers.length < rows.size
      ? (memory.answers = resized(memory.answers, rows.columns[0].length))
      : memory.answers,
  );
  const here = emitter.value(facts.graph.terms.make({ kind: 'row', table: rows }, columns, 'coordinate'));
  const [answer, none] = [source.declare(`${answers}[${here}]`), `~${source.object(table)}.size`];
  source.nest(`if (${answer} <= 0 && ${answer} !== ${none})`, () =>
    source.line(`${answers}[${here}] = ${answer} = ${find()} + 1 || ${none};`),
  );
  return source.define(`${answer} > 0 ? ${answer} - 1 : -1`);
}

function sharesRows({ surroundings }: Emitter, space: Space, given: readonly Term[]): boolean {
  const own = surroundings.block?.space;
  return (
    own?.table === space.table &&
    space.tableAxes.every((axis, column) => given[axis] === surroundings.variables[own.tableAxes[column]])
  );
}

/** Finds a cell by the own cell's number where the spaces agree, else by strides and a look-up in the table. */
function locate(emitter: Emitter, space: Space, given: readonly Term[], { found, missing }: Outcomes): void {
  const { source, facts, surroundings } = emitter;
  const { terms } = facts.graph;
  const ownAxes = surroundings.block?.space.denseAxes;
  const sharesOffsets =
    ownAxes?.length === space.denseAxes.length &&
    space.denseAxes.every((axis, i) => given[axis] === surroundings.variables[ownAxes[i]]);
  if (sharesOffsets && sharesRows(emitter, space, given)) return found(given.length > 0 ? 'cell' : '0');

  const inRow = (row: Term | null): void => {
    const parts = space.denseAxes.map((axis) => ({ coordinate: given[axis], stride: space.strides[axis] }));
    if (row) parts.unshift({ coordinate: row, stride: space.width });
    // Outer loops first, so that their part of the sum is hoisted.
    parts.sort((a, b) => emitter.depthOf(a.coordinate) - emitter.depthOf(b.coordinate));
    found(
      emitter.value(
        parts.reduce(
          (base, { coordinate, stride }) => terms.make({ kind: 'offset', stride }, [base, coordinate], 'coordinate'),
          terms.zero,
        ),
      ),
    );
  };
  const atValid = (): void => {
    if (!space.table) return inRow(null);
    if (facts.graph.isEmptyTable(space.table)) return missing();
    const row = terms.make(
      { kind: 'row', table: space.table },
      space.tableAxes.map((axis) => given[axis]),
      'coordinate',
    );
    if (sharesRows(emitter, space, given)) return inRow(row);
    source.choose({ test: `${emitter.value(row)} >= 0`, body: () => inRow(row) }, { body: missing });
  };
  const doubtful = given
    .filter((coordinate) => !emitter.isValid(coordinate))
    .map((coordinate) => `${emitter.value(coordinate)} >= 0`);
  if (doubtful.length === 0) atValid();
  else source.nest(`if (${doubtful.join(' && ')})`, atValid);
}
