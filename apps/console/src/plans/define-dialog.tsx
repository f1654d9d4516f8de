import { useState, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { api, request } from '../graphql/index.js';
import { queryClient } from '../graphql/query-client.js';
import { writeView, type Instance, type View } from '../grid/index.js';
import { Checkbox, FormDialog, TextField } from '../kit/index.js';
import { pathOf, type GridSettings, type NamedGrid } from './named-grids.js';

const DEFINE = api(`mutation DefineGrid($type: String!, $name: String!, $collection: String!, $settings: JsonObject!) {
  saveGridDefinition(type: $type, name: $name, collection: $collection, settings: $settings) { name }
}`);

const OPTIONS = {
  readOnly: 'Display only: no entry in this grid',
  fixedLayout: 'Fixed layout: fields stay on their axes',
  hideSlicer: 'Hide the slice',
} as const;

interface Props {
  instance: Instance;
  grid: NamedGrid;
  grids: NamedGrid[];
  view: View;
  onClose(): void;
}

export function DefineDialog({ instance, grid, grids, view, onClose }: Props): ReactNode {
  const { collection, readOnly, fixedLayout, hideSlicer } = grid;
  const [, navigate] = useLocation();
  const [settings, setSettings] = useState<GridSettings>({
    title: grid.isDefined ? grid.title : '',
    readOnly,
    fixedLayout,
    hideSlicer,
  });
  const [typedName, setName] = useState(grid.isDefined ? grid.name : undefined);
  const name =
    typedName ??
    settings.title
      .trim()
      .toUpperCase()
      .replace(/[^A-Z0-9]+/g, '_')
      .slice(0, 30);
  const replaced = grids.find((other) => other.name === name);
  const isTaken = replaced !== undefined && replaced.collection !== collection;
  const define = async (): Promise<void> => {
    const whole = { ...settings, view: JSON.parse(writeView(view, collection)) };
    await request(DEFINE, { type: instance.type, name, collection: collection.name, settings: whole });
    await queryClient.invalidateQueries();
    navigate(pathOf(instance.id, name));
  };
  return (
    <FormDialog
      title="Save as a shared grid"
      description={`Everyone who uses a plan of ${instance.type} gets this view as a grid. Its options guide them; grants decide what they may do.`}
      action="Save"
      done="The grid is shared"
      disabled={isTaken}
      onSubmit={define}
      onClose={onClose}
    >
      <TextField
        label="Title"
        maxLength={100}
        value={settings.title}
        onChange={(title) => setSettings({ ...settings, title })}
        required
      />
      <TextField
        label="Name"
        hint={replaced ? `It takes the place of ${replaced.title}.` : 'For its address: letters, digits and # $ @ _.'}
        error={isTaken ? 'A grid of another collection has this name.' : null}
        value={name}
        onChange={(typed) => setName(typed.toUpperCase())}
        required
      />
      {(Object.keys(OPTIONS) as (keyof typeof OPTIONS)[]).map((option) => (
        <Checkbox
          key={option}
          label={OPTIONS[option]}
          checked={settings[option]}
          onChange={(on) => setSettings({ ...settings, [option]: on })}
        />
      ))}
    </FormDialog>
  );
}
