import { useId, useState, type ReactNode } from 'react';
import type { CubeDefinition } from '#types';
import { api, useGraphql, type Address, type CellRef } from '../graphql/index.js';
import { SelectField, TextField } from '../kit/index.js';
import { namesOf } from './definition.js';

const SUGGESTIONS = api(`query MemberSuggestions($instance: ID!, $dimension: String!, $search: String) {
  members(instance: $instance, dimension: $dimension, search: $search, limit: 50) { key label }
}`);

interface CellFieldsProps {
  instance: string;
  /** Those to choose from. */
  cubes: readonly CubeDefinition[];
  /** Lets a dimension be left empty, for its total. */
  partial?: boolean;
  value: CellRef;
  onChange(value: CellRef): void;
}

/** A cube, and a member for each of its dimensions. */
export function CellFields({ instance, cubes, partial, value: { cube, at }, onChange }: CellFieldsProps): ReactNode {
  const dimensionsOf = (name: string): string[] => cubes.find((other) => other.name === name)?.dimensions ?? [];
  const change = (name: string, members: Address): void => {
    const kept = Object.entries(members).filter(
      ([dimension, member]) => member !== '' && dimensionsOf(name).includes(dimension),
    );
    onChange({ cube: name, at: Object.fromEntries(kept) });
  };
  return (
    <div className="field-grid">
      <SelectField
        label="Cube"
        value={cube}
        options={namesOf(cubes)}
        disabled={cubes.length === 1}
        onChange={(name) => change(name, at)}
      />
      {dimensionsOf(cube).map((dimension) => (
        <MemberField
          key={dimension}
          {...{ instance, dimension, partial }}
          value={at[dimension] ?? ''}
          onChange={(member) => change(cube, { ...at, [dimension]: member })}
        />
      ))}
    </div>
  );
}

interface MemberFieldProps extends Pick<CellFieldsProps, 'instance' | 'partial'> {
  dimension: string;
  value: string;
  onChange(member: string): void;
}

function MemberField({ instance, dimension, partial, ...field }: MemberFieldProps): ReactNode {
  const id = useId();
  // Asking may load the instance, which one that is only passed in a list must not cause.
  const [isFocused, setFocused] = useState(false);
  const { data } = useGraphql(
    SUGGESTIONS,
    { instance, dimension, search: field.value },
    { keepPrevious: true, loads: instance, enabled: isFocused },
  );
  return (
    <>
      <TextField
        label={dimension}
        list={id}
        required={!partial}
        placeholder={partial ? 'The total' : undefined}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
        {...field}
      />
      <datalist id={id}>
        {data?.members.map(({ key, label }) => (
          <option key={key} value={key}>
            {label}
          </option>
        ))}
      </datalist>
    </>
  );
}
