/**
 * Writes the code for terms. Each value gets a name in the outermost scope that has its variables, so what does not
 * vary in a loop is hoisted out of it and nothing is computed twice. That is safe because errors are values: a
 * repeatable term can be evaluated anywhere. Checks for errors are left out wherever the facts rule them out.
 */
import { type BoundCube, toTruth } from '#metadata';
import type { Block } from '../blocks/block.js';
import type { CellEvaluator } from '../interpreter/cell-evaluator.js';
import type { Shelf } from '../interpreter/cell-memo.js';
import type { Space } from '../storage/space.js';
import type { Facts } from '../planner/facts.js';
import { axisOf, isRepeatable, isUnboxed, operationOf, type Term, type TermType } from '../terms/term.js';
import { emitOperation } from './operations.js';
import { CONDITIONS } from './operators.js';
import { emitEvaluated, emitRead, emitRow } from './reads.js';
import { emitScan } from './scans.js';
import { sharedParts } from './shared-parts.js';
import { ERROR, type Scope, Source } from './source.js';
import { StatementWriter } from './statements.js';

/** The solver that a kernel works for. Its evaluator and shelves are new in each run. */
export interface Solving {
  readonly evaluator: CellEvaluator;
  /** For a cube whose details it calculates. */
  spaceOf(cube: BoundCube): Space | undefined;
  shelfOf(cube: BoundCube): Shelf;
}

/** How the code of a cell reaches what lies around it. */
export interface Surroundings {
  /** The variables of the cell, and its block if the code has the cell's number in `cell`. */
  variables: readonly Term[];
  block: Block | null;
  self(cube: BoundCube): string;
  recur(output: number, lag: number): string;
  /** Where live reads go. */
  solving?: Solving;
}

export class Emitter {
  readonly source: Source = new Source();
  readonly statements: StatementWriter = new StatementWriter(this);
  private readonly shared: (term: Term) => Term[];

  constructor(
    readonly facts: Facts,
    roots: readonly Term[],
    readonly surroundings: Surroundings,
  ) {
    this.shared = sharedParts(roots);
  }

  /** A name or a literal for the term's value: a double if its type is unboxed. */
  value(term: Term): string {
    const known = this.lookUp(term);
    if (known) return known;
    if (!isRepeatable(term)) return this.generate(term);
    const scope = this.scopeFor(term);
    const name = this.source.within(scope, () => this.generate(term));
    scope.known.set(term, name);
    return name;
  }

  /** The term's value, as one of that type is kept. */
  valueAs(term: Term, type: TermType): string {
    if (term.form.kind === 'constant') return this.source.constant(term.form.value, type !== 'any');
    return this.converted(this.value(term), term.type, type);
  }

  converted(code: string, from: TermType, to: TermType): string {
    return to === 'any' && (from === 'date' || typeof from === 'object') ? this.decoded(code, from) : code;
  }

  /** The term's value as a cell holds it. */
  cellValue(term: Term): string {
    return isUnboxed(term) ? this.value(term) : this.source.define(`${this.codec}.encode(${this.value(term)})`);
  }

  /** A cell's double as the value of a term of that type. */
  fromCell(code: string, type: TermType): string {
    return type === 'text' ? this.decoded(code, type) : code;
  }

  /** Writes the three ways on from a condition. */
  branch(condition: Term, onError: (error: string) => void, then: () => void, otherwise?: () => void): void {
    const { source } = this;
    const test = this.safeCondition(condition);
    const last = otherwise ? [{ body: otherwise }] : [];
    if (test) return source.choose({ test, body: () => this.knowing(condition, then) }, ...last);
    const truth = this.truth(condition);
    source.choose(
      { test: `${truth} >= ${ERROR}`, body: () => onError(truth) },
      { test: `${truth} !== 0`, body: then },
      ...last,
    );
  }

  /** A double that is 0 for false, and may be an error. */
  truth(condition: Term): string {
    const value = this.value(condition);
    return isUnboxed(condition) ? value : this.source.define(`${this.source.object(toTruth)}(${value})`);
  }

  mayFail(term: Term): boolean {
    return this.facts.magnitude(term) === Infinity;
  }

  /** Whether a coordinate is known here not to be -1. */
  isValid(coordinate: Term): boolean {
    const test = this.facts.graph.terms.valid(coordinate);
    return test.form.kind === 'constant' ? test.form.value === 1 : this.lookUp(test) === '1';
  }

  /** Whether the term has yet to be computed, and belongs in the present scope. */
  isDueHere(term: Term): boolean {
    return !this.lookUp(term) && this.scopeFor(term) === this.source.scope;
  }

  /** How deep in the loops a term's value is first known. */
  depthOf(term: Term): number {
    return isRepeatable(term) ? this.bindingScope(term).depth : Number.MAX_SAFE_INTEGER;
  }

  valuesOf(block: Block): string {
    return this.source.array(`values ${block.id}`, () => block.cells, 'values');
  }

  /** Fills a scratch array, and names it. */
  tuple(values: readonly string[]): string {
    const name = this.source.object(new Int32Array(values.length));
    values.forEach((value, i) => this.source.line(`${name}[${i}] = ${value};`));
    return name;
  }

  get codec(): string {
    return this.source.object(this.facts.graph.setting.codec);
  }

  private decoded(code: string, type: TermType): string {
    return this.source.define(`${this.codec}.decode(${code}, ${this.source.object(type)})`);
  }

  private lookUp(term: Term): string | undefined {
    for (let scope: Scope | null = this.source.scope; scope; scope = scope.parent) {
      const name = scope.known.get(term);
      if (name) return name;
      const load = scope.deferred.get(term);
      if (load)
        return scope.known
          .set(
            term,
            this.source.within(scope, () => this.source.define(load())),
          )
          .get(term);
    }
    return undefined;
  }

  private bindingScope({ free }: Term): Scope {
    let scope = this.source.scope;
    while (scope.parent && !scope.variables.some((variable) => free.includes(variable))) scope = scope.parent;
    return scope;
  }

  /** Just outside the outermost loop that the term does not vary in; else here. */
  private scopeFor(term: Term): Scope {
    let target = this.source.scope;
    if (term.pinned) return target;
    const binding = this.bindingScope(term);
    for (let scope = target; scope !== binding; scope = scope.parent as Scope)
      if (scope.isLoop) target = scope.parent as Scope;
    return target;
  }

  private knowing(condition: Term, body: () => void): void {
    if (condition.form.kind === 'valid' && isRepeatable(condition)) this.source.scope.known.set(condition, '1');
    body();
  }

  /** A JavaScript condition, if the term cannot be an error. */
  private safeCondition(term: Term): string | null {
    if (!isUnboxed(term) || this.mayFail(term)) return null;
    if (term.form.kind === 'valid') return this.isValid(term.args[0]) ? 'true' : `${this.value(term.args[0])} >= 0`;
    const template = CONDITIONS[operationOf(term) ?? ''];
    return template ? template(...term.args.map((arg) => this.value(arg))) : `${this.value(term)} !== 0`;
  }

  private generate(term: Term): string {
    const { source, facts } = this;
    const { form, args } = term;
    for (const part of this.shared(term))
      if (part.free.every((variable) => term.free.includes(variable))) this.value(part);
    switch (form.kind) {
      case 'constant':
        return source.constant(form.value, true);
      case 'variable':
        throw new Error(`No loop runs over ${form.axis.dimension.name}`);
      case 'fixed':
        return `(${form.index})`;
      case 'shifted': {
        const base = this.value(args[0]);
        const { form: count } = args[1];
        const index = source.define(
          `${base} + ${count.kind === 'constant' && Math.abs(Number(count.value)) < 1e9 ? `(${Number(count.value)})` : this.value(args[1])}`,
        );
        return source.define(
          `${this.isValid(args[0]) ? '' : `${base} >= 0 && `}${index} >= 0 && ${index} < ${form.axis.size} ? ${index} | 0 : -1`,
        );
      }
      case 'located': {
        const [position, first] = [this.value(args[0]), form.axis.offset + 1];
        return source.define(
          `${position} >= ${first} && ${position} < ${first + form.axis.size} ? (${position} | 0) - ${first} : -1`,
        );
      }
      case 'valid':
        return source.define(`${this.value(args[0])} >= 0 ? 1 : 0`);
      case 'member': {
        const position = `${this.value(args[0])} + ${axisOf(args[0]).offset + 1}`;
        return source.define(this.isValid(args[0]) ? position : `${this.value(args[0])} >= 0 ? ${position} : -0`);
      }
      case 'offset':
        return source.define(
          `(${this.value(args[0])} + ${form.stride === 1 ? this.value(args[1]) : `Math.imul(${this.value(args[1])}, ${form.stride})`}) | 0`,
        );
      case 'row':
        return emitRow(this, term, form.table);
      case 'read':
        return this.fromCell(emitRead(this, form.block, args), term.type);
      case 'recur': {
        const cell = this.surroundings.recur(form.output, form.lag);
        return this.fromCell(
          source.define(form.lag === 0 || this.isValid(args[0]) ? cell : `${this.value(args[0])} >= 0 ? ${cell} : -0`),
          term.type,
        );
      }
      case 'self':
        return this.fromCell(source.define(this.surroundings.self(form.cube)), term.type);
      case 'cell':
      case 'interpret':
        return this.fromCell(emitEvaluated(this, form, args), term.type);
      case 'random':
        return source.define(`${source.object(facts.graph.setting.random)}()`);
      case 'apply':
        return emitOperation(this, term, form);
      case 'if': {
        const result = source.declare('0');
        const arm = (part: Term) => (): void => source.line(`${result} = ${this.valueAs(part, term.type)};`);
        this.branch(args[0], (error) => source.line(`${result} = ${error};`), arm(args[1]), arm(args[2]));
        return result;
      }
      case 'scan':
        return emitScan(this, term, form);
      default:
        return this.statements.write(term);
    }
  }
}
