import { CUBES_FIELD } from '#types';
import { api } from '../graphql/documents.js';
import type { ResultOf } from '../graphql/index.js';
import type { Collection, GridOptions, View } from '../grid/index.js';
import { readView } from '../grid/view/read-view.js';
import { axisOf, slicedFields } from '../grid/view/view.js';
import { sizedBy, widthKey } from '../grid/view/width-key.js';

export const SHARED_VIEW = api(`fragment SharedView on GridView {
  rows columns slicer slice hideSlicer hiddenSlices cube cubeOrder hiddenCubes invisibleCubes
  hideEmptyRows hideEmptyColumns frozenColumns labels gridLines chart compare largestFirst pageSize viewAll
  dimensions {
    dimension filter exclude hierarchy expandToLevel drill
    sort { byName keys { cube descending } }
    nodes { member expanded all under }
  }
  formats { cube display }
  headingWidths { field pixels }
  columnWidths { keys part pixels }
}`);

export type SharedView = ResultOf<typeof SHARED_VIEW>;
type SharedViewInput = ReturnType<typeof api.scalar<'GridViewInput'>>;

/** What a shared grid's view hides, and its users cannot bring back. */
export type Concealed = Required<Pick<GridOptions, 'hideSlicer' | 'hiddenSlices' | 'invisibleCubes'>>;

export function concealedBy(shared: SharedView | null): Concealed {
  return {
    hideSlicer: shared?.hideSlicer ?? false,
    hiddenSlices: shared?.hiddenSlices ?? [],
    invisibleCubes: shared?.invisibleCubes ?? [],
  };
}

/** A slice that is not the author's, as in an old link or layout, must be seen: entries would go there unnoticed. */
export function concealedIn(view: View, shared: SharedView | null, collection: Collection): Concealed {
  const concealed = concealedBy(shared);
  const author = readView(storedView(shared), collection);
  const moved = slicedFields(view, collection).filter(
    (field) => axisOf(author, field) !== 'slicer' || choiceIn(view, field) !== choiceIn(author, field),
  );
  if (moved.length === 0) return concealed;
  const hidden = concealed.hideSlicer ? Object.keys(author.slice) : concealed.hiddenSlices;
  return { ...concealed, hideSlicer: false, hiddenSlices: hidden.filter((name) => !moved.includes(name)) };
}

/** All of a view that decides where a field on the slicer stands. */
function choiceIn({ slice, dimensions, cube, cubeOrder, hiddenCubes }: View, field: string): string {
  if (field === CUBES_FIELD) return JSON.stringify([cube ?? cubeOrder, hiddenCubes]);
  return JSON.stringify(slice[field] ?? [dimensions[field]?.filter, dimensions[field]?.sort]);
}

/**
 * The caps are each user's own. The server refuses a field that it does not know, so one that `View` gains is shared
 * only once the server can keep hidden names out of it.
 */
export function shareView(view: View): SharedViewInput {
  const { page: _page, rowCap: _rows, screenColumns: _columns, ...shared } = view;
  const { dimensions, formats, widths, labels, chart, ...plain } = shared;
  const sized = Object.entries(widths).map(([key, pixels]) => ({ ...sizedBy(key, view), pixels }));
  return {
    ...plain,
    dimensions: Object.entries(dimensions).map(([dimension, settings]) => ({ dimension, ...settings })),
    formats: Object.entries(formats).map(([cube, display]) => ({ cube, display })),
    headingWidths: sized.flatMap(({ field, pixels }) => (field === undefined ? [] : { field, pixels })),
    columnWidths: sized.flatMap(({ keys, part, pixels }) => (keys ? { keys, part, pixels } : [])),
    labels: inCapitals(labels),
    chart: chart && inCapitals(chart),
  };
}

/** In the form that `readView` takes, which has nothing for what the server gives as null. */
export function storedView(shared: SharedView | null): object {
  if (!shared) return {};
  const { dimensions, formats, headingWidths, columnWidths, labels, chart, ...plain } = shared;
  const stored = {
    ...plain,
    dimensions: Object.fromEntries(dimensions?.map(({ dimension, ...settings }) => [dimension, settings]) ?? []),
    formats: Object.fromEntries(formats?.map(({ cube, display }) => [cube, display]) ?? []),
    widths: Object.fromEntries([
      ...(headingWidths ?? []).map(({ field, pixels }) => [field, pixels]),
      ...(columnWidths ?? []).map(({ keys, part, pixels }) => [widthKey(keys, part), pixels]),
    ]),
    labels: labels?.toLowerCase(),
    chart: chart?.toLowerCase(),
  };
  return JSON.parse(JSON.stringify(stored, (_key, value: unknown) => value ?? undefined));
}

function inCapitals<Word extends string>(word: Word): Uppercase<Word> {
  return word.toUpperCase() as Uppercase<Word>;
}
