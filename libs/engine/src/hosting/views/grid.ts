import type { Member } from '#metadata';
import {
  CUBES_FIELD,
  type Grid,
  type GridHeading,
  type GridRequest,
  type HostedLimits,
  MOST_COLUMN_FIELDS,
} from '#types';
import { invalid } from '../../instance/names.js';
import type { Dimension } from '../../members/dimension.js';
import { checkLimit, requireList, wholeNumber } from '../request-checks.js';
import type { Scope } from '../scope.js';
import { type Axis, outerOf } from './axis.js';
import { CUBES, flatLevel, type Item } from './level.js';
import { Pivot } from './pivot.js';

const [PAGE_ROWS, PAGE_COLUMNS] = [50, 40];

/** A grid's fields by axis, arranged. */
interface GridLayout {
  pivot: Pivot;
  slicer: number[];
  rows: Axis;
  columns: Axis;
  /** A field on the slicer has nothing to offer. */
  isEmpty: boolean;
}

function layOutGrid(scope: Scope, request: GridRequest, limits: HostedLimits): GridLayout {
  const pivot = new Pivot(scope, request, limits);
  const { collection } = pivot;
  const fieldsOf = (names: readonly string[] | null | undefined, what: string): number[] =>
    requireList(names, what).map((name) => (name === CUBES_FIELD ? CUBES : scope.names.dimension(name).index));
  const given = { rows: fieldsOf(request.rows, 'rows'), columns: fieldsOf(request.columns, 'columns') };
  const columns = request.columns ? given.columns : given.rows.includes(CUBES) ? [] : [CUBES];
  const rows = request.rows
    ? given.rows
    : collection.dimensions.filter((dimension) => !columns.includes(dimension)).slice(0, 1);
  const placed = [...rows, ...columns];
  const twice = placed.find((field, i) => placed.indexOf(field) !== i);
  if (twice !== undefined) throw invalid(`${fieldName(scope, twice)} stands on the axes twice.`);
  if (columns.length > MOST_COLUMN_FIELDS)
    throw invalid(`At most ${MOST_COLUMN_FIELDS} fields can stand on the columns.`);

  const named = request.cubes ? requireList(request.cubes, 'cubes').map((name) => scope.names.cube(name)) : null;
  const cubes = named ? [...new Set(named)] : collection.cubes.map((cube) => scope.graph.model.cubes[cube]);
  const slicer = [...collection.dimensions, CUBES].filter((field) => !placed.includes(field));
  pivot.arrange(
    slicer.includes(CUBES) ? cubes.slice(0, 1) : cubes,
    slicer.filter((field) => field !== CUBES),
    1,
  );
  const layout = {
    pivot,
    slicer,
    rows: pivot.axis(rows, { hideEmpty: request.hideEmptyRows }),
    columns: pivot.axis(columns, { hideEmpty: request.hideEmptyColumns }),
    isEmpty: slicer.some((field) => pivot.level(field).items.length === 0),
  };
  if (!layout.isEmpty)
    for (const level of slicer.map((field) => pivot.level(field))) pivot.choose([level], level.items);
  return layout;
}

export function readGrid(scope: Scope, request: GridRequest, limits: HostedLimits): Grid {
  const [rowOffset, columnOffset] = [
    wholeNumber(request.rowOffset, 'rowOffset', 0),
    wholeNumber(request.columnOffset, 'columnOffset', 0),
  ];
  const [rowLimit, columnLimit] = [
    wholeNumber(request.rowLimit, 'rowLimit', PAGE_ROWS),
    wholeNumber(request.columnLimit, 'columnLimit', PAGE_COLUMNS),
  ];
  const { pivot, slicer, rows, columns, isEmpty } = layOutGrid(scope, request, limits);
  const [rowCount, columnCount] = isEmpty ? [0, 0] : [rows.count, columns.count];
  const height = Math.max(0, Math.min(rowLimit, rowCount - rowOffset));
  const width = Math.max(0, Math.min(columnLimit, columnCount - columnOffset));
  checkLimit(
    limits,
    'requestCells',
    Math.max(height * width, height, width),
    'The window has # cells',
    'Ask for fewer rows or columns',
  );
  const rowLines = Array.from({ length: height }, (_, i) => rows.line(rowOffset + i));
  const columnLines = Array.from({ length: width }, (_, i) => columns.line(columnOffset + i));
  const headingsOf = ({ levels }: Axis, line: readonly Item[]): GridHeading[] =>
    line.map((item, depth) => {
      const { dimension, local } = levels[depth];
      return {
        ...headingOf(scope, dimension, item),
        expanded: local ? local.isOpen(item, outerOf(levels, line, depth)) : item.expanded,
      };
    });
  return {
    rowFields: rows.levels.map(({ dimension }) => fieldName(scope, dimension)),
    columnFields: columns.levels.map(({ dimension }) => fieldName(scope, dimension)),
    slice: slicer.map((field) => ({
      field: fieldName(scope, field),
      heading: pivot.level(field).items.map((item) => sliceHeading(scope, field, item))[0] ?? null,
    })),
    drills: [...rows.levels, ...columns.levels].flatMap(({ dimension }) =>
      dimension === CUBES ? [] : drillOf(pivot, dimension),
    ),
    rowCount,
    columnCount,
    rows: rowLines.map((line) => headingsOf(rows, line)),
    columns: columnLines.map((line) => headingsOf(columns, line)),
    cells: mapFinestFirst(rowLines, (row) => {
      pivot.choose(rows.levels, row);
      return mapFinestFirst(columnLines, (column) => (pivot.choose(columns.levels, column), pivot.cell()));
    }),
  };
}

/** Coarser totals can be added up from finer ones, but only from those that are there already. */
function mapFinestFirst<T>(lines: readonly (readonly Item[])[], read: (line: readonly Item[]) => T): T[] {
  const coarseness = lines.map((line) =>
    line.reduce((sum, { aggregate, depth }) => sum + Number(aggregate) / (1 + depth), 0),
  );
  const results = new Array<T>(lines.length);
  for (const at of [...lines.keys()].sort((a, b) => coarseness[a] - coarseness[b])) results[at] = read(lines[at]);
  return results;
}

function fieldName({ graph }: Scope, field: number): string {
  return field === CUBES ? CUBES_FIELD : graph.setting.dimensions[field].name;
}

function headingOf(scope: Scope, field: number, { index, depth, aggregate, expandable, expanded }: Item): GridHeading {
  const { model, setting } = scope.graph;
  const place = { depth, aggregate, expandable, expanded };
  if (field === CUBES) return { name: model.cubes[index].name, key: model.cubes[index].name, label: null, ...place };
  const dimension = setting.dimensions[field];
  const member = dimension.members[index];
  return { name: member.name, key: scope.keyOf(dimension, member), label: scope.labelOf(dimension, member), ...place };
}

/** It is as deep as it would be on an axis, so that a client can tell which of two sliced totals is the lower. */
function sliceHeading(scope: Scope, field: number, item: Item): GridHeading {
  if (field === CUBES) return headingOf(scope, field, item);
  const dimension = scope.graph.setting.dimensions[field];
  return headingOf(scope, field, {
    ...item,
    depth: pathTo(scope, dimension, dimension.members[item.index]).length - 1,
  });
}

/** From the top down, without those that are hidden from the caller. */
function pathTo(scope: Scope, dimension: Dimension, last: Member): Member[] {
  const path: Member[] = [];
  for (let member: Member | null = last; member; member = scope.parentOf(dimension, member)) path.unshift(member);
  return path;
}

function drillOf(pivot: Pivot, field: number): Grid['drills'] {
  const { scope } = pivot;
  const dimension = scope.graph.setting.dimensions[field];
  const { drill } = pivot.viewOf(dimension);
  if (drill === null || drill === undefined) return [];
  const path = pathTo(scope, dimension, scope.member(dimension, drill));
  return [
    {
      field: dimension.name,
      path: flatLevel(field, path).items.map((item) => headingOf(scope, field, { ...item, depth: item.rank })),
    },
  ];
}
