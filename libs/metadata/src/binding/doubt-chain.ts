import type { ChainSyntax, Syntax } from '#parser';
import type { Expression } from './expression.js';
import type { Scope } from './scope.js';

const YEAR_FIRST = /^(19|2[01])\d\d([-/])(0[1-9]|1[0-2])(\2(0[1-9]|[12]\d|3[01]))?$/;
const YEAR_LAST = /^(0?[1-9]|[12]\d|3[01])([-/])(0?[1-9]|[12]\d|3[01])\2(19|2[01])\d\d$/;
const COMPARISONS: ReadonlySet<string> = new Set(['=', '<>', '<', '>', '<=', '>=']);

/** `START > 2027-05-01` is valid, and compares with 2021. Spaces round an operator show that arithmetic is meant. */
export function warnOfBareDate({ first, links }: ChainSyntax, { checks, report }: Scope): void {
  if (!checks || first.kind !== 'number') return;
  const digits = ({ start, end }: Syntax, value: number): string => String(value).padStart(end - start, '0');
  let written = digits(first, first.value);
  let end = first.end;
  for (const { operator, operand } of links.slice(0, 2)) {
    if (operand.kind !== 'number' || operand.start !== end + 1) break;
    written += operator + digits(operand, operand.value);
    end = operand.end;
  }
  // With a month of two digits and no day, `2000/12` is more likely a twelfth.
  if (/^\d+\/1\d$/.test(written) || !(YEAR_FIRST.test(written) || YEAR_LAST.test(written))) return;
  const cure = 'use a date cube, or INCDATE("YYYY-MM-DD", 0, 0); for arithmetic, put spaces between the numbers';
  report.warn(first.start, `${written} is arithmetic, not a date`, cure);
}

/** `1 <= X <= 9` is valid, and always true. */
export function warnOfRange({ links }: ChainSyntax, { checks, report }: Scope): void {
  if (!checks || links.length < 2 || !COMPARISONS.has(links[0].operator)) return;
  const cure = 'write A <= X .AND. X <= B, or put the first comparison in parentheses';
  report.warn(links[1].operand.start, 'This is compared with the 1 or 0 of the comparison before it', cure);
}

/** Text never equals a number or a date. Only `""` and 0 have a use there, since a blank cell equals both. */
export function warnOfUnlikeTest({ first, links: [{ operator, operand }] }: ChainSyntax, scope: Scope): void {
  if (!scope.checks || !COMPARISONS.has(operator)) return;
  const [literal, other] = first.kind === 'text' || first.kind === 'number' ? [first, operand] : [operand, first];
  if ((literal.kind !== 'text' && literal.kind !== 'number') || !literal.value) return;
  const target = other.kind === 'slice' ? other.target : other;
  const cube = target.kind === 'name' ? scope.frame.catalog.cubes.get(target.name) : undefined;
  const isDate = target.kind === 'call' && target.name === 'DATE';
  const format = isDate ? 'date' : cube?.format;
  if (!format || format === 'member' || (format === 'text') === (literal.kind === 'text')) return;
  const cures = {
    date: 'use a date cube, or INCDATE("YYYY-MM-DD", 0, 0)',
    number: 'leave out the quotes, or give the cube format: text',
    text: 'put the number in quotes, or use TEXT2NUM',
  };
  const message = `${cube?.name ?? 'DATE()'} is ${format === 'text' ? 'text' : `a ${format}`}, which does not compare with ${literal.kind === 'text' ? 'text' : 'a number'}`;
  scope.report.warn(literal.start, message, cures[format]);
}

/** `MEMBER(YEARS) >= 2027` compares a position. Whether the number is a member's name is known once data is loaded. */
export function notePositionTest(
  { first, links: [{ operator, operand }] }: ChainSyntax,
  left: Expression,
  right: Expression,
  { frame, report }: Scope,
): void {
  const [member, number] = first.kind === 'number' ? [right, first] : [left, operand];
  if (COMPARISONS.has(operator) && member.kind === 'currentMember' && member.dimension >= 0 && number.kind === 'number')
    frame.linker.testPosition(member.dimension, number.value, report, number.start);
}
