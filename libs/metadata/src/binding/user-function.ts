import { RuleSyntaxError, type ParameterSyntax, type Syntax } from '#parser';
import type { FunctionDefinition, Limits } from '#types';
import { checkHeader } from '../validation/check-header.js';
import type { Problems } from '../validation/problems.js';
import { RuleReport } from './rule-report.js';

/** A parsed user function. */
export interface UserFunction {
  readonly name: string;
  readonly report: RuleReport;
  /** `unreadable` has a syntax error in its body, so nothing is known of its parameters. */
  readonly state: 'sound' | 'faultyHeader' | 'unreadable';
  readonly parameters: readonly ParameterSyntax[];
  readonly body: Syntax | null;
  /** Filled in by `surveyFunctions`. */
  readonly reach: Reach;
}

/** What a function amounts to, with all that it calls. */
export interface Reach {
  /** Syntax nodes, were every call expanded. Infinite if it leads to recursion. */
  size: number;
  /** Levels of syntax, likewise. */
  height: number;
  usesHome: boolean;
  usesUser: boolean;
}

export function readFunction({ name, rule }: FunctionDefinition, limits: Limits, problems: Problems): UserFunction {
  const report = new RuleReport(problems, ['functions', name, 'rule']);
  const reach = { size: 0, height: 0, usesHome: false, usesUser: false };
  const parsed = report.parse(rule, limits);
  if (parsed instanceof RuleSyntaxError) {
    return { name, report, reach, state: parsed.inHeader ? 'faultyHeader' : 'unreadable', parameters: [], body: null };
  }
  const parameters = parsed.header?.parameters ?? [];
  checkHeader(parameters, report);
  return { name, report, reach, state: report.faults > 0 ? 'faultyHeader' : 'sound', parameters, body: parsed.body };
}

export function requiredCount({ parameters }: UserFunction): number {
  return parameters.filter((parameter) => parameter.default === null).length;
}
