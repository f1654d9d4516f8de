import { tokensInRule, type CallSyntax } from '#parser';
import type { RuleReport } from './rule-report.js';
import type { Scope } from './scope.js';

const SPLIT_NUMBER = 'This comma separates two arguments';
const SPLIT_CURE = 'write a number like 1234.5; between arguments, put a space after the comma';

/** `IF(X > 50,000, 10%)` is valid, and gives 0 above 50. Nobody writes an argument as `000`. */
export function warnOfThousands(text: string, report: RuleReport): void {
  if (!/\d,0\d\d/.test(text)) return;
  const tokens = tokensInRule(text);
  const comma = tokens.find(
    ({ kind, start }, index) =>
      kind === ',' && tokens[index - 1]?.kind === 'number' && /^\d,0\d\d(?!\d)/.test(text.slice(start - 1, start + 5)),
  );
  if (comma) report.warn(comma.start, SPLIT_NUMBER, SPLIT_CURE);
}

/** `MIN(0,5, X)` is valid too. Beside a value that varies, a second fixed number serves no purpose. */
export function warnOfSplitBound({ name, args }: CallSyntax, { checks, report }: Scope): void {
  if (!checks || (name !== 'MIN' && name !== 'MAX') || args.every(({ kind }) => kind === 'number')) return;
  const split = args.find(
    ({ kind, end }, index) =>
      kind === 'number' && args[index + 1]?.kind === 'number' && args[index + 1].start === end + 1,
  );
  if (split) report.warn(split.end, SPLIT_NUMBER, SPLIT_CURE);
}
