import type { Completion } from '@codemirror/autocomplete';
import { CONSTANTS } from '#metadata';
import { tokensInRule } from '#parser';
import type { ModelDefinition, TreeItem } from '#types';
import { ruleSpans } from './rule-spans.js';
import { BUILT_IN_SIGNATURES, userSignature, type Signature } from './signatures.js';

const labelled = (labels: Iterable<string>, type: string): Completion[] =>
  [...new Set(labels)].map((label) => ({ label, type }));

function callOf({ name, parameters, help }: Signature, type: string): Completion {
  const bare = parameters.length === 0;
  return { label: name, type, detail: bare ? undefined : `(${parameters.join(', ')})`, info: help };
}

const CALLS = [...BUILT_IN_SIGNATURES.values()].map((signature) => callOf(signature, 'built-in'));

/** What could stand where the cursor is, in place of the text from `from`. Only a keystroke that asks gets all names. */
export function completionsAt(
  rule: string,
  offset: number,
  model: ModelDefinition,
  asked: boolean,
): { from: number; options: Completion[] } | null {
  const before = rule.slice(0, offset);
  const offer = (typed: string, options: Completion[]): { from: number; options: Completion[] } => ({
    from: offset - typed.length,
    options,
  });
  const isProse = ruleSpans(rule, model).some(
    ({ style, start, end }) =>
      (style === 'comment' || style === 'text') &&
      start < offset &&
      (offset < end || !/>>$|"$/.test(before)) &&
      offset <= end,
  );
  if (isProse) return null;

  const member = /\[\s*(\w*)(?:[:.]([^\]\n]*))?$/.exec(before);
  if (member?.[2] !== undefined)
    return offer(member[2], labelled(knownMembers(model, member[1].toUpperCase()), 'member'));
  const parts = (kind: 'cube' | 'dimension'): Completion[] =>
    model[`${kind}s`].map(({ name, description }) => ({
      label: name,
      type: kind,
      detail: kind,
      info: description,
      boost: 1,
    }));
  if (member)
    return offer(
      member[1],
      parts('dimension').map((option) => ({ ...option, apply: `${option.label}:` })),
    );

  const [word] = /[#&@$.]?\w*$/.exec(before.slice(-64))!;
  if (word.startsWith('#'))
    return offer(
      word,
      labelled(
        [...CONSTANTS.keys()].map((name) => `#${name}`),
        'literal',
      ),
    );
  if (word.startsWith('.'))
    return /^\.[a-z]/i.test(word) ? offer(word, labelled(['.AND.', '.OR.', '.NOT.'], 'keyword')) : null;
  if (/^[&@$]/.test(word)) {
    const others = tokensInRule(rule).filter(({ text, end }) => text[0] === word[0] && end !== offset);
    return offer(
      word,
      labelled(
        others.map(({ text }) => text),
        'variable',
      ),
    );
  }
  if (word === '' ? !asked : /^\d/.test(word)) return null;
  const functions = model.functions.map((own) => ({ ...callOf(userSignature(own), 'function'), boost: 1 }));
  return offer(word, [...parts('cube'), ...parts('dimension'), ...functions, ...CALLS]);
}

/** Those that the definition itself names. The rest come from data. */
function knownMembers(model: ModelDefinition, name: string): string[] {
  const dimension = model.dimensions.find((other) => other.name === name);
  if (!dimension) return [];
  const namesIn = (item: TreeItem): string[] =>
    item.kind === 'range' ? [] : [item.name, ...(item.kind === 'node' ? item.children.flatMap(namesIn) : [])];
  const versions = model.trees.find((tree) => tree.name === dimension.tree?.name)?.versions ?? [];
  const inTree = versions.flatMap(({ shape }) =>
    shape.form === 'nodes' ? namesIn(shape.root) : shape.form === 'levels' ? shape.root : [],
  );
  return [...(dimension.total === undefined ? [] : [dimension.total]), ...dimension.members, ...inTree];
}
