import type { Graph } from '../blocks/graph.js';
import { Facts } from '../planner/facts.js';
import type { Term } from '../terms/term.js';
import { compilePoint, type PointKernel } from './kernels.js';

/** A term's value at any address, compiled again whenever the facts that the code relies on have changed. */
export function onDemand(graph: Graph, variables: readonly Term[], term: Term): (address: Int32Array) => number {
  let plan: { facts: Facts; kernel: PointKernel } | undefined;
  let current: { tick: number; code: ReturnType<PointKernel> } | undefined;
  return (address) => {
    if (current?.tick !== graph.tick) {
      if (!plan?.facts.hold()) {
        const facts = new Facts(graph);
        plan = { facts, kernel: compilePoint(facts, variables, term) };
      }
      current = { tick: graph.tick, code: plan.kernel() };
    }
    return current.code(address);
  };
}
