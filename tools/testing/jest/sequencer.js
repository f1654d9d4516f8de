import { relative, sep } from 'node:path';
import Sequencer from '@jest/test-sequencer';

/** From the folders whose specs take longest to those whose specs take a second. */
const SLOWEST_FIRST = ['tools/', 'apps/worker/', 'apps/', 'libs/store/', 'libs/engine/', 'libs/folder/', ''];

function rank({ path, context }) {
  const name = relative(context.config.rootDir, path).replaceAll(sep, '/');
  return SLOWEST_FIRST.findIndex((folder) => name.startsWith(folder));
}

/** A first run knows no times, so Jest goes by size, and a short file that takes a minute would run last and alone. */
export default class SlowestFirst extends Sequencer {
  async sort(tests) {
    return (await super.sort(tests)).toSorted((a, b) => rank(a) - rank(b));
  }
}
