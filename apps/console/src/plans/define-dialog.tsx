import { useState, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { api, request } from '../graphql/index.js';
import { queryClient } from '../graphql/query-client.js';
import { axisOf, writeView, type Instance, type View } from '../grid/index.js';
import { Checkbox, CheckList, FormDialog, optionsOf, TextField } from '../kit/index.js';
import { pathOf, readSettings, SWITCHES, type GridSettings, type NamedGrid } from './named-grids.js';

const DEFINE = api(`mutation DefineGrid($type: String!, $name: String!, $collection: String!, $settings: JsonObject!) {
  saveGridDefinition(type: $type, name: $name, collection: $collection, settings: $settings) { name }
}`);

interface Props {
  instance: Instance;
  grid: NamedGrid;
  grids: NamedGrid[];
  view: View;
  onClose(): void;
}

export function DefineDialog({ instance, grid, grids, view, onClose }: Props): ReactNode {
  const { collection } = grid;
  const [, navigate] = useLocation();
  const [settings, setSettings] = useState<GridSettings>({
    ...readSettings(grid),
    title: grid.isDefined ? grid.title : '',
  });
  const sliced = collection.dimensions.map(({ name }) => name).filter((field) => axisOf(view, field) === 'slicer');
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
      {optionsOf(SWITCHES).map(({ value: key, label }) => (
        <Checkbox
          key={key}
          label={label}
          checked={settings[key]}
          onChange={(on) => setSettings({ ...settings, [key]: on })}
        />
      ))}
      {!settings.hideSlicer && sliced.length > 0 && (
        <CheckList
          label="Hide from the slice"
          options={sliced}
          value={settings.hiddenSlices}
          onChange={(hiddenSlices) => setSettings({ ...settings, hiddenSlices })}
        />
      )}
    </FormDialog>
  );
}
