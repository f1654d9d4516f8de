import { RuleSyntaxError } from '#parser';
import { BAD_VALUE } from '../values/value.js';
import type { BoundRule } from './expression.js';
import { constant } from './forms.js';
import { Frame } from './frame.js';
import type { Linker } from './linker.js';
import type { CubeOutline } from './operand.js';
import type { RuleReport } from './rule-report.js';
import { Scope } from './scope.js';

/** Checks and binds the formula of `home`, or a rule that stands alone. It gives `null` for an empty one. */
export function bindFormula(
  text: string,
  home: CubeOutline | null,
  linker: Linker,
  report: RuleReport,
): BoundRule | null {
  const parsed = report.parse(text, linker.catalog.limits);
  if (parsed instanceof RuleSyntaxError) return { body: constant(BAD_VALUE), slotCount: 0 };
  const { header, body } = parsed;
  if (header) report.error(header.start, 'Syntax error: only a user function can have ARGUMENTS');
  if (!header && !body) return null;

  const frame = new Frame(linker, home, report, true);
  const rule = linker.link({ parameters: header?.parameters ?? [], body }, new Scope(frame, report, true, 0));
  if (home && frame.userOffset !== null) {
    const cure = 'use it in a filter or an access function';
    report.error(frame.userOffset, 'A formula cannot reach OPRID, since all users share its cells', () => cure);
  }
  return rule;
}
