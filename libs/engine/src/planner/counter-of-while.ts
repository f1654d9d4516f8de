/** A WHILE that steps a counter by one toward a fixed bound is a FOR, and is planned as one. */
import { type Expression, nodesOf, OPERATORS, type Statement } from '#metadata';
import { MIRRORED } from '../terms/terms.js';
import { effectsOf, slotsIn } from './effects.js';

/** `WHILE(&Counter relation bound .AND. further, before; &Counter := &Counter + step; after)` */
export interface Counter {
  slot: number;
  step: 1 | -1;
  relation: '<' | '<=' | '>' | '>=';
  bound: Expression;
  further: Expression | null;
  before: Expression[];
  after: Expression[];
  /** The condition steps the counter itself, so that happens once more, ahead of the loop. */
  stepsFirst: boolean;
}

const UNREPEATABLE = new Set(['for', 'while', 'random']);

export function counterOfWhile(loop: Statement & { kind: 'while' }, temporaries: ReadonlySet<number>): Counter | null {
  const written = (node: Expression): ReadonlySet<string> => effectsOf(node, temporaries).writes;
  const [test, ...others] = conjunctsOf(loop.condition);
  if (test.kind !== 'apply' || !['<', '<=', '>', '>='].includes(test.operation.name)) return null;
  for (const side of [0, 1]) {
    const [counted, bound] = [test.args[side], test.args[1 - side]];
    if (counted.kind !== 'variable' && counted.kind !== 'assign') continue;
    const { slot } = counted;
    const stepsFirst = counted.kind === 'assign';
    const statements = [...statementsOf(loop.body), ...(stepsFirst ? [counted] : [])];
    const writers = statements.filter((statement) => slotsIn(written(statement)).includes(slot));
    const step = writers.length === 1 ? stepOf(writers[0], slot) : null;
    const relation = (side === 0 ? test.operation.name : MIRRORED[test.operation.name]) as Counter['relation'];
    if (!step || relation.startsWith('<') !== step > 0) continue;
    const isPlain = (node: Expression): boolean =>
      written(node).size === 0 && ![...nodesOf(node, false)].some(({ kind }) => UNREPEATABLE.has(kind));
    const changes = (name: string): boolean => written(loop).has(name);
    if (![bound, ...others].every(isPlain) || [...effectsOf(bound, temporaries).uses].some(changes)) continue;
    const further = others.length > 0 ? others.reduce((left, right) => ({ kind: 'and', left, right })) : null;
    const at = statements.indexOf(writers[0]);
    const [before, after] = [statements.slice(0, at), statements.slice(at + 1)];
    return { slot, step, relation, bound, further, before, after, stepsFirst };
  }
  return null;
}

const conjunctsOf = (node: Expression): Expression[] =>
  node.kind === 'and' ? [...conjunctsOf(node.left), ...conjunctsOf(node.right)] : [node];

const statementsOf = (node: Expression): Expression[] =>
  node.kind === 'sequence' ? node.statements.flatMap(statementsOf) : [node];

function stepOf(node: Expression, slot: number): 1 | -1 | null {
  if (node.kind !== 'assign' || node.slot !== slot || node.value.kind !== 'apply') return null;
  const { operation, args } = node.value;
  const step = operation === OPERATORS['+'] ? 1 : operation === OPERATORS['-'] ? -1 : null;
  if (!step) return null;
  const [counter, by] = args;
  return counter.kind === 'variable' && counter.slot === slot && by.kind === 'constant' && by.value === 1 ? step : null;
}
