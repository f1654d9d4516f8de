import {
  BAD_NUMBER,
  BAD_REFERENCE,
  BAD_VALUE,
  type BoundCube,
  type BoundRule,
  type Expression,
  Member,
  NOT_AVAILABLE,
  OPERATORS,
  OVER_LIMIT,
  type Scan,
  type Statement,
  type BindingForm,
  type MemberForm,
} from '#metadata';
import type { Dimension } from '../members/dimension.js';
import type { Axis } from '../terms/axis.js';
import {
  binding,
  IN_GROUP,
  IN_PERIOD,
  IS_ERROR,
  lastDetailOf,
  periodOf,
  START_DATE,
  WHOLE,
} from '../terms/operations.js';
import { axisOf, constantOf, type Form, isNumeric, isRepeatable, type Term } from '../terms/term.js';
import type { Terms } from '../terms/terms.js';
import { CELL_LABEL, effectsOf, temporariesOf } from './effects.js';
import type { Facts } from './facts.js';
import { type Flow, ImperativeFlow, SymbolicFlow } from './flow.js';
import { lowerScan } from './lower-scan.js';
import type { Reads } from './reads.js';
import { rebind, type TermContext, visiting } from './term-context.js';

/** The rule is left to the interpreter, for the reason given. */
export class NotCompilable extends Error {}

const DEEPEST_TERM = 700;
const DETAILS_SCOPE = 3;

/** Turns one evaluation of a bound rule into a term. It mirrors the interpreter, case by case. */
export class Resolver {
  private readonly terms: Terms;
  private readonly facts: Facts;
  private readonly boxedSlots: Set<number> = new Set();
  private flow!: Flow;
  private temporaries: ReadonlySet<number> = new Set();
  private slotsMade: number = 0;
  private mayRunSymbolically: boolean = true;

  constructor(
    private readonly reads: Reads,
    private readonly cube: BoundCube,
    private readonly home: TermContext,
  ) {
    this.facts = reads.facts;
    this.terms = reads.graph.terms;
  }

  resolveRule(rule: BoundRule): Term {
    this.temporaries = temporariesOf(rule);
    const cell: Expression = { kind: 'block', label: CELL_LABEL, slots: [...this.temporaries], body: rule.body };
    for (;;) {
      const boxed = this.boxedSlots.size;
      this.flow = new ImperativeFlow(this.terms, this.boxedSlots);
      this.slotsMade = 0;
      try {
        const term = this.resolve(cell, this.home);
        if (this.boxedSlots.size === boxed) return term;
      } catch (thrown) {
        // Many statements make a deep formula, but may compile as they are.
        if (!(thrown instanceof NotCompilable) || !this.mayRunSymbolically) throw thrown;
        this.mayRunSymbolically = false;
      }
    }
  }

  private resolve(node: Expression, context: TermContext): Term {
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
      case 'applyToDimension': {
        const dimension = this.dimension(node.dimension);
        const { name, result, apply } = node.operation;
        const operation = graph.remember(`operation ${name} ${dimension.index}`, () => ({
          name,
          result,
          apply: apply.bind(null, dimension),
        }));
        return terms.apply(operation, ...node.args.map(value));
      }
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
        return this.memberForm(node, context);
      case 'at':
      case 'shift':
      case 'atLastDetail':
      case 'unbind':
      case 'atHome':
        return this.bindingForm(node, context);
      case 'scan':
        return this.scan(node, context);
      case 'self':
        return terms.make({ kind: 'self', cube: this.cube }, [], graph.setting.typeOf(this.cube));
      case 'input':
        return this.flow.exit(CELL_LABEL, value({ kind: 'self' }));
      case 'random':
        return terms.make({ kind: 'random' }, [], 'number');
      case 'user':
        return terms.constant('');
      case 'isInput': {
        const { rule, dimensions, index } = graph.model.cubes[node.cube];
        if (rule && graph.setting.dependencies.formulas[index].kinds.has('input'))
          throw new NotCompilable('ISINPUT has to run another formula');
        const hasDetail = (dimension: number): Term => terms.valid(this.lastDetail(context, this.dimension(dimension)));
        return rule
          ? terms.zero
          : dimensions.reduce((all, dimension) => terms.if(all, hasDetail(dimension), terms.zero), terms.one);
      }
      default:
        return this.statement(node, context);
    }
  }

  private memberForm(node: MemberForm, context: TermContext): Term {
    const { terms } = this;
    switch (node.kind) {
      case 'currentMember':
        return this.current(context, this.dimension(node.dimension));
      case 'memberReference':
        return terms.constant(this.dimension(node.dimension).referenced(node.member) ?? BAD_REFERENCE);
      case 'isCurrent': {
        const dimension = this.dimension(node.dimension);
        const member = dimension.referenced(node.member);
        return member
          ? terms.apply(OPERATORS['='], this.current(context, dimension), terms.constant(member))
          : terms.zero;
      }
      case 'calculationDate':
        return context.dateDimension
          ? terms.apply(START_DATE, this.current(context, context.dateDimension))
          : terms.constant(NOT_AVAILABLE);
      case 'inGroup': {
        const association = this.resolve(node.association, context);
        const outer = context.outer ?? context;
        const dimension = node.dimension === null ? outer.dateDimension : this.dimension(node.dimension);
        if (!dimension) return terms.sequence([association, terms.constant(BAD_VALUE)]);
        const group = outer.coordinates.get(dimension.index);
        const atDetail = group !== undefined && axisOf(group).part === 'details';
        if (node.dimension !== null) {
          const isEquality = atDetail && association.type === dimension;
          return terms.apply(
            isEquality ? OPERATORS['='] : IN_GROUP,
            association,
            group ? terms.member(group) : terms.blank,
          );
        }
        const period = atDetail && this.reads.graph.remember(`period ${dimension.index}`, () => periodOf(dimension));
        const member = this.current(outer, dimension);
        return period
          ? terms.apply(OPERATORS['='], terms.apply(period, association), member)
          : terms.apply(IN_PERIOD, association, member);
      }
    }
  }

  private bindingForm(node: BindingForm, context: TermContext): Term {
    if (node.kind === 'atHome') return this.resolve(node.body, this.home);
    const { terms } = this;
    const dimension = this.dimension(node.dimension);
    const body = (coordinate: Term | null): Term => this.resolve(node.body, rebind(context, dimension, coordinate));
    switch (node.kind) {
      case 'unbind':
        return body(null);
      case 'atLastDetail':
        return this.within(this.lastDetail(context, dimension), context, body, () => terms.zero);
      case 'shift':
        return this.unlessError(terms.apply(WHOLE, this.resolve(node.count, context)), (count) => {
          const by = node.direction < 0 ? terms.apply(OPERATORS.negate, count) : count;
          const details = terms.axis(dimension.index);
          const current = context.coordinates.get(dimension.index);
          const start =
            current && axisOf(current).part !== 'aggregates'
              ? terms.located(details, terms.member(current))
              : terms.fixed(details, -1);
          return this.within(terms.shifted(start, by), context, body, () => this.resolve(node.otherwise, context));
        });
      case 'at': {
        const given = this.resolve(node.member, context);
        const isPosition = isNumeric(given);
        const member =
          isPosition || given.type === dimension
            ? given
            : terms.apply(
                this.reads.graph.remember(`binding ${dimension.index}`, () => binding(dimension)),
                given,
              );
        if (member.form.kind === 'member') return this.within(member.args[0], context, body, () => terms.blank);
        const axis = isPosition ? terms.axis(dimension.index) : this.axisHolding(member, dimension);
        return this.unlessError(member, (once) =>
          this.within(terms.located(axis, once), context, body, () => terms.blank),
        );
      }
    }
  }

  private scan(node: Scan, context: TermContext): Term {
    const { terms } = this;
    const dimension = this.dimension(node.dimension);
    const over = (from: Term, to: Term, under: boolean): Term => {
      const variable = this.reads.newVariable(terms.axis(dimension.index));
      const parameters = node.parameters.map((parameter) => this.resolve(parameter, context));
      const inner = visiting(context, variable);
      const condition = node.condition ? this.resolve(node.condition, inner) : terms.one;
      const data = node.data.map((datum) => this.resolve(datum, inner));
      const form: Form = { kind: 'scan', variable, reducer: node.reducer, parameterCount: parameters.length, under };
      return terms.make(
        form,
        [from, to, condition, ...parameters, ...data],
        data.every(isNumeric) && node.reducer.result !== 'text' ? 'number' : node.reducer.result,
      );
    };
    const current = context.coordinates.get(dimension.index);
    if (node.range === 'all' || (node.range === 'before' && !current)) {
      return lowerScan(this.facts, over(terms.zero, terms.constant(dimension.detailCount), false));
    }
    if (node.range === 'before') {
      const member = this.current(context, dimension);
      const before = (): Term => over(terms.zero, terms.apply(OPERATORS['-'], member, terms.one), false);
      const { part } = axisOf(current as Term);
      if (part === 'details') return before();
      const isDetail =
        part === 'members' ? terms.valid(terms.located(terms.axis(dimension.index), member)) : terms.zero;
      return this.branch(isDetail, before, () => over(member, terms.zero, true));
    }
    const whole = node.count
      ? terms.apply(WHOLE, this.resolve(node.count, context))
      : terms.constant(dimension.detailCount + 1);
    return this.unlessError(this.facts.settleScalar(whole), (count) => {
      const window = (last: Term): Term => {
        const to = terms.apply(WHOLE, terms.member(last));
        return lowerScan(this.facts, over(terms.apply(OPERATORS['-'], to, count), to, false), { last, count });
      };
      const inRange = (): Term => this.within(this.lastDetail(context, dimension), context, window, () => terms.zero);
      return this.branch(terms.apply(OPERATORS['<'], count, terms.one), () => terms.constant(BAD_NUMBER), inRange);
    });
  }

  private statement(node: Statement, context: TermContext): Term {
    const { terms, flow } = this;
    const value = (child: Expression): Term => this.resolve(child, context);
    const loop = (form: Form & { label: number }, ...args: Term[]): Term =>
      terms.make(form, args, (flow as ImperativeFlow).typeLeaving(form.label, 'number'));
    switch (node.kind) {
      case 'sequence':
        return terms.sequence(node.statements.map(value));
      case 'variable':
        return flow.variable(node.slot);
      case 'assign':
        return flow.assign(node.slot, value(node.value));
      case 'exit':
        return flow.exit(node.label, value(node.value));
      case 'overLimit':
        return flow.exit(CELL_LABEL, terms.constant(OVER_LIMIT));
      case 'block': {
        const { straight, uses, reads } = effectsOf(node, this.temporaries);
        const isFormula =
          this.mayRunSymbolically &&
          straight &&
          uses.size === 0 &&
          ![...reads].some((cube) => this.reads.hasEffect(cube));
        if (isFormula && flow instanceof ImperativeFlow) this.flow = new SymbolicFlow(terms, this.temporaries);
        const term = this.flow.block(node.label, node.slots, () => value(node.body));
        this.flow = flow;
        return term;
      }
      case 'for':
        return loop(
          { kind: 'for', label: node.label, slot: node.slot },
          terms.apply(WHOLE, value(node.start)),
          terms.apply(WHOLE, value(node.finish)),
          value(node.body),
        );
      case 'while':
        return loop({ kind: 'while', label: node.label }, value(node.condition), value(node.body));
      case 'forMembers': {
        const variable = this.reads.newVariable(terms.axis(node.dimension));
        return loop(
          { kind: 'forMembers', label: node.label, variable },
          value(node.reverse),
          this.resolve(node.body, visiting(context, variable)),
        );
      }
      case 'forChildren': {
        const [scope, parent] = [value(node.scope), value(node.parent)];
        const onlyDetails = constantOf(scope) === DETAILS_SCOPE || terms.axis(node.dimension, 'aggregates').size <= 1;
        const variable = this.reads.newVariable(terms.axis(node.dimension, onlyDetails ? 'details' : 'members'));
        return loop(
          { kind: 'forChildren', label: node.label, variable },
          scope,
          parent,
          this.resolve(node.body, visiting(context, variable)),
        );
      }
      case 'lookup': {
        const variable = this.reads.newVariable(terms.axis(node.dimension));
        const reverse = value(node.reverse);
        const [condition, data] = [node.condition, node.data].map((child) =>
          this.resolve(child, visiting(context, variable)),
        );
        return terms.make({ kind: 'lookup', variable }, [reverse, condition, data], isNumeric(data) ? 'number' : 'any');
      }
      case 'call':
      case 'argument':
        throw new NotCompilable('it calls a function that is recursive or too large to inline');
    }
  }

  /** Only the arm that is taken is resolved, if that is known. */
  private branch(condition: Term, then: () => Term, otherwise: () => Term): Term {
    const { terms } = this;
    if (constantOf(condition) === undefined) return this.flow.branch(condition, then, otherwise);
    const taken = terms.if(condition, terms.one, terms.zero);
    return taken === terms.one ? then() : taken === terms.zero ? otherwise() : taken;
  }

  /** `body` at the coordinate, or `otherwise` where that is -1. */
  private within(
    coordinate: Term,
    context: TermContext,
    body: (coordinate: Term) => Term,
    otherwise: () => Term,
  ): Term {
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
  private unlessError(term: Term, use: (once: Term) => Term): Term {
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

  /** The narrowest axis that has every member that the term can give. */
  private axisHolding(member: Term, dimension: Dimension): Axis {
    const { terms } = this;
    const value = constantOf(member);
    if (value !== undefined)
      return terms.axis(dimension.index, value instanceof Member && value.aggregate ? 'aggregates' : 'details');
    const storedDetail = dimension.rootIsImplied && member.form.kind === 'read';
    return terms.axis(
      dimension.index,
      storedDetail || dimension.members.length === dimension.detailCount
        ? 'details'
        : this.facts.partHolding(member, dimension),
    );
  }

  private lastDetail(context: TermContext, dimension: Dimension): Term {
    const { terms } = this;
    const current = context.coordinates.get(dimension.index);
    if (!current) return terms.fixed(terms.axis(dimension.index), dimension.detailCount - 1);
    if (axisOf(current).part === 'details') return current;
    const operation = this.reads.graph.remember(`last detail ${dimension.index}`, () => lastDetailOf(dimension));
    return terms.located(terms.axis(dimension.index), terms.apply(operation, terms.member(current)));
  }

  private current(context: TermContext, dimension: Dimension): Term {
    const coordinate = context.coordinates.get(dimension.index);
    return coordinate ? this.terms.member(coordinate) : this.terms.constant(dimension.root);
  }

  private dimension(index: number): Dimension {
    return this.reads.graph.setting.dimensions[index];
  }
}
