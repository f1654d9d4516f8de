import { BLANK, type Member } from '#metadata';
import {
  CUBES_FIELD,
  type CellReference,
  type CrossingsRequest,
  type EntryValue,
  type Evaluation,
  type ExplainedCell,
  type GoalResult,
  type HostedLimits,
  type HostedRequest,
  type SpreadRequest,
  type SweepRequest,
} from '#types';
import type { Engine, MemberEntry, NamedEntry } from '../../instance/engine.js';
import { invalid } from '../../instance/names.js';
import { UNBOUND } from '../../interpreter/context.js';
import { explain } from '../../what-if/explain.js';
import { goalSeek } from '../../what-if/goal-seek.js';
import { type Cell, cellKey, entryAt } from '../../what-if/requests.js';
import { heldAddresses, spread } from '../../what-if/spread.js';
import { Trials } from '../../what-if/trials.js';
import { checkEntry } from '../entries.js';
import { readableAddress } from '../reads.js';
import { checkLimit } from '../request-checks.js';
import { type Scope, valueOrError } from '../scope.js';
import { evaluationOf } from './evaluation-of.js';
import type { Reach } from './reach.js';

// The what-if tools, each within what one caller may read and write.

/** A total that a filter keeps includes hidden details. They stay as they are. */
export function spreadWithin(scope: Scope, request: SpreadRequest, limits: HostedLimits): NamedEntry[] {
  const cube = scope.names.cube(request.cube);
  const { dimensions } = scope.graph.setting;
  const total = { cube, address: readableAddress(scope, cube, request.at) };
  const held = heldAddresses(request.hold, (at) =>
    Int32Array.from(scope.names.along(cube, at), (name, axis) =>
      name === undefined ? UNBOUND : scope.member(dimensions[cube.dimensions[axis]], name).index,
    ),
  );
  const mayWrite = (address: Int32Array): boolean => scope.mayRead(cube, address);
  const settings = {
    held,
    decimals: request.decimals,
    mostCells: limits.requestCells,
    limitName: 'requestCells',
    mayWrite,
  };
  return spread(scope.engine, total, request.value, settings);
}

export function explainWithin(engine: Engine, reach: Reach, request: HostedRequest<'explain'>): ExplainedCell[] {
  return explain(engine, reach.cell(request), request.depth, reach).map((line) => ({
    ...line,
    ...evaluationOf(line.value),
  }));
}

export function goalSeekWithin(engine: Engine, reach: Reach, goal: HostedRequest<'goalSeek'>): GoalResult {
  return goalSeek(engine, reach.cell(goal.change), reach.cell(goal.target), goal.value);
}

export function readCrossings(scope: Scope, request: CrossingsRequest, limits: HostedLimits): (Evaluation | null)[][] {
  const { rows, columns, rowFields, columnFields, slice } = request;
  const { setting } = scope.graph;
  checkLimit(limits, 'requestCells', rows.length * columns.length, 'The comparison has # cells', 'Narrow the view');
  const keysOf = (fields: readonly string[], line: readonly string[]): Record<string, string> =>
    Object.fromEntries(fields.map((field, i) => [field, line[i]]));
  const across = columns.map((column) => keysOf(columnFields, column));
  return rows.map((row) => {
    const down = { ...slice, ...keysOf(rowFields, row) };
    return across.map((column) => {
      const cube = scope.names.cube(column[CUBES_FIELD] ?? down[CUBES_FIELD]);
      const members = cube.dimensions
        .map((index) => setting.dimensions[index])
        .map((dimension) => scope.find(dimension, column[dimension.name] ?? down[dimension.name]));
      const cell = members.includes(undefined)
        ? BLANK
        : scope.read(
            cube,
            Int32Array.from(members as Member[], ({ index }) => index),
          );
      return cell === undefined ? null : valueOrError(setting.decode(cube, cell));
    });
  });
}

/** Gives the outputs for the inputs' values in one case. */
export type CaseRunner = (values: readonly EntryValue[]) => Evaluation[];

/** Checks a sweep and all its cases. What it gives may be used until the instance next changes. */
export function prepareSweep(engine: Engine, reach: Reach, request: SweepRequest): CaseRunner {
  const { setting } = engine;
  const [inputs, outputs] = [request.inputs, request.outputs].map((cells) => cells.map((cell) => reach.cell(cell)));
  const seen = new Set<string>();
  const twice = inputs.find((cell) => seen.size === seen.add(cellKey(cell)).size);
  if (twice) throw invalid(`${setting.nameCell(twice.cube, twice.address)} is among the inputs twice.`);
  engine.judge(inputs.map((cell) => entryAt(setting, cell, null)));

  const valueFor = (input: CellReference, given: EntryValue): MemberEntry['value'] => {
    const { cube, value } = reach.through(input.cube, (scope) => checkEntry(scope, { ...input, value: given }, false));
    const isMember = cube.memberOf !== null && typeof value === 'string';
    return isMember ? (setting.dimensions[cube.memberOf].find(value) as Member) : value;
  };
  const valuesOf = (values: readonly EntryValue[]): MemberEntry['value'][] =>
    request.inputs.map((input, i) => valueFor(input, values[i]));
  request.cases.forEach(valuesOf);

  const trials = new Trials(engine, inputs, outputs);
  const shown = (cell: Cell, value: number): Evaluation =>
    valueOrError(setting.decode(cell.cube, reach.sees(cell, value) ? value : BLANK));
  return (values) => trials.run(valuesOf(values)).map((value, i) => shown(outputs[i], value));
}
