import type { Message, Plan, Row } from '#types';
import { checkOptions, withDefaultLimits, type OpenOptions } from './open-options.js';
import { TimeLimit } from './time-limit.js';

type Run = <Result>(work: () => Result) => Result;

/**
 * Loads an instance within the limit of time. Whatever a caller can reach becomes a promise to keep, so the engine's
 * other members stay hidden.
 */
export function loadPlan(load: () => Plan, { limits }: OpenOptions): Plan {
  const time = new TimeLimit(withDefaultLimits(limits).operationSeconds);
  const instance = time.run(load);
  // A timer costs far more than most calls do, so they get one only on request.
  const isTimed = limits?.operationSeconds !== undefined;
  const run: Run = isTimed ? (work) => time.run(work) : (work) => work();
  return {
    get: (cube, at) => run(() => instance.get(cube, at)),
    set: (cube, at, value) => run(() => instance.set(cube, at, value)),
    recalculate: () => run(() => instance.recalculate()),
    evaluate: (rule, at) => run(() => instance.evaluate(rule, at)),
    members: (dimension) => run(() => instance.members(dimension)),
    addMember: (dimension, name) => run(() => instance.addMember(dimension, name)),
    renameMember: (dimension, name, newName) => run(() => instance.renameMember(dimension, name, newName)),
    removeMember: (dimension, name) => run(() => instance.removeMember(dimension, name)),
    rows(collection, options = {}) {
      checkOptions(options, { aggregates: 'boolean', empty: 'boolean', user: 'string' });
      const rows = run(() => instance.rows(collection, options));
      return isTimed ? { [Symbol.iterator]: () => takeEach(rows, run) } : rows;
    },
    cellProperties: (cube, at) => run(() => instance.cellProperties(cube, at)),
    spread: (cube, at, value, options) => void run(() => instance.spread(cube, at, value, options)),
    explain: (cube, at, options) => run(() => instance.explain(cube, at, options)),
    goalSeek: (goal) => run(() => instance.goalSeek(goal)),
    get messages(): readonly Message[] {
      return run(() => instance.messages);
    },
  };
}

/** One at a time, since a row has the values of the moment at which it is taken. */
function* takeEach(rows: Iterable<Row>, run: Run): Generator<Row> {
  const iterator = rows[Symbol.iterator]();
  const take = (): IteratorResult<Row> => run(() => iterator.next());
  for (let next = take(); !next.done; next = take()) yield next.value;
}
