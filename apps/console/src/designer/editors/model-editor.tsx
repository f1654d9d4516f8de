import type { ReactNode } from 'react';
import type { CircularSettings, ModelDefinition, ModelEdit } from '#types';
import { Checkbox } from '../../kit/index.js';
import { namesOf } from '../../model/definition.js';
import { OrderedList } from './ordering.js';
import { ParsedText } from './parsed-text.js';
import { Section } from './section.js';
import type { EditorProps } from './settings.js';

const NUMBERS = {
  maxIterations: {
    fits: (value: number) => Number.isSafeInteger(value) && value >= 1,
    cure: 'Type a whole number from 1.',
  },
  maxChange: { fits: (value: number) => Number.isFinite(value) && value >= 0, cure: 'Type 0 or more, such as 0.001.' },
};

export function ModelEditor({
  part: model,
  set,
  apply,
}: EditorProps<ModelDefinition> & { apply(edit: ModelEdit): void }): ReactNode {
  const { circular } = model;
  const change = (settings: Partial<CircularSettings>): void => set({ circular: { ...circular, ...settings } });
  const number = (label: string, key: keyof typeof NUMBERS): ReactNode => (
    <ParsedText
      label={label}
      initial={String(circular[key])}
      onChange={(typed) => {
        if (!typed.trim() || !NUMBERS[key].fits(Number(typed))) throw new Error(NUMBERS[key].cure);
        change({ [key]: Number(typed) });
      }}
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
