import type { ReactNode } from 'react';
import { PART_KINDS, partsOf } from '#metadata';
import type { ExplicitSetDefinition, OrganizerDefinition } from '#types';
import { CheckList } from '../../kit/index.js';
import { namesOf } from '../../model/definition.js';
import { KINDS, ORGANIZED, useModel } from '../../model/parts.js';
import { Section } from './section.js';
import type { EditorProps } from './settings.js';

export function ExplicitSetEditor({ part, set }: EditorProps<ExplicitSetDefinition>): ReactNode {
  return (
    <Section
      title="Combinations"
      hint="Cubes with all these dimensions hold only the combinations of members that occur in the data."
    >
      <CheckList
        label="Dimensions"
        options={namesOf(useModel().dimensions)}
        value={part.dimensions}
        onChange={(dimensions) => set({ dimensions })}
      />
    </Section>
  );
}

export function OrganizerEditor({ part, set }: EditorProps<OrganizerDefinition>): ReactNode {
  const model = useModel();
  return (
    <Section title="Contents" hint="An organizer is a folder of parts. It changes no calculation.">
      {ORGANIZED.map((kind) => {
        const { section } = PART_KINDS[kind];
        const options = namesOf(partsOf(model, kind)).filter((name) => kind !== 'organizer' || name !== part.name);
        return (
          <CheckList
            key={kind}
            label={KINDS[kind].title}
            options={options}
            value={part[section]}
            onChange={(names) => set({ [section]: names })}
          />
        );
      })}
    </Section>
  );
}
