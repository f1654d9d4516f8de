import { DateValue, FIRST_ERROR, isError, type Value } from '#metadata';
import type { Block } from '../blocks/block.js';
import { TAME } from '../blocks/tame.js';
import type { Graph } from '../blocks/graph.js';
import type { Dimension } from '../members/dimension.js';
import type { AxisPart } from '../terms/axis.js';
import { cellsOver, constantOf, isMixedZero, isPure, isUnboxed, type Term } from '../terms/term.js';
import { COMPARISONS, TESTS } from '../terms/terms.js';

const LARGEST_POSITION = 2 ** 31;

/** Something that can be told from all the values of a block. Equal answers must be `Object.is` the same. */
export type Summary<T> = (values: Float64Array, size: number) => T;

/** The value that all cells have, or NaN. */
export const UNIFORM: Summary<number> = (values, size) => {
  for (let cell = 1; cell < size; cell++) if (!Object.is(values[cell], values[0])) return NaN;
  return size > 0 ? values[0] : NaN;
};

/** The same, with a blank taken for 0. */
export const UNIFORM_NUMBER: Summary<number> = (values, size) => {
  for (let cell = 1; cell < size; cell++) if (values[cell] !== values[0]) return NaN;
  return size > 0 ? values[0] : NaN;
};

/**
 * What a plan takes for granted about the data: how the blocks that it reads are laid out, which of them hold no
 * errors, and what small parts of its rule come to. The plan stands for as long as `hold` says so.
 */
export class Facts {
  private readonly checks: { block: Block; holds(): boolean }[] = [];
  readonly used: Set<Block> = new Set();
  private readonly magnitudes: Map<Term, number> = new Map();

  /** Unless it `observes`, it assumes nothing about any value, and calculates nothing. */
  constructor(
    readonly graph: Graph,
    readonly observes: boolean = true,
  ) {}

  /** Brings every block in use up to date, in the order of first use, and stops at the first fact that has failed. */
  hold(except?: ReadonlySet<Block>): boolean {
    for (const { block, holds } of this.checks) if (!except?.has(block) && !holds()) return false;
    return true;
  }

  /** Brings the block up to date, and relies on its space, its background and `wild` from now on. */
  use(block: Block): Block {
    if (this.used.has(block)) return block;
    block.refresh();
    this.used.add(block);
    const { shape } = block;
    this.checks.push({ block, holds: () => (block.refresh(), block.shape === shape) });
    return block;
  }

  /** A dense block with all the values of a term, or `null` if that would be large or cannot be. */
  table(term: Term): Block | null {
    if (!this.observes || !isPure(term) || term.type === 'any' || cellsOver(term.free) > this.graph.tuning.observeUpTo)
      return null;
    const { form, args } = term;
    const isWhole =
      form.kind === 'read' && args.length === term.free.length && args.every((arg, axis) => arg === term.free[axis]);
    return isWhole && !this.use(form.block).space.table ? form.block : this.graph.blockOf(term, term.free, term.free);
  }

  observe<T>(block: Block, summary: Summary<T>): T {
    const answer = this.use(block).summarize(summary);
    this.checks.push({ block, holds: () => Object.is(block.summarize(summary), answer) });
    return answer;
  }

  /** The term as a constant, if it is small and has one value throughout; else as it is. */
  settle(term: Term, uniform: Summary<number> = UNIFORM): Term {
    const block = constantOf(term) === undefined && term.type !== 'coordinate' ? this.table(term) : null;
    const value = block ? this.observe(block, uniform) : NaN;
    return block && !Number.isNaN(value)
      ? this.graph.terms.constant(this.graph.setting.codec.decode(value, block.type))
      : term;
  }

  settleScalar(term: Term): Term {
    return term.free.length === 0 ? this.settle(term) : term;
  }

  /** Which kinds of member a term gives at present. */
  partHolding(member: Term, { index, detailCount }: Dimension): AxisPart {
    const block = this.table(member);
    if (!block) return 'members';
    const summary = this.graph.remember(`part holding ${index}`, (): Summary<AxisPart> => (values, size) => {
      let [details, aggregates] = [false, false];
      for (let cell = 0; cell < size; cell++) {
        if (values[cell] > detailCount) aggregates ||= values[cell] < FIRST_ERROR;
        else details ||= values[cell] > 0;
      }
      return aggregates ? (details ? 'members' : 'aggregates') : 'details';
    });
    return this.observe(block, summary);
  }

  /** A bound on the size of a term's value; infinite if it may be an error. */
  magnitude(term: Term): number {
    let magnitude = this.magnitudes.get(term);
    if (magnitude === undefined) {
      magnitude = this.measure(term);
      this.magnitudes.set(term, (magnitude = magnitude < 1e300 ? magnitude : Infinity));
    }
    return magnitude;
  }

  private measure(term: Term): number {
    const { form, args } = term;
    switch (form.kind) {
      case 'constant':
        return magnitudeOf(form.value);
      case 'valid':
      case 'random':
        return 1;
      case 'member':
        return LARGEST_POSITION;
      case 'read':
        return !this.observes || this.use(form.block).wild
          ? Infinity
          : Math.max(TAME, this.magnitude(form.block.background));
      case 'if':
        return isUnboxed(args[0]) && this.magnitude(args[0]) < Infinity
          ? Math.max(this.magnitude(args[1]), this.magnitude(args[2]))
          : Infinity;
      case 'apply': {
        const { name } = form.operation;
        if (TESTS.has(name) || isMixedZero(term)) return 1;
        if (name === 'PARENT' && typeof term.type === 'object' && args[0].args[0]?.form.kind === 'variable')
          return LARGEST_POSITION;
        const sizes = args.map((arg) => this.magnitude(arg));
        const comparesText = COMPARISONS.has(name) && args.every(({ type }) => type === 'text' || type === 'nothing');
        const keepsErrors = name === 'period' && args[0].type === 'date';
        if (sizes.includes(Infinity) || !(form.raw || comparesText || keepsErrors)) return Infinity;
        const divisor = name === '/' ? constantOf(args[1]) : undefined;
        return typeof divisor === 'number' && divisor !== 0
          ? sizes[0] / Math.abs(divisor)
          : combineMagnitudes(name, sizes);
      }
      default:
        return Infinity;
    }
  }
}

function magnitudeOf(value: Value): number {
  if (typeof value === 'number') return isError(value) ? Infinity : Math.abs(value);
  return value instanceof DateValue ? Math.abs(value.day) : LARGEST_POSITION;
}

/** A bound on an operation's result from bounds on its arguments, none of which is an error. */
export function combineMagnitudes(name: string, sizes: readonly number[]): number {
  if (COMPARISONS.has(name) || name === 'not') return 1;
  if (name === 'period') return LARGEST_POSITION;
  if (name === '+' || name === '-') return sizes[0] + sizes[1];
  if (name === '*') return sizes[0] * sizes[1];
  if (name === 'floor' || name === 'ceiling') return sizes[0] + 1;
  return ['negate', 'ABS', 'MAX', 'MIN', 'asNumber', 'whole', 'skipNotAvailable'].includes(name)
    ? Math.max(...sizes)
    : Infinity;
}
