/**
 * A total is blank only if all its cells are. Where the stored ones are, and the background is a mix of 0 and blank,
 * this looks for one 0 under the total. It chooses a member of one axis after another, and passes over a choice after
 * which the background can only be blank. Mostly it ends at once.
 */
import { BLANK, isBlank } from '#metadata';
import { CubewrightError } from '#types';
import { inOrderOfUse, mayBeFilled } from '../planner/may-be-filled.js';
import { describeTerm } from '../terms/describe-term.js';
import { ZERO_OR_BLANK } from '../terms/operations.js';
import type { Term } from '../terms/term.js';
import type { Block } from './block.js';
import { callOf, watchOf } from './called-term.js';
import type { Graph } from './graph.js';
import { routesOf } from './sum-slots.js';
import type { Tallies } from './tallies.js';

/** A test of the members chosen so far. `axes` has the frame's axis for each coordinate of `address`. */
interface Stage {
  axes: readonly number[];
  /** Those that no earlier stage has. */
  open: readonly number[];
  address: Int32Array;
  valueAt(address: Int32Array): number;
}

export class ZeroSearch {
  readonly watch: Block;
  private readonly background: Term;
  /** Those of the mixed background, and then one for each block that it shows through. */
  private readonly stages: Stage[] = [];
  private readonly ofBackground: readonly Stage[];
  private readonly chosen: Int32Array;
  /** Since the watch last changed: the background's answers, and how many cells it has tried. */
  private known: { version: number; answers: Map<string, boolean>; tried: number } | null = null;

  /** The search for some tallies, or `null` if they need none. `earlier` is kept if it will do. */
  static for(graph: Graph, tallies: Tallies, earlier: ZeroSearch | null): ZeroSearch | null {
    const levels = [tallies];
    while (levels[0].rest) levels.unshift(levels[0].rest);
    if (!levels[0].missesZeros) return null;
    const isSame =
      earlier?.background === levels[0].source.background &&
      earlier.levels.length === levels.length &&
      earlier.levels.every((level, i) => level === levels[i]);
    return isSame ? earlier : new ZeroSearch(graph, levels);
  }

  private constructor(
    private readonly graph: Graph,
    private readonly levels: readonly Tallies[],
  ) {
    const [{ source, present, frame, plan }] = levels;
    this.background = source.background;
    this.watch = watchOf(graph, this.background);
    this.chosen = new Int32Array(frame.length);
    const axisFor = (variable: Term): number => present[source.variables.indexOf(variable)];
    const isAdded = (variable: Term): number => Number(plan.folds[axisFor(variable)].kind !== 'keep');
    const order = inOrderOfUse(this.background).sort((a, b) => isAdded(a) - isAdded(b));
    for (let count = 0; count <= order.length; count++) {
      const known = order.slice(0, count);
      if (count < order.length && !isAdded(order[count])) continue;
      this.addStage(known.map(axisFor), graph.onDemand(known, mayBeFilled(graph.terms, this.background, known)));
    }
    this.ofBackground = [...this.stages];
    for (const level of levels) this.addStage(level.present, (address) => level.source.valueAt(address));
  }

  /** For a place under which every stored cell is blank. */
  finds(place: Int32Array): boolean {
    return this.findsInBackground(place) && this.search(place, this.stages, 0, 0);
  }

  /** The totals under which no cell is stored. `outputs` has the place of each variable. */
  totalsTerm(variables: readonly Term[], outputs: readonly number[]): Term {
    const place = new Int32Array(this.chosen.length);
    const totalAt = (address: Int32Array): number => {
      outputs.forEach((at, axis) => (place[at] = address[axis]));
      return this.findsInBackground(place) ? 0 : BLANK;
    };
    return this.graph.terms.apply(ZERO_OR_BLANK, callOf(this.graph, this.watch, variables, totalAt));
  }

  private addStage(axes: readonly number[], valueAt: Stage['valueAt']): void {
    const open = axes.filter((axis) => !this.stages.some((stage) => stage.axes.includes(axis)));
    this.stages.push({ axes, open, address: new Int32Array(axes.length), valueAt });
  }

  private findsInBackground(place: Int32Array): boolean {
    if (this.chosen.some((_, axis) => this.membersAt(place, axis).length === 0)) return false;
    const [version] = this.watch.cells.values;
    if (this.known?.version !== version) this.known = { version, answers: new Map(), tried: 0 };
    const key = this.ofBackground[this.ofBackground.length - 1].axes.map((axis) => place[axis]).join();
    let answer = this.known.answers.get(key);
    if (answer === undefined) {
      if (this.known.answers.size >= this.graph.tuning.denseUpTo) this.known.answers.clear();
      this.known.answers.set(key, (answer = this.search(place, this.ofBackground, 0, 0)));
    }
    return answer;
  }

  private search(place: Int32Array, stages: readonly Stage[], at: number, depth: number): boolean {
    if (at === stages.length) return true;
    const { axes, open, address, valueAt } = stages[at];
    if (depth < open.length) {
      const members = this.membersAt(place, open[depth]);
      for (let i = 0; i < members.length; i++) {
        this.chosen[open[depth]] = members[i];
        if (this.search(place, stages, at, depth + 1)) return true;
      }
      if (depth === open.length - 1) this.count(members.length);
      return false;
    }
    for (let axis = 0; axis < axes.length; axis++) address[axis] = this.chosen[axes[axis]];
    return !isBlank(valueAt(address)) && this.search(place, stages, at + 1, 0);
  }

  private membersAt(place: Int32Array, axis: number): ArrayLike<number> {
    const [{ plan, frame }] = this.levels;
    const fold = plan.folds[axis];
    if (fold.kind === 'keep') return [place[axis]];
    return routesOf(this.graph, frame[axis], fold).detailsOf(fold.kind === 'roll' ? place[axis] : 0);
  }

  private count(cells: number): void {
    const limit = this.graph.model.limits.storedCells;
    if (!this.known || (this.known.tried += cells) <= limit) return;
    this.known.tried = 0;
    throw new CubewrightError(
      'LIMIT_EXCEEDED',
      `To tell whether totals of ${this.levels.at(-1)?.source.name} are 0 or blank takes more cells than the limit ` +
        `storedCells, ${limit.toLocaleString('en-US')}, because ${describeTerm(this.background)} is blank in so many. ` +
        'Make both arms of the IF give 0 where a sparse cube is empty, as by adding 0 to it.',
    );
  }
}
