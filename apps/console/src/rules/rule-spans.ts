import { isReservedCall } from '#metadata';
import { namesInRule, tokensInRule, type Span } from '#parser';
import type { ModelDefinition } from '#types';
import type { PartRef } from '../model/parts.js';

type NamedKind = 'cube' | 'dimension' | 'function';

export interface RuleSpan extends Span {
  style: NamedKind | 'built-in' | 'literal' | 'text' | 'member' | 'variable' | 'keyword' | 'comment';
  /** The part that it names. */
  part?: PartRef;
}

const STYLES: Partial<Record<string, RuleSpan['style']>> = {
  number: 'literal',
  constant: 'literal',
  text: 'text',
  member: 'member',
  variable: 'variable',
  dimensionArgument: 'variable',
  expressionArgument: 'variable',
  '.AND.': 'keyword',
  '.OR.': 'keyword',
  '.NOT.': 'keyword',
};

const kindsByName = new WeakMap<ModelDefinition, Map<string, NamedKind>>();

/** The parts that a rule can name. */
function namedParts(model: ModelDefinition): Map<string, NamedKind> {
  if (!kindsByName.has(model)) {
    const kinds = ['cube', 'dimension', 'function'] as const;
    kindsByName.set(
      model,
      new Map(kinds.flatMap((kind) => model[`${kind}s`].map(({ name }) => [name, kind] as const))),
    );
  }
  return kindsByName.get(model)!;
}

/** What to colour in a rule, in order and without overlaps. The rule need not parse. */
export function ruleSpans(rule: string, model: ModelDefinition): RuleSpan[] {
  const parts = namedParts(model);
  const names = new Map(namesInRule(rule).map((name) => [name.start, name]));
  const spans: RuleSpan[] = [];
  const addName = (start: number): number | undefined => {
    const { name = '', called, end = start } = names.get(start) ?? {};
    const kind = parts.get(name);
    if ((called || !kind) && isReservedCall(name)) spans.push({ start, end, style: 'built-in' });
    else if (kind) spans.push({ start, end, style: kind, part: { kind, name } });
    else return undefined;
    return end;
  };
  let reached = 0;
  const addComments = (until: number): void => {
    for (const { index, 0: text } of rule.slice(reached, until).matchAll(/<<.*?(?:>>|$)/gs))
      spans.push({ start: reached + index, end: reached + index + text.length, style: 'comment' });
  };
  for (const { kind, start, end } of tokensInRule(rule)) {
    addComments(start);
    reached = end;
    const style = STYLES[kind];
    if (kind === 'name') addName(start);
    const rest = (kind === 'member' && addName(start + 1)) || start;
    if (style) spans.push({ start: rest, end, style });
  }
  addComments(rule.length);
  return spans;
}
