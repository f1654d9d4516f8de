import { loadSketch, named } from '../testing/sketch.js';

const STEPS = named('s', 100);
const LIMIT = { code: '#LIMIT' };

const load = (rule: string, loopPasses?: number) =>
  loadSketch({
    dimensions: { STEPS: { members: STEPS } },
    cubes: { 'AMOUNT STEPS': {}, EXTRA: {}, 'X STEPS': rule },
    data: { AMOUNT: STEPS.map((step) => [step, 1]) },
    limits: loopPasses ? { loopPasses } : {},
  });

const ADD = 'INC(&S, AT(STEPS, &I, AMOUNT))';

test.each<[rule: string, passesOfLastCell: number]>([
  [`FOR(&I, 1, MEMBER(STEPS), ${ADD}); &S`, 100],
  [`FOR(&I, 1, MEMBER(STEPS), ${ADD}); 7`, 100],
  [`WHILE(&I < MEMBER(STEPS), INC(&I); ${ADD}); &S`, 100],
  [`FOR(&I, 1, MEMBER(STEPS), ${ADD}); FOR(&I, 1, 50, ${ADD}); &S`, 150],
  [`FOR(&I, 1, MEMBER(STEPS), FOR(&J, 1, 3, ${ADD})); &S`, 400],
  [`DSUM(STEPS, THIS(FOR(&I, 1, MEMBER(STEPS), ${ADD}); 1))`, 10_000],
])('%s keeps the limit on passes', (rule, passes) => {
  const last = (limit: number) => load(rule, limit).get('X', { STEPS: 's99' });
  expect(last(passes - 1)).toEqual(LIMIT);
  expect([last(passes), last(10_000_000)]).toEqual([expect.any(Number), last(passes)]);
});

test('an edit that takes a bound beyond the limit stops the loop, and one that brings it back mends it', () => {
  const plan = load(`FOR(&I, 1, MEMBER(STEPS) + EXTRA, ${ADD}); &S`, 1000);
  const results = [0, 5, 901, -200, 0].map((extra) => {
    plan.set('EXTRA', {}, extra);
    return ['s9', 's99'].map((step) => plan.get('X', { STEPS: step }));
  });
  expect(results).toEqual([
    [10, 100],
    [15, 100],
    [100, LIMIT],
    [1, 1],
    [10, 100],
  ]);
});

test('a loop can stand beside a running sum of the cube that it calculates', () => {
  const plan = load(`FOR(&I, 1, MEMBER(STEPS), ${ADD}); MIN(&S, 20 - PREV(STEPS, CUMSUM(STEPS, THISCUBE())))`);
  expect(STEPS.slice(0, 7).map((step) => plan.get('X', { STEPS: step }))).toEqual([1, 2, 3, 4, 5, 5, 0]);
});

test('a loop among as many variables as a rule can hold is planned in one pass over them', () => {
  const assignments = named('&V', 12_000).map((name, i) => `${name}:=${i};`);
  const plan = load(`${assignments.join('')} WHILE(&I < MEMBER(STEPS), INC(&I); ${ADD}); &S + &V7`);
  expect(plan.get('X', { STEPS: 's99' })).toBe(107);
});
