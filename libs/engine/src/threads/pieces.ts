// The second thread gets these functions as text, so they use nothing but their arguments and each other.

export type RangeCode = (from: number, to: number, piece: number) => void;

/** A range in pieces that may run in any order, and at the same time. */
export interface Pieces {
  /** Piece `i` reaches from `cuts[i]` to before `cuts[i + 1]`. */
  cuts: readonly number[];
  /** The code is called on so much at a time, so that it is optimized as a whole and not in mid-run. */
  step: number;
  backward: boolean;
}

export function runPiece(code: RangeCode, { cuts, step, backward }: Pieces, piece: number): void {
  const [from, to] = [cuts[piece], cuts[piece + 1]];
  for (let done = 0; done < to - from; done += step) {
    if (backward) code(Math.max(from, to - done - step), to - done, piece);
    else code(from + done, Math.min(to, from + done + step), piece);
  }
}

/** Runs pieces until none is left. `taken[0]` counts those that either thread has begun. */
export function takePieces(pieces: Pieces, taken: Int32Array, run: (piece: number) => boolean | void): void {
  for (;;) {
    const piece = Atomics.add(taken, 0, 1);
    if (piece >= pieces.cuts.length - 1 || run(piece) === false) return;
  }
}

/** `count` steps in at most `most` pieces of about equal length. */
export function evenCuts(count: number, most: number): number[] {
  const pieces = Math.max(1, Math.min(count, most));
  return Array.from({ length: pieces + 1 }, (_, i) => Math.floor((count * i) / pieces));
}
