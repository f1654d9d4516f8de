import { type Address, CubewrightError } from '#types';
import type { Chance } from '../../testing/chance.js';
import { RandomModel } from '../../testing/random-models.js';
import type { HostedInstance } from '../hosted-instance.js';
import { ADMIN, Host, type HostSketch } from './host.js';

/** A random model with every kind of state and of record, and random things to do to it. */
export class RandomHost {
  readonly steps: unknown[] = [];
  private names = 0;

  private constructor(
    private readonly chance: Chance,
    private readonly random: RandomModel,
    readonly host: Host,
  ) {}

  /** `null` if the model is not valid. */
  static create(chance: Chance): RandomHost | null {
    const random = new RandomModel(chance);
    const { cubes, data = {}, functions } = random.sketch;
    const sketch: HostSketch = {
      ...random.sketch,
      functions: {
        ...functions,
        COUNT_UP: 'SELF() + 1',
        HIGHEST: 'MAX(THISCUBE(), 9 - DMAX(B))',
        FLAT: '&A := DSUM(B); 1',
      },
      cubes: {
        ...cubes,
        'DICE A': 'RAND() + N3',
        'RUNS B': { rule: 'SELF() + 1 + K', overrides: chance.odds(0.3) ? { B: 'COUNT_UP' } : {} },
        'SHARES A B': {
          rule: 'IF(K = 1, 0, AT(B, PARENT(B), SHARES) / 2) + N4 + RAND()',
          overrides: { B: chance.pick(['HIGHEST', 'FLAT']) },
        },
        'PLANNED A B': 'IF(K > 1, N4, INPUT())',
      },
      modes: {
        ...Object.fromEntries(
          Object.keys(data).map((name) => [
            name,
            chance.pick(['readOnce', 'readable', 'readWrite', 'readWrite'] as const),
          ]),
        ),
        ...Object.fromEntries(
          ['PLANS', 'RESULTS'].map((name) => [name, chance.pick(['writable', 'readWrite'] as const)]),
        ),
        TOTALS: 'readWrite',
      },
      collections: {
        PLANNED: {
          record: 'PLANS',
          aggregateRecord: 'TOTALS',
          persist: { A: chance.pick(['all', 'root']), B: chance.pick(['all', 'none']) },
        },
        RUNS: { record: 'RESULTS' },
        MIXED: { cubes: ['N0', 'N3', 'R0', 'R1', 'LABEL'] },
      },
    };
    try {
      const tuning = {
        denseUpTo: chance.pick([0, 0, 4096]),
        dirtyShare: chance.pick([100, 0.3, 0]),
        addDirectlyUpTo: chance.pick([0, 64]),
      };
      return new RandomHost(chance, random, new Host(sketch, { tuning }));
    } catch (error) {
      if (error instanceof CubewrightError && error.code === 'MODEL_INVALID') return null;
      throw error;
    }
  }

  /** A refused step is one too. */
  step(): void {
    const { chance, host } = this;
    const dimension = chance.pick(['A', 'B', 'C']);
    const member = (of = dimension) => chance.pick(host.run('members', { dimension: of })).key;
    const newName = () =>
      chance.odds(0.5)
        ? `${dimension.toLowerCase()}${chance.between(0, 3)}`
        : chance.pick([`new${dimension}`, `x${this.names++}`]);
    const run: Host['run'] = (name, request) => (this.steps.push([name, request]), host.run(name, request));
    try {
      chance.weighted<unknown>(
        [
          5,
          () =>
            run('setData', {
              cells: Array.from({ length: chance.pick([1, 1, 3]) }, () => this.random.edit()),
              createMembers: true,
            }),
        ],
        [
          2,
          () =>
            run('setData', {
              cells: [{ cube: 'PLANNED', at: { A: member('A'), B: member('B') }, value: chance.pick([null, 0, 8, 9]) }],
            }),
        ],
        [1, () => run('setData', { cells: [{ cube: 'K', value: chance.between(0, 3) }] })],
        [
          1,
          () =>
            run('setData', { cells: [{ cube: 'LABEL', at: { A: member('A') }, value: chance.pick(['', ' y', 'z']) }] }),
        ],
        [1, () => run('addMember', { dimension, name: newName() })],
        [2, () => run('renameMember', { dimension, name: member(), newName: newName() })],
        [
          2,
          () => run('removeMember', { dimension, name: chance.pick(host.run('members', { dimension }).slice(-2)).key }),
        ],
        [2, () => (this.steps.push('recalculate'), host.recalculate())],
        [2, () => this.changeOutside()],
      );
    } catch (error) {
      if (!(error instanceof CubewrightError) || host.instance.spoiled) throw error;
      this.steps.push(error.message);
    }
  }

  private changeOutside(): void {
    const { chance, host } = this;
    const { name, mode } = chance.pick(
      host.model.definition.records.filter((record) => /^(N\d|PLANS)$/.test(record.name)),
    );
    const rows = host.rows.get(name) ?? [];
    if (mode === 'readOnce' || mode === 'writable' || rows.length === 0) return;
    const [row, field] = [chance.between(0, rows.length - 1), name === 'PLANS' ? 'PLANNED' : name];
    const key = Object.keys(rows[row]).find((other) => 'ABC'.includes(other));
    if (chance.odds(0.3)) rows.splice(row, 1);
    else if (key && chance.odds(0.5)) rows.push({ ...rows[row], [key]: `x${this.names++}` });
    else rows[row] = { ...rows[row], [field]: chance.between(20, 30) };
    this.steps.push(['outside', name, rows]);
    host.recalculate(name);
  }
}

/** Each cell of some cubes, totals included, by its address. */
export function everyCell(instance: HostedInstance, cubes = instance.model.cubes): Record<string, unknown> {
  const members = instance.model.dimensions.map(({ name }) => instance.run('members', ADMIN, { dimension: name }));
  const cells = cubes.flatMap(({ name: cube, dimensions }) =>
    dimensions
      .reduce<Address[]>(
        (all, index) =>
          all.flatMap((at) =>
            members[index].map(({ key }) => ({ ...at, [instance.model.dimensions[index].name]: key })),
          ),
        [{}],
      )
      .map((at) => ({ cube, at })),
  );
  const values = instance.run('cells', ADMIN, { cells });
  return {
    members: JSON.stringify(members),
    ...Object.fromEntries(
      cells.map(({ cube, at }, i) => [[cube, ...Object.values(at)].join(' '), values[i].error ?? values[i].value]),
    ),
  };
}
