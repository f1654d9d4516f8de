import type { Graph } from '../blocks/graph.js';
import { type Pieces, type RangeCode, runPiece } from '../threads/pieces.js';
import { type PortableLoop, SecondThread } from '../threads/second-thread.js';
import type { Source } from './source.js';

/** The cells in one call of a loop's code. */
const CHUNK = 8192;
const PARAMETERS = 'from, to, piece';

/** A compiled loop from `from` to before `to`, which are within the piece number `piece`. */
export class RangeLoop {
  private readonly code: () => RangeCode;
  private portable: { code: RangeCode; loop: PortableLoop } | null = null;
  private staysAlone: boolean = false;

  /** Each step of the loop stands for `width` cells. */
  constructor(
    private readonly graph: Graph,
    private readonly source: Source,
    private readonly shape: { width: number; dedicated: boolean; backward?: boolean },
  ) {
    this.code = source.build(PARAMETERS, shape.dedicated);
  }

  /**
   * With `mayShare`, a second thread may take some of the pieces. Those must then be independent, and if the code calls
   * a function, safe to run twice. Sharing first moves the arrays, which only pays for a loop that runs again and again.
   */
  run(cuts: readonly number[], mayShare: boolean): void {
    const { graph, source } = this;
    const { width, backward = false } = this.shape;
    const pieces: Pieces = { cuts, step: Math.ceil(CHUNK / Math.max(1, width)), backward };
    const pays = cuts.length > 2 && cuts[cuts.length - 1] * width >= graph.tuning.shareFrom;
    const thread = mayShare && pays && !this.staysAlone && source.isPortable ? SecondThread.get(graph.bytes) : null;
    if (thread) source.moveToSharedMemory();
    const code = this.code();
    if (!thread) {
      const count = cuts.length - 1;
      for (let i = 0; i < count; i++) runPiece(code, pieces, backward ? count - 1 - i : i);
      return;
    }
    if (this.portable?.code !== code) this.portable = { code, loop: source.portable(PARAMETERS) };
    const { ran, gaveUp } = thread.share(this.portable.loop, code, pieces, graph.tuning.headStart);
    graph.work.shared += ran;
    this.staysAlone = gaveUp;
  }
}
