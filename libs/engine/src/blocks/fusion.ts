import { compileKernels, type Kernels } from '../compiler/kernels.js';
import { Facts } from '../planner/facts.js';
import { isPure, type Term, walk } from '../terms/term.js';
import type { Block } from './block.js';
import type { Calculation } from './calculation.js';
import type { Graph } from './graph.js';
import type { OutputBlock } from './producer.js';

/** A loop that writes more arrays than this runs out of registers and write buffers. */
const MOST_OUTPUTS = 8;
const LARGEST_TERM = 60;
const DEEPEST_SEARCH = 100;

/** A calculation that can share a loop: it has one output, one pure term, and a plan. */
export interface Fusible {
  calculation: Calculation;
  output: OutputBlock;
  term: Term;
  facts: Facts;
}

interface Fused {
  key: string;
  terms: Term[];
  facts: Facts;
  kernels: Kernels;
}

/**
 * When a large block must run whole, so must those that read it cell by cell on the same space. Running them all in one
 * loop keeps the values in registers between them.
 */
export class Fusion {
  /** In an order in which each comes after those that it needs. */
  readonly candidates: Calculation[] = [];
  private readonly loops: Map<Calculation, Fused> = new Map();

  constructor(private readonly graph: Graph) {}

  /** Runs the leader together with its followers, if it has any. A follower whose plan then fails runs again. */
  run(leader: Fusible): boolean {
    const members = this.followersOf(leader);
    if (members.length === 1) return false;
    const terms: Term[] = [];
    const reads = members.map(({ output }) => this.graph.terms.read(output));
    for (const { term } of members) terms.push(this.graph.terms.substitute(term, reads.slice(0, terms.length), terms));
    let fused = this.loops.get(leader.calculation);
    const isSame = fused?.terms.length === terms.length && fused.terms.every((term, i) => term === terms[i]);
    const key = members.map(({ output }) => `${output.id} ${output.shape}`).join();
    if (!fused || !isSame || fused.key !== key || !fused.facts.hold()) {
      const facts = new Facts(this.graph);
      fused = {
        key,
        terms,
        facts,
        kernels: compileKernels(
          facts,
          members.map(({ output }) => output),
          terms,
          undefined,
        ),
      };
      this.loops.set(leader.calculation, fused);
    }
    for (const { output } of members.slice(1)) output.grow();
    const wild = fused.kernels.runAll(true);
    members.forEach(({ calculation }, i) => calculation.ranFused(wild[i] === 1));
    return true;
  }

  private followersOf(leader: Fusible): Fusible[] {
    const members = [leader];
    const blocks = new Set<Block>([leader.output]);
    const independent = new Map<Block, boolean>();
    const isIndependent = (block: Block, depth: number = 0): boolean => {
      if (blocks.has(block)) return false;
      if (!independent.has(block))
        independent.set(
          block,
          depth < DEEPEST_SEARCH && (block.sources?.every((source) => isIndependent(source, depth + 1)) ?? false),
        );
      return independent.get(block) as boolean;
    };
    for (const { fusible } of isShort(leader.term) ? this.candidates : []) {
      if (members.length === MOST_OUTPUTS) break;
      if (
        !fusible ||
        blocks.has(fusible.output) ||
        !fusible.output.space.equals(leader.output.space) ||
        fusible.output.variables.some((variable, axis) => variable !== leader.output.variables[axis]) ||
        !isShort(fusible.term)
      )
        continue;
      const used = [...fusible.facts.used];
      if (!used.some((block) => blocks.has(block)) || !used.every((block) => blocks.has(block) || isIndependent(block)))
        continue;
      if (!readsOwnCell(fusible, blocks) || !fusible.facts.hold(blocks)) continue;
      members.push(fusible);
      blocks.add(fusible.output);
    }
    return members;
  }
}

function isShort(term: Term): boolean {
  let size = 0;
  walk([term], () => size++);
  return isPure(term) && size <= LARGEST_TERM;
}

/** Whether the term reads those blocks only at its own cell, and directly. */
function readsOwnCell({ term, output }: Fusible, blocks: ReadonlySet<Block>): boolean {
  let own = true;
  walk([term], ({ form, args }) => {
    if (form.kind === 'cell') own = false;
    if (form.kind !== 'read' || !blocks.has(form.block)) return;
    own &&= args.every((arg, axis) => arg === output.variables[axis] && arg === form.block.variables[axis]);
  });
  return own;
}
