/**
 * A second thread that takes pieces of long loops, on shared memory. The first thread offers a loop and begins at once,
 * and each takes the next piece that is free. So a second thread that is slow, starting or missing costs next to nothing.
 */
import { type MessagePort, Worker } from 'node:worker_threads';
import { type Pieces, type RangeCode, runPiece, takePieces } from './pieces.js';

const IDLE_MILLISECONDS = 120_000;
const SPARE_BYTES = 256 * 2 ** 20;

/** A loop as another thread can make it. Its arrays are on shared memory, and `null` stands for a function. */
export interface PortableLoop {
  text: string;
  objects: readonly (ArrayBufferView | null)[];
  numbers: readonly number[];
}

interface Offer {
  id: number;
  /** Only the first time. */
  loop: PortableLoop | null;
  pieces: Pieces;
  /** One number each: the pieces begun; 1 while the second thread is at work; those that it ran; the one that it gave up. */
  progress: Record<'taken' | 'busy' | 'ran' | 'givenUp', Int32Array>;
}

/** The second thread's program. A call of a function that it lacks makes it give up the piece, and the rest. */
function serve(port: MessagePort, run: typeof runPiece, take: typeof takePieces): void {
  const codes = new Map<number, RangeCode>();
  port.on('message', ({ id, loop, pieces, progress: { taken, busy, ran, givenUp } }: Offer) => {
    if (loop) codes.set(id, new Function('objects', 'numbers', loop.text)(loop.objects, loop.numbers) as RangeCode);
    Atomics.store(busy, 0, 1);
    take(pieces, taken, (piece) => {
      try {
        run(codes.get(id) as RangeCode, pieces, piece);
        ran[0]++;
      } catch {
        givenUp[0] = piece;
      }
      return givenUp[0] < 0;
    });
    Atomics.store(busy, 0, 0);
    Atomics.notify(busy, 0);
    Atomics.notify(taken, 0);
  });
}

const PROGRAM = `(${serve.toString()})(require('node:worker_threads').parentPort, ${runPiece.toString()}, ${takePieces.toString()});`;

let current: SecondThread | null = null;
let isAvailable = true;

/** For after work was stopped from outside, which the second thread knows nothing of. The next loop starts another. */
export function endSecondThread(): void {
  current?.end();
}

export class SecondThread {
  private readonly worker: Worker = new Worker(PROGRAM, { eval: true, execArgv: [] });
  private readonly idle: NodeJS.Timeout = setTimeout(() => this.end(), IDLE_MILLISECONDS).unref();
  private readonly ids: WeakMap<PortableLoop, number> = new WeakMap();
  private readonly buffers: WeakSet<ArrayBufferLike> = new WeakSet();
  private loopCount: number = 0;
  private bytes: number = 0;

  private constructor() {
    this.worker.on('error', () => (isAvailable = false)).unref();
  }

  /**
   * The one that all instances of this thread share, or `null` where threads are not allowed. It keeps what it was sent
   * until it ends, so it is replaced once it holds far more than the `bytesInUse` of the instance that asks.
   */
  static get(bytesInUse: number): SecondThread | null {
    if (current && current.bytes > SPARE_BYTES + 2 * bytesInUse) current.end();
    try {
      return isAvailable ? (current ??= new SecondThread()) : null;
    } catch {
      isAvailable = false;
      return null;
    }
  }

  /** Runs all pieces, some of them as `code` on this thread. `headStart` is in milliseconds. */
  share(loop: PortableLoop, code: RangeCode, pieces: Pieces, headStart: number): { ran: number; gaveUp: boolean } {
    const numbers = new Int32Array(new SharedArrayBuffer(16));
    const [taken, busy, ran, givenUp] = [0, 1, 2, 3].map((at) => numbers.subarray(at, at + 1));
    givenUp[0] = -1;
    const isNew = !this.ids.has(loop);
    if (isNew) this.admit(loop);
    const id = this.ids.get(loop) as number;
    const offer: Offer = { id, loop: isNew ? loop : null, pieces, progress: { taken, busy, ran, givenUp } };
    this.worker.postMessage(offer);
    this.idle.refresh();
    if (headStart > 0) Atomics.wait(taken, 0, 0, headStart);
    try {
      takePieces(pieces, taken, (piece) => runPiece(code, pieces, piece));
    } finally {
      // Whatever has happened, the second thread must write nothing once this has returned.
      Atomics.store(taken, 0, pieces.cuts.length);
      while (Atomics.load(busy, 0) === 1) Atomics.wait(busy, 0, 1);
    }
    if (givenUp[0] >= 0) runPiece(code, pieces, givenUp[0]);
    return { ran: ran[0], gaveUp: givenUp[0] >= 0 };
  }

  private admit(loop: PortableLoop): void {
    this.ids.set(loop, this.loopCount++);
    // Machine code is taken to be a hundred times its text.
    this.bytes += 100 * loop.text.length;
    for (const array of loop.objects) {
      if (!array || this.buffers.has(array.buffer)) continue;
      this.buffers.add(array.buffer);
      this.bytes += array.buffer.byteLength;
    }
  }

  end(): void {
    clearTimeout(this.idle);
    void this.worker.terminate();
    current = null;
  }
}
