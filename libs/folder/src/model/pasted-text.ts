import type { ModelFault, YamlScalar, YamlValue } from './yaml-value.js';

/** Free text, and rules, whose own parser knows these characters. */
const EXEMPT_KEYS: readonly (string | number | undefined)[] = ['description', 'note', 'rule'];
const CURLY_QUOTES = /^[‘“„‚][^‘’“”]*[’”“‘]$/;
const INVISIBLE_EDGE = /^[\s\u200b\u200e\u200f\u2060]|[\s\u200b\u200e\u200f\u2060]$/;

/** Finds what word processors and web pages leave round a name. YAML would keep it, as part of the name. */
export function pastedTextFaults(root: YamlValue): ModelFault[] {
  const faults: ModelFault[] = [];
  const seen = new Set<YamlValue>();
  const visit = (value: YamlValue, path: ModelFault['path']): void => {
    if (value.kind === 'scalar') {
      const fault = faultOf(value);
      if (fault) faults.push({ ...fault, offset: value.start, path });
    } else if (seen.size < seen.add(value).size) {
      if (value.kind === 'list') return value.items.forEach((item) => visit(item, path));
      for (const [name, entry] of value.entries) {
        // Other keys are names of parts or of settings, which have checks of their own.
        if (path.length > 2) visit(entry.key, path);
        const isExempt = entry.value.kind === 'scalar' && (EXEMPT_KEYS.includes(name) || path[0] === 'functions');
        if (!isExempt) visit(entry.value, [...path, name]);
      }
    }
  };
  visit(root, []);
  return faults;
}

function faultOf({ style, text }: YamlScalar): Pick<ModelFault, 'message' | 'suggestion'> | undefined {
  if (style !== 'PLAIN') return undefined;
  if (CURLY_QUOTES.test(text)) {
    const suggestion = 'use straight quotes; if the curly ones are part of the text, put straight ones round them';
    return { message: `YAML does not take the curly quotes of ${text} for quotes`, suggestion };
  }
  if (!INVISIBLE_EDGE.test(text)) return undefined;
  const message = `A no-break space or an invisible character stands beside ${text.trim()}, and YAML takes it for part of the text`;
  return { message, suggestion: 'type it again' };
}

/** Whether a text would be refused unless it is in quotes. */
export const looksPasted = (text: string): boolean => CURLY_QUOTES.test(text) || INVISIBLE_EDGE.test(text);
