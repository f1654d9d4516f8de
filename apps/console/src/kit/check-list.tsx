import { useState, type ReactNode } from 'react';
import { Checkbox, TextField } from './fields.js';

const SEARCHED_FROM = 25;
const MOST_SHOWN = 300;

interface CheckListProps {
  label: string;
  options: readonly string[];
  /** In the order in which they were ticked. One that is not among the options is still shown. */
  value: readonly string[];
  onChange(value: string[]): void;
}

export function CheckList({ label, options, value, onChange }: CheckListProps): ReactNode {
  const [search, setSearch] = useState('');
  const all = [...new Set([...options, ...value])];
  const found = all.filter((option) => option.toUpperCase().includes(search.trim().toUpperCase()));
  const shown = found.filter((option, index) => index < MOST_SHOWN || value.includes(option));
  return (
    <fieldset className="check-list">
      <legend>
        {label} {value.length > 0 && <span className="muted">({value.length})</span>}
      </legend>
      {all.length >= SEARCHED_FROM && (
        <TextField
          label={`Find in ${label}`}
          hideLabel
          type="search"
          placeholder="Find"
          value={search}
          onChange={setSearch}
        />
      )}
      <div className="check-list-options">
        {shown.map((option) => (
          <Checkbox
            key={option}
            label={
              <span className="truncate" title={option}>
                {option}
              </span>
            }
            checked={value.includes(option)}
            onChange={(on) => onChange(on ? [...value, option] : value.filter((other) => other !== option))}
          />
        ))}
        {found.length === 0 && <span className="muted">None to choose from</span>}
        {shown.length < found.length && (
          <span className="muted">Search for the other {found.length - shown.length}</span>
        )}
      </div>
    </fieldset>
  );
}
