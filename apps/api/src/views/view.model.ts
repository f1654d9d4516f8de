import { Float, Int, ObjectType } from '@nestjs/graphql';
import { Always, enumeration, Maybe } from '#service';
import { Cell } from '../cells/cell.model.js';

const ValueFormat = enumeration('ValueFormat', 'The kind of value that a cube holds, or that members are named by.', {
  number: 'A number.',
  text: 'Any text.',
  date: 'A date, as YYYY-MM-DD.',
  member: 'The name of a member.',
});

@ObjectType({ description: 'A dimension of a collection.' })
class Dimension {
  @Always(String, 'In upper case.') name!: string;
  @Maybe(String, 'From the model.') description!: string | null;
  @Always(ValueFormat, 'What the names of its details stand for.') type!: string;
}

@ObjectType({ description: 'A cube of a collection.' })
class Cube {
  @Always(String, 'In upper case.') name!: string;
  @Maybe(String, 'From the model.') description!: string | null;
  @Always([String], 'The names of its dimensions.') dimensions!: string[];
  @Always(ValueFormat, 'What its cells hold.') format!: string;
  @Maybe(String, 'For the format MEMBER, the dimension.') memberOf!: string | null;
  @Maybe(String, 'An Excel number format, such as 0.0%.') display!: string | null;
  @Always(Boolean, 'Whether it has a rule.') calculated!: boolean;
}

@ObjectType({ description: 'Cubes that are read and entered together.' })
export class Collection {
  @Always(String, 'In upper case.') name!: string;
  @Maybe(String, 'From the model.') description!: string | null;
  @Always([Dimension], "In the model's order.") dimensions!: Dimension[];
  @Always([Cube], "In the collection's order.") cubes!: Cube[];
}

@ObjectType({ description: 'One combination of members, with a cell of each cube.' })
class DataRow {
  @Always(Float, 'Its place in the whole view, from 1.') number!: number;
  @Always([String], 'In the order of `dimensions`.') members!: string[];
  @Always([Cell], 'In the order of `cubes`.') cells!: Cell[];
}

@ObjectType({ description: "A range of a collection's rows." })
export class DataPage {
  @Always([String], 'Outermost first.') dimensions!: string[];
  @Always([String], 'The cubes of each row.') cubes!: string[];
  @Always(Float, 'The rows of the whole view.') rowCount!: number;
  @Always([DataRow], 'The last dimension varies fastest, and a parent comes before its children.') rows!: DataRow[];
}

@ObjectType({ description: 'A member or a cube, at the head of a row or a column.' })
export class GridHeading {
  @Always(String, 'Its name.') name!: string;
  @Always(String, 'What to put in an address: the name, after `NODE.` where a detail has the same.') key!: string;
  @Maybe(String, "From the dimension's label cube.") label!: string | null;
  @Always(Int, '0 for the topmost that is shown.') depth!: number;
  @Always(Boolean, 'Whether it is a total.') aggregate!: boolean;
  @Always(Boolean, 'Whether it has children to show.') expandable!: boolean;
  @Always(Boolean, 'Whether they are shown.') expanded!: boolean;
}

@ObjectType({ description: 'What is chosen on the slicer for one field.' })
export class GridSlice {
  @Always(String, 'A dimension, or "#CUBES".') field!: string;
  @Maybe(GridHeading, 'Null if there is nothing to choose; the grid is then empty.') heading!: GridHeading | null;
}

@ObjectType({ description: 'The way back from a drill.' })
class GridDrill {
  @Always(String, 'The dimension.') field!: string;
  @Always([GridHeading], 'From the top down to the drilled member.') path!: GridHeading[];
}

@ObjectType({ description: 'A window of a pivot table.' })
export class Grid {
  @Always([String], 'The fields on rows, outermost first.') rowFields!: string[];
  @Always([String], 'The fields on columns, outermost first.') columnFields!: string[];
  @Always([GridSlice], 'The fields on the slicer.') slice!: GridSlice[];
  @Always([GridDrill], 'The dimensions that are drilled into.') drills!: GridDrill[];
  @Always(Float, 'The rows of the whole table.') rowCount!: number;
  @Always(Float, 'The columns of the whole table.') columnCount!: number;
  @Always([[GridHeading]], 'For each row of the window, a heading per field.') rows!: GridHeading[][];
  @Always([[GridHeading]], 'For each column of the window, a heading per field.') columns!: GridHeading[][];
  @Always([[Cell]], 'By row, then by column.') cells!: Cell[][];
}
