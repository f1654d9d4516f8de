import { FIRST_ERROR } from '#metadata';
import { constantOf, isRepeatable, type Term, unite } from '../terms/term.js';
import type { Terms } from '../terms/terms.js';

const MOST_STATEMENTS = 32;

const statementsOf = (code: Term): Term[] =>
  code.form.kind === 'sequence' ? code.args.flatMap(statementsOf) : isRepeatable(code) ? [] : [code];

/**
 * A FORMEMBERS as several, if its statements share no variable and vary with the cell in different ways, as a grand total
 * and a running total do. Each can then be cut short by itself.
 */
export function splitLoop(terms: Terms, loop: Term): Term[] {
  if (loop.form.kind !== 'forMembers' || loop.volatile) return [loop];
  const [reverse, body] = loop.args;
  const direction = constantOf(reverse);
  const isLeft = body.open.some((name) => name.startsWith('label'));
  if (typeof direction !== 'number' || direction >= FIRST_ERROR || isLeft) return [loop];

  const statements = statementsOf(body);
  const kindOf = (statement: Term): string => {
    const linked = new Set([statement]);
    for (const { open } of linked)
      for (const other of statements) if (other.open.some((name) => open.includes(name))) linked.add(other);
    const variables = unite(...[...linked].map(({ free }) => free));
    return loop.free.map((variable) => Number(variables.includes(variable))).join();
  };
  const kinds = statements.length <= MOST_STATEMENTS ? statements.map(kindOf) : [];
  const parts = [...new Set(kinds)].map((kind) => statements.filter((_, at) => kinds[at] === kind));
  return parts.length < 2 ? [loop] : parts.map((part) => terms.rebuild(loop, [reverse, terms.sequence(part)]));
}
