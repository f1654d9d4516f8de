import { useState, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { GRID_TITLE_LENGTH } from '#types';
import { api, request } from '../graphql/index.js';
import { queryClient } from '../graphql/query-client.js';
import {
  axisOf,
  checkedSizes,
  CountField,
  PageSizeFields,
  ROW_BOUNDS,
  type Instance,
  type View,
} from '../grid/index.js';
import { Checkbox, CheckList, FormDialog, optionsOf, TextField } from '../kit/index.js';
import { pathOf, type NamedGrid } from './named-grids.js';
import { shareView, type Concealed } from './shared-view.js';

const DEFINE = api(`mutation DefineGrid(
  $type: String!, $name: String!, $collection: String!, $title: String, $summary: String,
  $options: GridOptionsInput, $view: GridViewInput
) {
  saveGridDefinition(
    type: $type, name: $name, collection: $collection, title: $title, summary: $summary, options: $options, view: $view
  ) { name }
}`);

const SWITCHES = {
  readOnly: 'Display only: no entry in this grid',
  fixedLayout: 'Fixed layout: fields stay on their axes',
  hideSlicer: 'Hide the whole slice',
  hideHeader: 'Hide Preferences and Download',
  hideNavigation: 'Hide the navigation bar',
  collapsible: 'Let the grid fold into its header',
  startsFolded: 'Start folded',
  noAutoSelect: 'Read no numbers until the user asks',
  noAutoLoad: 'Load the plan only when the user asks',
} as const;

interface Props {
  instance: Instance;
  grid: NamedGrid;
  grids: NamedGrid[];
  view: View;
  concealed: Concealed;
  onClose(): void;
}

export function DefineDialog({ instance, grid, grids, view, concealed, onClose }: Props): ReactNode {
  const { collection } = grid;
  const [, navigate] = useLocation();
  const [settings, setSettings] = useState({
    ...grid.options,
    ...concealed,
    summary: grid.summary,
    title: grid.isDefined ? grid.title : '',
  });
  const [sizes, setSizes] = useState({ pageSize: view.pageSize, viewAll: view.viewAll });
  const change = (changed: Partial<typeof settings>): void => setSettings({ ...settings, ...changed });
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
    const { title, summary, hideSlicer, hiddenSlices, invisibleCubes, ...options } = settings;
    const paged = { ...view, ...checkedSizes(sizes, view) };
    await request(DEFINE, {
      ...{ type: instance.type, name, collection: collection.name, title, summary, options },
      view: { ...shareView(paged), hideSlicer, hiddenSlices, invisibleCubes },
    });
    await queryClient.invalidateQueries();
    navigate(pathOf(instance.id, name));
  };
  return (
    <FormDialog
      wide
      title="Save as a shared grid"
      description={`Everyone who uses a plan of ${instance.type} gets this view as a grid, with the members that they may see. Its options guide them; grants decide what they may do.`}
      action="Save"
      done="The grid is shared"
      disabled={isTaken}
      onSubmit={define}
      onClose={onClose}
    >
      <div className="field-pair">
        <TextField
          label="Title"
          maxLength={GRID_TITLE_LENGTH}
          value={settings.title}
          onChange={(title) => change({ title })}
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
      </div>
      <div className="field-pair">
        <div className="stack">
          <TextField
            label="Summary"
            placeholder={collection.description ?? undefined}
            value={settings.summary}
            onChange={(summary) => change({ summary })}
          />
          <PageSizeFields
            hint="A user's Preferences cap it, by default at 100."
            value={sizes}
            onChange={(changed) => setSizes({ ...sizes, ...changed })}
          />
          <CountField
            label="Most rows on screen"
            hint="Empty for as many as fit."
            {...ROW_BOUNDS}
            value={settings.visibleRows ?? NaN}
            onChange={(count) => change({ visibleRows: Number.isNaN(count) ? undefined : count })}
          />
        </div>
        <fieldset className="check-list">
          <legend>Options</legend>
          {optionsOf(SWITCHES).map(({ value: key, label }) => (
            <Checkbox
              key={key}
              label={label}
              disabled={key === 'startsFolded' && !settings.collapsible}
              checked={settings[key] ?? false}
              onChange={(on) => change({ [key]: on })}
            />
          ))}
        </fieldset>
      </div>
      <div className="field-pair">
        {!settings.hideSlicer && sliced.length > 0 && (
          <CheckList
            label="Hide from the slice"
            options={sliced}
            value={settings.hiddenSlices}
            onChange={(hiddenSlices) => change({ hiddenSlices })}
          />
        )}
        {collection.cubes.length > 1 && (
          <CheckList
            label="Hide these measures, except on the rows"
            options={collection.cubes.map((cube) => cube.name)}
            value={settings.invisibleCubes}
            onChange={(invisibleCubes) => change({ invisibleCubes })}
          />
        )}
      </div>
    </FormDialog>
  );
}
