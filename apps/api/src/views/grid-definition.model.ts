import { ArgsType, ID, Int, ObjectType } from '@nestjs/graphql';
import { AddressScalar, Always, enumeration, Maybe, TakenAndGiven } from '#service';
import type { Address, SharedView } from '#types';
import { DimensionView } from './view.input.js';

// No field here may be opaque: the server can keep a name from a caller only if it knows that it is one. A field that
// holds a name belongs in `GridView`, and in `mapView`.

const HeadingStyle = enumeration('HeadingStyle', 'What a heading shows of its member.', {
  label: 'Its label, or its name if it has none.',
  name: 'Its name.',
  both: 'Its name and its label.',
});

const ChartKind = enumeration('ChartKind', 'How a view is drawn.', {
  bar: 'Bars, side by side.',
  line: 'Lines.',
  stacked: 'Bars, one upon another.',
});

@TakenAndGiven('HeadingWidthInput', 'HeadingWidth', 'The width of the headings of a field on the rows.')
class HeadingWidth {
  @Always(String, 'A dimension, or "#CUBES".') field!: string;
  @Always(Int, 'From 1.') pixels!: number;
}

@TakenAndGiven('ColumnWidthInput', 'ColumnWidth', 'The width of a column of cells.')
class ColumnWidth {
  @Always([String], "Its headings' keys, one for each field of `columns`.") keys!: readonly string[];
  @Maybe(Int, 'Where a comparison shows the column as several: which of them, from 0.') part?: number | null;
  @Always(Int, 'From 1.') pixels!: number;
}

@TakenAndGiven('CubeDisplayInput', 'CubeDisplay', "A number format in place of the model's.")
class CubeDisplay {
  @Always(String, "The cube's name.") cube!: string;
  @Always(String, 'An Excel number format, such as 0.0%.') display!: string;
}

@TakenAndGiven(
  'GridViewInput',
  'GridView',
  "The view at which a named grid opens. What is null is the client's to choose.",
)
export class GridView implements Required<SharedView> {
  @Maybe([String], 'As in `grid`.') rows!: readonly string[] | null;
  @Maybe([String], 'As in `grid`.') columns!: readonly string[] | null;
  @Maybe(AddressScalar, 'As in `grid`.') slice!: Address | null;
  @Maybe([DimensionView], 'As in `grid`.') dimensions!: Required<SharedView>['dimensions'];
  @Maybe(Boolean, 'As in `grid`.') hideEmptyRows!: boolean | null;
  @Maybe(Boolean, 'As in `grid`.') hideEmptyColumns!: boolean | null;
  @Maybe([String], 'The order of the fields on the slicer. Those left out follow.') slicer!: readonly string[] | null;
  @Maybe(Boolean, 'Shows no slicer.') hideSlicer!: boolean | null;
  @Maybe([String], 'Dimensions that are not shown on the slicer.') hiddenSlices!: readonly string[] | null;
  @Maybe(String, 'The cube that is chosen while the cubes are on the slicer.') cube!: string | null;
  @Maybe([String], 'The order of the cubes. Those left out follow.') cubeOrder!: readonly string[] | null;
  @Maybe([String], 'Cubes that are left out until the user asks for them.') hiddenCubes!: readonly string[] | null;
  @Maybe([String], 'Cubes that are shown only on the rows.') invisibleCubes!: readonly string[] | null;
  @Maybe([CubeDisplay], "Number formats in place of the model's.") formats!: readonly CubeDisplay[] | null;
  @Maybe(HeadingStyle, 'What the headings show.') labels!: Required<SharedView>['labels'];
  @Maybe(Boolean, 'Whether lines are drawn between the cells.') gridLines!: boolean | null;
  @Maybe(Int, 'How many columns of cells stay in place while the rest scroll.') frozenColumns!: number | null;
  @Maybe([HeadingWidth], 'Any other fits what it holds.') headingWidths!: readonly HeadingWidth[] | null;
  @Maybe([ColumnWidth], 'Any other fits what it holds.') columnWidths!: readonly ColumnWidth[] | null;
  @Maybe(Int, 'The rows of a page, from 1.') pageSize!: number | null;
  @Maybe(Boolean, 'Puts all rows on one page.') viewAll!: boolean | null;
  @Maybe(ChartKind, 'A chart to show with the cells.') chart!: Required<SharedView>['chart'];
  @Maybe(ID, 'Another instance, whose numbers stand beside these.') compare!: string | null;
  @Maybe(Boolean, 'As in `compare`.') largestFirst!: boolean | null;
}

@TakenAndGiven(
  'GridOptionsInput',
  'GridOptions',
  'How a client presents a named grid. They guide a user, and keep no data from one.',
)
class GridOptions {
  @Maybe(Boolean, 'Takes no entries.') readOnly?: boolean | null;
  @Maybe(Boolean, 'Fields stay on their axes.') fixedLayout?: boolean | null;
  @Maybe(Boolean, 'Offers no preferences and no download.') hideHeader?: boolean | null;
  @Maybe(Boolean, 'Has no bar for turning pages.') hideNavigation?: boolean | null;
  @Maybe(Boolean, 'Can fold into its header.') collapsible?: boolean | null;
  @Maybe(Boolean, 'If it can fold, opens folded.') startsFolded?: boolean | null;
  @Maybe(Boolean, 'Reads no cells until the user asks.') noAutoSelect?: boolean | null;
  @Maybe(Boolean, 'Loads the instance only when the user asks.') noAutoLoad?: boolean | null;
  @Maybe(Int, 'The most rows on screen at once, from 1.') visibleRows?: number | null;
}

@ObjectType({ description: 'A named grid, shared by all instances of a type. `gridView` gives its view.' })
export class GridDefinition {
  @Always(String, 'In upper case.') name!: string;
  @Always(String, 'The collection that it shows.') collection!: string;
  @Always(String, 'Free text, which may be empty.') title!: string;
  @Always(String, 'Free text, which may be empty.') summary!: string;
  @Always(GridOptions, 'How to present it.') options!: GridOptions;
}

@ArgsType()
export class GridDefinitionArgs {
  @Always(String, 'The analytic type.') type!: string;
  @Always(String, "The grid's name: letters, digits and # $ @ _.") name!: string;
  @Always(String, "The collection that it shows, in the type's newest version.") collection!: string;
  @Maybe(String, 'Up to 100 characters, for everyone who may use the collection.') title?: string | null;
  @Maybe(String, 'What it shows, in words for the same people.') summary?: string | null;
  @Maybe(GridOptions, 'How to present it.') options?: GridOptions | null;
  @Maybe(GridView, 'The view at which it opens. Each user gets what they may see of it.') view?: GridView | null;
}
