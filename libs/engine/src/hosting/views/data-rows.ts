import { BLANK, type BoundCube, toCellValue } from '#metadata';
import type {
  CellValue,
  DataPage,
  DataRequest,
  DimensionView,
  DownloadRequest,
  FieldType,
  HostedLimits,
  RowsRequest,
} from '#types';
import { invalid } from '../../instance/names.js';
import type { Dimension } from '../../members/dimension.js';
import type { NetChanges } from '../net-changes.js';
import { checkLimit, requireList, wholeNumber } from '../request-checks.js';
import type { Scope } from '../scope.js';
import type { Axis } from './axis.js';
import { Pivot } from './pivot.js';

/** Rows for a file, as the writers of reports take them. */
export interface Download {
  name: string;
  columns: { name: string; type: FieldType; holds: 'members' | 'values'; display?: string }[];
  rows: Iterable<CellValue[]>;
  hasMoreRows(most: number): boolean;
}

function layOutRows(
  scope: Scope,
  request: RowsRequest,
  limits: HostedLimits,
  defaults?: Partial<DimensionView>,
): { pivot: Pivot; axis: Axis; dimensions: Dimension[]; cubes: BoundCube[] } {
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

export function readData(scope: Scope, request: DataRequest, limits: HostedLimits, netChanges: NetChanges): DataPage {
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
  const hasChanged = (cube: BoundCube, i: number): boolean => {
    const address = pivot.addressOf(cube);
    return Boolean(tests?.[i](address)) && scope.read(cube, address) !== undefined;
  };
  const rows: DataPage['rows'] = [];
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

export function downloadRows(scope: Scope, request: DownloadRequest, limits: HostedLimits): Download {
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
  function* rows(): Generator<CellValue[]> {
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
      ...dimensions.map(({ name, fieldType }) => ({ name, type: fieldType, holds: 'members' }) as const),
      ...cubes.map(
        ({ name, format, definition: { display } }) =>
          ({ name, type: format === 'member' ? 'text' : format, holds: 'values', display }) as const,
      ),
    ],
    rows: rows(),
    hasMoreRows: (most) => axis.count > most,
  };
}
