import { useState, type ReactNode } from 'react';
import { Checkbox, FormDialog } from '../../kit/index.js';
import { useGrid } from '../grid-context.js';
import { keepOwnSizes } from '../view/own-sizes.js';
import { COLUMN_BOUNDS, ROW_BOUNDS, turnedTo, type PageSizes } from '../view/paging.js';
import { checkedSizes, CountField, PageSizeFields } from './page-size-fields.js';

export function PreferencesDialog({ onClose }: { onClose(): void }): ReactNode {
  const { view, setView, user, window } = useGrid();
  const { pageSize, viewAll, rowCap, screenColumns } = view;
  const [sizes, setSizes] = useState<PageSizes>({ pageSize, viewAll, rowCap, screenColumns });
  const [isForAll, setForAll] = useState(false);
  const change = (changed: Partial<PageSizes>): void => setSizes({ ...sizes, ...changed });
  // The cap would otherwise take back a longer page at once.
  const changePages = (changed: Partial<PageSizes>): void =>
    change({ ...changed, rowCap: Math.max(sizes.rowCap, Math.min(changed.pageSize || 0, ROW_BOUNDS.max)) });
  const apply = (): void => {
    const chosen = checkedSizes(sizes, view);
    if (isForAll) keepOwnSizes(user, chosen);
    setView(turnedTo({ ...view, ...chosen }, window.screen.top));
  };
  return (
    <FormDialog
      title="Preferences"
      description="They are part of the view, so a link or a saved layout keeps them."
      action="Apply"
      onSubmit={apply}
      onClose={onClose}
    >
      <PageSizeFields value={sizes} onChange={changePages} />
      <CountField
        label="Most rows at once"
        hint="No page is longer, and this many are read at a time."
        {...ROW_BOUNDS}
        required
        value={sizes.rowCap}
        onChange={(count) => change({ rowCap: count })}
      />
      <CountField
        label="Most columns on screen"
        hint="The row headings count as one. Scroll to reach the rest."
        {...COLUMN_BOUNDS}
        required
        value={sizes.screenColumns}
        onChange={(count) => change({ screenColumns: count })}
      />
      <Checkbox label="Start my other grids with these, in this browser" checked={isForAll} onChange={setForAll} />
    </FormDialog>
  );
}
