import type { BoundCube, BoundRule, Expression, Statement } from '#metadata';
import type { Dimension } from '../members/dimension.js';
import { detailOf, IS_ERROR } from '../terms/operations.js';
import { axisOf, constantOf, type Form, isRepeatable, type Term } from '../terms/term.js';
import type { Terms } from '../terms/terms.js';
import { type BoundedFor, CELL_LABEL, effectsOf, NO_LABEL, slotsIn, temporariesOf } from './effects.js';
import type { Facts } from './facts.js';
import { type Flow, ImperativeFlow, SymbolicFlow } from './flow.js';
import { mostPasses } from './most-passes.js';
import { NotCompilable } from './not-compilable.js';
import type { Reads } from './reads.js';
import type { CallFrame } from './resolve-call.js';
import { resolveBinding, resolveMember, resolveQuestion } from './resolve-members.js';
import { resolveScan } from './resolve-scan.js';
import { resolveStatement } from './resolve-statement.js';
import type { TermContext } from './term-context.js';
import { type Way, waysToResolve } from './ways-to-resolve.js';

const DEEPEST_TERM = 700;
const MOST_COPIES = 256;

/** Turns one evaluation of a bound rule into a term. It mirrors the interpreter, case by case. */
export class Resolver {
  readonly terms: Terms;
  readonly facts: Facts;
  readonly boxedSlots: Set<number> = new Set();
  /** The most passes that each bounded loop makes. */
  readonly passes: Map<BoundedFor, number> = new Map();
  flow!: Flow;
  temporaries: ReadonlySet<number> = new Set();
  /** How many arguments have been resolved for use by name. */
  deferrals: number = 0;
  private copies: number = 1;
  private slotsMade: number = 0;
  private mostResults: Way['mostResults'] = -1;
  private isProbe: boolean = false;

  constructor(
    readonly reads: Reads,
    readonly cube: BoundCube,
    readonly home: TermContext,
    readonly frame: CallFrame | null = null,
  ) {
    this.facts = reads.facts;
    this.terms = reads.graph.terms;
  }

  resolveRule(rule: BoundRule): Term {
    this.temporaries = temporariesOf(rule);
    const ways = waysToResolve(this.reads, rule, this.temporaries, this.frame !== null);
    for (let at = 0; ; at++) {
      try {
        return this.resolveIn(ways[at]);
      } catch (thrown) {
        if (!(thrown instanceof NotCompilable) || at === ways.length - 1) throw thrown;
      }
    }
  }

  private resolveIn({ body, mostResults }: Way): Term {
    const { model, setting } = this.reads.graph;
    const label = this.frame ? NO_LABEL : CELL_LABEL;
    const cell: Expression = { kind: 'block', label, slots: [...this.temporaries], body };
    this.mostResults = mostResults;
    for (;;) {
      const boxed = this.boxedSlots.size;
      this.flow = new ImperativeFlow(this.terms, this.boxedSlots);
      this.slotsMade = this.deferrals = 0;
      this.copies = 1;
      this.passes.clear();
      const term = this.resolve(cell, this.frame?.entry ?? this.home);
      if (this.passes.size > 0 && mostPasses(body, this.passes, setting.dimensions) > model.limits.loopPasses)
        throw new NotCompilable();
      if (this.boxedSlots.size === boxed) return term;
    }
  }

  /** 1 where the rule ends at INPUT, and else 0. */
  resolveProbe({ body, slotCount }: BoundRule): Term {
    this.isProbe = true;
    return this.resolveRule({
      slotCount,
      body: { kind: 'sequence', statements: [body, { kind: 'constant', value: 0 }] },
    });
  }

  leaveCell(value: Term): Term {
    const { flow, isProbe } = this.root;
    return flow.exit(CELL_LABEL, isProbe && value !== this.terms.one ? this.terms.zero : value);
  }

  /** That of the cell's own rule. */
  get root(): Resolver {
    return this.frame?.family.root ?? this;
  }

  resolve(node: Expression, context: TermContext): Term {
    const term = this.translate(node, context);
    if (term.depth > DEEPEST_TERM) throw new NotCompilable('it is too long a chain of operations');
    return term;
  }

  private translate(node: Expression, context: TermContext): Term {
    const { terms } = this;
    const { graph } = this.reads;
    const value = (child: Expression): Term => this.resolve(child, context);
    switch (node.kind) {
      case 'constant':
        return terms.constant(node.value);
      case 'read': {
        const cube = graph.model.cubes[node.cube];
        return this.reads.read(
          cube,
          cube.dimensions.map((dimension) => context.coordinates.get(dimension) ?? null),
        );
      }
      case 'apply':
        return terms.apply(node.operation, ...node.args.map(value));
      case 'applyToDimension':
        return resolveQuestion(this, node, node.args.map(value));
      case 'if':
        return this.branch(
          value(node.condition),
          () => value(node.then),
          () => value(node.otherwise),
        );
      case 'and':
      case 'or': {
        const right = (): Term => terms.if(value(node.right), terms.one, terms.zero);
        const left = value(node.left);
        return node.kind === 'and'
          ? this.branch(left, right, () => terms.zero)
          : this.branch(left, () => terms.one, right);
      }
      case 'currentMember':
      case 'memberReference':
      case 'isCurrent':
      case 'calculationDate':
      case 'inGroup':
        return resolveMember(this, node, context);
      case 'at':
      case 'shift':
      case 'atLastDetail':
      case 'unbind':
      case 'atHome':
        return resolveBinding(this, node, context);
      case 'scan':
        return resolveScan(this, node, context);
      case 'self':
        if (this.root.isProbe) return this.reads.held(this.cube, [...this.home.coordinates.values()]);
        return terms.make({ kind: 'self', cube: this.cube }, [], graph.setting.typeOf(this.cube));
      case 'input':
        return this.leaveCell(this.root.isProbe ? terms.one : value({ kind: 'self' }));
      case 'random':
        return terms.make({ kind: 'random' }, [], 'number');
      case 'user':
        return terms.constant('');
      case 'isInput': {
        const cube = graph.model.cubes[node.cube];
        const from = (found: readonly Term[]): Term => {
          if (found.length === cube.dimensions.length) return this.reads.takesInput(cube, found);
          const first = this.detail('first', context, this.dimension(cube.dimensions[found.length]));
          return this.branch(
            terms.valid(first),
            () => from([...found, first]),
            () => terms.zero,
          );
        };
        const probe = from([]);
        if (probe.volatile && this.flow instanceof SymbolicFlow) throw new NotCompilable();
        return probe;
      }
      default:
        return resolveStatement(this, node, context);
    }
  }

  /** A block that is a formula in disguise, and is closed, is run symbolically. */
  block(node: Statement & { kind: 'block' }, context: TermContext): Term {
    const { flow } = this;
    const { loopResults, uses, reads } = effectsOf(node, this.temporaries);
    const isFormula =
      loopResults <= this.mostResults && uses.size === 0 && ![...reads].some((cube) => this.reads.hasEffect(cube));
    if (isFormula && flow instanceof ImperativeFlow) this.flow = new SymbolicFlow(this.terms, this.temporaries);
    const term = this.flow.block(node.label, node.slots, () => this.resolve(node.body, context));
    this.flow = flow;
    return term;
  }

  /** Among loops too, a variable that is given a formula, and is then left alone, stands for that formula. */
  sequence(statements: readonly Expression[], context: TermContext): Term {
    const { flow, temporaries } = this;
    const lastWrites = new Map<number, number>();
    const mayFix = flow instanceof ImperativeFlow && this.mostResults >= 0;
    if (mayFix)
      statements.forEach((node, at) =>
        slotsIn(effectsOf(node, temporaries).writes).map((slot) => lastWrites.set(slot, at)),
      );
    const fixed: number[] = [];
    const resolved = statements.map((node, at) => {
      const term = this.resolve(node, context);
      const { form, args } = term;
      if (mayFix && form.kind === 'assign' && lastWrites.get(form.slot) === at && isRepeatable(args[0])) {
        flow.fixed.set(form.slot, args[0]);
        fixed.push(form.slot);
      }
      return term;
    });
    if (mayFix) for (const slot of fixed) flow.fixed.delete(slot);
    return this.terms.sequence(resolved);
  }

  /** It gives 0, or what it is left with. */
  loop(form: Form & { label: number }, ...args: Term[]): Term {
    return this.terms.make(form, args, (this.flow as ImperativeFlow).typeLeaving(form.label, 'number'));
  }

  /** What `write` makes by copying a loop's body `count` times, or `null` if that would be too many copies in all. */
  unrolling(count: number, write: () => Term): Term | null {
    const { copies } = this;
    if (copies * count > MOST_COPIES) return null;
    this.copies *= Math.max(1, count);
    const term = write();
    this.copies = copies;
    return term;
  }

  /** Only the arm that is taken is resolved, if that is known. */
  branch(condition: Term, then: () => Term, otherwise: () => Term): Term {
    const { terms } = this;
    if (constantOf(condition) === undefined) return this.flow.branch(condition, then, otherwise);
    const taken = terms.if(condition, terms.one, terms.zero);
    return taken === terms.one ? then() : taken === terms.zero ? otherwise() : taken;
  }

  /** `body` at the coordinate, or `otherwise` where that is -1. */
  within(coordinate: Term, context: TermContext, body: (coordinate: Term) => Term, otherwise: () => Term): Term {
    const { terms } = this;
    const axis = axisOf(coordinate);
    if (context.coordinates.get(axis.dimension.index) === coordinate) return body(coordinate);
    if (isRepeatable(coordinate) || this.flow instanceof SymbolicFlow)
      return this.branch(terms.valid(coordinate), () => body(coordinate), otherwise);
    const variable = this.reads.newVariable(axis);
    const arms = [body(variable), otherwise()];
    return terms.make(
      { kind: 'bind', variable },
      [coordinate, ...arms],
      terms.if(terms.valid(coordinate), arms[0], arms[1]).type,
    );
  }

  /** Evaluates `term` once. An error in it is the result; anything else goes to `use`. */
  unlessError(term: Term, use: (once: Term) => Term): Term {
    const { terms } = this;
    const tested = (once: Term): Term => {
      if (this.facts.magnitude(once) < Infinity) return use(once);
      return this.branch(
        terms.apply(IS_ERROR, once),
        () => terms.if(once, terms.blank, terms.blank),
        () => use(once),
      );
    };
    if (isRepeatable(term) || this.flow instanceof SymbolicFlow) return tested(term);
    const slot = -1 - this.slotsMade++;
    const saved = terms.make({ kind: 'assign', slot }, [term], term.type);
    const body = terms.sequence([saved, tested(terms.make({ kind: 'slot', slot }, [], term.type))]);
    return terms.make({ kind: 'block', label: slot - 1, slots: [[slot, term.type]] }, [body], body.type);
  }

  /** The current member if it is a detail, or else the first or last detail under it. */
  detail(end: 'first' | 'last', context: TermContext, dimension: Dimension): Term {
    const { terms } = this;
    const current = context.coordinates.get(dimension.index);
    if (!current) return terms.fixed(terms.axis(dimension.index), end === 'first' ? 0 : dimension.detailCount - 1);
    if (axisOf(current).part === 'details') return current;
    const operation = this.reads.graph.remember(`${end} detail ${dimension.index}`, () => detailOf(end, dimension));
    return terms.located(terms.axis(dimension.index), terms.apply(operation, terms.member(current)));
  }

  current(context: TermContext, dimension: Dimension): Term {
    const coordinate = context.coordinates.get(dimension.index);
    return coordinate ? this.terms.member(coordinate) : this.terms.constant(dimension.root);
  }

  dimension(index: number): Dimension {
    return this.reads.graph.setting.dimensions[index];
  }
}
