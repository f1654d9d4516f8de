import fc from 'fast-check';
import { applyEdit, emptyDefinition } from '#metadata';
import type { ModelEdit } from '#types';
import { completionsAt } from './completions.js';
import { ruleSpans } from './rule-spans.js';
import { signatureAt } from './signatures.js';

const model = (
  [
    { action: 'add', kind: 'dimension', name: 'MONTHS', settings: { total: 'Year', members: ['Jan'] } },
    { action: 'add', kind: 'cube', name: 'SALES' },
    { action: 'add', kind: 'cube', name: 'RATE' },
    {
      action: 'add',
      kind: 'function',
      name: 'SHARE',
      settings: { rule: 'ARGUMENTS(@Part, @Whole := 1); @Part / @Whole' },
    },
  ] satisfies ModelEdit[]
).reduce(applyEdit, emptyDefinition('M'));

describe('colours', () => {
  it('tell a cube from the built-in of its name, and names from text and comments', () => {
    const rule = 'rate + RATE(1) << SALES >> "SALES" [MONTHS:Jan] &X unknown << open';
    expect(ruleSpans(rule, model).map(({ start, end, style }) => `${style} ${rule.slice(start, end)}`)).toEqual([
      'cube rate',
      'built-in RATE',
      'literal 1',
      'comment << SALES >>',
      'text "SALES"',
      'dimension MONTHS',
      'member :Jan]',
      'variable &X',
      'comment << open',
    ]);
  });

  it('are in order, never empty and never overlap, whatever is typed', () => {
    const unit = fc.constantFrom(
      'SALES',
      '[',
      '[MONTHS',
      ':',
      ']',
      '"',
      '<<',
      '>>',
      ' ',
      '\n',
      '(',
      '#',
      '!',
      '😀',
      '&',
    );
    const check = (rule: string) => {
      const spans = ruleSpans(rule, model);
      expect(
        spans.filter(({ start, end }, i) => start >= end || start < (spans[i - 1]?.end ?? 0) || end > rule.length),
      ).toEqual([]);
    };
    fc.assert(fc.property(fc.string({ unit }), check), { seed: 1, numRuns: 1000 });
  });
});

it.each([
  ['PREV(MONTHS, ', 'PREV Data'],
  ['PREV(MONTHS, ABS(1), (2 + ', 'PREV {Count = 1}'],
  ['PREV("a, b" << , >> ', 'PREV Dimension'],
  ['IF(1, share(SALES, ', 'SHARE @Whole := 1'],
  ['ABS(1) + ', undefined],
])('the signature after %s is %s', (rule, expected) => {
  const found = signatureAt(rule, rule.length, model);
  expect(found && `${found.name} ${found.parameters[found.active]}`).toBe(expected);
});

describe('completion', () => {
  const offered = (rule: string) => {
    const found = completionsAt(rule, rule.length, model, false);
    return found && [rule.slice(found.from), ...found.options.map(({ label }) => label)];
  };

  it.each([
    ['1 + sa', ['sa', 'SALES', 'MONTHS', 'SHARE', 'CUMSUM']],
    ['1 + #', ['#', '#N/A']],
    ['SALES .a', ['.a', '.AND.']],
    ['&Rate := 1; &R', ['&R', '&Rate']],
    ['SALES[mo', ['mo', 'MONTHS']],
    ['SALES[months:J', ['J', 'Year', 'Jan']],
  ])('after %s replaces and offers %j', (rule, [typed, ...some]) => {
    expect(offered(rule)?.[0]).toBe(typed);
    expect(offered(rule)?.slice(1)).toEqual(expect.arrayContaining(some));
  });

  it.each(['<< sa', '12', '1.', 'SALES + '])('offers nothing after %s', (rule) => {
    expect(offered(rule)).toBeNull();
  });
});
