import { BUILT_INS, isReservedCall, signatureOf } from '#metadata';
import { parseRule, RuleSyntaxError, tokensInRule } from '#parser';
import type { FunctionDefinition, ModelDefinition } from '#types';

export interface Signature {
  name: string;
  /** As they are written in the function reference. */
  parameters: string[];
  /** The last one may be given again and again. */
  repeats: boolean;
  help: string;
}

export const BUILT_IN_SIGNATURES: ReadonlyMap<string, Signature> = new Map(
  BUILT_INS.flatMap((builtIn) => {
    const parameters = builtIn.parameters.map((parameter) =>
      signatureOf({ ...builtIn, name: '', parameters: [parameter] }).slice(1, -1),
    );
    const repeats = builtIn.parameters.at(-1)?.repeats !== undefined;
    return [builtIn.name, ...(builtIn.aliases ?? [])].map(
      (name) => [name, { name, parameters, repeats, help: builtIn.help }] as const,
    );
  }),
);

export function userSignature({ name, rule, description, note }: FunctionDefinition): Signature {
  let parameters: string[] = [];
  try {
    parameters = parseRule(rule).header?.parameters.map(({ start, end }) => rule.slice(start, end)) ?? [];
  } catch (error) {
    if (!(error instanceof RuleSyntaxError)) throw error;
  }
  return { name, parameters, repeats: false, help: description ?? note ?? 'A user function.' };
}

/** The innermost call that is open at an offset, and which of its parameters is being typed. */
export function signatureAt(
  rule: string,
  offset: number,
  model: ModelDefinition,
): (Signature & { active: number }) | undefined {
  const open: { name?: string; argument: number }[] = [];
  const tokens = tokensInRule(rule.slice(0, offset));
  for (const [index, { kind }] of tokens.entries()) {
    const before = tokens[index - 1];
    if (kind === '(') open.push({ name: before?.kind === 'name' ? before.text.toUpperCase() : undefined, argument: 0 });
    else if (kind === ')') open.pop();
    else if (kind === ',' && open.length > 0) open.at(-1)!.argument++;
  }
  const { name, argument = 0 } = open.findLast((call) => call.name) ?? {};
  if (!name) return undefined;
  const own = isReservedCall(name) ? undefined : model.functions.find((other) => other.name === name);
  const signature = own ? userSignature(own) : BUILT_IN_SIGNATURES.get(name);
  return (
    signature && {
      ...signature,
      active: signature.repeats ? Math.min(argument, signature.parameters.length - 1) : argument,
    }
  );
}
