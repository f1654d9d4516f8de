import assert from 'node:assert';
import { loadInstance } from '#engine';
import { readModel, readRecords } from '#folder';
import { bindModel, BUILT_INS, CONSTANTS } from '#metadata';
import { namesInRule, parseRule, printRule, RuleSyntaxError } from '#parser';
import { mutateText } from '../mutate.js';
import { OPTIONS, SEED_FOLDER } from '../seed-folder.js';

const MODEL = await readModel(SEED_FOLDER);
const { tables } = await readRecords(SEED_FOLDER, MODEL, OPTIONS);

const OPERATORS = ['+', '-', '*', '/', '^', '=', '<>', '<', '>=', '.AND.', '.OR.'];
const WORDS = [...OPERATORS, '(', ')', '[', ']', ':=', '<<', '>>', '&', '@', '$', '%', '.NOT.', 'CASE(', 'ARGUMENTS('];
const DIMENSIONS = ['P', 'M', 'R', 'D'];
const CUBES = ['RATE', 'TITLE', 'HOME', 'SINCE', 'UNITS', 'DAILY', 'SHARE', 'THISCUBE()', 'UNITS[M:Feb]'];
const VALUES = [
  ...[
    '0',
    '1',
    '2',
    '0.5',
    '12%',
    '1e15',
    '1e307',
    '""',
    '"Jan"',
    '"2024-01-31"',
    '&A',
    '&B',
    '[M:Jan]',
    '[P:NODE.Food]',
  ],
  ...CUBES,
  ...Array.from(CONSTANTS.keys(), (name) => `#${name}`),
];

/** A formula and a function that it may call. Both follow the grammar, until one is spoilt. */
export function generate(random) {
  const files = {
    'formula.txt': expression(random, 3, { values: VALUES, dimensions: DIMENSIONS }),
    'function.txt': `ARGUMENTS($Z, @X := 1); ${expression(random, 2, { values: [...VALUES, '@X', '@X', '@X[$Z:Jan]'], dimensions: ['$Z', 'M'] })}`,
  };
  const name = random.pick(Object.keys(files));
  return random.chance(0.5) ? files : { ...files, [name]: mutateText(random, files[name], WORDS) };
}

function expression(random, depth, names) {
  if (depth === 0 || random.chance(0.15)) return random.pick(names.values);
  const value = () => expression(random, depth - 1, names);
  const dimension = () => random.pick(names.dimensions);
  const makers = { dimension, value, condition: value, variable: () => '&A', cube: () => random.pick(CUBES) };
  if (random.chance(0.6)) {
    const { name, parameters } = random.pick(BUILT_INS);
    const given = parameters.filter(({ optional }) => !optional || random.chance(0.5));
    return `${name}(${given.map(({ kind }) => makers[kind]()).join(', ')})`;
  }
  return random.pick([
    () => `${value()} ${random.pick(OPERATORS)} ${value()}`,
    () => `${value()} ${random.pick(OPERATORS)} ${value()}`,
    () => `(${random.pick(['-', '.NOT. '])}${value()})`,
    () => `(&${random.pick(['A', 'B'])} := ${value()}; ${value()})`,
    () => `CASE(${value()} : ${value()}, #DEFAULT : ${value()})`,
    () => `F(${dimension()}, ${value()})`,
  ])();
}

export function read({ 'formula.txt': rule, 'function.txt': body }) {
  [rule, body].forEach(checkPrinting);
  const { definition } = MODEL;
  const cube = { name: 'X', dimensions: ['P', 'M'], format: 'number', virtual: false, overrides: {}, rule };
  const parts = { cubes: [...definition.cubes, cube], functions: [...definition.functions, { name: 'F', rule: body }] };
  const instance = loadInstance(bindModel({ ...definition, ...parts }, OPTIONS), tables, { seed: 1 });
  instance.get('X');
  instance.evaluate(rule);
}

/** A rule that parses is printed as text that parses, and prints the same. Binding reports one that does not. */
function checkPrinting(rule) {
  namesInRule(rule);
  let parsed;
  try {
    parsed = parseRule(rule);
  } catch (error) {
    if (error instanceof RuleSyntaxError) return;
    throw error;
  }
  assert.equal(printRule(parseRule(printRule(parsed), { ruleLength: Infinity })), printRule(parsed));
}
