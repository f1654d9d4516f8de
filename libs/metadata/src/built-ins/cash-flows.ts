import type { Reduction } from '../binding/expression.js';
import { toNumber } from '../values/conversions.js';
import { ExactSum } from '../values/exact-sum.js';
import { BAD_NUMBER, checked, DIV_ZERO, isError } from '../values/value.js';
import type { BuiltInFamily } from './built-in.js';
import { findRate, goBothWays } from './find-rate.js';
import { DIMENSION, optional, OPTIONAL_CONDITION, required } from './parameters.js';
import { numericReducer, scan } from './scans.js';

function gatherFlows(summarize: (flows: number[]) => number): Reduction {
  const flows: number[] = [];
  return {
    add: (value) => {
      const flow = toNumber(value);
      if (isError(flow)) return flow;
      flows.push(flow);
      return 0;
    },
    finish: () => summarize(flows),
  };
}

function netPresentValue(flows: number[], rate: number, firstPeriod: number): number {
  const sum = new ExactSum();
  flows.forEach((flow, i) => sum.add(flow === 0 ? 0 : flow / (1 + rate) ** (firstPeriod + i)));
  return checked(sum.total);
}

function internalRate(flows: number[], guess: number): number {
  if (!goBothWays(flows)) return BAD_NUMBER;
  // Leading zeros change no root, but would make the balance vanish at high rates.
  const series = flows.slice(flows.findIndex((flow) => flow !== 0));
  return findRate((rate) => series.reduceRight((later, flow) => flow + later / (1 + rate), 0), guess);
}

const NPV = numericReducer('NPV', (rate, type) =>
  rate === -1 ? DIV_ZERO : gatherFlows((flows) => netPresentValue(flows, rate, type === 0 ? 1 : 0)),
);
const IRR = numericReducer('IRR', (guess) =>
  guess <= -1 ? BAD_NUMBER : gatherFlows((flows) => internalRate(flows, guess || 0.1)),
);

export const CASH_FLOWS: BuiltInFamily = {
  title: 'Cash flows',
  help:
    'Each detail that meets Condition is one period. A blank flow is 0 and takes up its period; any error among the ' +
    'flows, `#N/A` included, is the result.',
  builtIns: [
    {
      name: 'NPV',
      parameters: [DIMENSION, ...required('Rate', 'CashFlow'), optional('Type', 0), OPTIONAL_CONDITION],
      help: 'The net present value. With Type 0 the first flow is discounted by one period; otherwise it is not.',
      example: 'NPV(MONTHS, 0.12 / 12, CASH_FLOW)',
      lower: (call) =>
        scan(call.dimension, NPV, {
          parameters: [call.value(1), call.value(3)],
          data: [call.value(2)],
          condition: call.condition(4),
        }),
    },
    {
      name: 'IRR',
      parameters: [DIMENSION, ...required('CashFlow'), optional('Guess', 0), OPTIONAL_CONDITION],
      help: 'The rate per period at which the net present value is 0, or `#NUM`. A Guess of 0 starts the search at 10%.',
      example: 'IRR(MONTHS, CASH_FLOW)',
      lower: (call) =>
        scan(call.dimension, IRR, { data: [call.value(1)], parameters: [call.value(2)], condition: call.condition(3) }),
    },
  ],
};
