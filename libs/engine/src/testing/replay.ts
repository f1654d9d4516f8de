import { CubewrightError } from '#types';
import type { Tuning } from '../model/tuning.js';
import { Chance } from './chance.js';
import { RandomModel } from './random-models.js';
import { ReferencePlan } from './reference-plan.js';
import { loadSketch } from './sketch.js';

const ROUNDS = 5;

/** Mostly such that tiny models take the paths meant for large ones. */
function randomTuning(chance: Chance): Partial<Tuning> {
  return {
    denseUpTo: chance.pick([0, 0, 0, 6, 4096]),
    observeUpTo: chance.pick([1 << 21, 1 << 21, 20, 5, 4]),
    storeBackgroundUpTo: chance.pick([1 << 22, 1 << 22, 4]),
    dirtyShare: chance.pick([100, 100, 0.3, 0]),
    addDirectlyUpTo: chance.pick([0, 0, 64, 1000]),
    fuseFrom: chance.pick([1, Infinity]),
    dedicatedFrom: chance.pick([1, Infinity]),
    idleCells: chance.pick([0, Infinity]),
    solverDepth: chance.pick([2, 64]),
    shareFrom: chance.pick([1, Infinity]),
    headStart: 2000,
    mergeCost: chance.pick([0, 0, 8]),
    indexCost: chance.pick([0, 0, 64]),
    trailValues: chance.pick([1 << 21, 1 << 21, 100]),
  };
}

/**
 * Runs a random model and random edits through the engine and through the reference, and throws at the first cell or
 * row in which they differ. Returns the engine's profile, or `null` if the model is not valid.
 */
export function replay(seed: number) {
  const chance = new Chance(seed);
  const random = new RandomModel(chance);
  const { sketch } = random;
  const tuning = randomTuning(chance);
  const steps: unknown[] = [];
  const fail = (what: string, cause?: unknown): never => {
    const { cubes, functions, dimensions, sets, circular } = sketch;
    const overrides = Object.entries(functions ?? {}).filter(([name]) => name.startsWith('OVERRIDE'));
    const shown = [...Object.entries(cubes), ...overrides, dimensions, sets, circular, tuning, ...steps].map((part) =>
      JSON.stringify(part),
    );
    throw new Error(`Seed ${seed}: ${what}\n${shown.join('\n')}`, { cause });
  };
  let reference: ReferencePlan;
  try {
    reference = new ReferencePlan(sketch);
  } catch (error) {
    if (error instanceof CubewrightError && error.code === 'MODEL_INVALID') return null;
    throw error;
  }
  const plan = loadSketch(sketch, tuning);
  const names = plan.model.cubes.map(({ name }) => name).filter((name) => /^(R|N[02])/.test(name));

  const compare = (name: string) => {
    const cells = reference.everyCell(name);
    for (const { at, value } of cells) {
      const actual = plan.get(name, at);
      if (!Object.is(actual, value))
        fail(`${name} at ${JSON.stringify(at)} is ${JSON.stringify(actual)}, not ${JSON.stringify(value)}`);
    }
    const options = { aggregates: chance.odds(0.5), empty: chance.odds(0.3) };
    const listed = cells.filter(
      ({ valid, members, value }) =>
        valid &&
        (options.aggregates || !members.some(({ aggregate }) => aggregate)) &&
        (options.empty || (value !== null && value !== 0)),
    );
    const [actual, expected] = [
      [...plan.rows(name, options)],
      listed.map(({ at, value }) => ({ ...at, [name]: value })),
    ].map((rows) => JSON.stringify(rows));
    if (actual !== expected)
      fail(`the rows of ${name} with ${JSON.stringify(options)} are\n${actual}, not\n${expected}`);
  };

  for (let round = 0; round < ROUNDS; round++) {
    for (let edits = round === 0 ? 0 : chance.pick([1, 1, 2, 6]); edits > 0; edits--) {
      const { cube, at, value } = random.edit();
      try {
        plan.set(cube, at, value);
      } catch (error) {
        if (error instanceof CubewrightError && error.code === 'READ_ONLY_CELL') continue;
        throw error;
      }
      reference.set(cube, at, value);
      steps.push([cube, at, value]);
    }
    plan.recalculate();
    reference.recalculate();
    steps.push('recalculate');
    // Some totals go unread for a round, and so have to catch up later.
    for (const name of chance.some(names, round === ROUNDS - 1 ? 1 : 0.6)) compare(name);
  }
  return plan.profile();
}
