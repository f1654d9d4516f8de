import { CUBES_FIELD, type Grid, type GridHeading } from '#types';
import type { CellRef, Value } from '../../graphql/index.js';
import type { Cube } from '../outline.js';
import { showValue } from '../values/show-value.js';
import type { Range } from './range.js';
import type { Source } from './source.js';

export interface Reading {
  value: Value | null;
  error: string | null;
  editable: boolean;
  aggregate: boolean;
  withheld: boolean;
  /** Set in a comparison, for what is not this instance's own cell. */
  compared?: { display?: string; isDifference?: boolean };
}

/** What holds for the whole table. */
export type Shape = Omit<Grid, 'rows' | 'columns' | 'cells'>;

export interface Part extends Pick<Grid, 'rows' | 'columns'> {
  top: number;
  left: number;
  cells: Reading[][];
}

export interface GridCell extends Reading, CellRef {
  /** The same wherever a view puts the cell. */
  key: string;
  definition: Cube;
  text: string;
  /** Greater than that of any total above it, wherever a view puts the two. */
  depth: number;
  /** A total that can be entered by sharing it out over its details. */
  spreadable: boolean;
}

const DETAIL_DEPTH = 1000;

function keyOf({ cube, at }: CellRef): string {
  return JSON.stringify([cube, ...Object.values(at)]);
}

/** Some cells of a table, as one answer of the server gave them. Its parts have the same rows. */
export class Block {
  private readonly cells = new Map<Reading, GridCell>();
  private readonly takesEntries = new Map<string, boolean>();

  constructor(
    readonly source: Source,
    readonly shape: Shape,
    readonly parts: Part[],
  ) {}

  row(index: number): GridHeading[] | undefined {
    return this.parts[0].rows[index - this.parts[0].top];
  }

  column(index: number): GridHeading[] | undefined {
    const part = this.partAt(index);
    return part?.columns[index - part.left];
  }

  cell(row: number, column: number): GridCell | undefined {
    const part = this.partAt(column);
    const reading = part?.cells[row - part.top]?.[column - part.left];
    if (!reading) return undefined;
    if (!this.cells.has(reading)) this.cells.set(reading, this.describe(reading, row, column));
    return this.cells.get(reading);
  }

  *all(): Generator<GridCell> {
    for (const { top, left, cells } of this.parts)
      for (const [row, readings] of cells.entries())
        for (const column of readings.keys()) yield this.cell(top + row, left + column)!;
  }

  /** What lies outside the table needs no covering. */
  covers({ top, left, bottom, right }: Range): boolean {
    const [lastRow, end] = [Math.min(bottom, this.shape.rowCount) - 1, Math.min(right, this.shape.columnCount)];
    if (top <= lastRow && !(this.row(top) && this.row(lastRow))) return false;
    for (let column = left; column < end; column++) if (!this.partAt(column)) return false;
    return true;
  }

  private partAt(column: number): Part | undefined {
    return this.parts.find(({ left, columns }) => column >= left && column < left + columns.length);
  }

  private keyAt(field: string, row: number, column: number): string {
    return this.headingAt(field, row, column).key;
  }

  /** It does not depend on the drill, nor for a detail on the axis. */
  private depthAt(dimension: string, row: number, column: number): number {
    const { aggregate, depth } = this.headingAt(dimension, row, column);
    const path = this.shape.drills.find(({ field }) => field === dimension)?.path;
    return aggregate ? depth + (path ? path.length - 1 : 0) : DETAIL_DEPTH;
  }

  private headingAt(field: string, row: number, column: number): GridHeading {
    const { rowFields, columnFields, slice } = this.shape;
    return (
      this.row(row)![rowFields.indexOf(field)] ??
      this.column(column)![columnFields.indexOf(field)] ??
      slice.find((chosen) => chosen.field === field)!.heading
    );
  }

  private describe(reading: Reading, row: number, column: number): GridCell {
    const cube = this.keyAt(CUBES_FIELD, row, column);
    const own = this.source.cubes.find(({ name }) => name === cube)!;
    const { value, error, editable, aggregate, withheld, compared } = reading;
    const definition = compared?.display ? { ...own, display: compared.display } : own;
    const at = Object.fromEntries(own.dimensions.map((dimension) => [dimension, this.keyAt(dimension, row, column)]));
    return {
      ...reading,
      cube,
      at,
      key: compared ? `${keyOf({ cube, at })}${this.column(column)!.at(-1)!.key}` : keyOf({ cube, at }),
      definition,
      text: error ?? showValue(value, definition),
      depth: own.dimensions.reduce((sum, dimension) => sum + this.depthAt(dimension, row, column), 0),
      spreadable:
        aggregate && !editable && !withheld && !this.source.compare && own.format === 'NUMBER' && this.hasEntries(own),
    };
  }

  /** A rule may leave some cells to entry, which shows only in the cells themselves. */
  private hasEntries({ name, calculated }: Cube): boolean {
    if (!calculated) return true;
    if (!this.takesEntries.has(name)) {
      const found = this.parts.some(({ top, left, cells }) =>
        cells.some((readings, row) =>
          readings.some(
            ({ editable }, column) => editable && this.keyAt(CUBES_FIELD, top + row, left + column) === name,
          ),
        ),
      );
      this.takesEntries.set(name, found);
    }
    return this.takesEntries.get(name)!;
  }
}
