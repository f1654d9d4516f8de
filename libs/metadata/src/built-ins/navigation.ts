import type { Expression, Operation } from '../binding/expression.js';
import { apply, assign, branch, constant, currentMember, variable } from '../binding/forms.js';
import { BAD_NUMBER, BAD_VALUE, BLANK, checked, DIV_ZERO, isError } from '../values/value.js';
import type { BuiltIn, BuiltInCall, BuiltInFamily } from './built-in.js';
import { numericOperation } from './operations.js';
import { OPERATORS } from './operators.js';
import { DIMENSION, optional, required } from './parameters.js';

const COUNT = optional('Count', 1);
const SHIFTED = [DIMENSION, ...required('Data'), COUNT];

const ANY_COUNT = numericOperation('isCount', () => 1);
const POSITIVE_COUNT = numericOperation('isPositiveCount', (count) => (count >= 1 ? 1 : BAD_NUMBER));
const PCT = numericOperation('PCT', (now, earlier) => (earlier === 0 ? DIV_ZERO : checked((now - earlier) / earlier)));
/** Position 0 stands for an aggregate with no detail under it. */
const GROW = numericOperation('GROW', (start, rate, position) =>
  position === 0 ? 0 : checked(start * (1 + rate * (position - 1))),
);

/** Evaluates a count once, ahead of what `use` makes of it. `check` gives 1, or the error that is then the result. */
function withCount(call: BuiltInCall, check: Operation, use: (count: Expression) => Expression): Expression {
  const count = call.value(2);
  if (count.kind === 'constant') {
    const verdict = check.apply(count.value);
    return isError(verdict) ? constant(verdict) : use(count);
  }
  const slot = call.freshSlot();
  return branch(apply(check, assign(slot, count)), use(variable(slot)), constant(0));
}

function back(dimension: number, count: Expression, body: Expression, otherwise: Expression): Expression {
  return { kind: 'shift', dimension, direction: -1, count, body, otherwise };
}

function neighbour(name: string, direction: 1 | -1, help: string): BuiltIn {
  return {
    name,
    parameters: SHIFTED,
    help: `${help} It is blank past either end and at an aggregate.`,
    example: `${name}(MONTHS, SALES)`,
    lower: (call) => ({
      kind: 'shift',
      dimension: call.dimension,
      direction,
      body: call.value(1),
      count: call.value(2),
      otherwise: constant(BLANK),
    }),
  };
}

function memberOfAt(call: BuiltInCall): Expression {
  const [dimension, member] = call.args;
  const borrows = member.kind === 'call' && ['TEXT2MBR', 'TXT2MBR'].includes(member.name) && member.args.length === 1;
  return borrows ? call.valueAs(1, { ...member, args: [dimension, ...member.args] }) : call.value(1);
}

export const NAVIGATION: BuiltInFamily = {
  title: 'Moving along a dimension',
  help: 'Steps follow the order of the detail members, across parents. A negative Count goes the other way.',
  builtIns: [
    {
      name: 'AT',
      parameters: [DIMENSION, ...required('Member', 'Data')],
      help: "Data at Member, which is a member, a name or a detail's position. With no such member it is blank.",
      example: 'AT(CATEGORIES, CATEGORY, DISCOUNT)',
      lower: (call) => ({ kind: 'at', dimension: call.dimension, member: memberOfAt(call), body: call.value(2) }),
    },
    {
      name: 'CONSOL',
      parameters: [DIMENSION, ...required('Data')],
      help: "Data at the dimension's total.",
      example: 'SALES / CONSOL(PRODUCTS, SALES)',
      lower: (call) => ({ kind: 'unbind', dimension: call.dimension, body: call.value(1) }),
    },
    neighbour('PREV', -1, 'Data at the member Count places earlier.'),
    neighbour('NEXT', 1, 'Data at the member Count places later.'),
    {
      name: 'PREVSELF',
      parameters: [DIMENSION, optional('Start', 0), COUNT],
      help: 'The cube being calculated, Count members earlier; Start where there is no such member. A Count below 1 is `#NUM`.',
      example: 'PREVSELF(MONTHS, 1000) + CASH_FLOW',
      lower: (call) => {
        const { dimension } = call;
        const home = call.home();
        if (!home?.dimensions.includes(dimension)) return constant(BAD_VALUE);
        const start = call.value(1);
        return withCount(call, POSITIVE_COUNT, (count) =>
          back(dimension, count, { kind: 'read', cube: home.index }, start),
        );
      },
    },
    {
      name: 'CHANGE',
      parameters: SHIFTED,
      help: 'Data less Data Count members earlier, or less 0 if there is none. An aggregate takes its last detail.',
      example: 'CHANGE(MONTHS, SALES, 12)',
      lower: (call) => {
        const { dimension } = call;
        const data = call.value(1);
        return withCount(call, ANY_COUNT, (count) => ({
          kind: 'atLastDetail',
          dimension,
          body: apply(OPERATORS['-'], data, back(dimension, count, data, constant(0))),
        }));
      },
    },
    {
      name: 'PCT',
      parameters: SHIFTED,
      help: 'The change in Data since Count members earlier, as a fraction of the earlier value; 0 if there is no such member.',
      example: 'PCT(MONTHS, SALES)',
      lower: (call) => {
        const { dimension } = call;
        const data = call.value(1);
        return withCount(call, ANY_COUNT, (count) => {
          const inRange = back(dimension, count, constant(1), constant(0));
          return branch(inRange, apply(PCT, data, back(dimension, count, data, constant(0))), constant(0));
        });
      },
    },
    {
      name: 'GROW',
      parameters: [DIMENSION, ...required('Start', 'Rate')],
      help: 'Start at the first member, and Start × Rate more at each later one. It does not compound.',
      example: 'GROW(MONTHS, 100, 0.1)',
      lower: (call) => {
        const { dimension } = call;
        return apply(GROW, call.value(1), call.value(2), {
          kind: 'atLastDetail',
          dimension,
          body: currentMember(dimension),
        });
      },
    },
  ],
};
