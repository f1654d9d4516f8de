import type { BoundCube } from '#metadata';
import type { Block } from '../blocks/block.js';
import { TAME } from '../blocks/tame.js';
import type { Sweep } from '../blocks/calculation.js';
import type { OutputBlock } from '../blocks/producer.js';
import type { Facts } from '../planner/facts.js';
import { type Term, walk } from '../terms/term.js';
import { evenCuts } from '../threads/pieces.js';
import { Emitter, type Solving } from './emitter.js';
import { RangeLoop } from './range-loop.js';

/** Enough for two threads to end at nearly the same time. */
const PIECES = 64;

/** Both give, for each output, 1 if they wrote a wild value. */
export interface Kernels {
  /** Writes every stored cell. `again` if they have been written before. */
  runAll(again: boolean): Uint8Array;
  /** Calculates those cells, in that order, and logs what changes. */
  runSome(cells: Int32Array): Uint8Array;
}

/** Gives the function for the value at one address. That holds until a block that it reads has grown. */
export type PointKernel = () => (address: Int32Array) => number;

/** The same for the value of a stored cell, by its number. */
export type CellKernel = () => (cell: number) => number;

/** The loops for some outputs that share a space. Each is compiled when it is first run. */
export function compileKernels(
  facts: Facts,
  outputs: readonly OutputBlock[],
  terms: readonly Term[],
  sweep: Sweep | undefined,
): Kernels {
  let all: Kernels['runAll'] | undefined;
  let some: Kernels['runSome'] | undefined;
  return {
    runAll: (again) => (all ??= new KernelWriter(facts, outputs, terms, sweep).whole())(again),
    runSome: (cells) => (some ??= new KernelWriter(facts, outputs, terms, sweep).listed())(cells),
  };
}

export function compileCell(facts: Facts, output: OutputBlock, term: Term, solving: Solving): CellKernel {
  return new KernelWriter(facts, [output], [term], undefined, solving).single();
}

/** For a pure term, or for a solver's cells that are not stored, and so hold nothing. */
export function compilePoint(facts: Facts, variables: readonly Term[], term: Term, solving?: Solving): PointKernel {
  const recur = (): never => {
    throw new Error('A point is on no sweep');
  };
  const emitter = new Emitter(facts, [term], { variables, block: null, self: () => '(-0)', recur, solving });
  const { source } = emitter;
  variables.forEach((variable, axis) => source.scope.known.set(variable, source.define(`address[${axis}]`)));
  source.line(`return ${emitter.statements.writeCell(term)};`);
  return source.build('address');
}

/** How many times to repeat a loop's body: only a short one gains by it. */
function copiesFor(terms: readonly Term[]): number {
  let size = 0;
  walk(terms, ({ form, volatile }) => (size += 'variable' in form || form.kind === 'for' || volatile ? 100 : 1));
  return size <= 24 ? 6 : size <= 60 ? 3 : size <= 100 ? 2 : 1;
}

/** In the code, `cell` is the number of the cell at hand. */
class KernelWriter {
  private readonly emitter: Emitter;
  private readonly block: Block;
  private readonly flags: { wild: Uint8Array };
  /** By distance from the cell: the names that hold each output's value there, which saves waiting for the store. */
  private readonly inHand: Map<number, string[]> = new Map();

  constructor(
    private readonly facts: Facts,
    private readonly outputs: readonly OutputBlock[],
    private readonly terms: readonly Term[],
    private readonly sweep: Sweep | undefined,
    solving?: Solving,
  ) {
    const [block] = outputs;
    const stride = sweep ? block.space.strides[block.variables.indexOf(sweep.variable)] : 0;
    this.block = block;
    this.emitter = new Emitter(facts, terms, {
      variables: block.variables,
      block,
      solving,
      self: (cube: BoundCube) => `${this.valuesOf(outputs.findIndex((output) => output.cube === cube))}[cell]`,
      recur: (output, lag) =>
        this.inHand.get(lag * stride)?.[output] ?? `${this.valuesOf(output)}[cell + ${lag * stride}]`,
    });
    this.flags = { wild: new Uint8Array(outputs.length) };
  }

  /** The outermost loop, over rows or else over the first axis, runs from `from` to before `to`. */
  whole(): Kernels['runAll'] {
    const { source } = this.emitter;
    const { space, variables } = this.block;
    const { table, denseAxes, sizes } = space;
    const backward = this.sweep?.direction === -1;
    const width = table || denseAxes.length === 0 ? space.width : space.strides[0];
    const dedicated = space.size >= this.facts.graph.tuning.dedicatedFrom;
    const copies = dedicated ? copiesFor(this.terms) : 1;
    // A line of the sweep lies within one call, unless it is the outermost loop.
    const carries =
      this.sweep !== undefined &&
      (table !== null || denseAxes.length > 1) &&
      this.sweep.variable === variables[denseAxes[denseAxes.length - 1]];
    const previous = carries ? this.outputs.map(() => source.declare('0')) : [];
    if (carries) this.inHand.set(backward ? 1 : -1, previous);
    const dense = (depth: number, base: string): void => {
      if (depth === denseAxes.length) {
        source.line(`const cell = ${base};`);
        this.writeCells((output, value) => `${this.valuesOf(output)}[cell] = ${value};`);
        return previous.forEach((name, output) => source.line(`${name} = ${this.inHand.get(0)?.[output]};`));
      }
      const axis = denseAxes[depth];
      const range = depth === 0 && !table ? { from: 'from', to: 'to' } : { from: 0, to: sizes[axis] };
      source.loop(
        { ...range, backward, copies: depth === denseAxes.length - 1 ? copies : 1, binds: [variables[axis]] },
        (at) => {
          source.scope.known.set(variables[axis], at);
          dense(
            depth + 1,
            source.define(
              `(${base} + ${space.strides[axis] === 1 ? at : `Math.imul(${at}, ${space.strides[axis]})`}) | 0`,
            ),
          );
        },
      );
    };
    if (table) {
      const binds = space.tableAxes.map((axis) => variables[axis]);
      source.loop({ from: 'from', to: 'to', backward, copies: denseAxes.length === 0 ? copies : 1, binds }, (row) => {
        this.bindRow(row);
        dense(0, width === 1 ? row : source.define(`Math.imul(${row}, ${width})`));
      });
    } else dense(0, '0');
    const loop = new RangeLoop(this.facts.graph, source, { width, dedicated, backward });
    const isDivisible = this.isDivisible();
    return (again) => {
      this.flags.wild.fill(0);
      loop.run(evenCuts(table ? table.size : (sizes[0] ?? 1), isDivisible ? PIECES : 1), again);
      return this.flags.wild;
    };
  }

  /** Whether the steps of the outermost loop need nothing from each other, and can be run twice. */
  private isDivisible(): boolean {
    const { space, variables } = this.block;
    let isDivisible = space.table !== null || this.sweep?.variable !== variables[0];
    walk(this.terms, ({ form }) => (isDivisible &&= form.kind !== 'self' && form.kind !== 'random'));
    return isDivisible;
  }

  single(): CellKernel {
    const { source, statements } = this.emitter;
    this.bindCell();
    source.line(`return ${statements.writeCell(this.terms[0])};`);
    return source.build('cell');
  }

  listed(): Kernels['runSome'] {
    const { source } = this.emitter;
    const { variables } = this.block;
    const eachCell = (): void => {
      source.line('const cell = cells[n];');
      this.bindCell();
      this.writeCells((output, value) => {
        const [values, log] = [this.valuesOf(output), source.object(this.outputs[output].log)];
        return `if (!Object.is(${values}[cell], ${value})) { ${log}.record(cell, ${values}[cell], ${value}); ${values}[cell] = ${value}; }`;
      });
    };
    source.nest('for (let n = 0; n < cells.length; n++)', eachCell, variables.length > 0, variables);
    const code = source.build<(cells: Int32Array) => void>('cells');
    return (cells) => {
      this.flags.wild.fill(0);
      code()(cells);
      return this.flags.wild;
    };
  }

  /** Works out the variables from `cell`. */
  private bindCell(): void {
    const { source } = this.emitter;
    const { space, variables } = this.block;
    this.bindRow(source.define(`(cell / ${space.width}) | 0`));
    for (const axis of space.denseAxes)
      source.scope.deferred.set(variables[axis], () => `((cell / ${space.strides[axis]}) | 0) % ${space.sizes[axis]}`);
  }

  private bindRow(row: string): void {
    const { source } = this.emitter;
    const { space, variables } = this.block;
    const { table } = space;
    if (!table) return;
    const columns = space.tableAxes.map((axis) => variables[axis]);
    columns.forEach((variable, column) =>
      source.scope.deferred.set(
        variable,
        () => `${source.array(`column ${column}`, () => table.columns, column)}[${row}]`,
      ),
    );
    source.scope.known.set(this.facts.graph.terms.make({ kind: 'row', table }, columns, 'coordinate'), row);
  }

  private writeCells(store: (output: number, value: string) => string): void {
    const { source, statements } = this.emitter;
    const values: string[] = [];
    this.inHand.set(0, values);
    this.terms.forEach((term, output) => {
      const value = statements.writeCell(term);
      values.push(value);
      source.line(
        `if (!(Math.abs(${value}) < ${TAME})) ${source.array('wild', () => this.flags, 'wild')}[${output}] = 1;`,
      );
      source.line(store(output, value));
    });
  }

  private valuesOf(output: number): string {
    return this.emitter.valuesOf(this.outputs[output]);
  }
}
