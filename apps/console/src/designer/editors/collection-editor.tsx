import type { ReactNode } from 'react';
import { collectionDimensions } from '#metadata';
import type { CollectionDefinition } from '#types';
import {
  Checkbox,
  CheckList,
  optional,
  optionsOf,
  SelectField,
  Table,
  TextField,
  type Column,
  MoveButtons,
  moved,
} from '../../kit/index.js';
import { namesOf } from '../../model/definition.js';
import { useModel } from '../../model/parts.js';
import { DUPLICATES } from '../../model/wording.js';
import { Section } from './section.js';
import { bindChoice, withEntry, type EditorProps } from './settings.js';
import { SortFields } from './sort-fields.js';

const PERSISTED = optionsOf({ none: 'None', root: 'The root only', all: 'All totals' });

export function CollectionEditor(editor: EditorProps<CollectionDefinition>): ReactNode {
  const model = useModel();
  const { part: collection, set } = editor;
  const { cubes, record, aggregateRecord, filters, sort, persist } = collection;
  const dimensions = collectionDimensions(model, collection);
  const ofCubes = collectionDimensions(model, { ...collection, dimensions: [] });
  const records = namesOf(model.records);

  const fieldColumn = (header: string, key: 'fields' | 'aggregateFields'): Column<string> => ({
    header,
    cell: (name) => {
      const field = collection[key][name];
      const map = (value: string | null | undefined): void => set({ [key]: withEntry(collection[key], name, value) });
      return (
        <div className="row">
          <div className="grow">
            <TextField
              label={`${header} of ${name}`}
              hideLabel
              placeholder={field === null ? 'Not mapped' : name}
              disabled={field === null}
              value={field ?? ''}
              onChange={(text) => map(text || undefined)}
            />
          </div>
          {cubes.includes(name) && (
            <Checkbox
              label={
                <>
                  Mapped
                  <span className="visually-hidden">
                    : {header} of {name}
                  </span>
                </>
              }
              checked={field !== null}
              onChange={(on) => map(on ? undefined : null)}
            />
          )}
        </div>
      );
    },
  });
  const fieldColumns = [
    record && fieldColumn('Field', 'fields'),
    aggregateRecord && fieldColumn('Aggregate field', 'aggregateFields'),
  ].flatMap((column) => column || []);
  const persistColumn: Column<string> = {
    header: 'Persisted totals',
    cell: (name) => (
      <SelectField
        label={`Persisted totals of ${name}`}
        hideLabel
        value={persist[name] ?? 'none'}
        options={PERSISTED}
        onChange={(chosen) => set({ persist: withEntry(persist, name, chosen === 'none' ? undefined : chosen) })}
      />
    ),
  };

  return (
    <>
      <Section title="Records" hint="With a main record, its cubes are loaded and saved. Without one, it is a report.">
        <div className="field-grid">
          <SelectField
            label="Main record"
            {...bindChoice(editor, 'record', records)}
            onChange={(name) =>
              set(name ? { record: name } : { record: undefined, fields: undefined, duplicates: undefined })
            }
          />
          <SelectField
            label="Aggregate record"
            {...bindChoice(editor, 'aggregateRecord', records)}
            onChange={(name) =>
              set(
                name
                  ? { aggregateRecord: name }
                  : { aggregateRecord: undefined, aggregateFields: undefined, persist: undefined },
              )
            }
          />
          {record && (
            <SelectField
              label="Duplicate rows"
              value={collection.duplicates}
              options={optionsOf(DUPLICATES)}
              onChange={(duplicates) => set({ duplicates })}
            />
          )}
        </div>
        <Checkbox
          label="Intermediate: only administrators see it"
          checked={collection.intermediate}
          onChange={(intermediate) => set({ intermediate })}
        />
      </Section>
      <Section title="Cubes">
        <CheckList
          label="In the collection"
          options={namesOf(model.cubes)}
          value={cubes}
          onChange={(names) => set({ cubes: names })}
        />
        {cubes.length > 0 && (
          <Table<string>
            label="Order and fields of the cubes"
            rows={cubes}
            rowKey={(name) => name}
            columns={[
              { header: 'Cube', cell: (name) => name },
              ...fieldColumns,
              {
                header: 'Order',
                numeric: true,
                cell: (name) => (
                  <MoveButtons
                    names={cubes}
                    name={name}
                    onMove={(from, to) => set({ cubes: moved(cubes, from, to) })}
                  />
                ),
              },
            ]}
          />
        )}
      </Section>
      <Section title="Dimensions">
        {dimensions.length > 0 && (
          <Table<string>
            label="Settings by dimension"
            rows={dimensions}
            rowKey={(name) => name}
            columns={[
              { header: 'Dimension', cell: (name) => name },
              ...fieldColumns,
              ...(aggregateRecord || Object.keys(persist).length > 0 ? [persistColumn] : []),
              {
                header: 'Filter',
                cell: (name) => (
                  <SelectField
                    label={`Filter of ${name}`}
                    hideLabel
                    value={filters[name] ?? ''}
                    options={optional(namesOf(model.functions), filters[name])}
                    onChange={(chosen) => set({ filters: withEntry(filters, name, chosen || undefined) })}
                  />
                ),
              },
              {
                header: 'Sort',
                cell: (name) => (
                  <SortFields
                    dimension={name}
                    cubes={cubes}
                    value={sort[name]}
                    onChange={(chosen) => set({ sort: withEntry(sort, name, chosen) })}
                  />
                ),
              },
            ]}
          />
        )}
        <CheckList
          label="Beyond those of its cubes"
          options={namesOf(model.dimensions).filter((name) => !ofCubes.includes(name))}
          value={collection.dimensions}
          onChange={(names) => set({ dimensions: names })}
        />
      </Section>
    </>
  );
}
