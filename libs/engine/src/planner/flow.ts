import { IS_FALSE, IS_TRUE } from '../terms/operations.js';
import { mergeTypes, type Term, type TermType } from '../terms/term.js';
import type { Terms } from '../terms/terms.js';

/** How variables, branches and early exits become terms. The callbacks resolve code in the order that it runs. */
export interface Flow {
  variable(slot: number): Term;
  assign(slot: number, value: Term): Term;
  exit(label: number, value: Term): Term;
  block(label: number, slots: readonly number[], body: () => Term): Term;
  branch(condition: Term, then: () => Term, otherwise: () => Term): Term;
}

/** Keeps variables and exits as they are, for code with loops. */
export class ImperativeFlow implements Flow {
  private readonly exitTypes: Map<number, TermType> = new Map();

  /**
   * A slot is taken to hold numbers unless it is in `boxedSlots`. One that is given anything else is added there.
   * `fixed` has the values of slots that are not assigned from here on.
   */
  constructor(
    private readonly terms: Terms,
    private readonly boxedSlots: Set<number>,
    readonly fixed: Map<number, Term> = new Map(),
  ) {}

  variable(slot: number): Term {
    return this.fixed.get(slot) ?? this.terms.make({ kind: 'slot', slot }, [], this.typeOf(slot));
  }

  assign(slot: number, value: Term): Term {
    if (mergeTypes(value.type, 'number') !== 'number') this.boxedSlots.add(slot);
    return this.terms.make({ kind: 'assign', slot }, [value], value.type);
  }

  exit(label: number, value: Term): Term {
    this.exitTypes.set(label, mergeTypes(this.exitTypes.get(label) ?? 'nothing', value.type));
    return this.terms.make({ kind: 'exit', label }, [value], 'nothing');
  }

  block(label: number, slots: readonly number[], body: () => Term): Term {
    const term = body();
    if (term.open.length === 0) return term;
    const declared = slots.map((slot) => [slot, this.typeOf(slot)] as const);
    return this.terms.make({ kind: 'block', label, slots: declared }, [term], this.typeLeaving(label, term.type));
  }

  branch(condition: Term, then: () => Term, otherwise: () => Term): Term {
    return this.terms.if(condition, then(), otherwise());
  }

  /** The type of a block or loop that gives `usual` unless it is left. */
  typeLeaving(label: number, usual: TermType): TermType {
    return mergeTypes(usual, this.exitTypes.get(label) ?? 'nothing');
  }

  private typeOf(slot: number): TermType {
    return this.boxedSlots.has(slot) ? 'any' : 'number';
  }
}

/** Whether a label has been left (1 or 0), and with what. */
interface Departure {
  taken: Term;
  value: Term;
}

interface State {
  variables: Map<number, Term>;
  departures: Map<number, Departure>;
}

/**
 * Runs code without loops symbolically, so that it becomes one formula: a variable is the term last assigned to it,
 * and an exit is a condition on the block's value. The planner can then see through it.
 */
export class SymbolicFlow implements Flow {
  private state: State = { variables: new Map(), departures: new Map() };
  private readonly blocks: { label: number; slots: readonly number[] }[] = [];
  private readonly temporaryValues: Map<number, Term> = new Map();

  constructor(
    private readonly terms: Terms,
    private readonly temporaries: ReadonlySet<number>,
  ) {}

  variable(slot: number): Term {
    return this.temporaryValues.get(slot) ?? this.state.variables.get(slot) ?? this.terms.zero;
  }

  assign(slot: number, value: Term): Term {
    const skipped = this.leftWithin(this.blocks.findLastIndex(({ slots }) => slots.includes(slot)));
    if (this.temporaries.has(slot)) this.temporaryValues.set(slot, value);
    else this.state.variables.set(slot, this.terms.if(skipped, this.variable(slot), value));
    return value;
  }

  exit(label: number, value: Term): Term {
    const { terms } = this;
    const skipped = this.leftWithin(this.blocks.findLastIndex((block) => block.label === label));
    const earlier = this.state.departures.get(label);
    this.state.departures.set(label, {
      taken: terms.if(skipped, earlier?.taken ?? terms.zero, terms.one),
      value: earlier ? terms.if(earlier.taken, earlier.value, value) : value,
    });
    return terms.blank;
  }

  block(label: number, slots: readonly number[], body: () => Term): Term {
    for (const slot of slots) this.state.variables.delete(slot);
    this.blocks.push({ label, slots });
    const value = body();
    this.blocks.pop();
    const departure = this.state.departures.get(label);
    this.state.departures.delete(label);
    for (const slot of slots) this.state.variables.delete(slot);
    return departure ? this.terms.if(departure.taken, departure.value, value) : value;
  }

  branch(condition: Term, then: () => Term, otherwise: () => Term): Term {
    const { terms, state: before } = this;
    const [a, b] = [then, otherwise].map((arm) => {
      this.state = { variables: new Map(before.variables), departures: new Map(before.departures) };
      return { value: arm(), ...this.state };
    });
    // If the condition is an error, neither arm runs.
    const pick = (ifTrue: Term, ifFalse: Term, old: Term): Term =>
      ifTrue === old && ifFalse === old
        ? old
        : terms.if(terms.apply(IS_TRUE, condition), ifTrue, terms.if(terms.apply(IS_FALSE, condition), ifFalse, old));
    this.state = before;
    for (const slot of new Set([...a.variables.keys(), ...b.variables.keys()])) {
      const old = this.variable(slot);
      before.variables.set(slot, pick(a.variables.get(slot) ?? old, b.variables.get(slot) ?? old, old));
    }
    for (const label of new Set([...a.departures.keys(), ...b.departures.keys()])) {
      const [ifTrue, ifFalse, old] = [a, b, before].map(({ departures }) => departures.get(label));
      const either = (ifTrue ?? ifFalse) as Departure;
      before.departures.set(label, {
        taken: pick(ifTrue?.taken ?? terms.zero, ifFalse?.taken ?? terms.zero, old?.taken ?? terms.zero),
        value: ifTrue && ifFalse ? pick(ifTrue.value, ifFalse.value, (old ?? ifFalse).value) : either.value,
      });
    }
    return terms.if(condition, a.value, b.value);
  }

  /** Whether any block inside the one at `depth` has been left, so that the code here does not run. */
  private leftWithin(depth: number): Term {
    const { terms } = this;
    return this.blocks.slice(depth + 1).reduce((left, { label }) => {
      const departure = this.state.departures.get(label);
      return departure ? terms.if(left, terms.one, departure.taken) : left;
    }, terms.zero);
  }
}
