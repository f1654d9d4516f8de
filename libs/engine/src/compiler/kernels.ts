import type { BoundCube } from '#metadata';
import { type Block, TAME } from '../blocks/block.js';
import type { Sweep } from '../blocks/calculation.js';
import type { OutputBlock } from '../blocks/producer.js';
import type { Facts } from '../planner/facts.js';
import type { Term } from '../terms/term.js';
import { Emitter, type Surroundings } from './emitter.js';

/** Both give, for each output, 1 if they wrote a wild value. */
export interface Kernels {
  /** Writes every stored cell. */
  runAll(): Uint8Array;
  /** Calculates those cells, in that order, and logs what changes. */
  runSome(cells: Int32Array): Uint8Array;
}

/** The value at one address. */
export type PointKernel = (address: Int32Array) => number;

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
    runAll: () => (all ??= new KernelWriter(facts, outputs, terms, sweep).whole())(),
    runSome: (cells) => (some ??= new KernelWriter(facts, outputs, terms, sweep).listed())(cells),
  };
}

export function compilePoint(
  facts: Facts,
  variables: readonly Term[],
  term: Term,
  host?: Surroundings['host'],
): PointKernel {
  const emitter: Emitter = new Emitter(facts, [term], {
    variables,
    block: null,
    host,
    self: (cube) => `${emitter.source.object(facts.graph.store)}.held(${emitter.source.object(cube)}, address)`,
    recur: () => {
      throw new Error('Only a sweep reads its own outputs');
    },
  });
  const { source } = emitter;
  variables.forEach((variable, axis) => source.scope.known.set(variable, source.define(`address[${axis}]`)));
  source.line(`return ${emitter.statements.writeCell(term)};`);
  return source.build('address');
}

/** In the code, `cell` is the number of the cell at hand and `row` that of its row. */
class KernelWriter {
  private readonly emitter: Emitter;
  private readonly block: Block;
  private readonly wild: string[];

  constructor(
    private readonly facts: Facts,
    private readonly outputs: readonly OutputBlock[],
    private readonly terms: readonly Term[],
    private readonly sweep: Sweep | undefined,
  ) {
    const [block] = outputs;
    const stride = sweep ? block.space.strides[block.variables.indexOf(sweep.variable)] : 0;
    this.block = block;
    this.emitter = new Emitter(facts, terms, {
      variables: block.variables,
      block,
      self: (cube: BoundCube) => `${this.valuesOf(outputs.findIndex((output) => output.cube === cube))}[cell]`,
      recur: (output, lag) => `${this.valuesOf(output)}[cell + ${lag * stride}]`,
    });
    this.wild = outputs.map(() => this.emitter.source.declare('0'));
  }

  whole(): Kernels['runAll'] {
    const { source } = this.emitter;
    const { space, variables } = this.block;
    const backward = this.sweep?.direction === -1;
    const loop = (at: string, size: string | number): string =>
      backward ? `for (let ${at} = ${size} - 1; ${at} >= 0; ${at}--)` : `for (let ${at} = 0; ${at} < ${size}; ${at}++)`;
    const dense = (depth: number): void => {
      if (depth === space.denseAxes.length) {
        this.writeCells((output, value) => `${this.valuesOf(output)}[cell] = ${value};`);
        return source.line(`cell = (cell ${backward ? '-' : '+'} 1) | 0;`);
      }
      const [axis, at] = [space.denseAxes[depth], source.fresh()];
      const pass = (): void => {
        source.scope.known.set(variables[axis], at);
        dense(depth + 1);
      };
      source.nest(loop(at, space.sizes[axis]), pass, true, [variables[axis]]);
    };
    source.line(`let cell = ${backward ? `${source.object(this.block, '.cells.size')} - 1` : 0};`);
    const eachRow = (): void => {
      this.bindRow();
      dense(0);
    };
    if (space.table)
      source.nest(
        loop('row', source.object(space.table, '.size')),
        eachRow,
        true,
        space.tableAxes.map((axis) => variables[axis]),
      );
    else dense(0);
    return this.finish('');
  }

  listed(): Kernels['runSome'] {
    const { source } = this.emitter;
    const { space, variables } = this.block;
    const eachCell = (): void => {
      source.line(`const cell = cells[n], row = (cell / ${space.width}) | 0;`);
      this.bindRow();
      for (const axis of space.denseAxes) {
        source.scope.known.set(
          variables[axis],
          source.define(`((cell / ${space.strides[axis]}) | 0) % ${space.sizes[axis]}`),
        );
      }
      this.writeCells((output, value) => {
        const [values, log] = [this.valuesOf(output), source.object(this.outputs[output].log)];
        return `if (!Object.is(${values}[cell], ${value})) { ${log}.record(cell, ${values}[cell], ${value}); ${values}[cell] = ${value}; }`;
      });
    };
    source.nest('for (let n = 0; n < cells.length; n++)', eachCell, variables.length > 0, variables);
    return this.finish('cells');
  }

  private bindRow(): void {
    const { source } = this.emitter;
    const { space, variables } = this.block;
    if (!space.table) return;
    const columns = space.tableAxes.map((axis) => variables[axis]);
    columns.forEach((variable, column) =>
      source.scope.deferred.set(variable, () => `${source.object(space.table, `.columns[${column}]`)}[row]`),
    );
    source.scope.known.set(
      this.facts.graph.terms.make({ kind: 'row', table: space.table }, columns, 'coordinate'),
      'row',
    );
  }

  private writeCells(store: (output: number, value: string) => string): void {
    const { source, statements } = this.emitter;
    this.terms.forEach((term, output) => {
      const value = statements.writeCell(term);
      source.line(`if (!(Math.abs(${value}) < ${TAME})) ${this.wild[output]} = 1;`);
      source.line(store(output, value));
    });
  }

  private valuesOf(output: number): string {
    return this.emitter.source.object(this.outputs[output], '.cells.values');
  }

  private finish<Args extends unknown[]>(parameters: string): (...args: Args) => Uint8Array {
    const { source } = this.emitter;
    const flags = source.object(new Uint8Array(this.outputs.length));
    this.wild.forEach((name, output) => source.line(`${flags}[${output}] = ${name};`));
    source.line(`return ${flags};`);
    return source.build(parameters);
  }
}
