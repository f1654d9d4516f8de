import type { ReactNode } from 'react';
import { MOST_COLUMN_FIELDS } from '#types';
import { Button, Dialog } from '../../kit/index.js';

export function HelpDialog({ onClose }: { onClose(): void }): ReactNode {
  return (
    <Dialog
      title="Drag and drop"
      description="The bar above the cells has a field for each dimension, and MEASURES for the numbers. Drag one to another place to arrange the grid. No number changes."
      footer={<Button onClick={onClose}>Done</Button>}
      onClose={onClose}
    >
      <dl className="grid-help">
        <dt>Rows</dt>
        <dd>A row for each member. A field on the left groups those on its right.</dd>
        <dt>Columns</dt>
        <dd>The same across the top, for up to {MOST_COLUMN_FIELDS} fields.</dd>
        <dt>Slice</dt>
        <dd>One member at a time. Click the member to choose another.</dd>
        <dt>By keyboard</dt>
        <dd>Tab to a field and press Enter. Its menu has every move.</dd>
        <dt>To go back</dt>
        <dd>Use the browser's Back button. Unsaved changes stay, wherever their cells go.</dd>
      </dl>
    </Dialog>
  );
}
