/** Terms whose value comes from a function. They have no loop of their own, so they can serve as backgrounds. */
import { BLANK, type Operation } from '#metadata';
import { Facts } from '../planner/facts.js';
import { Space } from '../storage/space.js';
import { describeTerm } from '../terms/describe-term.js';
import { AS_NUMBER } from '../terms/operations.js';
import { axisOf, type Term } from '../terms/term.js';
import { Block } from './block.js';
import type { Graph } from './graph.js';
import { Propagation } from './propagation.js';

/** A pure term of numbers, calculated by a call wherever it is read. */
export function calledTerm(graph: Graph, term: Term): Term {
  return graph.remember(`called ${term.id}`, () =>
    callOf(graph, watchOf(graph, term), term.free, graph.onDemand(term.free, term)),
  );
}

/** The term for a function of an address, whose answers hold for as long as `watch` stays the same. */
export function callOf(
  graph: Graph,
  watch: Block,
  variables: readonly Term[],
  at: (address: Int32Array) => number,
): Term {
  const { terms } = graph;
  const firsts = variables.map((variable) => axisOf(variable).offset + 1);
  const call = (_version: number, ...positions: number[]): number =>
    positions.includes(0) ? BLANK : at(Int32Array.from(positions, (position, axis) => position - firsts[axis]));
  return terms.apply(
    { name: 'called', result: 'number', apply: call as Operation['apply'], onNumbers: call },
    terms.read(watch),
    ...variables.map((variable) => terms.apply(AS_NUMBER, terms.member(variable))),
  );
}

/** One cell, which changes whenever anything that the term reads does. */
export const watchOf = (graph: Graph, term: Term): Block =>
  graph.remember(`watch ${term.id}`, () => new Watch(graph, term));

class Watch extends Block {
  private plan: { facts: Facts; propagation: Propagation } | null = null;

  constructor(
    graph: Graph,
    private readonly term: Term,
  ) {
    super(graph, describeTerm(term), [], 'number');
    this.layOut(new Space([]), graph.terms.blank);
    this.cells.cover();
  }

  get sources(): Block[] | null {
    return this.plan && [...this.plan.facts.used];
  }

  protected update(): void {
    const { graph, term } = this;
    if (!this.plan?.facts.hold()) {
      const facts = new Facts(graph);
      this.plan = { facts, propagation: new Propagation(facts, [term], term.free, () => false, undefined) };
    }
    if (!this.plan.propagation.hasChanges) return;
    this.plan.propagation.advance();
    this.log.trim();
    this.write(0, this.cells.values[0] + 1);
  }
}
