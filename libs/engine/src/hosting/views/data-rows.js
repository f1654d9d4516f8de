import { BLANK, toCellValue } from '#metadata';
import { invalid } from '../../instance/names.js';
import { checkLimit, requireList, wholeNumber } from '../request-checks.js';
import { Pivot } from './pivot.js';
function layOutRows(scope, request, limits, defaults) {
  const pivot = new Pivot(scope, request, limits);
  const { model, setting } = scope.graph;
  const ordered = requireList(request.order, 'order').map((name) => scope.names.dimension(name).index);
  if (new Set(ordered).size < ordered.length) throw invalid('The order names a dimension twice.');
  const fields = [...new Set([...ordered, ...pivot.collection.dimensions])];
  const cubes = pivot.collection.cubes.map((cube) => model.cubes[cube]);
  pivot.arrange(
    cubes,
    [...scope.names.given(request.slice ?? {}).keys()].map(({ index }) => index),
    Infinity,
    defaults,
  );
  const axis = pivot.axis(fields, { hideEmpty: request.hideEmpty, validOnly: true });
  return { pivot, axis, dimensions: fields.map((field) => setting.dimensions[field]), cubes };
}
export function readData(scope, request, limits, netChanges) {
  const [start, end] = [
    wholeNumber(request.startRow, 'startRow', 1, 1),
    wholeNumber(request.endRow, 'endRow', 0) || Infinity,
  ];
  if (end < start) throw invalid('endRow lies before startRow. Give 0 for all rows to the end.');
  const { pivot, axis, dimensions, cubes } = layOutRows(scope, request, limits);
  const last = Math.min(end, axis.count);
  checkLimit(
    limits,
    'requestCells',
    (last - start + 1) * Math.max(1, cubes.length),
    'These rows have # cells',
    'Ask for fewer with startRow and endRow',
  );
  const tests = request.netChanges ? cubes.map((cube) => netChanges.testFor(scope.graph, cube)) : null;
  const hasChanged = (cube, i) => {
    const address = pivot.addressOf(cube);
    return Boolean(tests?.[i](address)) && scope.read(cube, address) !== undefined;
  };
  const rows = [];
  for (let number = start; number <= last; number++) {
    const line = axis.line(number - 1);
    pivot.choose(axis.levels, line);
    if (tests && !cubes.some(hasChanged)) continue;
    const members = dimensions.map((dimension, depth) => scope.keyOf(dimension, dimension.members[line[depth].index]));
    rows.push({ number, members, cells: cubes.map((cube) => pivot.cell(cube)) });
  }
  return {
    dimensions: dimensions.map(({ name }) => name),
    cubes: cubes.map(({ name }) => name),
    rowCount: axis.count,
    rows,
  };
}
export function downloadRows(scope, request, limits) {
  const view = { ...request, hideEmpty: request.hideEmpty ?? true };
  const { pivot, axis, dimensions, cubes } = layOutRows(scope, view, limits, {
    hierarchy: Boolean(request.aggregates),
  });
  checkLimit(
    limits,
    'fileCells',
    axis.count * Math.max(1, cubes.length),
    'The download has # cells',
    'Choose a slice, or leave out the totals',
  );
  const { setting } = scope.graph;
  function* rows() {
    for (let number = 0; number < axis.count; number++) {
      const line = axis.line(number);
      pivot.choose(axis.levels, line);
      yield [
        ...dimensions.map((dimension, depth) => scope.keyOf(dimension, dimension.members[line[depth].index])),
        ...cubes.map((cube) => toCellValue(setting.decode(cube, scope.read(cube, pivot.addressOf(cube)) ?? BLANK))),
      ];
    }
  }
  return {
    name: pivot.collection.name,
    columns: [
      ...dimensions.map(({ name, fieldType }) => ({ name, type: fieldType, holds: 'members' })),
      ...cubes.map(({ name, format, definition: { display } }) => ({
        name,
        type: format === 'member' ? 'text' : format,
        holds: 'values',
        display,
      })),
    ],
    rows: rows(),
  };
}
