import type { BuiltIn, Parameter } from './built-in.js';

export const DIMENSION: Parameter = { name: 'Dimension', kind: 'dimension' };
export const CONDITION: Parameter = { name: 'Condition', kind: 'condition' };
export const OPTIONAL_CONDITION: Parameter = { ...CONDITION, optional: true };

export function required(...names: string[]): Parameter[] {
  return names.map((name) => ({ name, kind: 'value' }));
}

export function optional(name: string, value?: number, spelling: string = String(value)): Parameter {
  return { name, kind: 'value', optional: true, ...(value !== undefined && { default: { value, spelling } }) };
}

/** The least and the most arguments that a built-in takes. */
export function arityOf({ parameters }: BuiltIn): [least: number, most: number] {
  const repeats = parameters.at(-1)?.repeats ?? 1;
  return [parameters.filter((parameter) => !parameter.optional).length, parameters.length - 1 + repeats];
}

/** Such as `PREV(Dimension, Data, {Count = 1})`, where braces mark what may be left out. */
export function signatureOf({ name, parameters }: BuiltIn): string {
  const written = parameters.map((parameter) => {
    if (parameter.repeats) return `${parameter.name}, ...`;
    if (parameter.default) return `{${parameter.name} = ${parameter.default.spelling}}`;
    if (parameter.optional) return `{${parameter.name}}`;
    return parameter.kind === 'variable' ? `&${parameter.name}` : parameter.name;
  });
  return `${name}(${written.join(', ')})`;
}
