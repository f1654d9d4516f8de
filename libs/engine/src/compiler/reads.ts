import { SetBlock } from '../blocks/input-block.js';
import type { Block } from '../blocks/block.js';
import type { Term } from '../terms/term.js';
import type { Emitter } from './emitter.js';

/** The code that reads a block: by the cell's own number where the spaces agree, else by strides and a table look-up. */
export function emitRead(emitter: Emitter, block: Block, given: readonly Term[]): string {
  const { source, facts, surroundings } = emitter;
  const { terms } = facts.graph;
  const { space } = facts.use(block);
  const own = surroundings.block?.space;
  const isOwn = (coordinate: Term, axis: number | undefined): boolean =>
    axis !== undefined && coordinate === surroundings.variables[axis];
  const sharesRows =
    own?.table === space.table && space.tableAxes.every((axis, column) => isOwn(given[axis], own.tableAxes[column]));
  if (sharesRows && block instanceof SetBlock) return '1';
  const values = emitter.valuesOf(block);
  const sharesOffsets =
    own?.denseAxes.length === space.denseAxes.length &&
    space.denseAxes.every((axis, i) => isOwn(given[axis], own.denseAxes[i]));
  if (sharesRows && sharesOffsets) return source.define(`${values}[${given.length > 0 ? 'cell' : 0}]`);

  const result = source.declare('-0');
  const fetch = (row: Term | null): void => {
    const parts = space.denseAxes.map((axis) => ({ coordinate: given[axis], stride: space.strides[axis] }));
    if (row) parts.unshift({ coordinate: row, stride: space.width });
    // Outer loops first, so that their part of the sum is hoisted.
    parts.sort((a, b) => Math.min(emitter.depthOf(a.coordinate), 1e9) - Math.min(emitter.depthOf(b.coordinate), 1e9));
    const index = parts.reduce(
      (base, { coordinate, stride }) => terms.make({ kind: 'offset', stride }, [base, coordinate], 'coordinate'),
      terms.zero,
    );
    source.line(`${result} = ${values}[${emitter.value(index)}];`);
  };
  const background = (): void =>
    source.line(`${result} = ${emitter.cellValue(terms.substitute(block.background, block.variables, given))};`);
  const read = (): void => {
    if (!space.table) return fetch(null);
    if (facts.graph.isEmptyTable(space.table)) return background();
    const row = terms.make(
      { kind: 'row', table: space.table },
      space.tableAxes.map((axis) => given[axis]),
      'coordinate',
    );
    if (sharesRows) return fetch(row);
    source.choose({ test: `${emitter.value(row)} >= 0`, body: () => fetch(row) }, { body: background });
  };
  const doubtful = given
    .filter((coordinate) => !emitter.isValid(coordinate))
    .map((coordinate) => `${emitter.value(coordinate)} >= 0`);
  if (doubtful.length === 0) read();
  else source.nest(`if (${doubtful.join(' && ')})`, read);
  return result;
}
