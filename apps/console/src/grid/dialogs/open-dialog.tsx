import type { ReactNode } from 'react';
import type { GridDialog } from '../grid-context.js';
import { CompareDialog } from './compare-dialog.js';
import { EditsDialog } from './edits-dialog.js';
import { FilterDialog } from './filter-dialog.js';
import { HelpDialog } from './help-dialog.js';
import { MeasuresDialog } from './measures-dialog.js';
import { PreferencesDialog } from './preferences-dialog.js';
import { UploadDialog } from './upload-dialog.js';

const DIALOGS = {
  compare: CompareDialog,
  edits: EditsDialog,
  help: HelpDialog,
  measures: MeasuresDialog,
  preferences: PreferencesDialog,
  upload: UploadDialog,
};

export function OpenDialog({ dialog, onClose }: { dialog: GridDialog; onClose(): void }): ReactNode {
  if (dialog.kind === 'filter') return <FilterDialog dimension={dialog.dimension} onClose={onClose} />;
  const Dialog = DIALOGS[dialog.kind];
  return <Dialog onClose={onClose} />;
}
