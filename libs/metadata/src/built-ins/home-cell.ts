import { constant } from '../binding/forms.js';
import { pinned } from '../binding/operand.js';
import { BAD_VALUE } from '../values/value.js';
import type { BuiltInFamily, Parameter } from './built-in.js';
import { required } from './parameters.js';

const CUBE: Parameter = { name: 'Cube', kind: 'cube' };

export const HOME_CELL: BuiltInFamily = {
  title: 'The cell being calculated',
  help: 'INPUT, SELF and THISCUBE give `#VALUE` where no cube is being calculated, as in a filter.',
  builtIns: [
    {
      name: 'INPUT',
      parameters: [],
      help: 'Ends the calculation of the cell, from within user functions too. The cell keeps its value and can be edited.',
      example: 'IF(FIRST(MONTHS), INPUT(), PREVSELF(MONTHS) * 1.02)',
      lower: (call) => (call.home() ? { kind: 'input' } : constant(BAD_VALUE)),
    },
    {
      name: 'ISINPUT',
      parameters: [CUBE],
      help: "Whether the cube's cell can be edited: it has no formula, or the formula reaches INPUT. A total stands for its first detail.",
      example: 'ISINPUT(SALES)',
      lower: (call) => {
        const operand = call.cube(0, 'a cube');
        return operand ? pinned(operand.pins, { kind: 'isInput', cube: operand.cube.index }) : constant(BAD_VALUE);
      },
    },
    {
      name: 'SELF',
      parameters: [],
      help: 'What the cell held before this recalculation. It is not a circular reference.',
      example: 'IF(LOCKED, SELF(), SALES)',
      lower: (call) => (call.home() ? { kind: 'self' } : constant(BAD_VALUE)),
    },
    {
      name: 'THIS',
      parameters: required('Data'),
      help: 'Data at the cell being calculated, whatever scans and shifts lie around it.',
      example: 'DAVG(PRODUCTS, UNITS, SALES > THIS(SALES))',
      lower: (call) => ({ kind: 'atHome', body: call.value(0) }),
    },
    {
      name: 'THISCUBE',
      parameters: [],
      help: 'Stands for the name of the cube being calculated, so that one user function can serve many cubes.',
      example: 'PREV(MONTHS, THISCUBE()) + CASH_FLOW',
      lower: (call) => {
        const home = call.home();
        return home ? { kind: 'read', cube: home.index } : constant(BAD_VALUE);
      },
    },
    {
      name: 'CUBEID',
      parameters: [CUBE],
      help: "The cube's place in the model, from 1. It reads no cell. Compare it only with another CUBEID.",
      example: 'CUBEID(THISCUBE()) = CUBEID(SALES)',
      lower: (call) => {
        const operand = call.cube(0, 'a cube');
        return constant(operand ? operand.cube.index + 1 : BAD_VALUE);
      },
    },
  ],
};
