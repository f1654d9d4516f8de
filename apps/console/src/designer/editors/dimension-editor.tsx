import type { ReactNode } from 'react';
import type { DimensionDefinition } from '#types';
import { optionsOf, SelectField, TextField } from '../../kit/index.js';
import { AttachmentFields } from '../../model/attachment-fields.js';
import { namesOf } from '../../model/definition.js';
import { readNames, writeNames } from '../../model/name-lines.js';
import { useModel } from '../../model/parts.js';
import { MEMBER_ORDERS } from '../../model/wording.js';
import { ParsedText } from './parsed-text.js';
import { Section } from './section.js';
import { bindChoice, bindText, type EditorProps } from './settings.js';

export function DimensionEditor(editor: EditorProps<DimensionDefinition>): ReactNode {
  const model = useModel();
  const { part: dimension, set } = editor;
  const functions = namesOf(model.functions);
  const labels = model.cubes.filter(
    ({ format, dimensions }) => format === 'text' && dimensions.join() === dimension.name,
  );
  return (
    <>
      <Section title="Members">
        <div className="field-grid">
          <TextField label="Total member" {...bindText(editor, 'total')} />
          <SelectField
            label="Order"
            value={dimension.order}
            options={optionsOf(MEMBER_ORDERS)}
            onChange={(order) => set({ order })}
          />
          <SelectField
            label="Labels"
            hint="A text cube over this dimension alone."
            {...bindChoice(editor, 'label', namesOf(labels))}
          />
        </div>
        <ParsedText
          label="Members known before any data"
          hint='One on each line, and "" for the blank member. The tree, the data and entries add the rest.'
          rows={5}
          initial={writeNames(dimension.members)}
          onChange={(text) => set({ members: readNames(text) })}
        />
      </Section>
      <Section title="Hierarchy" hint="An instance can be given another tree under Operations.">
        <AttachmentFields model={model} value={dimension.tree} onChange={(tree) => set({ tree })} />
      </Section>
      <Section title="Functions">
        <div className="field-grid">
          <SelectField
            label="Aggregate rule"
            hint="Calculates its totals in every cube."
            {...bindChoice(editor, 'override', functions)}
          />
          <SelectField
            label="Access function"
            hint="Says which members a user may see."
            {...bindChoice(editor, 'access', functions)}
          />
        </div>
      </Section>
    </>
  );
}
