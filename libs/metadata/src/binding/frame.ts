import type { Catalog } from './catalog.js';
import { childrenOf } from './children-of.js';
import type { Expression } from './expression.js';
import type { Linker } from './linker.js';
import type { CubeOutline } from './operand.js';
import type { RuleReport } from './rule-report.js';
import type { UserFunction } from './user-function.js';

/** No bound rule is deeper than this, so a pass over one may recurse. */
export const MOST_DEPTH = 1000;
/** Nor is it larger than this as a tree. CHANGE and PCT use their Data twice, so nesting them doubles it each time. */
export const MOST_SIZE = 2_000_000;

/** An expression as a tree, counting a shared node once for each use. */
export interface Extent {
  size: number;
  depth: number;
}

const LEAF: Extent = { size: 1, depth: 1 };

/** The state of binding one `BoundRule`, with all the functions that are inlined into it. */
export class Frame {
  readonly catalog: Catalog;
  slotCount: number = 0;
  labelCount: number = 0;
  /** How deep in the syntax the binder now is. */
  level: number = 0;
  /** How many nodes inlining has added. */
  inlined: number = 0;
  /** The most that `level` has been. */
  height: number = 0;
  /** Syntax nodes bound in all. */
  size: number = 0;
  /** One entry for each call written. */
  readonly callees: UserFunction[] = [];
  usesHome: boolean = false;
  /** Where the rule's own text first leads to OPRID. */
  userOffset: number | null = null;
  private readonly extents: Map<Expression, Extent> = new Map();

  constructor(
    readonly linker: Linker,
    private readonly homeCube: CubeOutline | null,
    /** Takes the news that a limit is passed. */
    readonly report: RuleReport,
    /** False while a function is only checked, for which its calls need no bodies. */
    readonly expandsCalls: boolean,
  ) {
    this.catalog = linker.catalog;
  }

  home(): CubeOutline | null {
    this.usesHome = true;
    return this.homeCube;
  }

  /** The binder measures each expression as it makes it, so this recursion ends within a few levels. */
  measure(expression: Expression): Extent {
    const known = this.extents.get(expression);
    if (known) return known;
    const children = childrenOf(expression);
    if (children.length === 0) return LEAF;
    const extent = { ...LEAF };
    for (const child of children) {
      const { size, depth } = this.measure(child);
      extent.size += size;
      extent.depth = Math.max(extent.depth, depth + 1);
    }
    this.extents.set(expression, extent);
    return extent;
  }
}
