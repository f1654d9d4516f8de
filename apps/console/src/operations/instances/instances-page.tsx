import { PackageOpen, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { Button, Page, RowMenu, useDialog, type MenuEntry } from '../../kit/index.js';
import { useCommands } from '../use-commands.js';
import { ImportCaptureDialog } from './import-capture-dialog.js';
import { CopyDialog, CreateDialog, DiscardDialog, LoadDialog } from './instance-dialogs.js';
import { InstanceTable, type Instance } from './instance-table.js';
import { exportCapture, recalculate, reload, remove, terminate, unload } from './life-cycle.js';
import { TreesDialog } from './trees-dialog.js';

export function InstancesPage(): ReactNode {
  const [dialog, show] = useDialog();
  const [, navigate] = useLocation();
  const command = useCommands();

  const actionsOf = ({ id, type, status }: Instance): MenuEntry[] => {
    const loaded = status !== 'NOT_LOADED';
    return [
      { label: 'Open in the model viewer', onSelect: () => navigate(`/viewer/${id}`) },
      'separator',
      !loaded && { label: 'Load…', onSelect: () => show((close) => <LoadDialog id={id} onClose={close} />) },
      loaded && { label: 'Recalculate and save', onSelect: () => command(recalculate(id)) },
      loaded && { label: 'Reload model', onSelect: () => command(reload(id)) },
      loaded && { label: 'Unload', onSelect: () => command(unload(id)) },
      'separator',
      { label: 'Copy…', onSelect: () => show((close) => <CopyDialog id={id} onClose={close} />) },
      { label: 'Trees…', onSelect: () => show((close) => <TreesDialog instance={id} type={type} onClose={close} />) },
      { label: 'Export capture', onSelect: () => command(exportCapture(id)) },
      'separator',
      loaded && { label: 'Terminate…', danger: true, onSelect: () => command(terminate(id)) },
      !loaded && {
        label: 'Discard entries…',
        danger: true,
        onSelect: () => show((close) => <DiscardDialog id={id} type={type} onClose={close} />),
      },
      { label: 'Delete…', danger: true, onSelect: () => command(remove(id)) },
    ];
  };

  return (
    <Page
      title="Instances"
      description="Budgets, forecasts and scenarios: each is one copy of a model's data."
      actions={
        <>
          <Button icon={PackageOpen} onClick={() => show((close) => <ImportCaptureDialog onClose={close} />)}>
            Import capture
          </Button>
          <Button variant="primary" icon={Plus} onClick={() => show((close) => <CreateDialog onClose={close} />)}>
            New instance
          </Button>
        </>
      }
    >
      <InstanceTable
        section="/plans"
        actions={(instance) => <RowMenu name={instance.id} items={actionsOf(instance)} />}
      />
      {dialog}
    </Page>
  );
}
