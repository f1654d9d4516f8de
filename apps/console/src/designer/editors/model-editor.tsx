import type { ReactNode } from 'react';
import type { CircularSettings, ModelDefinition, ModelEdit } from '#types';
import { Checkbox, TextField } from '../../kit/index.js';
import { namesOf } from '../../model/definition.js';
import { OrderedList } from './ordering.js';
import { Section } from './section.js';
import type { EditorProps } from './settings.js';

export function ModelEditor({
  part: model,
  set,
  apply,
}: EditorProps<ModelDefinition> & { apply(edit: ModelEdit): void }): ReactNode {
  const { circular } = model;
  const change = (settings: Partial<CircularSettings>): void => set({ circular: { ...circular, ...settings } });
  const number = (label: string, key: 'maxIterations' | 'maxChange'): ReactNode => (
    <TextField
      label={label}
      type="number"
      step="any"
      value={Number.isNaN(circular[key]) ? '' : String(circular[key])}
      onChange={(typed) => change({ [key]: parseFloat(typed) })}
    />
  );
  const order = (kind: 'dimension' | 'explicitSet', label: string): ReactNode => {
    const names = namesOf(model[`${kind}s`]);
    return (
      <OrderedList
        label={label}
        names={names}
        onMove={(from, position) => apply({ action: 'move', kind, name: names[from], position })}
      />
    );
  };
  return (
    <>
      <Section
        title="Order of dimensions"
        hint="Highest priority first. Where a cell is a total in several dimensions, the order decides whose override applies."
      >
        {order('dimension', 'Dimensions')}
      </Section>
      {model.explicitSets.length > 1 && (
        <Section title="Order of explicit sets" hint="A cube uses the first sets that fit its dimensions.">
          {order('explicitSet', 'Explicit sets')}
        </Section>
      )}
      <Section title="Circular formulas">
        <Checkbox label="Resolve by iteration" checked={circular.iterate} onChange={(iterate) => change({ iterate })} />
        <div className="field-grid">
          {number('Maximum iterations', 'maxIterations')}
          {number('Maximum change in value', 'maxChange')}
        </div>
        <Checkbox label="Warn of circular formulas" checked={circular.warn} onChange={(warn) => change({ warn })} />
      </Section>
    </>
  );
}
