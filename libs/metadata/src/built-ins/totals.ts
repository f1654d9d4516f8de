import type { Expression, Reducer } from '../binding/expression.js';
import { constant } from '../binding/forms.js';
import { BAD_VALUE } from '../values/value.js';
import type { BuiltIn, BuiltInCall, BuiltInFamily } from './built-in.js';
import { CONDITION, DIMENSION, optional, OPTIONAL_CONDITION, required } from './parameters.js';
import { REDUCERS } from './reducers.js';
import { scan } from './scans.js';

function overAll(name: string, reducer: Reducer, noun: string): BuiltIn {
  return {
    name,
    parameters: [DIMENSION, optional('Data'), OPTIONAL_CONDITION],
    help:
      `The ${noun} of Data over the details that meet Condition. Without Data: of the cube being calculated, ` +
      'over the details before the current one, or under the current aggregate.',
    example: `${name}(PRODUCTS, SALES, UNITS > 100)`,
    lower: (call) => {
      const data = call.given(1);
      if (data) return scan(call.dimension, reducer, { data: [data], condition: call.condition(2) });
      const home = call.home();
      if (!home) return constant(BAD_VALUE);
      return scan(call.dimension, reducer, { range: 'before', data: [{ kind: 'read', cube: home.index }] });
    },
  };
}

function running(name: string, reducer: Reducer, noun: string): BuiltIn {
  return {
    name,
    parameters: [DIMENSION, ...required('Data'), optional('Count')],
    help:
      `The running ${noun} of Data up to and including the current member, from the first or over the last Count. ` +
      'At an aggregate it runs to the last detail under it.',
    example: `${name}(MONTHS, SALES, 3)`,
    lower: (call) => scan(call.dimension, reducer, { range: 'upTo', data: [call.value(1)], count: call.given(2) }),
  };
}

function grouped(name: string, reducer: Reducer, noun: string): BuiltIn {
  return {
    name,
    parameters: [DIMENSION, ...required('Data'), { name: 'Association', kind: 'cube', repeats: 31 }],
    help:
      `The ${noun} of Data over the details that every Association places in the current member of its target. ` +
      'A date cube places them in the current period. A blank places them in no member, and a total in none under it.',
    example: `${name}(PRODUCTS, SALES, CATEGORY)`,
    lower: (call) => {
      const data = call.value(1);
      const tests = call.args.slice(2).map((_, index) => groupTest(call, index + 2, true));
      if (!tests.every((test) => test !== null)) return constant(BAD_VALUE);
      const condition = tests.reduce((left, right) => ({ kind: 'and', left, right }));
      return scan(call.dimension, reducer, { data: [data], condition });
    },
  };
}

function groupTest(call: BuiltInCall, index: number, takesDates: boolean): Expression | null {
  const wanted = takesDates ? 'a member cube or a date cube' : 'a member cube';
  const operand = call.cube(index, wanted, ({ format }) => format === 'member' || (takesDates && format === 'date'));
  return operand && { kind: 'inGroup', association: operand.expression, dimension: operand.cube.memberOf };
}

export const TOTALS: BuiltInFamily = {
  title: 'Totals, groups and look-ups',
  help:
    'These scan the detail members of Dimension in order, and evaluate Condition and Data at each. Blank and `#N/A` ' +
    'data are left out of a total; any other error is the result. With nothing to total, an average is `#DIV/0` and ' +
    'the others are 0.',
  builtIns: [
    overAll('DSUM', REDUCERS.sum, 'sum'),
    overAll('DAVG', REDUCERS.average, 'mean'),
    overAll('DMAX', REDUCERS.max, 'maximum'),
    overAll('DMIN', REDUCERS.min, 'minimum'),
    {
      name: 'DCOUNT',
      parameters: [DIMENSION, OPTIONAL_CONDITION],
      help: 'How many details meet Condition.',
      example: 'DCOUNT(PRODUCTS, SALES > THIS(SALES)) + 1',
      lower: (call) => scan(call.dimension, REDUCERS.count, { condition: call.condition(1) }),
    },
    {
      name: 'DLOOKUP',
      parameters: [DIMENSION, ...required('Data'), CONDITION, optional('Direction', 0, '#FORWARD')],
      help: 'Data at the first detail that meets Condition, or 0. With `#REVERSE` the search starts from the last.',
      example: 'DLOOKUP(MONTHS, SALES, SALES > 0, #REVERSE)',
      lower: (call) => ({
        kind: 'lookup',
        dimension: call.dimension,
        data: call.value(1),
        condition: call.condition(2) ?? constant(1),
        reverse: call.value(3),
      }),
    },
    running('CUMSUM', REDUCERS.sum, 'sum'),
    running('CUMAVG', REDUCERS.average, 'mean'),
    grouped('GROUPSUM', REDUCERS.sum, 'sum'),
    grouped('GROUPAVG', REDUCERS.average, 'mean'),
    grouped('GROUPMAX', REDUCERS.max, 'maximum'),
    grouped('GROUPMIN', REDUCERS.min, 'minimum'),
    {
      name: 'GROUPBY',
      parameters: [{ name: 'Association', kind: 'cube' }],
      help: 'A condition for a scan: whether Association places the scanned member in the one being calculated.',
      example: 'DCOUNT(PRODUCTS, GROUPBY(CATEGORY))',
      lower: (call) => groupTest(call, 0, false) ?? constant(BAD_VALUE),
    },
  ],
};
