import { CubewrightError } from '#types';

const READERS = [
  () => 'a result',
  () => {
    throw new CubewrightError('DATA_INVALID', 'A refusal');
  },
  () => null.length,
  () => process.kill(process.pid, 'SIGKILL'),
  () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
];

export const generate = (random) => ({ 'reader.txt': `${random.below(READERS.length)}` });

export const read = (files) => READERS[files['reader.txt']]();
