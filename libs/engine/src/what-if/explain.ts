import { isError, toCellValue } from '#metadata';
import type { Explanation } from '#types';
import type { Engine } from '../instance/engine.js';
import { invalid } from '../instance/names.js';
import { isFilled } from '../instance/row-candidates.js';
import { addressOf, type Cell, cellKey } from './requests.js';
import { type Origin, type Reading, Tracer } from './tracer.js';

const DEFAULT_DEPTH = 3;
const MOST_CAUSES = 50;
/** The tree grows level by level until it has this many cells, or has cost this many reads. */
const [MOST_CELLS, MOST_READS] = [10_000, 2_000_000];
const LONGEST_ERROR_TRAIL = 100_000;

/** What a caller may know. */
export interface Sight {
  sees(cell: Cell, value: number): boolean;
  seesRule(rule: NonNullable<Origin['rule']>): boolean;
}

/** A cell of an explanation, without the cells under it. */
export type Line = Omit<Explanation, 'causes'> & { depth: number; withheld: boolean };

interface Node {
  cell: Reading;
  origin: Origin;
  parent: Node | null;
  depth: number;
  causes: Node[];
  more: number | null;
  withheld: boolean;
  errorBegan: boolean;
}

const FULL_SIGHT: Sight = { sees: () => true, seesRule: () => true };

/** The tree of a cell's causes, depth first. */
export function explain(engine: Engine, cell: Cell, depth?: number | null, sight: Sight = FULL_SIGHT): Line[] {
  const levels = depth ?? DEFAULT_DEPTH;
  if (levels !== Infinity && !(Number.isInteger(levels) && levels >= 0))
    throw invalid('depth must be a whole number from 0 up.');
  const tree = new CauseTree(new Tracer(engine), sight, cell);
  tree.followError(levels);
  tree.grow(levels);

  const { setting } = engine;
  const lines: Line[] = [];
  for (const pending = [tree.root]; pending.length > 0;) {
    const { cell: read, origin, causes, parent: _parent, ...rest } = pending.pop() as Node;
    lines.push({
      cube: read.cube.name,
      at: addressOf(setting, read),
      value: toCellValue(setting.decode(read.cube, read.value)),
      source: origin.source,
      rule: origin.rule && !rest.withheld && sight.seesRule(origin.rule) ? origin.rule.text : null,
      subtracted: read.subtracted ?? false,
      ...rest,
    });
    pending.push(...causes.toReversed());
  }
  return lines;
}

export function nested(lines: readonly Line[]): Explanation {
  const path: Explanation[] = [];
  for (const { depth, withheld: _withheld, ...line } of lines) {
    path[depth] = { ...line, causes: [] };
    path[depth - 1]?.causes.push(path[depth]);
  }
  return path[0];
}

class CauseTree {
  readonly root: Node;

  constructor(
    private readonly tracer: Tracer,
    private readonly sight: Sight,
    { cube, address }: Cell,
  ) {
    this.root = this.nodeOf(tracer.read(cube, address), null);
  }

  /** Follows the first cause that has the same error, until there is none. Below `levels` it lists only that one. */
  followError(levels: number): void {
    const error = this.root.cell.value;
    const seen = new Set<string>();
    let node = isError(error) ? this.root : undefined;
    while (node && node.depth < LONGEST_ERROR_TRAIL) {
      seen.add(cellKey(node.cell));
      const all = this.tracer.causesOf(node.cell, node.origin);
      const erring = all.filter((cause) => cause.value === error && !seen.has(cellKey(cause)));
      const next: Reading | undefined = erring.find((cause) => this.sight.sees(cause, cause.value));
      node.errorBegan = erring.length === 0;
      this.list(node, all, next && node.depth >= levels ? 1 : MOST_CAUSES, next);
      node = node.causes.find(({ cell }) => cell === next);
    }
  }

  grow(levels: number): void {
    const queue = [this.root];
    for (const node of queue) {
      if (node.depth >= levels || queue.length >= MOST_CELLS || this.tracer.reads >= MOST_READS) return;
      if (node.more === null && !repeatsAncestor(node))
        this.list(node, this.tracer.causesOf(node.cell, node.origin), MOST_CAUSES);
      queue.push(...node.causes);
    }
  }

  /** A long list keeps `needed`, then errors, then other values, and leaves out the blanks and zeros first. */
  private list(node: Node, all: readonly Reading[], most: number, needed?: Reading): void {
    const seen = all.filter((cause) => this.sight.sees(cause, cause.value));
    const rank = (cause: Reading): number =>
      cause === needed ? 0 : isError(cause.value) ? 1 : isFilled(cause.cube, cause.value) ? 2 : 3;
    const kept = new Set(
      [0, 1, 2, 3].flatMap((wanted) => seen.filter((cause) => rank(cause) === wanted)).slice(0, most),
    );
    node.causes = seen.filter((cause) => kept.has(cause)).map((cause) => this.nodeOf(cause, node));
    node.more = seen.length - kept.size;
    node.withheld = seen.length < all.length;
  }

  private nodeOf(cell: Reading, parent: Node | null): Node {
    const origin = this.tracer.originOf(cell);
    const more = ['loaded', 'entered', 'empty'].includes(origin.source) ? 0 : null;
    const depth = parent ? parent.depth + 1 : 0;
    return { cell, origin, parent, depth, causes: [], more, withheld: false, errorBegan: false };
  }
}

function repeatsAncestor({ cell, parent }: Node): boolean {
  for (let above = parent; above; above = above.parent) {
    if (above.cell.cube === cell.cube && above.cell.address.every((index, axis) => index === cell.address[axis]))
      return true;
  }
  return false;
}
