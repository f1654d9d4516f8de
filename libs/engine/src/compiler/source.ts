import { DateValue, FIRST_ERROR, isError, type Value } from '#metadata';
import type { Term } from '../terms/term.js';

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

export type Generated<Args extends unknown[], Result> = (...args: Args) => Result;

const KEPT_FUNCTIONS = 2000;
const functions = new Map<string, Generated<unknown[], unknown>>();

/**
 * The text of one function, as it is written. Nothing that a modeller wrote gets into it: names are made up, and
 * constants and objects are passed in two tables. So rules of one shape also share a function, and its warm-up.
 */
export class Source {
  readonly top: Scope = new Scope(null);
  scope: Scope = this.top;
  private readonly objects: unknown[] = [];
  private readonly numbers: number[] = [];
  private readonly shared: Map<string, string> = new Map();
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

  /** Writes `if … else if … else`; an arm without a test is the last. */
  choose(...arms: { test?: string; body(): void; binds?: readonly Term[] }[]): void {
    this.line(
      arms
        .map(({ test, body, binds = [] }) => this.braced(test ? `if (${test})` : '', body, false, binds))
        .join(' else '),
    );
  }

  within<T>(scope: Scope, body: () => T): T {
    const outer = this.scope;
    this.scope = scope;
    const result = body();
    this.scope = outer;
    return result;
  }

  /** A name for an object from outside, or for what lies at `path` from it each time that the function starts. */
  object(object: unknown, path: string = ''): string {
    const index = this.objects.includes(object) ? this.objects.indexOf(object) : this.objects.push(object) - 1;
    return this.atTop(`objects[${index}]${path}`);
  }

  constant(value: Value, unboxed: boolean): string {
    if (typeof value === 'string' || (typeof value !== 'number' && !unboxed)) return this.object(value);
    const number = typeof value === 'number' ? value : value instanceof DateValue ? value.day : value.index + 1;
    if (Object.is(number, -0)) return '(-0)';
    if (number === 0 || number === 1 || isError(number)) return String(number);
    return this.atTop(`numbers[${this.numbers.push(number) - 1}]`);
  }

  build<Args extends unknown[], Result>(parameters: string): Generated<Args, Result> {
    const text = `'use strict';\n${this.top.lines.join('\n')}`;
    const key = `${parameters}\n${text}`;
    const compiled =
      functions.get(key) ?? (new Function('objects', 'numbers', parameters, text) as Generated<unknown[], unknown>);
    functions.delete(key);
    functions.set(key, compiled);
    if (functions.size > KEPT_FUNCTIONS) functions.delete(functions.keys().next().value as string);
    return compiled.bind(null, this.objects, Float64Array.from(this.numbers)) as Generated<Args, Result>;
  }

  private braced(head: string, body: () => void, isLoop: boolean, variables: readonly Term[]): string {
    const inner = new Scope(this.scope, isLoop, variables);
    this.within(inner, body);
    return `${head} {\n${inner.lines.join('\n')}\n}`;
  }

  private atTop(code: string): string {
    let name = this.shared.get(code);
    if (!name) this.shared.set(code, (name = this.within(this.top, () => this.define(code))));
    return name;
  }
}
