import { apply, assign, branch, constant, currentMember } from '../binding/forms.js';
import type { BuiltIn, BuiltInFamily, Parameter } from './built-in.js';
import { SCOPE } from './members.js';
import { OPERATORS } from './operators.js';
import { CONDITION, DIMENSION, optional, required } from './parameters.js';

const VARIABLE: Parameter = { name: 'Variable', kind: 'variable' };

function stepping(name: string, operator: '+' | '-', verb: string): BuiltIn {
  return {
    name,
    parameters: [...required('Value'), optional('Amount', 1)],
    help: `Value ${verb} Amount. If Value is a variable, it also takes the result.`,
    example: `${name}(&Stock, 5)`,
    lower: (call) => {
      const result = apply(OPERATORS[operator], call.value(0), call.value(1));
      return call.args[0].kind === 'variable' ? assign(call.variable(0), result) : result;
    },
  };
}

export const CONTROL: BuiltInFamily = {
  title: 'Branches, variables and loops',
  help:
    'A loop gives 0, or the error in its condition or bounds. CASE and ARGUMENTS have a syntax of their own, and ' +
    'are described with [the language](language.md).',
  builtIns: [
    {
      name: 'IF',
      parameters: [CONDITION, ...required('Then'), optional('Otherwise', 0)],
      help: 'Then if Condition holds, else Otherwise. Only the one chosen is evaluated.',
      example: 'IF(SALES >= 20000, 10%, 5%) * SALES',
      lower: (call) => branch(call.condition(0) ?? constant(1), call.value(1), call.value(2)),
    },
    {
      name: 'SET',
      parameters: [VARIABLE, ...required('Value')],
      help: 'The same as `&Variable := Value`.',
      example: 'SET(&Total, SALES); &Total * 2',
      lower: (call) => assign(call.variable(0), call.value(1)),
    },
    stepping('INC', '+', 'plus'),
    stepping('DEC', '-', 'less'),
    {
      name: 'RETURN',
      parameters: required('Value'),
      help: 'Ends the formula or user function in which it is written, with this result.',
      example: 'IF(UNITS = 0, RETURN(#BLANK)); SALES / UNITS',
      lower: (call) => ({ kind: 'exit', label: call.labelOf('rule'), value: call.value(0) }),
    },
    {
      name: 'BREAK',
      parameters: [],
      help: 'Leaves the innermost FOR, WHILE, FORMEMBERS or FORCHILDREN that is written around it.',
      example: 'FORMEMBERS(MONTHS, #FORWARD, IF(SALES > 0, BREAK()); INC(&Idle)); &Idle',
      lower: (call) => ({ kind: 'exit', label: call.labelOf('loop'), value: constant(0) }),
    },
    {
      name: 'FOR',
      parameters: [VARIABLE, ...required('Start', 'Finish', 'Body')],
      help: 'Runs Body for each whole number from Start to Finish. It counts down if Start is the larger, so Body always runs.',
      example: 'FOR(&Lag, 1, 3, INC(&Sum, PREV(MONTHS, SALES, &Lag))); &Sum',
      lower: (call) => {
        const bounds = { slot: call.variable(0), start: call.value(1), finish: call.value(2) };
        return call.loop((label) => ({ kind: 'for', label, ...bounds, body: call.value(3) }));
      },
    },
    {
      name: 'WHILE',
      parameters: [CONDITION, ...required('Body')],
      help: 'Runs Body again and again, testing Condition before each pass.',
      example: '&Size := 1; WHILE(&Size < UNITS, &Size := &Size * 2); &Size',
      lower: (call) =>
        call.loop((label) => ({
          kind: 'while',
          label,
          condition: call.condition(0) ?? constant(1),
          body: call.value(1),
        })),
    },
    {
      name: 'FORMEMBERS',
      parameters: [DIMENSION, ...required('Direction', 'Body')],
      help: 'Runs Body at each detail member, `#FORWARD` or in `#REVERSE`.',
      example: 'FORMEMBERS(MONTHS, #REVERSE, IF(SALES > 0, RETURN(SALES)))',
      lower: (call) => {
        const reverse = call.value(1);
        return call.loop((label) => ({
          kind: 'forMembers',
          label,
          dimension: call.dimension,
          reverse,
          body: call.value(2),
        }));
      },
    },
    {
      name: 'FORCHILDREN',
      parameters: [DIMENSION, ...required('Body'), SCOPE, optional('Parent')],
      help: 'Runs Body at each member that CHILDCOUNT counts, parents before their children.',
      example: 'FORCHILDREN(PRODUCTS, &Best := MAX(&Best, SALES), #DIRECT, [PRODUCTS:Drinks]); &Best',
      lower: (call) => {
        const { dimension } = call;
        const range = { scope: call.value(2), parent: call.given(3) ?? currentMember(dimension) };
        return call.loop((label) => ({ kind: 'forChildren', label, dimension, ...range, body: call.value(1) }));
      },
    },
  ],
};
