import {
  BLANK,
  DateValue,
  isBlank,
  isError,
  Member,
  type Operation,
  OPERATORS,
  toNumber,
  toTruth,
  type Value,
} from '#metadata';
import type { Block } from '../blocks/block.js';
import type { Dimension } from '../members/dimension.js';
import { axesOf, type Axis, type AxisPart } from './axis.js';
import type { TypedOperation } from './operations.js';
import { positionOf } from './position.js';
import {
  axisOf,
  constantOf,
  type Form,
  isNumeric,
  isRepeatable,
  isUnboxed,
  mergeTypes,
  operationOf,
  type Term,
  type TermType,
  unite,
} from './term.js';

export const COMPARISONS: ReadonlySet<string> = new Set(['=', '<>', '<', '>', '<=', '>=']);
/** For each comparison, the one that holds with the sides swapped, and the one that holds where it fails. */
export const MIRRORED: Readonly<Record<string, string>> = {
  '=': '=',
  '<>': '<>',
  '<': '>',
  '>': '<',
  '<=': '>=',
  '>=': '<=',
};
export const OPPOSITE: Readonly<Record<string, string>> = {
  '=': '<>',
  '<>': '=',
  '<': '>=',
  '>': '<=',
  '<=': '>',
  '>=': '<',
};
/** These give 1 or 0 whatever they are given. */
export const TESTS: ReadonlySet<string> = new Set(['isBlank', 'isNotAvailable', 'isTrue', 'isFalse', 'isError']);
/** These treat a date or a member as its number, and give a number. */
const NUMBER_READERS: ReadonlySet<string> = new Set([
  ...TESTS,
  'not',
  'asNumber',
  'whole',
  'floor',
  'ceiling',
  '*',
  '/',
  'negate',
]);

/** Loops count their passes toward the cell's limit, and calls their depth. A function stays with its calls. */
const VOLATILE: ReadonlySet<string> = new Set([
  'random',
  'while',
  'call',
  'function',
  'parameter',
  'deferred',
  'force',
  'interpret',
]);

/** Makes terms, interning them and folding what is constant. */
export class Terms {
  readonly blank: Term;
  readonly zero: Term;
  readonly one: Term;
  private readonly interned: Map<string, Term> = new Map();
  private readonly identities: Map<unknown, number> = new Map();
  private readonly axes: Record<AxisPart, Axis>[];

  constructor(dimensions: readonly Dimension[]) {
    this.axes = dimensions.map(axesOf);
    this.blank = this.constant(BLANK);
    this.zero = this.constant(0);
    this.one = this.constant(1);
  }

  axis(dimension: number, part: AxisPart = 'details'): Axis {
    return this.axes[dimension][part];
  }

  constant(value: Value): Term {
    return this.make({ kind: 'constant', value }, [], typeOfValue(value));
  }

  variable(axis: Axis, copy: number = 0): Term {
    return this.make({ kind: 'variable', axis, copy }, [], 'coordinate');
  }

  /** A variable for each axis, all different. */
  variablesOver(axes: readonly Axis[]): Term[] {
    return axes.map((axis, at) => this.variable(axis, axes.slice(0, at).filter((other) => other === axis).length));
  }

  fixed(axis: Axis, index: number): Term {
    return this.make({ kind: 'fixed', axis, index: index >= 0 && index < axis.size ? index : -1 }, [], 'coordinate');
  }

  /** The coordinate of one member, among the details or the aggregates. */
  fixedAt(dimension: number, index: number): Term {
    const axis = this.axis(dimension, index < this.axis(dimension).size ? 'details' : 'aggregates');
    return this.fixed(axis, index - axis.offset);
  }

  shifted(base: Term, count: Term): Term {
    const axis = axisOf(base);
    const by = constantOf(count);
    if (by === 0) return base;
    if (typeof by === 'number' && base.form.kind === 'fixed')
      return base.form.index < 0 ? base : this.fixed(axis, base.form.index + by);
    return this.make({ kind: 'shifted', axis }, [base, count], 'coordinate');
  }

  located(axis: Axis, position: Term): Term {
    const value = constantOf(position);
    if (value !== undefined) return this.fixed(axis, Math.trunc(toNumber(value)) - 1 - axis.offset);
    if (position.form.kind === 'member' && axisOf(position.args[0]) === axis) return position.args[0];
    const near = positionOf(position);
    if (near && axisOf(near.variable) === axis) return this.shifted(near.variable, this.constant(near.offset));
    return this.make({ kind: 'located', axis }, [position], 'coordinate');
  }

  valid(coordinate: Term): Term {
    if (coordinate.form.kind === 'variable') return this.one;
    if (coordinate.form.kind === 'fixed') return coordinate.form.index < 0 ? this.zero : this.one;
    return this.make({ kind: 'valid' }, [coordinate], 'number');
  }

  member(coordinate: Term): Term {
    const { dimension, offset } = axisOf(coordinate);
    if (coordinate.form.kind !== 'fixed') return this.make({ kind: 'member' }, [coordinate], dimension);
    return coordinate.form.index < 0 ? this.blank : this.constant(dimension.members[coordinate.form.index + offset]);
  }

  read(block: Block, coordinates: readonly Term[] = block.variables): Term {
    if (coordinates.some((coordinate) => this.valid(coordinate) === this.zero)) return this.blank;
    return this.make({ kind: 'read', block }, coordinates, block.type);
  }

  apply(operation: Operation | TypedOperation, ...args: Term[]): Term {
    const values = args.map(constantOf);
    if (values.every((value) => value !== undefined)) return this.constant(operation.apply(...values));
    if (operation.name === 'isTrue' && isBoolean(args[0])) return args[0];
    const raw = operation.onNumbers !== undefined && readsDoubles(operation.name, args);
    return this.make(
      { kind: 'apply', operation, raw },
      args,
      raw ? 'number' : 'type' in operation ? operation.type : operation.result,
    );
  }

  /** For a number that is never blank. */
  plus(term: Term, amount: number): Term {
    return amount === 0 ? term : this.apply(OPERATORS['+'], term, this.constant(amount));
  }

  if(condition: Term, then: Term, otherwise: Term): Term {
    const value = constantOf(condition);
    if (value !== undefined) {
      const truth = toTruth(value);
      return isError(truth) ? this.constant(truth) : truth ? then : otherwise;
    }
    if (then === otherwise && isBoolean(condition) && isRepeatable(condition)) return then;
    const givesTruth = isBoolean(condition) || COMPARISONS.has(operationOf(condition) ?? '');
    if (givesTruth && then === this.one && otherwise === this.zero) return condition;
    return this.make({ kind: 'if' }, [condition, then, otherwise], mergeTypes(then.type, otherwise.type));
  }

  sequence(statements: readonly Term[]): Term {
    const kept = statements.filter((statement, i) => i === statements.length - 1 || !isRepeatable(statement));
    return kept.length > 1
      ? this.make({ kind: 'sequence' }, kept, kept[kept.length - 1].type)
      : (kept[0] ?? this.blank);
  }

  /** The same form on other arguments. */
  rebuild(term: Term, args: readonly Term[]): Term {
    if (args.every((arg, i) => arg === term.args[i])) return term;
    const { form } = term;
    const [first, second, third] = args;
    switch (form.kind) {
      case 'shifted':
        return this.shifted(first, second);
      case 'located':
        return this.located(form.axis, first);
      case 'valid':
        return this.valid(first);
      case 'member':
        return this.member(first);
      case 'read':
        return this.read(form.block, args);
      case 'apply':
        return this.apply(form.operation, ...args);
      case 'if':
        return this.if(first, second, third);
      default:
        return this.make(form, args, term.type);
    }
  }

  /** Replaces terms, all at once. No loop in `term` may bind a variable that a replacement uses. */
  substitute(term: Term, from: readonly Term[], to: readonly Term[]): Term {
    const done = new Map(from.map((original, i) => [original, to[i]]));
    const visit = (part: Term): Term => {
      let result = done.get(part);
      if (!result) done.set(part, (result = this.rebuild(part, part.args.map(visit))));
      return result;
    };
    return visit(term);
  }

  make(form: Form, args: readonly Term[], type: TermType): Term {
    const key = `${Object.values(form)
      .map((field) => this.keyOf(field))
      .join()}|${this.keyOf(type)}|${args.map(({ id }) => id).join()}`;
    let term = this.interned.get(key);
    if (!term) this.interned.set(key, (term = createTerm(this.interned.size, form, args, type)));
    return term;
  }

  private keyOf(field: unknown): string {
    if (typeof field === 'number') return isBlank(field) ? 'blank' : String(field);
    if (field instanceof DateValue) return `day ${field.day}`;
    if (Array.isArray(field)) return `(${field.map((item) => this.keyOf(item)).join()})`;
    if (!this.identities.has(field)) this.identities.set(field, this.identities.size);
    return `#${this.identities.get(field)}`;
  }
}

function typeOfValue(value: Value): TermType {
  if (typeof value === 'number') return isBlank(value) || isError(value) ? 'nothing' : 'number';
  if (value instanceof Member) return value.hierarchy;
  return typeof value === 'string' ? 'text' : 'date';
}

/** Whether it is always 1 or 0. */
function isBoolean({ form }: Term): boolean {
  return form.kind === 'valid' || (form.kind === 'apply' && TESTS.has(form.operation.name));
}

/** Whether an operation gives the same on the stored doubles of its arguments as on their values. */
function readsDoubles(name: string, args: readonly Term[]): boolean {
  const others = args.filter((arg) => !isNumeric(arg));
  if (others.length === 0) return true;
  if (!others.every(isUnboxed)) return false;
  if (COMPARISONS.has(name)) return others.every(({ type }) => type === others[0].type);
  return NUMBER_READERS.has(name) || ((name === '+' || name === '-') && others.every(({ type }) => type !== 'date'));
}

function createTerm(id: number, form: Form, args: readonly Term[], type: TermType): Term {
  const free = unite(...args.map((arg) => arg.free)).filter(
    (variable) => !('variable' in form) || variable !== form.variable,
  );
  const open = new Set(args.flatMap((arg) => arg.open));
  if ('slot' in form) open.add(`slot ${form.slot}`);
  if (form.kind === 'exit') open.add(`label ${form.label}`);
  else if ('label' in form) open.delete(`label ${form.label}`);
  if ('slots' in form) for (const [slot] of form.slots) open.delete(`slot ${slot}`);
  const volatile =
    VOLATILE.has(form.kind) || (form.kind === 'for' && form.counted) || (form.kind === 'cell' && form.live);
  const term: Term = {
    id,
    form,
    args,
    type,
    free,
    open: [...open],
    volatile: form.kind === 'probe' ? form.volatile : volatile || args.some((arg) => arg.volatile),
    pinned: form.kind === 'recur' || form.kind === 'self' || args.some((arg) => arg.pinned),
    depth: args.reduce((deepest, arg) => Math.max(deepest, arg.depth + 1), 0),
  };
  if (form.kind === 'variable') free.push(term);
  return term;
}
