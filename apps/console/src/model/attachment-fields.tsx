import type { ReactNode } from 'react';
import type { ModelDefinition, TreeAttachment } from '#types';
import { optional, SelectField, TextField } from '../kit/index.js';
import { namesOf } from './definition.js';

interface AttachmentFieldsProps {
  model: ModelDefinition;
  value: TreeAttachment | undefined;
  onChange(value: TreeAttachment | undefined): void;
}

/** Which tree a dimension takes, and how much of it. */
export function AttachmentFields({ model, value, onChange }: AttachmentFieldsProps): ReactNode {
  const text = (
    key: 'root' | 'setId' | 'effectiveDate' | 'overrides',
  ): { value: string; onChange(text: string): void } => ({
    value: value?.[key] ?? '',
    onChange: (typed) => onChange({ ...value!, [key]: typed || undefined }),
  });
  const level = (key: 'detailsStartLevel' | 'discardLevel', label: string, hint: string): ReactNode => (
    <TextField
      {...{ label, hint }}
      type="number"
      min={0}
      placeholder="None"
      value={String(value?.[key] || '')}
      onChange={(typed) => onChange({ ...value!, [key]: Math.max(0, Math.trunc(Number(typed))) })}
    />
  );
  return (
    <div className="field-grid">
      <SelectField
        label="Tree"
        value={value?.name ?? ''}
        options={optional(namesOf(model.trees), value?.name)}
        onChange={(name) => onChange(name ? { name, detailsStartLevel: 0, discardLevel: 0 } : undefined)}
      />
      {value && (
        <>
          <TextField label="Start at node" placeholder="The root" {...text('root')} />
          {level('detailsStartLevel', 'Details start level', 'Nodes from this level become details.')}
          {level('discardLevel', 'Discard level', 'Nodes from this level are left out.')}
          <TextField label="Set ID" {...text('setId')} />
          <TextField
            label="Effective date"
            type="date"
            hint="By default, the latest version."
            {...text('effectiveDate')}
          />
          <SelectField
            label="Record of overrides"
            options={optional(namesOf(model.records), value.overrides)}
            {...text('overrides')}
          />
        </>
      )}
    </div>
  );
}
