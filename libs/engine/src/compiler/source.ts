import { DateValue, FIRST_ERROR, isError, type Value } from '#metadata';
import type { Term } from '../terms/term.js';
import type { PortableLoop } from '../threads/second-thread.js';

/** In generated code: whatever is at least this is an error. */
export const ERROR = String(FIRST_ERROR);

/** A pair of braces in the generated code, with the terms whose values are known inside it. */
export class Scope {
  readonly lines: string[] = [];
  readonly known: Map<Term, string> = new Map();
  /** The code for variables that are bound here but only loaded if they are used. */
  readonly deferred: Map<Term, () => string> = new Map();
  readonly depth: number;

  /** `variables` are those that it binds. */
  constructor(
    readonly parent: Scope | null,
    readonly isLoop: boolean = false,
    readonly variables: readonly Term[] = [],
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }
}

export interface Loop {
  from: string | number;
  to: string | number;
  backward?: boolean;
  copies?: number;
  /** The variables that each pass binds. */
  binds?: readonly Term[];
}

type Factory = (objects: readonly unknown[], numbers: readonly number[]) => unknown;

const KEPT_FACTORIES = 2000;
const factories = new Map<string, Factory>();
let compilations = 0;

const compile = (text: string): Factory => new Function('objects', 'numbers', text) as Factory;

function shared(text: string): Factory {
  const factory = factories.get(text) ?? compile(text);
  factories.delete(text);
  factories.set(text, factory);
  if (factories.size > KEPT_FACTORIES) factories.delete(factories.keys().next().value as string);
  return factory;
}

type NumberArray = Float64Array | Int32Array | Int8Array | Uint8Array;

/** How the code gets an object from outside. `replace` is given for an array whose owner lets it be moved. */
interface Outside {
  name: string;
  get(): unknown;
  replace?(array: NumberArray): void;
}

/** A copy on shared memory, at the same place in its page. */
function sharedCopy(array: NumberArray): NumberArray {
  const Kind = array.constructor as new (buffer: ArrayBufferLike, offset: number, length: number) => NumberArray;
  const copy = new Kind(new SharedArrayBuffer(array.byteOffset + array.byteLength), array.byteOffset, array.length);
  copy.set(array);
  return copy;
}

/**
 * The text of one function, as it is written. Nothing that a modeller wrote gets into it: names are made up, and
 * constants and objects are passed in two tables. So rules of one shape also share a function, and its warm-up.
 */
export class Source {
  readonly top: Scope = new Scope(null);
  scope: Scope = this.top;
  private readonly objects: Map<unknown, Outside> = new Map();
  private readonly numbers: number[] = [];
  private names: number = 0;

  fresh(prefix: string = 't'): string {
    return prefix + this.names++;
  }

  line(code: string): void {
    this.scope.lines.push(code);
  }

  /** Names the value of an expression. */
  define(code: string): string {
    const name = this.fresh();
    this.line(`const ${name} = ${code};`);
    return name;
  }

  /** Declares a variable. */
  declare(initial: string): string {
    const name = this.fresh();
    this.line(`let ${name} = ${initial};`);
    return name;
  }

  /** Writes `head { … }`. Lines that `body` hoists land before it. */
  nest(head: string, body: () => void, isLoop: boolean = false, variables: readonly Term[] = []): void {
    this.line(this.braced(head, body, isLoop, variables));
  }

  /** The same as text, for the caller to write. */
  braced(head: string, body: () => void, isLoop: boolean = false, variables: readonly Term[] = []): string {
    const inner = new Scope(this.scope, isLoop, variables);
    this.within(inner, body);
    return `${head} {\n${inner.lines.join('\n')}\n}`;
  }

  /** Writes `if … else if … else`; an arm without a test is the last. */
  choose(...arms: { test?: string; body(): void; binds?: readonly Term[] }[]): void {
    this.line(
      arms
        .map(({ test, body, binds = [] }) => this.braced(test ? `if (${test})` : '', body, false, binds))
        .join(' else '),
    );
  }

  /**
   * Writes a loop from `from` to before `to`, with `copies` of its body in each pass. The optimizer checks each array
   * anew in every pass, which for a short body costs more than the arithmetic.
   */
  loop({ from, to, backward = false, copies = 1, binds = [] }: Loop, body: (at: string) => void): void {
    const at = this.declare(`(${backward ? `${to} - 1` : from}) | 0`);
    const sign = backward ? '-' : '+';
    const passes = (count: number): void => {
      const test = backward ? `${at} >= ${from} + ${count - 1}` : `${at} < ${to} - ${count - 1}`;
      const pass = (): void => {
        for (let copy = 0; copy < count; copy++)
          this.nest('', () => body(this.define(`(${at} ${sign} ${copy}) | 0`)), false, binds);
      };
      this.nest(`for (; ${test}; ${at} = (${at} ${sign} ${count}) | 0)`, pass, true);
    };
    const length = typeof from === 'number' && typeof to === 'number' ? to - from : undefined;
    const count = Math.max(1, Math.min(copies, length ?? copies));
    if (count > 1) passes(count);
    if (count === 1 || length === undefined || length % count !== 0) passes(1);
  }

  within<T>(scope: Scope, body: () => T): T {
    const outer = this.scope;
    this.scope = scope;
    const result = body();
    this.scope = outer;
    return result;
  }

  /** A name for an object from outside. */
  object(object: unknown): string {
    return this.current(typeof object === 'string' ? `text ${object}` : object, () => object);
  }

  /** A name for an object that may be replaced between calls, such as the values of a block that grows. */
  current(key: unknown, get: () => unknown, replace?: Outside['replace']): string {
    if (!this.objects.has(key)) this.objects.set(key, { name: `o${this.objects.size}`, get, replace });
    return (this.objects.get(key) as Outside).name;
  }

  /** The same for an array that lives in one field, and so can be moved to shared memory. */
  array<Field extends string | number>(key: string, owner: () => Record<Field, NumberArray>, field: Field): string {
    return this.current(
      key,
      () => owner()[field],
      (array) => (owner()[field] = array),
    );
  }

  /** Whether the code uses only such arrays, and functions. */
  get isPortable(): boolean {
    return [...this.objects.values()].every((outside) => outside.replace || typeof outside.get() === 'function');
  }

  moveToSharedMemory(): void {
    for (const outside of this.objects.values()) {
      const array = outside.get() as NumberArray;
      if (outside.replace && !(array.buffer instanceof SharedArrayBuffer)) outside.replace(sharedCopy(array));
    }
  }

  portable(parameters: string): PortableLoop {
    const objects = [...this.objects.values()].map((outside) =>
      outside.replace ? (outside.get() as NumberArray) : null,
    );
    return { text: this.text(parameters), objects, numbers: this.numbers };
  }

  constant(value: Value, unboxed: boolean): string {
    if (typeof value === 'string' || (typeof value !== 'number' && !unboxed)) return this.object(value);
    const number = typeof value === 'number' ? value : value instanceof DateValue ? value.day : value.index + 1;
    if (Object.is(number, -0)) return '(-0)';
    if (number === 0 || number === 1 || isError(number)) return String(number);
    if (!this.numbers.includes(number)) this.numbers.push(number);
    return `n${this.numbers.indexOf(number)}`;
  }

  /**
   * Returns a way to get the function, bound to the objects as they are at that moment. A `dedicated` function shares
   * its machine code with no other, so the optimizer can treat its arrays as constants.
   * That is worth a compilation of its own only for many cells.
   */
  build<Code>(parameters: string, dedicated: boolean = false): () => Code {
    const outsides = [...this.objects.values()];
    const text = this.text(parameters);
    const { numbers } = this;
    let objects: unknown[] = [];
    let code: Code | undefined;
    return () => {
      if (code && outsides.every((outside, i) => outside.get() === objects[i])) return code;
      objects = outsides.map((outside) => outside.get());
      return (code = (dedicated ? compile(`${text} // ${compilations++}`) : shared(text))(objects, numbers) as Code);
    };
  }

  private text(parameters: string): string {
    const names = [
      ...[...this.objects.values()].map(({ name }, i) => `${name} = objects[${i}]`),
      ...this.numbers.map((_, i) => `n${i} = numbers[${i}]`),
    ];
    const head = `'use strict';\n${names.map((name) => `const ${name};`).join('\n')}`;
    return `${head}\nreturn (${parameters}) => {\n${this.top.lines.join('\n')}\n};`;
  }
}
