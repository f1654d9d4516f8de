/** A document that cannot be converted at all. */
export class BadDocument extends Error {
  override readonly name: string = 'BadDocument';

  constructor(message: string, line?: number) {
    super(line === undefined ? message : `Line ${line}: ${message}`);
  }
}
