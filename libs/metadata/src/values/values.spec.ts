import {
  BAD_NUMBER,
  BAD_REFERENCE,
  BAD_VALUE,
  BLANK,
  DateValue,
  inGroup,
  inPeriod,
  membersUnder,
  NOT_AVAILABLE,
  toBinding,
  toCellValue,
  toFormat,
  type Member,
} from '../index.js';
import { MONTHS, REGION } from '../testing/calculate.js';
import { sampleHierarchy } from '../testing/sample-hierarchy.js';

const [EAST, WEST, UK, WORLD, USA] = REGION.members;
const [JANUARY, , QUARTER] = MONTHS.members;
const FLAT = sampleHierarchy({ '': ['a'] });

test('a result is stored in the format of its cube', () => {
  expect([UK, '12', BLANK, new DateValue(5)].map((value) => toFormat(value, 'number', null))).toEqual([
    3,
    BAD_VALUE,
    BLANK,
    5,
  ]);
  expect([0.25, UK, BLANK, NOT_AVAILABLE].map((value) => toFormat(value, 'text', null))).toEqual([
    '0.25',
    'UK',
    BLANK,
    NOT_AVAILABLE,
  ]);
  expect([38_061.9, JANUARY, QUARTER, 'soon', 1e7].map((value) => toFormat(value, 'date', null))).toEqual([
    new DateValue(38_061),
    new DateValue(37_987),
    NOT_AVAILABLE,
    BAD_VALUE,
    BAD_NUMBER,
  ]);
  expect([2, 'USA', 0, 4, 'Mars', JANUARY].map((value) => toFormat(value, 'member', REGION))).toEqual([
    WEST,
    USA,
    BLANK,
    BAD_REFERENCE,
    BAD_REFERENCE,
    BAD_REFERENCE,
  ]);
  expect(toFormat(FLAT.root, 'member', FLAT)).toBe(BLANK);
});

test('a position binds only a detail', () => {
  expect([2.9, 4, 0, BLANK, 'Mars', USA, JANUARY, NOT_AVAILABLE].map((value) => toBinding(REGION, value))).toEqual([
    WEST,
    BLANK,
    BLANK,
    BLANK,
    BLANK,
    USA,
    BAD_VALUE,
    NOT_AVAILABLE,
  ]);
});

test('members under a parent come in pre-order', () => {
  const names = (scope: number) => (membersUnder(REGION, scope, WORLD) as Member[]).map(({ name }) => name).join();
  expect([1, 2, 3].map(names)).toEqual(['USA,UK', 'USA,East,West,UK', 'East,West,UK']);
});

test('a member is in its own group, in those above it and in an unbound one', () => {
  expect([EAST, USA, WORLD, null, WEST].map((group) => inGroup(EAST, group))).toEqual([1, 1, 1, 1, 0]);
  expect([inGroup(UK, USA), inGroup(BLANK, null), inGroup(NOT_AVAILABLE, null)]).toEqual([0, 0, NOT_AVAILABLE]);
});

test('a date is in an aggregate only if it is in one of its details', () => {
  const days = [37_987, 37_988, 38_018].map((day) => new DateValue(day));
  expect(days.map((day) => inPeriod(day, JANUARY))).toEqual([1, 0, 0]);
  expect([...days, BLANK].map((day) => inPeriod(day, QUARTER))).toEqual([1, 0, 1, 0]);
});

test('callers cannot alter the shared error objects', () => {
  expect(toCellValue(NOT_AVAILABLE)).toEqual({ code: '#N/A' });
  expect(Object.isFrozen(toCellValue(NOT_AVAILABLE))).toBe(true);
});
