import { CUBES_FIELD, type Grid, type GridRequest, type HostedCell } from '#types';
import { Chance } from '../../testing/chance.js';
import { everyCell, RandomHost } from '../testing/random-host.js';

const SEEDS = Number(process.env.SEEDS ?? 8);

const isFilled = ({ value, error }: HostedCell) => error !== null || (value !== null && value !== 0);
const linesOf = (lines: Grid['rows']) => lines.map((line) => line.map(({ key }) => key).join(' '));

function* hosts(seeds = SEEDS): Generator<{ seed: number; chance: Chance; random: RandomHost }> {
  for (let seed = 1; seed <= seeds; seed++) {
    const chance = new Chance(seed);
    const random = RandomHost.create(chance);
    if (random) yield { seed, chance, random };
  }
}

describe('in random models', () => {
  it('a grid hides exactly the empty lines, edit after edit', () => {
    let hidden = 0;
    for (const { seed, chance, random } of hosts()) {
      const { host } = random;
      const { dimensions } = host.run('collections', {}).filter(({ name }) => name === 'MIXED')[0];
      const fields = [CUBES_FIELD, ...dimensions.map(({ name }) => name)].sort(() => chance.next() - 0.5);
      const rows = chance.some(fields, 0.5);
      const request: GridRequest = {
        collection: 'MIXED',
        cubes: chance.pick([['N0'], ['R0', 'N0'], ['R1', 'LABEL', 'N3']]),
        rows,
        columns: chance
          .some(
            fields.filter((field) => !rows.includes(field)),
            0.6,
          )
          .slice(0, 4),
        dimensions: dimensions.map(({ name }) => ({
          dimension: name,
          expandToLevel: chance.pick([0, 1, 9, 9]),
          hierarchy: chance.odds(0.8),
        })),
        rowLimit: 1e6,
        columnLimit: 1e6,
      };
      for (let round = 0; round < 8; round++, random.step()) {
        const whole = host.run('grid', request);
        const sparse = host.run('grid', { ...request, hideEmptyRows: true, hideEmptyColumns: true });
        expect({ seed, round, rows: linesOf(sparse.rows), columns: linesOf(sparse.columns) }).toEqual({
          seed,
          round,
          rows: linesOf(whole.rows).filter((_, row) => whole.cells[row].some(isFilled)),
          columns: linesOf(whole.columns).filter((_, column) => whole.cells.some((cells) => isFilled(cells[column]))),
        });
        hidden += whole.rowCount - sparse.rowCount;
      }
    }
    expect(hidden).toBeGreaterThan(0);
  });

  it('net changes miss no row that has changed', () => {
    let changes = 0;
    // Few seeds give a step that changes one of these rows.
    for (const { seed, chance, random } of hosts(Math.max(SEEDS, 60))) {
      const { host } = random;
      const cubes = host.model.cubes.filter(({ name }) => /^(R\d|N0)$/.test(name));
      host.recalculate();
      const before = everyCell(host.instance, cubes);
      for (let count = chance.between(1, 2); count > 0; count--) random.step();
      if (random.steps.some((step) => /rename|recalculate|outside/.test(JSON.stringify(step)))) continue;
      if (chance.odds(0.5)) host.recalculate();
      for (const { name } of cubes) {
        const { rows } = host.run('getData', { collection: name });
        const listed = new Set(
          host.run('getData', { collection: name, netChanges: true }).rows.map(({ number }) => number),
        );
        const changed = rows.filter(
          ({ members, cells: [{ value, error }] }) =>
            (before[[name, ...members].join(' ')] || 0) !== (error ?? (value || 0)),
        );
        expect({ seed, name, missed: changed.filter(({ number }) => !listed.has(number)) }).toEqual({
          seed,
          name,
          missed: [],
        });
        changes += changed.length;
      }
    }
    expect(changes).toBeGreaterThan(0);
  });
});
