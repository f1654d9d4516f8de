import { type BoundRule, type Expression, nodesOf } from '#metadata';
import { withBoundedLoops } from './bounded-loops.js';
import { effectsOf, FEW_RESULTS, isBounded } from './effects.js';
import type { Reads } from './reads.js';
import { dimensionsIndexedBy } from './resolve-for.js';

export interface Way {
  body: Expression;
  /** A block is run symbolically if none of its loops changes more variables than this. -1: none is. */
  mostResults: number;
}

const MANY_RESULTS = 8;

/** The ways to turn a rule into a term, the best first. Each is tried if the one before is not compilable. */
export function waysToResolve(
  { graph, facts }: Reads,
  rule: BoundRule,
  temporaries: ReadonlySet<number>,
  isCalled: boolean,
): Way[] {
  const { dimensions } = graph.setting;
  const { body } = rule;
  // Many statements make a deep formula, but may compile as they are.
  const usual = [FEW_RESULTS, -1].map((mostResults) => ({ body, mostResults }));
  if (!facts.observes) return usual;
  const counts = [...nodesOf(body, false)].some(({ kind }) => kind === 'for' || kind === 'while');
  // A called function shares its count of passes with the rule that calls it.
  const bounded = counts ? !isCalled && withBoundedLoops(rule, temporaries, dimensions) : body;
  if (!bounded) return usual;
  const nodes = [...nodesOf(bounded, false)];
  const visited = (node: Expression): number[] =>
    isBounded(node)
      ? dimensionsIndexedBy(node)
      : node.kind === 'currentMember' || node.kind === 'forMembers'
        ? [node.dimension]
        : [];
  const isLong = nodes.flatMap(visited).some((at) => dimensions[at].detailCount >= graph.tuning.indexCost);
  const hasMany = (node: Expression): boolean => {
    const { loopResults } = effectsOf(node, temporaries);
    return node.kind === 'block' && loopResults > FEW_RESULTS && loopResults <= MANY_RESULTS;
  };
  return isLong && (counts || nodes.some(hasMany)) ? [{ body: bounded, mostResults: MANY_RESULTS }, ...usual] : usual;
}
