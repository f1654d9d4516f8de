import { FileInput, PencilRuler, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { admin, request, useGraphql } from '../graphql/index.js';
import {
  Badge,
  Button,
  Empty,
  FormDialog,
  Loaded,
  None,
  Page,
  RowMenu,
  Table,
  TextField,
  useDialog,
} from '../kit/index.js';
import { TYPES } from '../model/definition.js';
import { CreateDialog } from '../operations/instances/instance-dialogs.js';
import { summarise } from '../operations/summarise.js';
import { deletion, useCommands } from '../operations/use-commands.js';
import { ConvertBamDialog } from './convert-bam-dialog.js';
import { downloadFolder } from './download-folder.js';
import { hasChanges } from './draft.js';
import { useKeptDrafts } from './kept-drafts.js';
import { NAME_HINT } from './name-dialog.js';
import { SAVE } from './save-dialog.js';

const DELETE = admin(`mutation DeleteType($type: String!) { deleteType(type: $type) }`);

export function ModelsPage(): ReactNode {
  const [dialog, show] = useDialog();
  const command = useCommands();
  const drafts = useKeptDrafts();
  const isDirty = (type: string): boolean => {
    const draft = drafts.of(type);
    return draft !== undefined && hasChanges(draft);
  };
  const remove = (type: string): void =>
    command(
      deletion(type, 'All its versions, rows and grids are deleted. This cannot be undone.', () =>
        request(DELETE, { type }).then(() => drafts.keep(type, undefined)),
      ),
    );
  return (
    <Page
      title="Designer"
      description="The models on this server: their dimensions, cubes, rules, records and trees."
      actions={
        <>
          <Button icon={FileInput} onClick={() => show((close) => <ConvertBamDialog onClose={close} />)}>
            Convert a BAM file
          </Button>
          <Button variant="primary" icon={Plus} onClick={() => show((close) => <NewModelDialog onClose={close} />)}>
            New model
          </Button>
        </>
      }
    >
      <Loaded query={useGraphql(TYPES, {})}>
        {({ types, instances }) => (
          <Table
            label="Models"
            rows={types.map((model) => ({
              ...model,
              ids: instances.filter(({ type }) => type === model.name).map(({ id }) => id),
            }))}
            rowKey={({ name }) => name}
            empty={
              <Empty title="No models yet" icon={PencilRuler}>
                Start one here, or send a model folder with <code>cubewright push</code>.
              </Empty>
            }
            columns={[
              {
                header: 'Model',
                cell: ({ name }) => (
                  <Link href={`/designer/${name}`} className="name-link">
                    {name}
                  </Link>
                ),
              },
              {
                header: 'Version',
                cell: ({ name, version }) => (
                  <div className="row">
                    {version} {isDirty(name) && <Badge tone="warning">Changes not saved</Badge>}
                  </div>
                ),
              },
              { header: 'Instances', cell: ({ ids }) => summarise(ids) || <None /> },
              {
                header: 'Actions',
                hideHeader: true,
                cell: ({ name, ids }) => (
                  <RowMenu
                    name={name}
                    items={[
                      {
                        label: 'New instance…',
                        onSelect: () => show((close) => <CreateDialog type={name} onClose={close} />),
                      },
                      { label: 'Download the model folder', onSelect: () => command(downloadFolder(name)) },
                      'separator',
                      {
                        label: ids.length > 0 ? 'Delete (once it has no instances)' : 'Delete…',
                        danger: true,
                        disabled: ids.length > 0,
                        onSelect: () => remove(name),
                      },
                    ]}
                  />
                ),
              },
            ]}
          />
        )}
      </Loaded>
      {dialog}
    </Page>
  );
}

function NewModelDialog({ onClose }: { onClose(): void }): ReactNode {
  const [name, setName] = useState('');
  const [, navigate] = useLocation();
  const taken = useGraphql(TYPES, {}).data?.types.some((type) => type.name === name.toUpperCase());
  const create = async (): Promise<void> => {
    const { editDefinition } = await request(SAVE, { type: name, expectedVersion: 0 });
    navigate(`/designer/${editDefinition.type}`);
  };
  return (
    <FormDialog title="New model" action="Create" disabled={taken} onSubmit={create} onClose={onClose}>
      <TextField
        label="Name"
        required
        hint={NAME_HINT}
        error={taken ? 'A model has this name.' : null}
        value={name}
        onChange={setName}
      />
    </FormDialog>
  );
}
