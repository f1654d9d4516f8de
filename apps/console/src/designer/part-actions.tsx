import { ArrowDown, ArrowUp, Copy, Pencil, Plus, Search, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { findUses, partsOf, type PartUse } from '#metadata';
import type { EditedSettings, ModelEdit, PartKind } from '#types';
import {
  Button,
  Dialog,
  Empty,
  FormDialog,
  inWords,
  Menu,
  Notice,
  RowMenu,
  Table,
  type ShowDialog,
} from '../kit/index.js';
import { PartLink } from '../model/part-link.js';
import { KIND_ORDER, KINDS, nounOf, useModel, usePartPath, type AnyPart } from '../model/parts.js';
import { NEW_TREE_VERSION } from './editors/tree-editor.js';
import { NameDialog } from './name-dialog.js';

const FIRST_SETTINGS: Partial<Record<PartKind, EditedSettings>> = {
  record: { rows: [['']] },
  tree: { versions: [NEW_TREE_VERSION] },
};

interface Editing {
  apply(edit: ModelEdit): void;
  show: ShowDialog;
}

export function AddPartMenu({ apply, show }: Editing): ReactNode {
  const add = (kind: PartKind): void =>
    show((close) => (
      <NameDialog
        kind={kind}
        title={`New ${nounOf(kind)}`}
        action="Add"
        onName={(name) => apply({ action: 'add', kind, name, settings: FIRST_SETTINGS[kind] })}
        onClose={close}
      />
    ));
  return (
    <Menu
      items={KIND_ORDER.map((kind) => ({
        label: inWords(nounOf(kind)),
        icon: KINDS[kind].Icon,
        onSelect: () => add(kind),
      }))}
    >
      <Button icon={Plus}>Add</Button>
    </Menu>
  );
}

export function PartActions({ found: { kind, part }, apply, show }: Editing & { found: AnyPart }): ReactNode {
  const model = useModel();
  const pathOf = usePartPath();
  const [, navigate] = useLocation();
  const { name } = part;
  const siblings: unknown[] = partsOf(model, kind);
  const position = siblings.indexOf(part);
  const uses = (): PartUse[] => findUses(model, kind, name);

  const listUses = (): void =>
    show((close) => (
      <Dialog title={`Where ${name} is used`} onClose={close}>
        <Uses uses={uses()} onFollow={close} />
      </Dialog>
    ));
  const rename = (): void =>
    show((close) => (
      <NameDialog
        {...{ kind, onClose: close }}
        title={`Rename ${name}`}
        description="Its data goes with it, and every rule and setting that names it is rewritten."
        action="Rename"
        initial={name}
        onName={(newName) => apply({ action: 'rename', kind, name, newName, force: true })}
      />
    ));
  const copy = (): void =>
    show((close) => (
      <NameDialog
        kind={kind}
        title={`Duplicate ${name}`}
        action="Duplicate"
        onName={(newName) => apply({ action: 'copy', kind, name, newName })}
        onClose={close}
      />
    ));
  const remove = (): void =>
    show((close) => (
      <FormDialog
        danger
        title={`Delete ${name}?`}
        description="Nothing changes on the server until you save."
        action="Delete"
        onSubmit={() => (apply({ action: 'delete', kind, name, force: true }), navigate(pathOf()))}
        onClose={close}
      >
        {uses().length > 0 && (
          <>
            <Notice tone="warning">It is taken out of these settings. Rules that name it will need mending.</Notice>
            <Uses uses={uses()} onFollow={close} />
          </>
        )}
      </FormDialog>
    ));
  const move = (by: number): void => apply({ action: 'move', kind, name, position: position + by });

  return (
    <RowMenu
      name={name}
      items={[
        { label: 'Rename…', icon: Pencil, onSelect: rename },
        { label: 'Duplicate…', icon: Copy, onSelect: copy },
        { label: 'Move up', icon: ArrowUp, disabled: position === 0, onSelect: () => move(-1) },
        { label: 'Move down', icon: ArrowDown, disabled: position === siblings.length - 1, onSelect: () => move(1) },
        'separator',
        { label: 'Delete…', icon: Trash2, danger: true, onSelect: remove },
      ]}
    >
      <Button icon={Search} onClick={listUses}>
        Where used
      </Button>
    </RowMenu>
  );
}

function Uses({ uses, onFollow }: { uses: PartUse[]; onFollow(): void }): ReactNode {
  return (
    <Table
      label="Uses"
      rows={uses}
      rowKey={(_, index) => index}
      empty={<Empty title="Nothing uses it" />}
      columns={[
        {
          header: 'Part',
          cell: ({ kind, name }) => (
            <span onClick={onFollow}>
              <PartLink kind={kind} name={name} />
            </span>
          ),
        },
        { header: 'Kind', cell: ({ kind }) => inWords(nounOf(kind)) },
        { header: 'Setting', cell: ({ setting }) => inWords(setting) },
      ]}
    />
  );
}
