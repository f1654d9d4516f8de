import { toNumber } from '#metadata';
import { conjunctsOf } from '../planner/conditions.js';
import { axisOf, constantOf, type Form, isRepeatable, operationOf, type Term, walk } from '../terms/term.js';
import { MIRRORED } from '../terms/terms.js';
import type { Emitter } from './emitter.js';
import type { Leave } from './member-loops.js';
import { FROM_THE_START, isResumable, type Pass, resume } from './resumed-loops.js';
import { ERROR } from './source.js';

/** A WHILE that goes on as long as `tested` has not got past `bound`, which is the same in every pass. */
interface Approach {
  tested: Term;
  relation: string;
  bound: Term;
  pass: Pass;
}

export function emitFor(emitter: Emitter, form: Form & { kind: 'for' }, args: readonly Term[], leave: Leave): void {
  const { source, statements } = emitter;
  const [start, finish, at] = [emitter.value(args[0]), emitter.value(args[1]), source.fresh()];
  for (const bound of [start, finish]) source.nest(`if (${bound} >= ${ERROR})`, () => leave(bound));
  const step = source.define(`${start} <= ${finish} ? 1 : -1`);
  const count = source.define(`Math.abs(${finish} - ${start}) + 1`);
  const pass = { parts: [args[2]] };
  const { first, endPass } = isResumable(emitter, pass, Math.max(likelySize(args[0]), likelySize(args[1])))
    ? resume(emitter, pass, { count, keys: [start, step], index: form.slot, counted: form.counted })
    : FROM_THE_START;
  const each = (): void => {
    if (form.counted) statements.countPass();
    source.line(`${statements.slotName(form.slot)} = ${start} + ${step} * ${at} + 0;`);
    emitter.value(args[2]);
    endPass(at);
  };
  source.nest(`for (let ${at} = ${first}; ${at} < ${count}; ${at}++)`, each, true);
}

export function emitWhile(emitter: Emitter, [condition, body]: readonly Term[], leave: Leave): void {
  const { source, statements } = emitter;
  const testAndPass = (): void => {
    const pass = (): void => {
      statements.countPass();
      emitter.value(body);
    };
    emitter.branch(condition, leave, pass, () => leave('0'));
  };
  const approach = approachOf(emitter, condition, body);
  if (approach) resumedWhile(emitter, approach, testAndPass);
  else source.nest('for (;;)', testAndPass, true);
}

/**
 * Only a loop that outlasts its first round of passes looks for a trail. That notes how far `tested` had got before each
 * pass, which tells how many passes a cell with another bound would make too.
 */
function resumedWhile(emitter: Emitter, { tested, relation, bound, pass }: Approach, testAndPass: () => void): void {
  const { source, facts } = emitter;
  const sign = relation.startsWith('<') ? '+' : '-';
  const [end, isLong, at] = [emitter.value(bound), source.fresh(), source.fresh()];
  const round = (): void => {
    const reached = source.declare('-Infinity');
    const { first, endPass } = resume(emitter, pass, {
      count: source.define(`${isLong} && ${end} < ${ERROR} ? Infinity : -1`),
      locals: [reached],
      counted: true,
      within: (trail) => `${trail}.passesBelow(${sign}${end}, ${relation.endsWith('=')})`,
    });
    const each = (): void => {
      source.line(`${reached} = Math.max(${reached}, ${sign}${emitter.value(tested)});`);
      testAndPass();
      endPass(at);
    };
    source.nest(
      `for (let ${at} = ${first}; ${isLong} || ${at} < ${Number(facts.graph.tuning.indexCost)}; ${at}++)`,
      each,
      true,
    );
  };
  source.nest(`for (let ${isLong} = false; ; ${isLong} = true)`, round, true);
}

function approachOf(emitter: Emitter, condition: Term, body: Term): Approach | null {
  const [test = condition, ...others] = conjunctsOf(emitter.facts, condition);
  const name = operationOf(test) ?? '';
  if (!['<', '<=', '>', '>='].includes(name)) return null;
  const isMirrored = isRepeatable(test.args[0]);
  const [tested, bound] = isMirrored ? test.args.toReversed() : test.args;
  let hasEffect = tested.volatile;
  walk([tested], ({ form }) => (hasEffect ||= form.kind === 'assign' || form.kind === 'exit' || form.kind === 'for'));
  const pass = { parts: [tested, ...others, body] };
  return !hasEffect && isRepeatable(bound) && isResumable(emitter, pass, likelySize(bound))
    ? { tested, relation: isMirrored ? MIRRORED[name] : name, bound, pass }
    : null;
}

/** A bound that varies with the cell is taken to run along one of its dimensions. */
function likelySize(bound: Term): number {
  const value = constantOf(bound);
  if (value !== undefined) return Math.abs(toNumber(value));
  const sizes = bound.free.map((variable) => axisOf(variable).size);
  return isRepeatable(bound) && sizes.length > 0 ? Math.max(...sizes) : Infinity;
}
