import type { ReactNode } from 'react';
import type { RecordDefinition } from '#types';
import { Checkbox, ListEditor, optionsOf, SelectField, TextField } from '../../kit/index.js';
import { Section } from './section.js';
import type { EditorProps } from './settings.js';

const TYPES = optionsOf({ text: 'Text', number: 'Number', date: 'Date' });
const UNPIVOT_LABELS = optionsOf({
  from: 'From column',
  to: 'To column',
  into: 'Field for the heading',
  value: 'Field for the value',
});

/** What is made of a record's columns as they are read. */
export function RecordFields({
  part: { source, types, derive, unpivot },
  set,
}: EditorProps<RecordDefinition>): ReactNode {
  // A database does these in a query. Those that a record still has are shown, so that they can be removed.
  const isReshaped = source === undefined || derive.length > 0 || unpivot !== undefined;
  return (
    <Section title="Fields" hint="A field that feeds a dimension is text unless it has a type here.">
      <ListEditor
        label="Types"
        noun="type"
        items={types}
        blank={{ field: '', type: 'text' }}
        onChange={(items) => set({ types: items })}
      >
        {(item, change) => (
          <OfField item={item} change={change}>
            <SelectField
              label="Type"
              hideLabel
              value={item.type}
              options={TYPES}
              onChange={(type) => change({ ...item, type })}
            />
          </OfField>
        )}
      </ListEditor>
      {isReshaped && (
        <>
          <ListEditor
            label="Derived fields"
            noun="derived field"
            items={derive}
            blank={{ field: '', template: '' }}
            onChange={(items) => set({ derive: items })}
          >
            {(item, change) => (
              <OfField item={item} change={change}>
                <TextField
                  label="Template"
                  hideLabel
                  placeholder="{company}-{account}"
                  value={item.template}
                  onChange={(template) => change({ ...item, template })}
                />
              </OfField>
            )}
          </ListEditor>
          <Checkbox
            label="Unpivot: periods run across the columns"
            checked={unpivot !== undefined}
            onChange={(on) => set({ unpivot: on ? { from: '', into: '', value: '' } : undefined })}
          />
        </>
      )}
      {unpivot && (
        <div className="field-grid">
          {UNPIVOT_LABELS.map(({ value: key, label }) => (
            <TextField
              key={key}
              label={label}
              placeholder={key === 'to' ? 'The last' : undefined}
              value={unpivot[key] ?? ''}
              onChange={(text) => set({ unpivot: { ...unpivot, [key]: key === 'to' ? text || undefined : text } })}
            />
          ))}
        </div>
      )}
    </Section>
  );
}

interface OfFieldProps<Item> {
  item: Item;
  change(item: Item): void;
  children: ReactNode;
}

/** The name of a field, beside its setting. */
function OfField<Item extends { field: string }>({ item, change, children }: OfFieldProps<Item>): ReactNode {
  return (
    <div className="field-pair">
      <TextField
        label="Field"
        hideLabel
        placeholder="Field"
        value={item.field}
        onChange={(field) => change({ ...item, field })}
      />
      {children}
    </div>
  );
}
