/**
 * Infers where a rule needs to run. Each part of it is split into a support, and a `rest` that gives the part's value
 * everywhere outside that support. A read of a sparse block has the block's table as its support and the block's
 * background as its rest. Supports add up through most operations; a product with a zero needs only one side's.
 *
 * The rest of the whole rule becomes the background of its block, so the split never changes a value.
 */
import { BAD_NUMBER } from '#metadata';
import type { Block } from '../blocks/block.js';
import { isWild, TAME } from '../blocks/tame.js';
import { CellTable } from '../blocks/cell-table.js';
import { ZERO_OR_BLANK } from '../terms/operations.js';
import {
  axisOf,
  cellsOver,
  isMixedZero,
  isNumeric,
  isPure,
  isZero,
  operationOf,
  type Term,
  unite,
} from '../terms/term.js';
import { COMPARISONS } from '../terms/terms.js';
import { type Bound, isAlwaysZero, onlyValue, sizeOf } from './bound.js';
import { Bounds, type Exceptions } from './bounds.js';
import { combineMagnitudes, type Facts, type Summary, UNIFORM, UNIFORM_NUMBER } from './facts.js';
import { type Atom, forSome, intersection, type Support, union } from './support.js';
import { tryValues } from './try-values.js';

export interface Split {
  support: Support;
  rest: Term;
}

export interface Policy {
  /** Also follow the tables of operands that lack some of the variables. Else they stay in the rest. */
  narrowOperands: boolean;
  /** Put the cells where an operand is an error into the support, rather than keep the operand in the rest. */
  exceptions: boolean;
}

/** Outside `support`, a term is no error and at most `magnitude` in size. */
interface Safety {
  support: Support;
  magnitude: number;
}

interface CellTest {
  name: string;
  passes(value: number): boolean;
  anyPasses: Summary<boolean>;
}

function cellTest(name: string, passes: (value: number) => boolean): CellTest {
  return { name, passes, anyPasses: (values, size) => values.subarray(0, size).some(passes) };
}

const WILD = cellTest('wild', isWild);
const BAD_DIVISOR = cellTest('bad divisor', (value) => isWild(value) || Math.abs(value) < 1 / TAME);

/** On numbers, these make no difference between a blank and 0. */
const BLIND_TO_BLANKS = new Set([
  ...COMPARISONS,
  '+',
  '-',
  '*',
  '/',
  '^',
  'negate',
  'not',
  'isTrue',
  'isFalse',
  'whole',
]);

export class Sparsity {
  /** Which policies might have given another answer. */
  readonly met: Policy = { narrowOperands: false, exceptions: false };
  readonly splits: Map<Term, Split> = new Map();
  private readonly safeties: Map<Term, Safety | null> = new Map();
  private readonly bounds: Bounds;
  private readonly exceptions: Exceptions = {
    ofTable: (block, term) => this.passing(block, term, WILD),
    ofRead: (read) => this.safety(read),
  };

  constructor(
    private readonly facts: Facts,
    private readonly variables: readonly Term[],
    private readonly policy: Policy,
  ) {
    this.bounds = new Bounds(facts, this.exceptions);
  }

  /**
   * The split of a whole rule, with its rest a constant if that can be seen cheaply. Where nothing in it is sparse, that
   * is tried only if it is to be `thorough`.
   */
  splitRule(term: Term, thorough: boolean = false): Split {
    const { support, rest } = this.split(term);
    if (rest !== term) return this.bounded({ support, rest: this.settle(rest) });
    return thorough && isPure(rest) ? this.bounded({ support, rest }) : { support, rest };
  }

  split(term: Term): Split {
    let split = this.splits.get(term);
    if (!split) this.splits.set(term, (split = this.splitAfresh(term)));
    return split;
  }

  private splitAfresh(term: Term): Split {
    const { terms } = this.facts.graph;
    const { form, args } = term;
    if (form.kind === 'read') return this.splitRead(term, form.block);
    if (term.type === 'coordinate' || args.length === 0) return { support: [], rest: term };
    if (form.kind === 'if') {
      const condition = this.split(args[0]);
      const truth = isMixedZero(condition.rest)
        ? terms.zero
        : this.settle(terms.if(condition.rest, terms.one, terms.zero));
      if (truth.form.kind === 'constant') {
        const arm =
          truth === terms.one || truth === terms.zero
            ? this.split(args[truth === terms.one ? 1 : 2])
            : { support: [], rest: truth };
        return { support: union(condition.support, arm.support), rest: arm.rest };
      }
    }
    const parts = this.narrowed(args, BLIND_TO_BLANKS.has(operationOf(term) ?? '') && args.every(isNumeric));
    const product = operationOf(term) === '*' ? this.splitProduct(args, parts) : null;
    if (product) return product;
    const support = union(...parts.map((part) => part.support));
    const rest = terms.rebuild(
      term,
      parts.map((part) => part.rest),
    );
    const split = { support: 'variable' in form ? forSome(support, form.variable) : support, rest };
    return rest !== term && isPure(rest) ? this.bounded(split) : split;
  }

  /** Makes a constant of a rest that is too large to calculate, if its bounds allow just one value. */
  private bounded(split: Split): Split {
    const { terms, tuning } = this.facts.graph;
    const { support, rest } = split;
    const isLarge = isNumeric(rest) && !isMixedZero(rest) && cellsOver(rest.free) > tuning.observeUpTo;
    const bound = isLarge ? this.boundOf(rest, (low, high) => low === high) : null;
    if (!bound) return split;
    const value = onlyValue(bound);
    const isMixed = isAlwaysZero(bound) && isPure(rest);
    if ((value === null && !isMixed) || !this.admits(bound.support)) return split;
    return {
      support: union(support, bound.support),
      rest: value === null ? terms.apply(ZERO_OR_BLANK, rest) : terms.constant(value),
    };
  }

  private admits(exceptions: Support): boolean {
    if (exceptions.length > 0) this.met.exceptions = true;
    return exceptions.length === 0 || this.policy.exceptions;
  }

  /** The splits of the arguments. Before rests over different variables meet, each may turn out to be a constant. */
  private narrowed(args: readonly Term[], blankIsZero: boolean): Split[] {
    const { zero } = this.facts.graph.terms;
    const parts = args
      .map((arg) => this.split(arg))
      .map((part) => (blankIsZero && isMixedZero(part.rest) ? { ...part, rest: zero } : part));
    const together = unite(...parts.map(({ rest }) => rest.free));
    return parts.map((part, i) =>
      part.rest !== args[i] && part.rest.free.length < together.length
        ? { ...part, rest: this.settle(part.rest, blankIsZero ? UNIFORM_NUMBER : UNIFORM) }
        : part,
    );
  }

  private settle(rest: Term, uniform?: Summary<number>): Term {
    return this.variables.every((variable) => rest.free.includes(variable)) ? rest : this.facts.settle(rest, uniform);
  }

  private splitRead(term: Term, block: Block): Split {
    const { graph } = this.facts;
    const { table, tableAxes } = this.facts.use(block).space;
    const unsplit = { support: [], rest: term };
    if (!table) return unsplit;
    const coordinates = tableAxes.map((axis) => term.args[axis]);
    const stores = !graph.isEmptyTable(table);
    if (stores && !this.variables.every((variable) => term.free.includes(variable))) {
      const isLooped = (variable: Term): boolean => !this.variables.includes(variable);
      if (coordinates.every(({ free }) => free.length === 0)) return unsplit;
      this.met.narrowOperands = true;
      if (
        !this.policy.narrowOperands ||
        (coordinates.every(({ free }) => free.every(isLooped)) && term.free.every(isLooped))
      )
        return unsplit;
    }
    const background = this.split(graph.terms.substitute(block.background, block.variables, term.args));
    return {
      support: union(stores ? [this.atoms(table, coordinates)] : [], background.support),
      rest: background.rest,
    };
  }

  /** Zero times a number is zero, so only the zero's side needs support, and the cells where the other is no number. */
  private splitProduct(args: readonly Term[], parts: readonly Split[]): Split | null {
    const { terms } = this.facts.graph;
    const absorbing = [0, 1].flatMap((side) => {
      if (!isZeroOrError(parts[side].rest) || !isPure(args[1 - side])) return [];
      const exceptions = this.safety(args[1 - side])?.support;
      return exceptions && this.admits(exceptions) ? [{ ...parts[side], exceptions }] : [];
    });
    const zeros = absorbing.filter(({ rest }) => isZero(rest));
    if (zeros.length === 2) {
      const both = intersection(zeros[0].support, zeros[1].support, this.variables);
      return { support: union(both, zeros[0].exceptions, zeros[1].exceptions), rest: terms.zero };
    }
    const chosen = zeros.at(0) ?? absorbing.at(0);
    return chosen
      ? { support: union(chosen.support, chosen.exceptions), rest: isZero(chosen.rest) ? terms.zero : chosen.rest }
      : null;
  }

  private safety(term: Term): Safety | null {
    if (!this.safeties.has(term)) {
      const safety = this.safetyAfresh(term);
      this.safeties.set(term, safety && safety.magnitude < BAD_NUMBER / TAME ? safety : null);
    }
    return this.safeties.get(term) ?? null;
  }

  private safetyAfresh(term: Term): Safety | null {
    const { facts } = this;
    const { form, args } = term;
    if (facts.magnitude(term) < Infinity) return { support: [], magnitude: facts.magnitude(term) };
    if (form.kind === 'read') {
      const { block } = form;
      const background = this.safety(facts.graph.terms.substitute(block.background, block.variables, args));
      const stored = block.wild ? [this.atoms(this.cellsOf(block, WILD), args)] : [];
      return (
        background && { support: union(stored, background.support), magnitude: Math.max(TAME, background.magnitude) }
      );
    }
    const operation = operationOf(term);
    const divisor = operation === '/' ? this.observed(args[1], BAD_DIVISOR) : null;
    const isCombined = operation !== undefined && combineMagnitudes(operation, [1, 1]) < Infinity;
    const parts = divisor ? [this.safety(args[0]), divisor] : isCombined ? args.map((arg) => this.safety(arg)) : [null];
    if (!parts.every((part) => part !== null))
      return isNumeric(term) && form.kind !== 'constant' ? (this.observed(term, WILD) ?? this.inferred(term)) : null;
    const magnitude = combineMagnitudes(
      divisor ? '*' : (operation as string),
      parts.map((part) => part.magnitude),
    );
    return { support: union(...parts.map((part) => part.support)), magnitude };
  }

  /** Calculates a small term to see where it passes the test. */
  private observed(term: Term, test: CellTest): Safety | null {
    const block = this.facts.table(term);
    return block && { support: this.passing(block, term, test), magnitude: TAME };
  }

  private inferred(term: Term): Safety | null {
    const bound = this.boundOf(term, () => true);
    return bound && { support: bound.support, magnitude: sizeOf(bound) };
  }

  private boundOf(term: Term, wanted: (low: number, high: number) => boolean): Bound | null {
    const bound = this.bounds.of(term);
    return bound && wanted(bound.low, bound.high) ? bound : tryValues(this.facts, this.exceptions, term, wanted);
  }

  private passing(block: Block, term: Term, test: CellTest): Support {
    return this.facts.observe(block, test.anyPasses) ? [this.atoms(this.cellsOf(block, test), term.free)] : [];
  }

  private cellsOf(block: Block, test: CellTest): CellTable {
    return this.facts.graph.remember(`${test.name} cells ${block.id}`, () => new CellTable(block, test.passes));
  }

  /** The atom for a table at some coordinates, and those that tie derived coordinates to their variables. */
  private atoms(table: Atom['table'], coordinates: readonly Term[]): Atom[] {
    const ties: Atom[] = [];
    const args = coordinates.map((coordinate) => {
      if (coordinate.form.kind === 'variable') return coordinate;
      if (coordinate.form.kind === 'fixed') return coordinate.form.index;
      const relation = this.facts.graph.relationOf(coordinate);
      if (!relation) return { among: axisOf(coordinate) };
      ties.push({ table: relation, args: [...coordinate.free, coordinate] });
      return coordinate;
    });
    const atoms = [{ table, args }, ...ties];
    for (const atom of atoms) atom.table.refresh();
    return atoms;
  }
}

const isZeroOrError = (term: Term): boolean =>
  isZero(term) || (operationOf(term) === '*' && term.args.some(isZeroOrError));
