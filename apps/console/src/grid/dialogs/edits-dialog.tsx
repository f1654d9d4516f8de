import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge, Button, counted, Dialog, Empty, ErrorNotice, IconButton, Table } from '../../kit/index.js';
import { saveDraft } from '../edits/save-draft.js';
import { useGrid } from '../grid-context.js';
import { cellCaption } from '../values/captions.js';
import { showValue } from '../values/show-value.js';

const MOST_LISTED = 200;

export function EditsDialog({ onClose }: { onClose(): void }): ReactNode {
  const grid = useGrid();
  const { draft } = grid;
  const { edits, refusal, saving } = draft.state.use();
  const listed = [...edits.values()].sort((a, b) => Number(!a.problem) - Number(!b.problem)).slice(0, MOST_LISTED);
  const save = async (): Promise<void> => {
    await saveDraft(grid);
    if (!draft.state.get().refusal) onClose();
  };
  return (
    <Dialog
      wide
      title={counted(edits.size, 'unsaved change')}
      description={edits.size > MOST_LISTED && `The first ${MOST_LISTED} are listed, those with problems first.`}
      onClose={onClose}
      footer={
        <>
          <Button disabled={edits.size === 0} onClick={() => draft.discard()}>
            Discard all
          </Button>
          <Button autoFocus variant="primary" busy={saving} disabled={edits.size === 0} onClick={() => void save()}>
            Save
          </Button>
        </>
      }
    >
      <ErrorNotice error={refusal} />
      <Table
        label="Unsaved changes"
        rows={listed}
        rowKey={({ cell }) => cell.key}
        empty={<Empty title="There is nothing to save" />}
        columns={[
          {
            header: 'Cell',
            cell: ({ cell, problem }) => (
              <>
                {cellCaption(cell)} {cell.spreadable && <Badge tone="accent">Spread</Badge>}
                {problem && <p className="field-error">{problem}</p>}
              </>
            ),
          },
          { header: 'From', numeric: true, cell: ({ cell }) => cell.text },
          { header: 'To', numeric: true, cell: ({ cell, value }) => showValue(value, cell.definition) },
          {
            header: 'Discard',
            hideHeader: true,
            numeric: true,
            cell: ({ cell }) => (
              <IconButton label={`Discard ${cellCaption(cell)}`} icon={X} onClick={() => draft.discard(cell.key)} />
            ),
          },
        ]}
      />
    </Dialog>
  );
}
