import { type Form, isRepeatable, operationOf, type Term } from '../terms/term.js';
import { TESTS } from '../terms/terms.js';
import type { Emitter } from './emitter.js';
import { ARITHMETIC, CONDITIONS, CONVERSIONS } from './operators.js';
import { ERROR } from './source.js';

/** An overflow in one of these shows in the result of any other that takes it, so a chain needs only one check. */
const CHAINED = new Set(['+', '-', '*', 'negate']);
const LONGEST_CHAIN = 8;

/** Some arithmetic as one expression. */
interface Chain {
  /** Right unless an operand is an error or the result is not finite. It may give a negative zero. */
  quick: string;
  /** The same, never giving a negative zero. */
  plain: string;
  /** Always right. */
  careful(): string;
  /** The operands that may be errors. */
  doubtful: string[];
}

export function emitOperation(emitter: Emitter, term: Term, { operation, raw }: Form & { kind: 'apply' }): string {
  const { source } = emitter;
  const { name } = operation;
  if (!raw) {
    const args = term.args.map((arg) => emitter.valueAs(arg, 'any'));
    const result = source.define(`${source.object(operation.apply)}(${args.join(', ')})`);
    return term.type === 'date' || typeof term.type === 'object'
      ? source.define(`${emitter.codec}.encode(${result})`)
      : result;
  }
  const orCarefully = (quick: string, faults: readonly string[], careful: () => string): string =>
    faults.length === 0 ? quick : source.define(`${faults.join(' || ')} ? +${careful()} : ${quick}`);
  const isError = (value: string): string => `${value} >= ${ERROR}`;
  if (ARITHMETIC[name]) {
    const { plain, doubtful, careful } = chainOf(emitter, term, LONGEST_CHAIN);
    const quick = source.define(plain);
    return orCarefully(
      quick,
      emitter.mayFail(term) ? [...doubtful.map(isError), `!(Math.abs(${quick}) < ${ERROR})`] : [],
      careful,
    );
  }
  const args = term.args.map((arg) => emitter.value(arg));
  const [condition, conversion] = [CONDITIONS[name], CONVERSIONS[name]];
  if (conversion) return source.define(conversion(...args));
  const quick = condition
    ? `(${condition(...args)} ? 1 : 0)`
    : `${source.object(operation.onNumbers)}(${args.join(', ')})`;
  const faults = TESTS.has(name) ? [] : args.filter((_, i) => emitter.mayFail(term.args[i])).map(isError);
  return faults.length === 0
    ? source.define(quick)
    : orCarefully(quick, faults, () => `${source.object(operation.apply)}(${args.join(', ')})`);
}

function chainOf(emitter: Emitter, term: Term, room: number): Chain {
  const { operation } = term.form as Form & { kind: 'apply' };
  const { name } = operation;
  const parts = term.args.map((arg, i): Chain => {
    const takesChain = CHAINED.has(name) || (name === '/' && i === 0);
    if (room > 0 && takesChain && CHAINED.has(operationOf(arg) ?? '') && isRepeatable(term) && emitter.isDueHere(arg))
      return chainOf(emitter, arg, room - 1);
    const value = emitter.value(arg);
    return {
      quick: value,
      plain: `(${value} + 0)`,
      careful: () => value,
      doubtful: emitter.mayFail(arg) ? [value] : [],
    };
  });
  const write = (plainAt: number): string =>
    `(${(ARITHMETIC[name] as (...args: string[]) => string)(...parts.map((part, i) => (i === plainAt ? part.plain : part.quick)))})`;
  // A sum is a negative zero only if both operands are, and a difference only if the left one is. Mending an operand
  // keeps the extra addition off the path from one cell of a sweep to the next.
  const plain = name === '+' ? write(term.args[1].pinned ? 0 : 1) : name === '-' ? write(0) : `(${write(-1)} + 0)`;
  const careful = (): string =>
    `${emitter.source.object(operation.apply)}(${parts.map((part) => part.careful()).join(', ')})`;
  return { quick: write(-1), plain, careful, doubtful: parts.flatMap(({ doubtful }) => doubtful) };
}
