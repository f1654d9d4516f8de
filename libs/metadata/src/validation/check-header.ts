import type { ParameterSyntax } from '#parser';
import type { RuleReport } from '../binding/rule-report.js';

/** ARGUMENTS lists dimensions, then required expressions, then optional ones, and no name twice. */
export function checkHeader(parameters: readonly ParameterSyntax[], report: RuleReport): void {
  const names = new Set<string>();
  let afterExpression = false;
  let afterOptional = false;
  for (const { kind, name, default: value, start } of parameters) {
    if (names.has(name)) report.error(start, `Duplicate argument name ${name}`);
    if (kind === 'dimension' && afterExpression) {
      report.error(start, 'All dimension arguments must be declared before any expression arguments are declared.');
    } else if (!value && afterOptional) {
      report.error(start, 'All required arguments must be declared before any optional arguments are declared.');
    }
    names.add(name);
    afterExpression ||= kind === 'expression';
    afterOptional ||= value !== null;
  }
}
