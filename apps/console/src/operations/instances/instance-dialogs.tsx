import { useState, type ReactNode } from 'react';
import { admin, api, request, useGraphql } from '../../graphql/index.js';
import {
  Checkbox,
  CheckList,
  ErrorNotice,
  FormDialog,
  Loaded,
  Notice,
  SelectField,
  TextField,
} from '../../kit/index.js';
import { namesOf, TYPES, useDefinition } from '../../model/definition.js';

const CREATE = api(`mutation CreateInstance($type: String!, $id: ID, $description: String) {
  createInstance(type: $type, id: $id, description: $description) { id }
}`);
const COPY = api(`mutation CopyInstance($id: ID!, $newId: ID!) { copyInstance(id: $id, newId: $newId) { id } }`);
const LOAD = admin(
  `mutation LoadInstance($id: ID!, $idleMinutes: Int) { loadInstance(id: $id, idleMinutes: $idleMinutes) { id } }`,
);
const DISCARD = api(`mutation DiscardEntries($id: ID!, $cubes: [String!], $members: Boolean) {
  discardEntries(instance: $id, cubes: $cubes, members: $members) { id }
}`);

const ID_HINT = 'Up to 20 letters, digits and underscores.';

interface DialogProps {
  id: string;
  onClose(): void;
}

export function CreateDialog({ type: given, onClose }: { type?: string; onClose(): void }): ReactNode {
  const query = useGraphql(TYPES, {});
  const types = namesOf(query.data?.types);
  const [chosen, setType] = useState(given);
  const [id, setId] = useState('');
  const [description, setDescription] = useState('');
  const type = chosen ?? types[0] ?? '';
  return (
    <FormDialog
      title="New instance"
      description="It starts with the model's own rows."
      action="Create"
      done={`Created ${id.toUpperCase()}`}
      disabled={!type}
      onSubmit={() => request(CREATE, { type, id, description })}
      onClose={onClose}
    >
      <TextField label="ID" required hint={ID_HINT} value={id} onChange={setId} />
      <SelectField label="Model" value={type} options={types} onChange={setType} />
      <TextField label="Description" value={description} onChange={setDescription} />
      {query.isSuccess && !type && (
        <Notice>There is no model yet. Push a model folder, or make one in the designer.</Notice>
      )}
      <ErrorNotice error={query.error} />
    </FormDialog>
  );
}

export function CopyDialog({ id, onClose }: DialogProps): ReactNode {
  const [newId, setNewId] = useState('');
  return (
    <FormDialog
      title={`Copy ${id}`}
      description="The copy has the same rows, entries, members and trees, and no grants."
      action="Copy"
      done={`Copied ${id} to ${newId.toUpperCase()}`}
      onSubmit={() => request(COPY, { id, newId })}
      onClose={onClose}
    >
      <TextField label="New ID" required hint={ID_HINT} value={newId} onChange={setNewId} />
    </FormDialog>
  );
}

export function LoadDialog({ id, onClose }: DialogProps): ReactNode {
  const [minutes, setMinutes] = useState('');
  return (
    <FormDialog
      title={`Load ${id}`}
      action="Load"
      done={`Loaded ${id}`}
      onSubmit={() => request(LOAD, { id, idleMinutes: minutes === '' ? -1 : Number(minutes) })}
      onClose={onClose}
    >
      <TextField
        label="Idle time-out, in minutes"
        type="number"
        min={0}
        placeholder="The server's setting"
        hint="It is unloaded after so long unused. 0 keeps it loaded."
        value={minutes}
        onChange={setMinutes}
      />
    </FormDialog>
  );
}

export function DiscardDialog({ id, type, onClose }: DialogProps & { type: string }): ReactNode {
  const definition = useDefinition(type);
  const [all, setAll] = useState(false);
  const [cubes, setCubes] = useState<string[]>([]);
  const [members, setMembers] = useState(false);
  return (
    <FormDialog
      title={`Discard entries of ${id}`}
      description="Drops typed values that no record holds, such as one that keeps the instance from loading. This cannot be undone."
      action="Discard"
      danger
      done="Discarded the entries"
      disabled={!all && cubes.length === 0}
      onSubmit={() => request(DISCARD, { id, cubes: all ? null : cubes, members })}
      onClose={onClose}
    >
      <Checkbox label="Those of every cube" checked={all} onChange={setAll} />
      {!all && (
        <Loaded query={definition}>
          {({ model }) => <CheckList label="Cubes" options={namesOf(model.cubes)} value={cubes} onChange={setCubes} />}
        </Loaded>
      )}
      <Checkbox label="Also forget added members, and the order of members" checked={members} onChange={setMembers} />
    </FormDialog>
  );
}
