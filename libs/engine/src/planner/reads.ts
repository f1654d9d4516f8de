import { type BoundCube, type BoundRule, OPERATORS, type Scan } from '#metadata';
import type { Graph } from '../blocks/graph.js';
import { UNBOUND } from '../interpreter/context.js';
import type { Axis } from '../terms/axis.js';
import { AS_NUMBER, IS_TRUE, storing } from '../terms/operations.js';
import { axisOf, isPure, onlyCounts, type Term } from '../terms/term.js';
import type { Facts } from './facts.js';
import { NotCompilable } from './not-compilable.js';
import { Resolver } from './resolver.js';
import { homeContext } from './term-context.js';
import type { Coordinates } from './total-shapes.js';
import { readTotal, validTotals } from './totals.js';

/** How a group of cubes that need each other read one another. */
export interface Cycle {
  /** The term for a read within the group, or `null` for any other read. */
  read(cube: BoundCube, coordinates: Coordinates, atDetails: boolean): Term | null;
  /** Whether a read of this cube must happen exactly when the rule says, because it may reveal a cycle. */
  hasEffect(cube: number): boolean;
  readonly sweeping?: Sweeping;
}

/** What a scan needs from a cycle that is settled in one pass. */
export interface Sweeping {
  includes(cube: number): boolean;
  /** The state of a scan at `last`, in `length` parts. `step` gives it at each member from what it was before. */
  carry(scan: Scan, last: Term, length: number, step: (before: Term[], member: Term) => Term[]): Term[];
}

const DEEPEST_INLINING = 24;

/** Turns reads of cubes into reads of blocks, for one plan. A virtual cube's formula is put in the place of the read. */
export class Reads {
  readonly graph: Graph;
  /** The cubes whose totals were read through an evaluator, also where the value then made no difference. */
  readonly evaluated: Set<BoundCube> = new Set();
  private readonly inlined: Map<string, Term | null> = new Map();
  private readonly probed: Set<BoundCube> = new Set();
  private inlining: number = 0;
  private variablesMade: number = 0;

  constructor(
    readonly facts: Facts,
    private readonly cycle: Cycle | null = null,
  ) {
    this.graph = facts.graph;
  }

  /** A loop's variable. No two loops of a plan have the same one, so moving a term captures nothing. */
  newVariable(axis: Axis): Term {
    return this.graph.terms.variable(axis, 100 + this.variablesMade++);
  }

  get sweeping(): Sweeping | undefined {
    return this.cycle?.sweeping;
  }

  hasEffect(cube: number): boolean {
    return this.cycle?.hasEffect(cube) ?? false;
  }

  /** What a rule gives as the cell of `cube` at those coordinates: converted to its format, and blank if not valid. */
  cell(cube: BoundCube, rule: BoundRule, coordinates: readonly Term[]): Term {
    const { terms } = this.graph;
    const value = this.stored(cube, new Resolver(this, cube, homeContext(coordinates)).resolveRule(rule));
    return terms.if(this.validity(cube, coordinates), value, terms.blank);
  }

  /** ISINPUT, at a detail. */
  takesInput(cube: BoundCube, coordinates: readonly Term[]): Term {
    const { terms, setting } = this.graph;
    if (!cube.rule) return terms.one;
    if (!setting.dependencies.formulas[cube.index].kinds.has('input')) return terms.zero;
    if (this.probed.has(cube)) throw new NotCompilable(`ISINPUT(${cube.name}) needs itself`);
    this.probed.add(cube);
    try {
      const term = new Resolver(this, cube, homeContext(coordinates)).resolveProbe(cube.rule);
      const probe = term.volatile
        ? terms.apply(IS_TRUE, terms.make({ kind: 'probe', volatile: !onlyCounts(term) }, [term], term.type))
        : term;
      return terms.if(this.validity(cube, coordinates), probe, terms.zero);
    } finally {
      this.probed.delete(cube);
    }
  }

  /** SELF, for ISINPUT. It runs after the cube that it asks about, unless they need each other. */
  held(cube: BoundCube, coordinates: readonly Term[]): Term {
    if (this.hasEffect(cube.index) || this.sweeping?.includes(cube.index))
      throw new NotCompilable(`ISINPUT needs the state of ${cube.name} while that is being calculated`);
    return this.graph.terms.read(this.graph.details(cube), coordinates);
  }

  /** True where each explicit set of the cube has a tuple at or beneath the coordinates. */
  validity(cube: BoundCube, coordinates: readonly Term[]): Term {
    const { graph } = this;
    const tests = cube.explicitSets.map((set) => {
      return validTotals(
        graph,
        set,
        graph.model.explicitSets[set].map((dimension) => coordinates[cube.dimensions.indexOf(dimension)]),
      );
    });
    return tests.length === 0
      ? graph.terms.one
      : tests.reduce((all, test) => graph.terms.apply(OPERATORS['*'], all, test));
  }

  stored(cube: BoundCube, value: Term): Term {
    const { terms, setting } = this.graph;
    const type = setting.typeOf(cube);
    const mayBeImpliedRoot = typeof type === 'object' && type.rootIsImplied && value.form.kind !== 'read';
    if (value.type === 'nothing' || (value.type === type && !mayBeImpliedRoot)) return value;
    if (type === 'number') return terms.apply(AS_NUMBER, value);
    const operation = this.graph.remember(`store ${cube.format} ${cube.memberOf}`, () =>
      storing(cube.format, typeof type === 'object' ? type : null),
    );
    return terms.apply(operation, value);
  }

  read(cube: BoundCube, given: Coordinates): Term {
    const { terms, setting } = this.graph;
    const coordinates = given.map((coordinate, axis) => {
      const dimension = setting.dimensions[cube.dimensions[axis]];
      if (coordinate && !(dimension.rootIsImplied && axisOf(coordinate).part === 'aggregates')) return coordinate;
      const index = setting.aggregation.totalIndex(cube, dimension.index);
      return index === UNBOUND ? null : terms.fixedAt(dimension.index, index);
    });
    const details = coordinates
      .filter((coordinate) => coordinate !== null)
      .filter((coordinate) => axisOf(coordinate).part === 'details');
    const atDetails = details.length === coordinates.length;
    const inCycle = this.cycle?.read(cube, coordinates, atDetails);
    if (inCycle) return inCycle;
    if (atDetails) return this.inline(cube, details) ?? terms.read(this.graph.details(cube), details);
    const mixed = coordinates.findIndex((coordinate) => coordinate && axisOf(coordinate).part === 'members');
    if (mixed < 0) {
      const total = readTotal(this.graph, cube, coordinates);
      if (total.form.kind === 'cell') this.evaluated.add(cube);
      return total;
    }
    const member = terms.member(coordinates[mixed] as Term);
    const [detail, aggregate] = (['details', 'aggregates'] as const).map((part) =>
      terms.located(terms.axis(cube.dimensions[mixed], part), member),
    );
    return terms.if(
      terms.valid(detail),
      this.read(cube, coordinates.with(mixed, detail)),
      this.read(cube, coordinates.with(mixed, aggregate)),
    );
  }

  private inline(cube: BoundCube, coordinates: readonly Term[]): Term | null {
    if (!cube.rule || this.graph.isStored(cube) || this.inlining >= DEEPEST_INLINING) return null;
    const key = `${cube.index}:${coordinates.map(({ id }) => id).join()}`;
    if (!this.inlined.has(key)) {
      this.inlining++;
      try {
        const term = this.cell(cube, cube.rule, coordinates);
        this.inlined.set(key, isPure(term) && term.depth < 200 ? term : null);
      } catch (thrown) {
        if (!(thrown instanceof NotCompilable)) throw thrown;
        this.inlined.set(key, null);
      } finally {
        this.inlining--;
      }
    }
    return this.inlined.get(key) ?? null;
  }
}
