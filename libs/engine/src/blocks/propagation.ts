import type { Space } from '../storage/space.js';
import { ANY } from '../storage/tuple-table.js';
import { axisOf, constantOf, type Term, walk } from '../terms/term.js';
import type { Facts } from '../planner/facts.js';
import type { Block } from './block.js';
import { Cursor } from './cursor.js';
import type { Graph } from './graph.js';

/** A way in which a block is read. A coordinate of `null` may be any. */
interface Access {
  cursor: Cursor;
  coordinates: readonly (Term | null)[];
}

/** How far a coordinate is from a variable, if that is fixed. */
export function lagOf(coordinate: Term): { variable: Term; lag: number } | null {
  const { form, args } = coordinate;
  if (form.kind === 'variable') return { variable: coordinate, lag: 0 };
  const base = form.kind === 'shifted' ? lagOf(args[0]) : null;
  const count = base && constantOf(args[1]);
  return base && typeof count === 'number' ? { variable: base.variable, lag: base.lag + count } : null;
}

/** Follows the changes of the blocks that some terms read back to the cells whose terms read them. */
export class Propagation {
  private readonly graph: Graph;
  private readonly accesses: Access[] = [];
  private readonly cursors: Map<Block, Cursor> = new Map();

  /** `isOwn` tells the cubes that the terms themselves calculate. Changes count from where `earlier` has read. */
  constructor(
    facts: Facts,
    terms: readonly Term[],
    private readonly variables: readonly Term[],
    isOwn: (cube: number) => boolean,
    earlier: Propagation | undefined,
  ) {
    const { graph } = facts;
    this.graph = graph;
    const known = new Set<string>();
    const add = (block: Block, coordinates: readonly (Term | null)[]): void => {
      const key = `${block.id}:${coordinates.map((coordinate) => coordinate?.id).join()}`;
      if (known.has(key)) return;
      known.add(key);
      const cursor = this.cursors.get(facts.use(block)) ?? earlier?.cursors.get(block) ?? new Cursor(block);
      this.cursors.set(block, cursor);
      this.accesses.push({ cursor, coordinates });
      if (!block.space.table) return;
      const at = (coordinate: Term): Term | null => {
        const given = coordinate.free.map((variable) => coordinates[block.variables.indexOf(variable)]);
        return given.every((term) => term !== null) ? graph.terms.substitute(coordinate, coordinate.free, given) : null;
      };
      addReads([block.background], at);
    };
    const addReads = (roots: readonly Term[], at: (coordinate: Term) => Term | null): void =>
      walk(roots, ({ form, args }) => {
        if (form.kind === 'read') add(form.block, args.map(at));
        if (form.kind !== 'cell' && form.kind !== 'interpret') return;
        const isDetail = args.every(
          (arg) => axisOf(arg).part === 'details' && graph.terms.valid(arg) !== graph.terms.zero,
        );
        if (form.kind === 'cell' && isDetail) return;
        const { cube } = form;
        const { blocks, rebinds } = graph.blocksInReach(cube, form.kind === 'cell' ? 'totals' : 'formula', isOwn);
        const along = (variable: Term): Term | null => {
          const { dimension } = axisOf(variable);
          const given = rebinds.has(dimension.index) ? undefined : args[cube.dimensions.indexOf(dimension.index)];
          if (!given || graph.terms.valid(given) === graph.terms.zero) return null;
          if (axisOf(given) === axisOf(variable)) return at(given);
          const isAmongMembers = axisOf(given).part === 'details' && axisOf(variable).part === 'members';
          return isAmongMembers ? at(graph.terms.located(axisOf(variable), graph.terms.member(given))) : null;
        };
        for (const block of blocks) add(block, block.variables.map(along));
      });
    addReads(terms, (coordinate) => coordinate);
  }

  /** Adds the cells of `space` that may have changed to `dirty`. Returns false if that is more than `limit`, or all. */
  collect(space: Space, dirty: number[], limit: number): boolean {
    for (const access of this.accesses) {
      const { pending } = access.cursor;
      if (pending > 0 && (pending > 4 * limit || pending === Infinity || !this.follow(access, space, dirty, limit)))
        return false;
    }
    return true;
  }

  get hasChanges(): boolean {
    for (const cursor of this.cursors.values()) if (cursor.pending > 0) return true;
    return false;
  }

  advance(): void {
    for (const cursor of this.cursors.values()) cursor.advance();
  }

  private follow({ cursor, coordinates }: Access, space: Space, dirty: number[], limit: number): boolean {
    const { block } = cursor;
    if (
      coordinates.length === this.variables.length &&
      coordinates.every((coordinate, axis) => coordinate === this.variables[axis]) &&
      block.space.equals(space)
    ) {
      cursor.forEachChanged((cell) => dirty.push(cell));
      return dirty.length <= limit;
    }
    const steps = coordinates.flatMap((coordinate, axis) => (coordinate ? this.stepFor(coordinate, axis) : []));
    const changed = new Int32Array(coordinates.length);
    const pattern = new Int32Array(this.variables.length).fill(ANY);
    const patterns = new Set<string>();
    let fits = true;
    const mark = (): void => {
      if (pattern.includes(ANY) && patterns.size === patterns.add(pattern.join()).size) return;
      fits &&= dirty.length + Math.min(space.countMatching(pattern), space.size) / 4 <= limit;
      if (fits) space.forEachMatching(pattern, (cell) => dirty.push(cell));
    };
    const proceed = steps.reduceRight<() => unknown>((next, step) => () => step(changed, pattern, next), mark);
    cursor.forEachChanged((cell) => {
      block.space.addressOf(cell, changed);
      if (fits) proceed();
    });
    return fits && dirty.length <= limit;
  }

  /** What it takes for a coordinate to be that of a changed cell. A step narrows the pattern while it calls `next`. */
  private stepFor(coordinate: Term, axis: number): Step | [] {
    const { form } = coordinate;
    if (form.kind === 'fixed') return (changed, _, next) => changed[axis] === form.index && next();
    const shift = lagOf(coordinate);
    if (shift) {
      const home = this.variables.indexOf(shift.variable);
      const { size } = axisOf(coordinate);
      if (home < 0) return [];
      return (changed, pattern, next) => {
        const [before, index] = [pattern[home], changed[axis] - shift.lag];
        if (index < 0 || index >= size || (before !== ANY && before !== index)) return;
        pattern[home] = index;
        next();
        pattern[home] = before;
      };
    }
    const relation = this.graph.relationOf(coordinate);
    if (!relation) return [];
    relation.refresh();
    const homes = coordinate.free.map((variable) => this.variables.indexOf(variable));
    return (changed, pattern, next) => {
      const before = pattern.slice();
      const wanted = Int32Array.from([...homes.map((home) => (home < 0 ? ANY : pattern[home])), changed[axis]]);
      relation.someMatching(wanted, (row) => {
        homes.forEach((home, column) => home >= 0 && (pattern[home] = relation.columns[column][row]));
        next();
      });
      pattern.set(before);
    };
  }
}

type Step = (changed: Int32Array, pattern: Int32Array, next: () => void) => unknown;
