import { BAD_NUMBER, checked, DIV_ZERO } from '../values/value.js';
import type { BuiltInFamily } from './built-in.js';
import { findRate, goBothWays } from './find-rate.js';
import { numeric } from './operations.js';
import { optional, required } from './parameters.js';

const TYPE = optional('Type', 0);

/** What a payment of 1 in each period has grown to at the end. */
function annuity(rate: number, periods: number, type: number): number {
  if (rate === 0) return periods;
  // Near a rate of 0, subtracting 1 from the power would cancel most of its digits.
  const gain = Math.abs(rate) < 0.5 ? Math.expm1(periods * Math.log1p(rate)) : (1 + rate) ** periods - 1;
  return (gain / rate) * (type === 0 ? 1 : 1 + rate);
}

function endBalance(rate: number, periods: number, payment: number, present: number, type: number): number {
  return present * (1 + rate) ** periods + payment * annuity(rate, periods, type);
}

/** Discounting is growth over negative periods. That form stays finite however long the term. */
function presentValue(rate: number, periods: number, payment: number, future: number, type: number): number {
  return rate <= -1 ? BAD_NUMBER : checked(-endBalance(rate, -periods, -payment, future, type));
}

function periodicPayment(rate: number, periods: number, present: number, future: number, type: number): number {
  if (rate <= -1) return BAD_NUMBER;
  if (rate > 0) return checked((present + future * (1 + rate) ** -periods) / annuity(rate, -periods, type));
  return checked(-(future + present * (1 + rate) ** periods) / annuity(rate, periods, type));
}

function periodCount(rate: number, payment: number, present: number, future: number, type: number): number {
  if (rate <= -1) return BAD_NUMBER;
  if (rate === 0) return checked(-(present + future) / payment);
  const perpetuity = (payment * (type === 0 ? 1 : 1 + rate)) / rate;
  return checked(Math.log1p(-(present + future) / (perpetuity + present)) / Math.log1p(rate));
}

function periodicRate(periods: number, payment: number, present: number, future: number, type: number): number {
  const [first, last] = type === 0 ? [present, future + payment] : [present + payment, future];
  if (periods <= 0 || !goBothWays([first, payment * (periods - 1), last])) return BAD_NUMBER;
  return findRate((rate) => endBalance(rate, periods, payment, present, type) + future, 0.1);
}

function decliningBalance(cost: number, salvage: number, life: number, period: number): number {
  if (cost < 0 || salvage < 0 || life <= 0 || period < 1 || period > life) return BAD_NUMBER;
  const rate = Math.min(1, 2 / life);
  const book = cost * (1 - rate) ** (period - 1);
  return checked(Math.max(0, Math.min(book * rate, book - salvage)));
}

function sumOfDigits(cost: number, salvage: number, life: number, period: number): number {
  if (life <= 0 || period <= 0 || period > life) return BAD_NUMBER;
  return checked(((cost - salvage) * (life - period + 1) * 2) / (life * (life + 1)));
}

export const FINANCE: BuiltInFamily = {
  title: 'Annuities and depreciation',
  help:
    'Money paid out is negative, and a rate is a fraction for one period. With Type 0 payments fall at the end of ' +
    'each period, and with any other Type at the start. Where there is no finite answer the result is `#NUM`.',
  builtIns: [
    numeric(
      {
        name: 'FV',
        parameters: [...required('Rate', 'NPer', 'Pmt', 'PV'), TYPE],
        help: 'What a present value and NPer payments are worth at the end.',
        example: 'FV(0.06, 8, -1000, 0)',
      },
      (rate, periods, payment, present, type) => checked(-endBalance(rate, periods, payment, present, type)),
    ),
    numeric(
      {
        name: 'PV',
        parameters: [...required('Rate', 'NPer', 'Pmt', 'FV'), TYPE],
        help: 'What NPer payments and a final value are worth at the start.',
        example: 'PV(0.08, 10, 11000, 0)',
      },
      presentValue,
    ),
    numeric(
      {
        name: 'PMT',
        parameters: [...required('Rate', 'NPer', 'PV', 'FV'), TYPE],
        help: 'The payment in each period that leads from PV to FV.',
        example: 'PMT(0.14 / 12, 120, 50000, 0)',
      },
      periodicPayment,
    ),
    numeric(
      {
        name: 'NPER',
        parameters: [...required('Rate', 'Pmt', 'PV', 'FV'), TYPE],
        help: 'How many periods lead from PV to FV, with their fraction.',
        example: 'NPER(0.06, -1000, 0, 20000)',
      },
      periodCount,
    ),
    numeric(
      {
        name: 'RATE',
        parameters: [...required('NPer', 'Pmt', 'PV', 'FV'), TYPE],
        help: 'The rate that leads from PV to FV. It needs money both paid and received. The search starts at 10%.',
        example: 'RATE(10, -5000, 0, 100000)',
      },
      periodicRate,
    ),
    numeric(
      {
        name: 'SLN',
        parameters: required('Cost', 'Salvage', 'Life'),
        help: 'Straight-line depreciation for one period. A Life of 0 gives `#DIV/0`.',
        example: 'SLN(6000, 500, 5)',
      },
      (cost, salvage, life) => (life === 0 ? DIV_ZERO : checked((cost - salvage) / life)),
    ),
    numeric(
      {
        name: 'SYD',
        parameters: required('Cost', 'Salvage', 'Life', 'Period'),
        help: "Depreciation in Period by the sum of the years' digits.",
        example: 'SYD(6000, 500, 5, 3)',
      },
      sumOfDigits,
    ),
    numeric(
      {
        name: 'DDB',
        parameters: required('Cost', 'Salvage', 'Life', 'Period'),
        help: 'Double-declining depreciation in Period. It stops at Salvage, and never switches to a straight line.',
        example: 'DDB(6000, 500, 5, 2)',
      },
      decliningBalance,
    ),
  ],
};
