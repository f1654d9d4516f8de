import { ArgsType, Float, ID, ObjectType } from '@nestjs/graphql';
import { Always, Maybe } from '#service';
import { Evaluation } from '../cells/cell.model.js';
import { GridArgs } from '../views/view.input.js';
import { GridHeading, GridSlice } from '../views/view.model.js';

@ArgsType()
export class CompareArgs extends GridArgs {
  @Always(ID, 'The instance to set beside it, of the same type.') other!: string;
  @Maybe(Boolean, 'Orders the rows by the size of their largest difference.', false) largestFirst?: boolean | null;
}

@ObjectType({
  description: 'A cell in two instances. A blank counts as 0, and so does a member that one of them lacks.',
})
export class ComparedCell {
  @Maybe(Evaluation, 'In `instance`; null if the caller may not read it.') base!: Evaluation | null;
  @Maybe(Evaluation, 'The same in `other`.') other!: Evaluation | null;
  @Maybe(Float, '`other` less `base`; null unless both are numbers or blank.') difference!: number | null;
  @Maybe(Float, 'The difference in percent of the size of `base`; null where that is 0.') percentage!: number | null;
  @Always(Boolean, 'Whether the two differ, also as text, dates or errors.') differs!: boolean;
}

@ObjectType({ description: 'A window of a pivot table over two instances. It has the lines that either would show.' })
export class Comparison {
  @Always([String], 'The fields on rows, outermost first.') rowFields!: string[];
  @Always([String], 'The fields on columns, outermost first.') columnFields!: string[];
  @Always([GridSlice], 'The fields on the slicer.') slice!: GridSlice[];
  @Always(Float, 'The rows of the whole table.') rowCount!: number;
  @Always(Float, 'The columns of the whole table.') columnCount!: number;
  @Always([[GridHeading]], 'For each row of the window, a heading per field.') rows!: GridHeading[][];
  @Always([[GridHeading]], 'For each column of the window, a heading per field.') columns!: GridHeading[][];
  @Always([[ComparedCell]], 'By row, then by column.') cells!: ComparedCell[][];
}
