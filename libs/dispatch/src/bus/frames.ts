import { decodeMessage, encodeMessage } from './encoding.js';

/** NOTIFY takes fewer than 8,000 bytes. The rest is room for the header. */
const FRAME_BYTES = 7900;

/**
 * A message as ASCII frames of the form `SERIAL INDEX COUNT TEXT`. The header also keeps PostgreSQL from folding equal
 * payloads of one transaction into one.
 */
export function toFrames(message: unknown, serial: number): string[] {
  const line = encodeMessage(message);
  const text = Buffer.byteLength(line) === line.length ? line : line.replace(/[\u0080-\uffff]/g, escape);
  const count = Math.ceil(text.length / FRAME_BYTES);
  return Array.from(
    { length: count },
    (_, index) => `${serial} ${index} ${count} ${text.slice(index * FRAME_BYTES, (index + 1) * FRAME_BYTES)}`,
  );
}

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Joins frames again. Those of one message are sent in one transaction, so nothing comes between them. */
export class FrameJoiner {
  private parts: string[] = [];

  /** Gives the message with its last frame. */
  add(frame: string): unknown {
    const header = /^\d+ (\d+) (\d+) /.exec(frame);
    if (!header) return undefined;
    const [index, count] = [Number(header[1]), Number(header[2])];
    if (index === 0) this.parts = [];
    if (index !== this.parts.length) return undefined;
    this.parts.push(frame.slice(header[0].length));
    return index + 1 === count ? decodeMessage(this.parts.splice(0).join('')) : undefined;
  }
}
