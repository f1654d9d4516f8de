import { relative, sep } from 'node:path';
import Sequencer from '@jest/test-sequencer';

const ORDER = [
  // These wait the most, which leaves time to the checks that CI runs beside them.
  ...['tools/testing/', 'tools/ci/', 'apps/worker/'],
  ...['libs/store/', 'libs/engine/', 'libs/folder/'],
  // These come together, since a shared server costs a little for as long as it runs.
  ...['apps/console/', 'apps/api/', 'tools/', 'apps/'],
  // The rest take about a second each.
  '',
];

function rank({ path, context }) {
  const name = relative(context.config.rootDir, path).replaceAll(sep, '/');
  return ORDER.findIndex((folder) => name.startsWith(folder));
}

/** A first run knows no times, so Jest goes by size, and a short file that takes a minute would run last and alone. */
export default class SlowestFirst extends Sequencer {
  async sort(tests) {
    return (await super.sort(tests)).toSorted((a, b) => rank(a) - rank(b));
  }
}
