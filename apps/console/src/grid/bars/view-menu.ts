import type { MenuEntry } from '../../kit/index.js';
import type { Grid } from '../grid-context.js';
import { asFlatTable } from '../view/change-view.js';
import type { View } from '../view/view.js';

export function viewEntries({ view, setView, collection, fixedLayout, openDialog }: Grid): MenuEntry[] {
  const option = (label: string, checked: boolean, change: Partial<View>): MenuEntry => ({
    label,
    checked,
    onSelect: () => setView({ ...view, ...change }),
  });
  return [
    option('Hide empty rows', view.hideEmptyRows, { hideEmptyRows: !view.hideEmptyRows }),
    option('Hide empty columns', view.hideEmptyColumns, { hideEmptyColumns: !view.hideEmptyColumns }),
    view.compare !== undefined &&
      option('Largest differences first', view.largestFirst, { largestFirst: !view.largestFirst }),
    option('Freeze columns', view.frozenColumns > 0, { frozenColumns: view.frozenColumns > 0 ? 0 : 1 }),
    option('Grid lines', view.gridLines, { gridLines: !view.gridLines }),
    !fixedLayout && { label: 'Flatten into a table', onSelect: () => setView(asFlatTable(view, collection)) },
    'separator',
    option('Show labels', view.labels === 'label', { labels: 'label' }),
    option('Show codes', view.labels === 'name', { labels: 'name' }),
    option('Show codes and labels', view.labels === 'both', { labels: 'both' }),
    'separator',
    { label: 'Measures and formats…', onSelect: () => openDialog({ kind: 'measures' }) },
  ];
}
