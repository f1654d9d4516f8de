import { isError } from '#metadata';
import type { GoalResult } from '#types';
import type { Engine } from '../instance/engine.js';
import { findRoot } from './find-root.js';
import { type Cell, entryAt, requireNumber, requireNumberCube } from './requests.js';
import { Trials } from './trials.js';

/** The value that, entered in `change`, brings `target` to `wanted`. The instance stays as it is. */
export function goalSeek(engine: Engine, change: Cell, target: Cell, wanted: unknown): GoalResult {
  const value = requireNumber(wanted, 'The value of a goal');
  for (const { cube } of [change, target]) requireNumberCube(cube, 'Goal seek');
  const graph = engine.current();
  engine.judge([entryAt(engine.setting, change, 0)]);
  const start = graph.cell(change.cube, change.address);
  const from = isError(start) ? 0 : start + 0;

  // Even the present value is read on the copy, since reading a total can raise a message or draw a number.
  const trials = new Trials(engine, [change], [target]);
  const [present] = trials.run([from]);
  if (trials.affected.length === 0)
    return present === value ? { found: true, input: from } : { found: false, input: null };
  const miss = (x: number): number => {
    const [result] = x === from ? [present] : trials.run([x + 0]);
    return isError(result) ? NaN : result - value;
  };
  const nearly = Math.max(1e-9 * Math.abs(value), isError(present) ? 0 : 1e-12 * Math.abs(present));
  // An iterated cycle is itself only that accurate.
  const { iterate, maxChange } = graph.model.definition.circular;
  const cyclic = graph.setting.dependencies.groups.flatMap((group) => (group.cyclic ? group.cubes : []));
  const isIterated = iterate && trials.affected.some(({ index }) => cyclic.includes(index));
  const input = findRoot(miss, from, nearly, isIterated ? maxChange : 0);
  return input === null ? { found: false, input } : { found: true, input };
}
