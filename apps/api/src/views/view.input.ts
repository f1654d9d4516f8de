import { ArgsType, Float, ID, Int } from '@nestjs/graphql';
import { AddressScalar, Always, enumeration, Maybe, TakenAndGiven } from '#service';
import type { Address } from '#types';

const SortDirection = enumeration('SortDirection', 'Which end comes first.', {
  ascending: 'The lowest.',
  descending: 'The highest.',
});

@TakenAndGiven('SortKey', 'SavedSortKey', 'A cube to sort by.')
class SortKey {
  @Always(String, "The cube's name.") cube!: string;
  @Maybe(Boolean, 'Puts the highest first.', false) descending?: boolean | null;
}

@TakenAndGiven('Sort', 'SavedSort', "The order of siblings. With neither field, it is the model's own.")
class Sort {
  @Maybe(SortDirection, 'Sorts by name.') byName?: 'ascending' | 'descending' | null;
  @Maybe([SortKey], 'Up to three cubes; later ones break ties.') keys?: SortKey[] | null;
}

@TakenAndGiven('NodeState', 'SavedNodeState', 'A node that is open or closed, whatever its level.')
class NodeState {
  @Always(String, "The node's key.") member!: string;
  @Always(Boolean, 'Whether its children are shown.') expanded!: boolean;
  @Maybe(Boolean, 'The same for every node below it.', false) all?: boolean | null;
  @Maybe(AddressScalar, 'Only under these members of dimensions further out on the axis.') under?: Address | null;
}

@TakenAndGiven('DimensionView', 'SavedDimensionView', 'How to show one dimension.')
export class DimensionView {
  @Always(String, "The dimension's name.") dimension!: string;
  @Maybe(
    String,
    'A user function in place of the collection\'s filter, or "" for none. It never shows what is hidden from the caller.',
  )
  filter?: string | null;
  @Maybe(Sort, "In place of the collection's sort.") sort?: Sort | null;
  @Maybe(Boolean, 'False shows the details alone.') hierarchy?: boolean | null;
  @Maybe(Int, 'How many levels below the top are open.') expandToLevel?: number | null;
  @Maybe([NodeState], 'Exceptions to that; a later one beats an earlier one.') nodes?: NodeState[] | null;
  @Maybe(String, 'Shows only this member, open, and what is under it.') drill?: string | null;
  @Maybe([String], 'Members to leave off an axis, with what is under them. Totals still include them.')
  exclude?: string[] | null;
}

@ArgsType()
class ViewArgs {
  @Always(ID, "The instance's ID.") instance!: string;
  @Always(String, "The collection's name. For an administrator, `CUBES(A,B)` is a collection of any cubes.")
  collection!: string;
  @Maybe(AddressScalar, 'Holds these dimensions at one member each.') slice?: Address | null;
  @Maybe([DimensionView], 'Filters, sorts, expansion and drill.') dimensions?: DimensionView[] | null;
}

@ArgsType()
export class RowsArgs extends ViewArgs {
  @Maybe([String], "Dimensions, outermost first; those left out follow in the model's order.") order?: string[] | null;
  @Maybe(Boolean, 'Leaves out the rows in which every cube is blank or 0. Default: false, but true in a download.')
  hideEmpty?: boolean | null;
}

@ArgsType()
export class DataArgs extends RowsArgs {
  @Maybe(Float, 'Rows count from 1.', 1) startRow?: number | null;
  @Maybe(Float, 'The last row to return; 0 is the last there is.', 0) endRow?: number | null;
  @Maybe(
    Boolean,
    'Of that range, only the rows changed by the latest recalculation, the edits it took in, or later edits.',
    false,
  )
  netChanges?: boolean | null;
}

@ArgsType()
export class GridArgs extends ViewArgs {
  @Maybe(
    [String],
    'Dimensions and "#CUBES", outermost first. What is on neither axis is on the slicer. Without both, the first dimension is on rows and the cubes are on columns.',
  )
  rows?: string[] | null;
  @Maybe([String], 'As `rows`.') columns?: string[] | null;
  @Maybe([String], "Default: all of the collection's. On the slicer, the first is the chosen one.") cubes?:
    | string[]
    | null;
  @Maybe(Boolean, 'Leaves out the rows in which every cell is blank or 0.', false) hideEmptyRows?: boolean | null;
  @Maybe(Boolean, 'The same for columns.', false) hideEmptyColumns?: boolean | null;
  @Maybe(Float, 'The rows above the window.', 0) rowOffset?: number | null;
  @Maybe(Int, 'The rows in the window.', 50) rowLimit?: number | null;
  @Maybe(Float, 'The columns before the window.', 0) columnOffset?: number | null;
  @Maybe(Int, 'The columns in the window.', 40) columnLimit?: number | null;
}
