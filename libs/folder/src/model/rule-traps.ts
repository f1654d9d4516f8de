import type { ParsedYaml } from './parse-yaml.js';
import { entriesOf, setting, type ModelFault, type YamlEntry, type YamlValue } from './yaml-value.js';

const CONSTANT = /^#(?:N\/A|TRUE|FALSE|DEFAULT|PI|E|BASE_E|BLANK|FORWARD|REVERSE|DIRECT|ALL|DETAILS)(?!\w)/i;
const CURE = "put the rule in 'single quotes' or in a | block";

interface WrittenRule extends YamlEntry {
  path: string[];
  inBraces: boolean;
}

type Trap = Pick<ModelFault, 'offset' | 'message'>;

/** Finds the unquoted rules that YAML reads as something other than what was typed. */
export function ruleTraps(source: string, { root, usedAnchors }: ParsedYaml): ModelFault[] {
  return writtenRules(root).flatMap((rule) => {
    const trap = badOpening(source, rule, usedAnchors) ?? cutShort(source, rule);
    return trap ? [{ ...trap, path: rule.path, suggestion: CURE }] : [];
  });
}

function writtenRules(root: YamlValue): WrittenRule[] {
  return ['cubes', 'functions'].flatMap((section) => {
    const parts = setting(root, section);
    return entriesOf(parts).flatMap(({ key, value }): WrittenRule[] => {
      const path = [section, key.text];
      const rule = value.kind === 'map' ? value.entries.get('rule') : undefined;
      if (rule) return [{ ...rule, path, inBraces: isFlow(value) }];
      const hasSettings = value.kind === 'map' && (value.flow || hasPlainKeys(value));
      return section === 'functions' && !hasSettings ? [{ key, value, path, inBraces: isFlow(parts) }] : [];
    });
  });
}

function isFlow(value: YamlValue | undefined): boolean {
  return value?.kind === 'map' && value.flow;
}

/** Tells the settings of a function from a rule that YAML took for a map because it contains a colon. */
function hasPlainKeys(value: YamlValue): boolean {
  return entriesOf(value).every(({ key }) => /^\w+$/.test(key.text));
}

function badOpening(source: string, { key, value }: WrittenRule, usedAnchors: ReadonlySet<string>): Trap | undefined {
  const colon = /^\s*:\s*/.exec(source.slice(key.end, key.end + 200));
  if (!colon || (value.kind === 'scalar' && value.start === value.end && value.start <= key.end + 1)) return undefined;
  const offset = key.end + colon[0].length;
  const opening = source[offset];
  const anchor = /^&([^\s,[\]{}]+)/.exec(source.slice(offset, offset + 200));
  if (anchor && usedAnchors.has(anchor[1])) return undefined;
  if (opening === '&' || opening === '[' || opening === '@' || opening === '!') {
    return { offset, message: `YAML gives a leading ${opening} a meaning of its own, so this rule cannot be read` };
  }
  if (opening === '"' && value.kind === 'scalar' && /^[ \t]*[^\s,}#]/.test(source.slice(value.end, value.end + 200))) {
    return { offset, message: 'YAML ends this rule at the quote that closes its leading "' };
  }
  if (value.kind === 'map' && !value.flow) {
    return { offset, message: 'YAML reads the ": " in this rule as the end of a key' };
  }
  return undefined;
}

function cutShort(source: string, { key, value, inBraces }: WrittenRule): Trap | undefined {
  if (value.kind !== 'scalar' || value.style !== 'PLAIN') return undefined;
  const offset = value.end + source.slice(value.end, value.end + 200).search(/\S|$/);
  const next = source[offset];
  const onSameLine = !source.slice(value.end, offset).includes('\n');

  const constant = CONSTANT.exec(source.slice(offset, offset + 20))?.[0];
  if (constant && (onSameLine || columnOf(source, offset) > columnOf(source, key.start))) {
    return { offset, message: `This rule is cut short at ${constant}, which YAML reads as a comment` };
  }
  const isOpen = count(value.text, '(') > count(value.text, ')') || count(value.text, '"') % 2 === 1;
  if (next === '#' && onSameLine && isOpen && /\S/.test(source[offset + 1] ?? '')) {
    return { offset, message: 'This rule is cut short at #, which YAML reads as a comment' };
  }
  if (inBraces && (next === '[' || next === ':' || (next === ',' && isOpen))) {
    return { offset, message: `This rule is cut short at "${next}", which ends a value between { and }` };
  }
  return undefined;
}

function columnOf(source: string, offset: number): number {
  return offset - source.lastIndexOf('\n', offset - 1);
}

function count(text: string, character: string): number {
  return text.split(character).length - 1;
}
